#include "planner/workholding/support.hpp"

#include <algorithm>

#include "cutting/checks/workholding.hpp"
#include "planner/setups/tailstock.hpp"
#include "planner/workholding/grip_quality.hpp"

namespace turnmill::planner {
namespace {

/// The cutting force with which the outside can be roughed, by the grip, the work's bending and the
/// spindle. It is an estimate, made before any tool is chosen.
double roughing_force(const cutting::Workholding& held, double radius, const shop::Job& job) {
  constexpr double across_over_cutting = 1.25;
  constexpr double usable_grip = 0.6;  // Margins and the jaws' centrifugal force take the rest.
  constexpr double most_bending = 0.25;
  const shop::Chuck& chuck = job.machine.chuck;
  const double per_newton =
      cutting::grip_needed({.across = across_over_cutting, .torque = radius / 1000}, held, chuck) -
      cutting::grip_needed({}, held, chuck);
  const shop::Spindle& spindle = job.machine.main_spindle;
  const double rpm = shop::rpm_for(job.material.turning_speed.max, radius);
  return std::min({usable_grip * chuck.clamp_force / per_newton,
                   most_bending / std::max(across_over_cutting * held.compliance, 1e-12),
                   1000 * spindle.torque_at(std::min(rpm, spindle.max_rpm)) / radius});
}

/// About the minutes by which the tailstock shortens the roughing of the outside.
double minutes_saved(const Workpiece& work, const geometry::Part& part, const shop::Job& job) {
  const Skyline finished = skyline_of(part, Side::outside).between(work.clamping().jaw_front(), 0);
  if (finished.empty()) return 0;
  Workpiece roughed = work;
  roughed.cut(Side::outside, finished);
  const double radius = work.surface(Side::outside).highest();
  const auto slowness = [&](const Workpiece& held) {
    return 1 / roughing_force(held.holding(0, job.material, job.machine.chuck), radius, job);
  };
  constexpr double worn_edge = 1.5;  // The specific force of a roughing cut, over kc1.1.
  const double work_done = (work.volume() - roughed.volume()) * worn_edge * job.material.kc11;
  return work_done / (1000 * job.material.turning_speed.max) *
         (slowness(work) - slowness(work.pulled_out(work.clamping(), finished)));
}

bool has_tailstock(const shop::Job& job) {
  return job.tailstock != false && job.machine.tailstock.quill_radius > 0 &&
         !job.machine.control.tailstock_advance.empty();
}

/// The quill stands where a cutter on parallel axes and its head must go.
bool asks_for_parallel_axes(const shop::Job& job) {
  return job.strategy == shop::Strategy::parallel ||
         std::ranges::any_of(job.overrides, [](const shop::FeatureOverride& entry) {
           return entry.rough.strategy == shop::Strategy::parallel;
         });
}

}  // namespace

bool wants_support(const Workpiece& work, const geometry::Part& part, const shop::Job& job) {
  // The centre's tools, the tailstock's moves, and what it hides from the roughing tool.
  constexpr double minutes_spent = 0.75;
  return wants_tailstock(holding_of(work, job), part, job) ||
         (has_tailstock(job) && !asks_for_parallel_axes(job) &&
          minutes_saved(work, part, job) > minutes_spent);
}

bool wants_centred_stub(const Workpiece& work, const geometry::Part& part, const shop::Job& job) {
  constexpr double minutes_spent = 2;  // As above, and cutting the stub away.
  return has_tailstock(job) && !asks_for_parallel_axes(job) &&
         !seats_a_centre(part, job.machine.tailstock) &&
         minutes_saved(work, part, job) > minutes_spent;
}

}  // namespace turnmill::planner
