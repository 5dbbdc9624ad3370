#include "planner/operations/grooving/wanted.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "planner/operations/coverage.hpp"

namespace turnmill::planner {
namespace {

/// The widest edge of some usual sizes that would finish a recess, in words; empty if none would.
std::string wanted_edge(const Recess& recess, const SetupContext& context) {
  const auto left_by = [&](const Skyline& cut) {
    Workpiece work = context.work;
    work.cut(recess.view, cut.between(recess.along.from, recess.along.to));
    return unfinished_in(recess, context, work);
  };
  const double least = left_by(recess.ground);
  for (const double width : {4.0, 3.0, 2.0, 1.5, 1.0, 0.8, 0.5, 0.3}) {
    for (const double corner : {0.05, width / 2 - 0.001}) {
      const double half = width / 2 - corner - 0.001;
      const Shape edge{{{0, -half}, {0, half}}, corner};
      if (left_by(underside(edge, drop(edge, recess.ground).path())) > least) continue;
      return fmt::format("{}blade {:g} mm wide", half > 0.001 ? "" : "round-nosed ", width);
    }
  }
  return "";
}

/// The work, less all that shows to the outside, the bore or either end.
Workpiece opened(const SetupContext& context) {
  Workpiece open = context.work;
  for (const View view : {View::outside, View::inside, View::front}) {
    open.cut(view, part_skyline(context.part, view));
  }
  Path turned = context.part.envelope.front();
  for (Segment& s : turned) s = {{s.start.r, -s.start.z}, {s.end.r, -s.end.z}, -s.sweep};
  open = open.turned_over(0, {});
  open.cut(View::front, skyline_in(View::front, turned));
  return open.turned_over(0, {});
}

}  // namespace

std::string wanted_tool(const Recess& recess, const SetupContext& context) {
  const std::string edge = wanted_edge(recess, context);
  if (edge.empty()) return "it is too fine for any blade; it needs a form tool";
  const auto [from, to] = recess.along;
  const Skyline stock = context.work.skyline(recess.view);
  const double bottom = recess.ground.between(from, to).lowest();
  if (recess.view == View::front) {
    const double depth = stock.between(from + air_gap / 10, to - air_gap / 10).highest() - bottom;
    const double reach = stock.highest() - bottom;
    return fmt::format(
        "no tool of the library fits; it needs a face-grooving {} for Ø{:.3g} to Ø{:.3g} that "
        "cuts {:.3g} mm deep{}",
        edge, std::max(0.0, -2 * to), -2 * from, depth,
        reach > depth + air_gap ? fmt::format(", {:.3g} mm behind the front", reach) : "");
  }
  // The way in, and the shank, lie toward the free end.
  constexpr double shank_width = 25;
  const bool inside = recess.view == View::inside;
  const double rim = stock.between((from + to) / 2, inside ? infinity : to + shank_width).highest();
  if (inside && rim > -air_gap) return "the bore in front of it is not opened far enough for a bar";
  return fmt::format(
      "no tool of the library fits; it needs a {} that cuts {:.3g} mm deep{}", edge, rim - bottom,
      inside ? fmt::format(", on a bar that goes {:.3g} mm into a bore of Ø{:.4g}", -from, -2 * rim)
             : ", clear of the chuck");
}

std::map<int, std::string> overhung(const SetupContext& context) {
  std::map<int, std::string> reasons;
  std::optional<Workpiece> open;
  for (const Feature& feature : context.part.features) {
    if (!feature.turnable || unfinished_length(feature, context, context.work) == 0) continue;
    if (!open) open = opened(context);
    const double hidden = unfinished_length(feature, context, *open);
    if (hidden == 0) continue;
    reasons[feature.id] = fmt::format(
        "{:.2g} mm of it lie under an overhang, hidden from the outside, the bore and both ends; "
        "it needs a hooked or a dovetail form tool",
        hidden);
  }
  return reasons;
}

}  // namespace turnmill::planner
