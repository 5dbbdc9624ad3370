#include "planner/setups/forging.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "geometry/region.hpp"

namespace turnmill::planner {
namespace {

/// Hard jaws need this much of a raw cylinder to seat it squarely.
constexpr double least_forged_bearing = 5;

void require_part_in_forging(const geometry::Part& part, const shop::Clamping& clamping,
                             shop::End front) {
  // A surface that stays as forged is in both models, but the section has chords for its arcs.
  constexpr double same_surface = 0.015;
  const geometry::Region outside = geometry::Region(part.envelope) -
                                   geometry::Region(forged_section(clamping)).offset(same_surface);
  if (outside.empty()) return;
  geometry::Box box = outside.bounds();
  if (front == shop::End::negative) {
    box = {{box.low.r, -part.length - box.high.z}, {box.high.r, -part.length - box.low.z}};
  }
  throw SetupError(fmt::format(
      "the forging {} does not contain the part: {:.4g} mm³ stand outside it, between Ø{:.2f} and "
      "Ø{:.2f} and from Z{:.2f} to Z{:.2f}. Both files must be drawn in the same coordinates.",
      shop::to_string(clamping.stock), outside.volume(), 2 * box.low.r, 2 * box.high.r, box.high.z,
      box.low.z));
}

/// Whether the jaws bear on a cylinder, and all behind them passes into the chuck.
bool seated(const shop::Clamping& clamping, const shop::Chuck& chuck) {
  const shop::Bearing bearing = clamping.bearing(chuck);
  const Skyline behind =
      stock_line(clamping, Side::outside).between(-infinity, clamping.chuck_face(chuck));
  return bearing.length >= least_forged_bearing - 1e-6 && bearing.radius >= chuck.grip_radius.min &&
         bearing.radius <= chuck.grip_radius.max &&
         (behind.empty() || behind.highest() <= chuck.bore_radius);
}

/// The grip that the layout would take on a plain billet.
double wanted_grip(const geometry::Part& part, const shop::Job& job, const shop::Clamping& clamping,
                   const Layout& layout) {
  const shop::Stock& stock = clamping.stock;
  const double stiff = stock.length - layout.slenderness * 2 * stock.radius;
  // More must be turned than is held, or the second set-up would have nothing to grip.
  constexpr double held_share = 0.4;
  double grip = std::min(job.machine.chuck.jaw_length, held_share * stock.length);
  if (layout.hold == Hold::long_billet) {
    const double end = make_target(part, Side::outside, -infinity, job).end;
    grip = std::min(grip, end - room_for_tools(job, stock, part.max_radius) - clamping.back());
  }
  return std::max(grip, stiff);
}

}  // namespace

shop::Job with_forging_held(const geometry::Part& part, shop::Job job, const Layout& layout) {
  if (!job.stock || !job.stock->forged()) return job;
  if (layout.hold == Hold::bar) throw SetupError("a forging is not fed like a bar.");
  shop::Clamping clamping{*job.stock, job.face_allowance.value_or(0)};
  const double length = clamping.stock.length;
  if (layout.front != job.front.value_or(shop::End::positive)) {
    clamping = {shop::end_for_end(clamping.stock), length - part.length - clamping.front};
  }
  require_part_in_forging(part, clamping, layout.front);

  // Whole millimetres, which the operator can measure, the nearest to the wanted one first.
  std::vector<double> grips;
  for (int grip = 1; grip < length; ++grip) grips.push_back(grip);
  const double wanted = std::floor(wanted_grip(part, job, clamping, layout));
  std::ranges::stable_sort(grips, {}, [wanted](double grip) { return std::abs(grip - wanted); });
  if (job.grip) grips = {*job.grip};
  for (const double grip : grips) {
    clamping.grip = grip;
    if (!seated(clamping, job.machine.chuck)) continue;
    job.stock = clamping.stock;
    job.face_allowance = clamping.front;
    job.grip = grip;
    return job;
  }
  const shop::Range& opening = job.machine.chuck.grip_radius;
  throw SetupError(fmt::format(
      "{}the jaws find no cylinder of the forging {} to bear on: they need {:g} mm of one between "
      "Ø{:g} and Ø{:g}, with nothing wider behind it. {}",
      job.grip ? fmt::format("with a grip of {:g} mm, ", *job.grip) : "",
      shop::to_string(clamping.stock), least_forged_bearing, 2 * opening.min, 2 * opening.max,
      job.grip ? "Give another grip, or none."
               : "Turn a seat on it first, and add that to its model."));
}

}  // namespace turnmill::planner
