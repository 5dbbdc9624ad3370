#include "planner/workholding/held_shape.hpp"

#include <algorithm>

namespace turnmill::planner {
namespace {

/// The work from `back` to `front`, cut at each of its steps and in between.
std::vector<cutting::BeamSlice> beam_slices(const Workpiece& work, double back, double front) {
  back = std::max(back, work.back());
  front = std::min(front, work.front());
  if (front <= back) return {};
  constexpr int least_slices = 24;
  std::vector<double> cuts;
  for (int i = 0; i <= least_slices; ++i)
    cuts.push_back(std::lerp(back, front, 1.0 * i / least_slices));
  for (const Side side : {Side::outside, Side::inside}) {
    for (const Skyline::Piece& piece : work.surface(side).pieces()) {
      if (piece.back.z > back && piece.back.z < front) cuts.push_back(piece.back.z);
    }
  }
  std::ranges::sort(cuts);
  std::vector<cutting::BeamSlice> slices;
  for (std::size_t i = 1; i < cuts.size(); ++i) {
    constexpr double least_length = 1e-6;
    if (cuts[i] - cuts[i - 1] < least_length) continue;
    const double z = (cuts[i - 1] + cuts[i]) / 2;
    const double radius = std::max(work.surface(Side::outside).at(z), 0.0);
    const double bore = std::clamp(-work.surface(Side::inside).at(z), 0.0, radius);
    slices.push_back({cuts[i] - cuts[i - 1], radius, bore});
  }
  return slices;
}

}  // namespace

Workpiece expected_after(Workpiece work, const Setup& setup) {
  work.face(0);
  for (const Side side : {Side::outside, Side::inside}) {
    const Target& target = setup.target(side);
    if (!target.features.empty()) work.cut(side, target.keep.between(target.end, 0));
  }
  return work;
}

double critical_rpm_in_front(const Workpiece& work, const shop::Material& material) {
  return cutting::critical_rpm(
      beam_slices(work, work.clamping().jaw_front(), work.front()),
      work.on_tailstock() ? cutting::Support::tailstock : cutting::Support::overhung, material);
}

bool needs_liner(const Workpiece& work, double rpm, const shop::Job& job) {
  const double chuck_face = work.clamping().chuck_face(job.machine.chuck);
  std::vector<cutting::BeamSlice> behind = beam_slices(work, work.back(), chuck_face);
  if (behind.empty()) return false;
  // Bar is never quite straight, so a long one gets a liner at any speed.
  constexpr double most_diameters = 10;
  if (chuck_face - work.back() > most_diameters * 2 * behind.back().radius) return true;
  std::ranges::reverse(behind);
  const double critical = cutting::critical_rpm(behind, cutting::Support::overhung, job.material);
  return critical > 0 && rpm > cutting::whip_share * critical;
}

double distortion_per_newton(const Workpiece& work, shop::Jaws jaws, const shop::Job& job) {
  const shop::Bearing bearing = work.clamping().bearing(job.machine.chuck);
  const double jaw_front = work.clamping().jaw_front();
  const double jaw_back = jaw_front - bearing.length;
  if (work.surface(Side::inside).between(jaw_back, jaw_front).lowest() >= 0) return 0;
  // The wall beside the jaws bends with that under them. Its slices act as springs side by side.
  const double spread = bearing.radius / 4;
  double stiffness = 0;
  for (const cutting::BeamSlice& slice : beam_slices(work, jaw_back - spread, jaw_front + spread)) {
    constexpr double pinhole = 1e-3;  // A solid web counts as a very thick ring.
    const cutting::Ring ring{slice.radius, std::max(slice.bore_radius, pinhole), slice.length};
    const double compliance = cutting::ring_distortion(ring, 1, jaws, job.material);
    if (compliance > 0) stiffness += 1 / compliance;
  }
  return stiffness > 0 ? 1 / stiffness : 0;
}

bool facing_frees_piece(const Workpiece& work) {
  // A lip that is thinner than this, in mm, or smaller, in mm³, leaves as a chip.
  constexpr double least_lip = 0.1;
  constexpr double least_volume = 1;
  double widest = 0;
  double volume = 0;
  for (const cutting::BeamSlice& slice : beam_slices(work, 0, work.front())) {
    widest = std::max(widest, slice.bore_radius);
    if (widest - slice.bore_radius < least_lip) continue;
    volume += shop::pi * (widest * widest - slice.bore_radius * slice.bore_radius) * slice.length;
  }
  return volume > least_volume;
}

}  // namespace turnmill::planner
