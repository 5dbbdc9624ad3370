#include "cutting/chatter/milling_chatter.hpp"

#include <algorithm>
#include <cmath>

#include "cutting/checks/limits.hpp"
#include "cutting/checks/rules.hpp"

namespace turnmill::cutting {
namespace {

/// The length of all edges in the cut, as a mean over a turn.
double mean_edge_in_cut(const ToothBite& bite, const shop::Tool& tool) {
  return bite.depth * std::max(tool.cutter.teeth, 1) * bite.arc / shop::full_turn;
}

/// How nearly the normals over an arc lie along one line: 1 for a point, and 0 in a slot.
double alignment_over(double arc) { return std::abs(std::sin(arc)) / arc; }

/// Sums the edges' normals as a beam feels them.
class BeamFacing {
 public:
  /// `first` and `second` are a normal's parts across the beam.
  void add(double weight, double first, double second) {
    across_ += weight * (first * first + second * second);
    aligned_ += weight * std::complex(first * first - second * second, 2 * first * second);
  }
  /// The mean square of their parts along the direction in which that is greatest.
  double share(double weight) const {
    return (across_ + std::abs(aligned_)) / (2 * weight) + endwise_share * (1 - across_ / weight);
  }

 private:
  double across_ = 0;
  std::complex<double> aligned_;
};

}  // namespace

ToothBite bite_of_volume(double volume, double chip, double arc, double radius) {
  // A chip's mean by volume is 1.23 times its mean along the arc in a slot, and 1.33 in a skim.
  const double by_volume = std::lerp(4.0 / 3, shop::pi * shop::pi / 8, std::min(arc / 1.5, 1.0));
  return {by_volume * volume / (chip * radius * arc), arc, chip};
}

ToothBite end_mill_bite(double depth, double width, double feed_per_tooth, const shop::Tool& tool) {
  const double arc = std::acos(std::max(-1.0, 1 - width / tool.cutter.radius));
  return {depth, arc, feed_per_tooth * (arc - std::sin(2 * arc) / 2) / (2 * (1 - std::cos(arc)))};
}

ChatterEstimate end_mill_estimate(const ToothBite& bite, double rpm, const Conditions& conditions) {
  const double gain = force_slopes(bite.chip, conditions).normal *
                      mean_edge_in_cut(bite, conditions.tool) * (1 + alignment_over(bite.arc)) / 2;
  return BeamModes(conditions)
      .estimate(bite.depth, {gain, gain}, shop::speed_at(rpm, conditions.tool.cutter.radius));
}

/// The mean of (Kn·n + Kt·t)·nᵀ over the arc has the eigenvalues (Kn ± √(a²·(Kn² + Kt²) − Kt²))/2,
/// with a the normals' alignment. Each is one way for the cutter to vibrate.
Lobes milling_lobes(const ToothBite& bite, const Conditions& conditions) {
  const shop::Tool& tool = conditions.tool;
  const auto [cutting, normal] = force_slopes(bite.chip, conditions);
  const double aligned = alignment_over(bite.arc) * std::hypot(cutting, normal);
  const auto root = std::sqrt(std::complex(aligned * aligned - cutting * cutting));
  std::vector<shop::Mode> modes = tool.modes;
  if (conditions.work) {
    modes.insert(modes.end(), conditions.work->modes.begin(), conditions.work->modes.end());
  }
  std::vector<std::vector<DrivenMode>> motions;
  for (const double sign : {1.0, -1.0}) {
    const std::complex<double> gain = mean_edge_in_cut(bite, tool) * (normal + sign * root) / 2.0;
    std::vector<DrivenMode>& motion = motions.emplace_back();
    for (const shop::Mode& mode : modes) motion.push_back({mode, gain});
  }
  const int teeth = std::max(tool.cutter.teeth, 1);
  return Lobes(std::move(motions), teeth, teeth * bite.arc / shop::full_turn);
}

Reading read_milling_chatter(const ToothBite& bite, double rpm, const Conditions& conditions) {
  return {&rules::chatter, bite.depth,
          bite.depth * milling_lobes(bite, conditions).headroom_at(rpm)};
}

TurnMillChatter::TurnMillChatter(const Engagement& engagement, const Conditions& conditions)
    : beams_(conditions) {
  const Pose& pose = engagement.pose;
  const Vec onward = cross(pose.axis, pose.side);
  double volume = 1e-30;
  double into = 0;
  Vec heading;
  BeamFacing tool;
  BeamFacing work;
  for (std::size_t cell = 0; cell < engagement.volumes.size(); ++cell) {
    const double weight = engagement.volumes[cell] / 4;
    Vec tangent;
    for (const std::size_t corner : engagement.corners(cell)) {
      const EdgePoint& point = engagement.points[corner];
      volume += weight;
      into += weight * point.into;
      radius_ += weight * point.radial;
      tangent = tangent + point.tangent;
      tool.add(weight, dot(point.normal, pose.side), dot(point.normal, onward));
      work.add(weight, point.normal.x, point.normal.y);
    }
    if (norm(tangent) > 0) heading = heading + (4 * weight / norm(tangent)) * tangent;
  }
  constexpr double least = 1e-6;
  radius_ = std::max(radius_ / volume, least);
  into = std::max(into / volume, least);
  facing_ = {tool.share(volume), work.share(volume)};
  // The arc is 4.2 standard deviations of the teeth's angles, rising to 4.5 toward a slot.
  const double scatter = std::sqrt(-2 * std::log(std::clamp(norm(heading) / volume, least, 1.0)));
  const double arc =
      std::clamp(std::clamp(3.5 + 1.45 * scatter, 4.2, 4.5) * scatter, least, shop::pi);
  const int teeth = conditions.tool.cutter.teeth;
  bite_ = bite_of_volume(volume / teeth, into * shop::full_turn / teeth, arc, radius_);
}

ToothBite TurnMillChatter::bite_at(double tool_rpm, double part_rpm) const {
  return {bite_.depth, bite_.arc, bite_.chip * part_rpm / tool_rpm};
}

ChatterEstimate TurnMillChatter::estimate(double tool_rpm, double part_rpm,
                                          const Conditions& conditions) const {
  const ToothBite bite = bite_at(tool_rpm, part_rpm);
  const double gain =
      force_slopes(bite.chip, conditions).normal * mean_edge_in_cut(bite, conditions.tool);
  return beams_.estimate(bite.depth, {gain * facing_.tool, gain * facing_.work},
                         shop::speed_at(tool_rpm, radius_));
}

void TurnMillChatter::read(Readings& readings, double tool_rpm, double part_rpm,
                           const Conditions& conditions) const {
  if (!has_measured_modes(conditions)) return;
  readings.push_back(read_milling_chatter(bite_at(tool_rpm, part_rpm), tool_rpm, conditions));
}

std::vector<double> TurnMillChatter::stable_rpms(shop::Range rpms,
                                                 const Conditions& conditions) const {
  if (!has_measured_modes(conditions)) return {};
  // The chip is not chosen yet. It scales the lobes, but hardly moves them.
  const double chip = chip_limit(conditions.tool, conditions.material) / 2;
  const Lobes lobes = milling_lobes({bite_.depth, bite_.arc, chip}, conditions);
  constexpr double within_reach = 0.75;  // A thicker chip may make up the rest.
  if (lobes.most_headroom(rpms.max) < within_reach) return {};
  std::vector<double> best = lobes.best_rpms(rpms);
  std::erase_if(best, [&](double rpm) { return lobes.headroom_at(rpm) < within_reach; });
  return best;
}

std::optional<double> stable_sinking(TurnMillCut cut, double width, double per_turn,
                                     const Conditions& conditions) {
  constexpr int most_halvings = 3;
  if (!has_measured_modes(conditions) || cut.scheme != Scheme::parallel) return per_turn;
  if (place(cut, conditions.tool).former != Former::periphery) return per_turn;
  cut.pitch = std::min(width, conditions.tool.cutter.edge_length);
  cut.depth = per_turn;
  for (int i = 0; i <= most_halvings; ++i, cut.depth /= 2) {
    Readings readings;
    TurnMillChatter(engage(cut, conditions.tool), conditions)
        .read(readings, cut.tool_rpm, std::abs(cut.part_rpm), conditions);
    if (readings.front().margin() >= 0) return cut.depth;
  }
  return std::nullopt;
}

}  // namespace turnmill::cutting
