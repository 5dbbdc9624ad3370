#include "simulator/checks/drill_support.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace turnmill::simulator {
namespace {

/// `point` is in the work's own axes.
bool is_metal_at(Vector point, Workpiece& work) {
  const std::vector<Workpiece::Slice>& slices = work.slices();
  double angle = std::atan2(point.y, point.x);
  if (angle < 0) angle += shop::full_turn;
  const auto next = std::ranges::lower_bound(slices, angle, {}, &Workpiece::Slice::angle);
  const Workpiece::Slice& after = next == slices.end() ? slices.front() : *next;
  const Workpiece::Slice& before = next == slices.begin() ? slices.back() : next[-1];
  const auto gap = [&](const Workpiece::Slice& slice) {
    return std::abs(std::remainder(slice.angle - angle, shop::full_turn));
  };
  const Section& section = (gap(before) < gap(after) ? before : after).section;
  constexpr Point probe{0.005, 0.005};
  const Point place{std::hypot(point.x, point.y), point.z};
  const Box box{place - probe, place + probe};
  return section.near(box) && !section.common(fill_box(box)).empty();
}

/// Whether a drill of `radius` whose axis passes `centre` has metal on one side, `loaded` radii
/// from its axis, and none at its axis or on the whole of the other side.
bool is_one_sided(Vector centre, double radius, double loaded, const ToolFrame& frame, double c,
                  Workpiece& work) {
  if (is_metal_at(in_work(centre, c), work)) return false;
  constexpr int spokes = 16;
  const auto metal_on = [&](int spoke, double share) {
    const double angle = shop::full_turn * spoke / spokes;
    const Vector aside = frame.machine({std::cos(angle), std::sin(angle), 0});
    return is_metal_at(in_work(centre + share * radius * aside, c), work);
  };
  // Metal is sought further in than air, so that a round pilot hole never shows as one-sided.
  constexpr double free = 0.95;
  for (int spoke = 0; spoke < spokes; ++spoke) {
    if (!metal_on(spoke, loaded)) continue;
    bool opposed = false;
    for (int other = spokes / 4 + 1; other < 3 * spokes / 4 && !opposed; ++other)
      opposed = metal_on(spoke + other, free);
    if (!opposed) return true;
  }
  return false;
}

}  // namespace

bool DrillSupport::needs_fresh_stock(const Motion& motion, const shop::Tool& drill,
                                     const ToolFrame& frame) {
  constexpr double same_place = 0.01;
  const HoleAxis axis(motion.to, frame);
  const auto within = [&](double distance) {
    return std::ranges::any_of(holes_, [&](const HoleAxis& hole) {
      return hole.points_like(axis) && hole.distance_to(axis.tip) < distance;
    });
  };
  if (within(same_place)) return false;
  const bool stale = holes_.empty() || within(drill.cutter.radius);
  if (stale) holes_.clear();
  holes_.push_back(axis);
  return stale;
}

void DrillSupport::check(const Motion& motion, const shop::Tool& drill, const ToolFrame& frame,
                         Scene& scene) {
  const double radius = drill.cutter.radius;
  const double travel = dot(motion.from.tip - motion.to.tip, frame.axis);
  if (travel <= 0) return;
  // The stock does not show this hole's earlier pecks yet, so they are looked at again. A drill
  // stands a slanting entry, or a bore that it crosses, for as far as its radius.
  constexpr int steps_in_radius = 4;
  constexpr double most_steps = 400;
  const double spacing = radius / steps_in_radius;
  const int steps = static_cast<int>(std::min((travel + radius) / spacing, most_steps));
  const auto one_sided_at = [&](double loaded) -> std::optional<Vector> {
    int run = 0;
    for (int i = 0; i <= steps; ++i) {
      const Vector centre = motion.to.tip + i * spacing * frame.axis;
      run = is_one_sided(centre, radius, loaded, frame, motion.to.c, scene.work) ? run + 1 : 0;
      if (run > steps_in_radius) return centre;
    }
    return std::nullopt;
  };
  // With only the outer half of a lip in the metal, it shaves a wall that it passes.
  const std::optional<Vector> shaves = one_sided_at(0.75);
  const std::optional<Vector> bends = one_sided_at(0.5);
  if (!shaves && !bends) return;
  scene.log.add({"side_load", drill.id + "edge", motion.line, bends ? *bends : *shaves, 0,
                 bends ? Severity::error : Severity::warning},
                [&] {
                  return fmt::format(
                      "{} cuts on one side only, with its centre outside the metal, so it is "
                      "pushed aside and may {}. Drill while there is metal all round, or use an "
                      "end mill.",
                      drill.id, bends ? "snap" : "wander");
                });
}

}  // namespace turnmill::simulator
