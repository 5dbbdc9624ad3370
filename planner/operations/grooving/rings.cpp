// How an end mill takes out a recess in a face, with its axis parallel to the part's.
#include <algorithm>

#include "planner/operations/grooving/floor.hpp"
#include "planner/operations/grooving/recess.hpp"
#include "planner/operations/grooving/stroke.hpp"
#include "planner/operations/regimes.hpp"

namespace turnmill::planner {
namespace {

using cutting::TurnMillCut;

/// Makers allow a centre-cutting end mill to ramp at least this steeply in a full slot.
constexpr double steepest_ramp = shop::radians(3);

/// The model of a face cut leaves out the end edges, which take thin chips all the way down a ramp.
constexpr double ramp_share = 0.8;

/// The cut of a ring whose centre is at `radius`: a face cut as wide as the cutter's end.
TurnMillCut at_radius(TurnMillCut cut, double radius, const shop::Tool& tool) {
  cut.radius = radius - (tool.cutter.radius - tool.corner_radius);
  return cut;
}

/// Of the outermost ring, with a depth per turn that the innermost can ramp. Any ring may form a
/// wall or the floor, so each is held to the limits of a finishing cut.
cutting::Regime<TurnMillCut> slot_regime(shop::Range radii, double depth,
                                         shop::FixedCuttingData fixed_data,
                                         const cutting::Conditions& conditions) {
  const shop::Tool& tool = conditions.tool;
  const double width = 2 * (tool.cutter.radius - tool.corner_radius);
  const double most =
      std::min({depth, fixed_data.depth.value_or(tool.cutter.radius), tool.cutter.edge_length / 2,
                shop::full_turn * radii.min * std::tan(steepest_ramp)});
  fixed_data.pitch = 0.999 * width;
  const TurnMillCut task{.slope = shop::pi / 2, .depth = most};
  return cutting::fastest(at_radius(task, radii.max, tool), width, conditions, fixed_data);
}

}  // namespace

Candidate mill_recess(const Recess& recess, const SetupContext& context, const Blade& cutter) {
  const shop::Tool& tool = *cutter.tool;
  const double radius = tool.cutter.radius;
  const Skyline stock = context.work.skyline(View::front);
  const Skyline chuck = chuck_in(View::front, context);
  // It stays on its own side of the axis.
  const Span range{recess.along.from - radius, std::min(recess.along.to + radius, -radius)};
  const Skyline floor =
      Skyline::upper({drop(cutter.edge(exact_fit), recess.ground), drop(cutter.edge(), chuck),
                      cutter.body_floor(chuck | stock)})
          .between(range.from, range.to);
  const auto contact = [&](const Skyline& left) {
    return drop(cutter.edge(least_skim, least_skim), left);
  };
  std::vector<Point> rings =
      plunge_points(floor, contact(stock), 1.8 * (radius - tool.corner_radius));
  if (rings.empty()) return {{}, context.work};

  const double top = stock.between(recess.along.from, recess.along.to).highest();
  const double depth = std::max(top - std::ranges::min(rings, {}, &Point::r).r, least_skim);
  const cutting::Conditions limits =
      blade_conditions(context.job, tool, context.work, top, recess.roughness);
  const shop::FixedCuttingData& fixed_data = recess.overrides.fixed_data;
  const auto regime = slot_regime({-rings.front().z, -rings.back().z}, depth, fixed_data, limits);
  Operation operation = operation_of({}, regime, limits);
  operation.process = Process::groove;
  // The slot is wider by the corners than the cut that was checked.
  const double pitch = ramp_share * regime.cut.depth * regime.cut.pitch / cutter.width();
  operation.settings.depth = pitch;
  operation.settings.pitch = pitch;
  operation.settings.part_rpm = {infinity, 0};

  // The deepest first: on a flank the others then take only a step each.
  std::ranges::stable_sort(rings, {}, [](Point p) { return std::round(p.r / least_skim); });
  Strokes strokes(context, cutter, stock.highest() + 4 * air_gap, floor);
  for (const Point ring : rings) {
    if (contact(strokes.stock()).at(ring.z) <= ring.r) continue;
    TurnMillCut cut = at_radius(regime.cut, -ring.z, tool);
    if (!fixed_data.part_rpm) cut = cutting::with_fastest_part_rpm(cut, limits);
    cutting::keep_worst(operation.checks, cutting::check(cut, limits));
    const double rpm = std::abs(cut.part_rpm);
    strokes.approach(ring, air_feed);
    const double turns = strokes.ring(ring.r, pitch, rpm);
    strokes.lift_off(air_feed);
    operation.wear.push_back(cutting::wear_step(cut, tool, turns / rpm));
    operation.wear.back().move = strokes.last_move();
    shop::Range& rpms = operation.settings.part_rpm;
    rpms = {std::min(rpms.min, rpm), std::max(rpms.max, rpm)};
  }
  if (strokes.empty()) return {{}, context.work};
  return {{strokes.finish(std::move(operation))}, strokes.work()};
}

}  // namespace turnmill::planner
