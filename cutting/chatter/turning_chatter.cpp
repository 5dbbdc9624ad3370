#include "cutting/chatter/turning_chatter.hpp"

#include <algorithm>
#include <cmath>

#include "cutting/checks/rules.hpp"
#include "cutting/turning/turning.hpp"

namespace turnmill::cutting {
namespace {

/// A blade's edge lies above its neutral axis, so it digs in by this share of what it bends down.
constexpr double blade_dig = 0.25;

/// The depth at which `headroom`, which falls with the depth, is 1. It lies on the side of `depth`
/// that the headroom there says.
template <typename Headroom>
double depth_without_headroom(double depth, const Headroom& headroom) {
  constexpr double deepest = 100;
  constexpr int halvings = 12;
  shop::Range range = headroom(depth) < 1 ? shop::Range{depth / 100, depth}
                                          : shop::Range{depth, std::max(deepest, 2 * depth)};
  if (headroom(range.max) >= 1) return range.max;
  for (int i = 0; i < halvings; ++i) {
    const double middle = std::sqrt(range.min * range.max);
    (headroom(middle) < 1 ? range.max : range.min) = middle;
  }
  return range.min;
}

}  // namespace

TurningChatter::TurningChatter(const TurningCut& cut, const Conditions& conditions)
    : cut_(cut), conditions_(conditions) {}

/// A piece of edge whose normal is at an angle to a mode feels the cosine of its motion, and drives
/// it with the cosine of its thrust. Angles count from the surface's normal toward the feed.
TurningChatter::EdgeGains TurningChatter::gains(double depth) const {
  const shop::Tool& tool = conditions_.tool;
  NoseCut nose = nose_cut({0, cut_.slope, depth, cut_.feed}, tool);
  if (tool.insert.width > 0) nose.nose_radius = 0;  // A blade cuts with its straight edge.
  const NoseChip chip = nose_chip(nose);
  const double radius = nose.nose_radius;
  const double entering = nose.entering_angle;
  const double to = chip.straight > 0 || radius <= 0 ? entering : std::acos(1 - depth / radius);
  // The lowest of the nose cuts a surface that the last turn has not touched.
  const double from = radius > 0 ? std::min(cut_.feed / (2 * radius), to) : to;
  const double length = radius * (to - from) + chip.straight;
  // The feed runs toward the chuck on the outside and in a bore, and so mirrors between them.
  const bool mirrored = tool.insert.inside || cut_.slope >= shop::pi / 2 - 1e-5;
  const double tilt = mirrored ? -cut_.slope : cut_.slope;
  const double radial =
      radius * ((to - from) / 2 + (std::sin(2 * (to + tilt)) - std::sin(2 * (from + tilt))) / 4) +
      chip.straight * std::pow(std::cos(entering + tilt), 2);
  const ForceSlopes slopes = force_slopes(chip.max_thickness, conditions_);
  const double axial = length - radial;
  return {slopes.normal * length, slopes.normal * (radial + endwise_share * axial),
          slopes.normal * (axial + endwise_share * radial), slopes.cutting * length};
}

/// A bar and the work yield radially, and a shank that points at the axis yields along Z.
ChatterEstimate TurningChatter::in_proportion(double depth, double speed,
                                              const BeamModes& beams) const {
  const shop::Insert& insert = conditions_.tool.insert;
  const EdgeGains edge = gains(depth);
  double tool = insert.inside ? edge.radial : edge.axial;
  if (insert.width > 0 && !insert.inside) {
    tool = blade_dig * (edge.cutting + blade_dig * edge.along_chip);
  }
  return beams.estimate(depth, {tool, edge.radial}, speed);
}

double TurningChatter::penalty(double speed) const {
  return in_proportion(cut_.depth, speed, BeamModes(conditions_)).penalty();
}

ChatterEstimate TurningChatter::estimate(double speed) const {
  const BeamModes beams(conditions_);
  ChatterEstimate estimate = in_proportion(cut_.depth, speed, beams);
  if (estimate.stable_depth <= 0 || conditions_.tool.insert.width > 0) return estimate;
  estimate.stable_depth = depth_without_headroom(
      cut_.depth, [&](double depth) { return 1 / in_proportion(depth, speed, beams).load(); });
  // No more is claimed than the insert can cut, unless this cut comes near that.
  const double deepest = std::max(conditions_.tool.max_depth, 2 * cut_.depth);
  estimate.stable_depth = std::min(estimate.stable_depth, deepest);
  return estimate;
}

/// The measured modes of a shank or a blade may lie any way, and so are taken at their worst.
Lobes TurningChatter::lobes(double depth) const {
  const shop::Tool& tool = conditions_.tool;
  const EdgeGains edge = gains(depth);
  std::vector<DrivenMode> motion;
  motion.reserve(tool.modes.size());
  for (const shop::Mode& mode : tool.modes) {
    motion.push_back({mode, tool.insert.inside ? edge.radial : edge.along_chip});
  }
  if (conditions_.work) {
    for (const shop::Mode& mode : conditions_.work->modes) motion.push_back({mode, edge.radial});
  }
  return Lobes({motion});
}

Lobes TurningChatter::lobes() const { return lobes(cut_.depth); }

double TurningChatter::headroom(double depth, std::optional<double> rpm) const {
  return rpm ? lobes(depth).headroom_at(*rpm) : lobes(depth).headroom_at_every_rpm();
}

Reading TurningChatter::read_roughly(std::optional<double> rpm) const {
  return {conditions_.tool.insert.width > 0 ? &rules::blade_chatter : &rules::chatter, cut_.depth,
          cut_.depth * headroom(cut_.depth, rpm)};
}

Reading TurningChatter::read(std::optional<double> rpm) const {
  if (conditions_.tool.insert.width > 0) return read_roughly(rpm);
  return {&rules::chatter, cut_.depth,
          depth_without_headroom(cut_.depth, [&](double depth) { return headroom(depth, rpm); })};
}

}  // namespace turnmill::cutting
