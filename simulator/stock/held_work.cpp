#include "simulator/stock/held_work.hpp"

#include <cmath>

namespace turnmill::simulator {

std::vector<cutting::BeamSlice> beam_between(const Section& work, double from, double to) {
  const double low = std::min(from, to);
  const double high = std::max(from, to);
  // A cone is cut into steps, so that no step stands for radii that differ by more than a tenth.
  constexpr double most_change = 0.1;
  constexpr double most_steps = 16;
  const Strips strips = work.strips(low, high);
  std::vector<cutting::BeamSlice> beam;
  for (auto inner = strips.begin(); inner != strips.end();) {
    auto outer = inner;
    while (outer + 1 != strips.end() && outer[1].z0 == inner->z0) ++outer;
    const double start = std::max(inner->z0, low);
    const double length = std::min(inner->z1, high) - start;
    const double change = (std::abs(outer->high.slope) + std::abs(inner->low.slope)) * length;
    const double allowed = most_change * outer->high.at(start + length / 2);
    const int steps =
        change > allowed ? static_cast<int>(std::min(change / allowed + 1, most_steps)) : 1;
    for (int i = 0; i < steps && length > 0; ++i) {
      const double z = start + (i + 0.5) * length / steps;
      beam.push_back({length / steps, outer->high.at(z), inner->low.at(z)});
    }
    inner = outer + 1;
  }
  if (from > to) std::ranges::reverse(beam);
  return beam;
}

void measure_grip(const Section& work, shop::Range jaws, cutting::Workholding& held) {
  // Soft jaws bed down on what stands this little under the largest radius.
  constexpr double bedding = 0.1;
  constexpr double beyond_all = 1e6;
  const Strips between = work.common(fill_box({{0, jaws.min}, {beyond_all, jaws.max}}));
  held.grip_radius = bounds(between).high.r;
  const Box contact = bounds(intersection(
      between,
      fill_box({{std::max(held.grip_radius - bedding, 0.0), jaws.min}, {beyond_all, jaws.max}})));
  held.grip_length = contact.high.z - contact.low.z;
}

void measure_mass(const Section& work, double jaw_front, const shop::Material& material,
                  cutting::Workholding& held) {
  double whole = 0;
  double moment = 0;
  for (const Strip& strip : work.strips()) {
    // A ring's area is quadratic in Z, so Simpson's rule is exact for its volume and its moment.
    for (const auto& [share, weight] : {std::pair(0.0, 1.0), {0.5, 4.0}, {1.0, 1.0}}) {
      const double z = std::lerp(strip.z0, strip.z1, share);
      const double ring = shop::pi * (std::pow(strip.high.at(z), 2) - std::pow(strip.low.at(z), 2));
      const double part = weight / 6 * ring * (strip.z1 - strip.z0);
      whole += part;
      moment += part * (z - jaw_front);
    }
  }
  held.mass = whole * 1e-9 * material.density;
  held.mass_overhang = whole > 0 ? std::max(moment / whole, 0.0) : 0;
  held.stick_out = std::max(work.bounds().high.z - jaw_front, 0.0);
}

double milled_offset(Workpiece& work) {
  if (work.round()) return 0;
  double whole = 0;
  double along_x = 0;
  double along_y = 0;
  for (const Workpiece::Slice& slice : work.slices()) {
    double moment = 0;
    for (const Strip& strip : slice.section.strips()) {
      const double z = (strip.z0 + strip.z1) / 2;
      moment += (std::pow(strip.high.at(z), 3) - std::pow(strip.low.at(z), 3)) / 3 *
                (strip.z1 - strip.z0) * shop::full_turn * slice.share;
    }
    whole += slice.share * slice.section.volume();
    along_x += moment * std::cos(slice.angle);
    along_y += moment * std::sin(slice.angle);
  }
  return whole > 0 ? std::hypot(along_x, along_y) / whole : 0;
}

// The centre pushes back just so much that the end stays on the axis.
double propped_arm(const std::vector<cutting::BeamSlice>& beam, double distance) {
  double span = 0;
  for (const cutting::BeamSlice& slice : beam) span += slice.length;
  double by_force = 0;
  double by_centre = 0;
  double start = 0;
  for (const cutting::BeamSlice& slice : beam) {
    const double inertia = std::pow(slice.radius, 4) - std::pow(slice.bore_radius, 4);
    // The integral of (arm - x)(span - x) over the part of the slice that is short of `arm`.
    const auto bending = [&](double arm) {
      const auto integral = [&](double x) {
        return arm * span * x - (arm + span) * x * x / 2 + x * x * x / 3;
      };
      return (integral(std::min(start + slice.length, arm)) - integral(std::min(start, arm))) /
             inertia;
    };
    if (inertia > 0) {
      by_force += bending(distance);
      by_centre += bending(span);
    }
    start += slice.length;
  }
  return by_centre > 0 ? std::abs(distance - by_force / by_centre * span) : distance;
}

// The sections act as springs side by side.
StressedSection most_stressed(const std::vector<cutting::BeamSlice>& beam, double across,
                              double torque, double distance, double least_arm) {
  StressedSection worst;
  double arm = distance;
  for (const cutting::BeamSlice& slice : beam) {
    if (arm <= least_arm) break;
    if (slice.radius > slice.bore_radius) {
      const double modulus = shop::pi / 4 *
                             (std::pow(slice.radius, 4) - std::pow(slice.bore_radius, 4)) /
                             slice.radius;
      const double stress = std::hypot(across * arm, std::sqrt(0.75) * 1000 * torque) / modulus;
      if (stress > worst.stress) worst = {stress, slice.radius, arm};
    }
    arm -= slice.length;
  }
  return worst;
}

double wall_distortion(const std::vector<cutting::BeamSlice>& wall, double clamp_force,
                       shop::Jaws jaws, const shop::Material& material) {
  double stiffness = 0;
  for (const cutting::BeamSlice& slice : wall) {
    if (slice.radius <= slice.bore_radius) continue;
    const double alone = cutting::ring_distortion({slice.radius, slice.bore_radius, slice.length},
                                                  clamp_force, jaws, material);
    if (alone <= 0) return 0;
    stiffness += 1 / alone;
  }
  return stiffness > 0 ? 1 / stiffness : 0;
}

}  // namespace turnmill::simulator
