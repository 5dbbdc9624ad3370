#include "cutting/turn_milling/forces.hpp"

#include <algorithm>

namespace turnmill::cutting {
namespace {

/// The angle of the cutter at which a tooth passes each point of the mesh. It counts from the
/// middle of the patch, so that it does not wrap within it.
std::vector<double> tooth_angles(const Engagement& engagement, const shop::Tool& tool) {
  const Pose& pose = engagement.pose;
  const std::size_t count = engagement.corners(engagement.volumes.size() - 1)[2] + 1;
  Vec middle;
  for (std::size_t i = 0; i < count; ++i) middle = middle + engagement.points[i].tangent;
  if (norm(middle) < 1e-9) middle = pose.side;
  const Vec onward = cross(pose.axis, middle);
  const double lag = std::tan(tool.inclination) / pose.radius;  // Of a helical edge, per mm.
  std::vector<double> angles(count);
  for (std::size_t i = 0; i < count; ++i) {
    const EdgePoint& point = engagement.points[i];
    angles[i] = std::atan2(dot(point.tangent, onward), dot(point.tangent, middle)) +
                lag * std::min(point.axial, tool.cutter.edge_length);
  }
  return angles;
}

/// One tooth's force over its pass, in bins of which a whole number make the angle between teeth.
class ToothPass {
 public:
  ToothPass(const std::vector<double>& angles, int teeth, int cells) {
    const auto [first, last] = std::ranges::minmax(angles);
    const double span = std::max(last - first, 1e-3);
    const double spacing = shop::full_turn / teeth;
    start_ = first;
    per_tooth_ = static_cast<std::size_t>(std::ceil(std::max(4.0, 3 * cells * spacing / span)));
    width_ = spacing / static_cast<double>(per_tooth_);
    bins_.resize(static_cast<std::size_t>(span / width_) + 1);
  }

  /// Spreads an integral of force over angle evenly between two angles.
  void add(const ToothLoad& impulse, double from, double to) {
    const double low = (from - start_) / width_;
    const double high = std::max((to - start_) / width_, low + 1e-6);
    const std::size_t last = std::min(static_cast<std::size_t>(high), bins_.size() - 1);
    for (auto bin = static_cast<std::size_t>(low); bin <= last; ++bin) {
      const auto edge = static_cast<double>(bin);
      const double overlap = std::min(high, edge + 1) - std::max(low, edge);
      bins_[bin].add(overlap / (high - low) / width_, impulse);
    }
  }

  std::vector<ToothLoad> all_teeth() const {
    std::vector<ToothLoad> sums(std::min(per_tooth_, bins_.size()));
    for (std::size_t i = 0; i < bins_.size(); ++i) sums[i % per_tooth_].add(1, bins_[i]);
    return sums;
  }

  double rise_angle() const {
    const auto peak = std::ranges::max_element(
        bins_, {}, [](const ToothLoad& bin) { return dot(bin.cutting.force, bin.cutting.force); });
    return width_ * (static_cast<double>(peak - bins_.begin()) + 0.5);
  }

 private:
  std::vector<ToothLoad> bins_;
  std::size_t per_tooth_ = 0;
  double start_ = 0;
  double width_ = 0;
};

void keep_peaks(MillingForces& peaks, const Wrench& wrench, Vec axis, Vec normal) {
  const auto keep = [](double& peak, double value) { peak = std::max(peak, std::abs(value)); };
  const Vec across_part{wrench.force.x, wrench.force.y, 0};
  const Vec across_tool = wrench.force - dot(wrench.force, axis) * axis;
  keep(peaks.across_part, norm(across_part));
  keep(peaks.along_part, wrench.force.z);
  keep(peaks.across_tool, norm(across_tool));
  keep(peaks.part_push, dot(across_part, normal));
  keep(peaks.tool_push, dot(across_tool, normal));
  keep(peaks.c_torque, wrench.torque / 1000);
}

}  // namespace

double core_radius(const shop::Tool& tool) {
  constexpr double unstated_share = 0.05;
  return tool.cutter.core_radius > 0 ? tool.cutter.core_radius
                                     : unstated_share * tool.cutter.radius;
}

/// A cell that removes the volume V in a part turn, in chips of thickness t, is swept by V/t of
/// edge length times path. One tooth's pass has the share θ/2π of that, along the cell's arc.
ForceLaw::ForceLaw(const Engagement& engagement, const shop::Tool& tool, const EdgeLaw& law)
    : law_(law), axis_(engagement.pose.axis), normal_(engagement.pose.normal), rake_(tool.rake) {
  // At the rim of the patch the chip thins to nothing, and V/t would be all rounding error.
  constexpr double thinnest_share = 0.02;
  const double thinnest = std::max(
      1e-6, thinnest_share * std::ranges::max(engagement.points, {}, &EdgePoint::into).into);
  const EdgeForce rubbing = law.rubbing();
  const std::vector<double> angles = tooth_angles(engagement, tool);
  ToothPass pass(angles, tool.cutter.teeth, engagement.cells);
  double volume = 1e-30;
  double end_share = 0;
  for (std::size_t cell = 0; cell < engagement.volumes.size(); ++cell) {
    EdgePoint mean;
    shop::Range arc{1e9, -1e9};
    for (const std::size_t corner : engagement.corners(cell)) {
      const EdgePoint& point = engagement.points[corner];
      mean.position = mean.position + 0.25 * point.position;
      mean.normal = mean.normal + 0.25 * point.normal;
      mean.tangent = mean.tangent + 0.25 * point.tangent;
      mean.radial += point.radial / 4;
      mean.into += point.into / 4;
      arc = {std::min(arc.min, angles[corner]), std::max(arc.max, angles[corner])};
    }
    const double radial = std::max(mean.radial, core_radius(tool));
    const double removed = engagement.volumes[cell];
    const double chip = std::max(mean.into, thinnest);
    const double swept = removed / chip;
    const EdgeForce shearing = law.shearing(chip, 0);
    const auto wrench = [&](double cutting, double thrust) {
      const Vec force =
          swept / (shop::full_turn * radial) * (cutting * mean.tangent + thrust * mean.normal);
      return Wrench{force, cross(mean.position, force).z};
    };
    pass.add({wrench(shearing.cutting, 0), wrench(0, shearing.thrust),
              wrench(rubbing.cutting, rubbing.thrust)},
             arc.min, arc.max);
    shearing_work_ += swept * shearing.cutting / 1000;
    rubbing_work_ += swept * rubbing.cutting / 1000;
    volume += removed;
    eta_ += removed * mean.into / radial;
    end_share += removed * std::pow(dot(mean.normal, engagement.pose.axis), 2);
  }
  eta_ *= tool.cutter.teeth / shop::full_turn / volume;
  rake_ += (tool.cutter.end_rake - tool.rake) * end_share / volume;
  rise_angle_ = pass.rise_angle();
  loads_ = pass.all_teeth();
}

MillingForces ForceLaw::at(double angle_per_tooth, double uneven) const {
  constexpr double most_eta = shop::radians(15);  // Beyond any clearance: no credit for more.
  const double rake = rake_ + std::min(eta_ * angle_per_tooth, most_eta);
  const EdgeForce unit = law_.shearing(1, 0);
  const double even = law_.shearing(angle_per_tooth, rake).cutting / unit.cutting;
  const EdgeForce scaled = law_.shearing(uneven * angle_per_tooth, rake);
  const double cutting = scaled.cutting / unit.cutting;
  const double thrust = scaled.thrust / unit.thrust;
  MillingForces peaks{.work = (even * shearing_work_ + rubbing_work_) / angle_per_tooth};
  for (const ToothLoad& load : loads_) {
    Wrench sum = load.rubbing;
    sum.add(cutting, load.cutting);
    sum.add(thrust, load.thrust);
    keep_peaks(peaks, sum, axis_, normal_);
  }
  return peaks;
}

}  // namespace turnmill::cutting
