#include "planner/workholding/grip_quality.hpp"

#include <algorithm>
#include <cmath>

#include "cutting/checks/workholding.hpp"
#include "planner/setups/forging.hpp"
#include "planner/workholding/held_shape.hpp"

namespace turnmill::planner {
namespace {

/// Lighter work, in kg, does little harm if it leaves the jaws.
constexpr double light_work = 0.5;

}  // namespace

double grip_demand(const PlannedSetup& held, double cut_radius, const shop::Chuck& chuck) {
  // A centre leaves the jaws about a fifth of the moment.
  const double arm = held.tailstock ? held.stick_out / 5 : held.stick_out;
  const cutting::Workholding work{
      .grip_radius = held.grip_diameter / 2, .grip_length = held.contact, .cut_overhang = arm};
  const double force =
      cutting::holding_force({.across = 1, .torque = cut_radius / 1000}, work, chuck);
  const double fair_contact = std::clamp(held.grip_diameter / 10, 4.0, 15.0);
  return force * std::sqrt(std::max(1.0, fair_contact / held.contact));
}

double grip_weakness(const std::vector<PlannedSetup>& setups, const geometry::Part& part,
                     const shop::Chuck& chuck) {
  // What a bar of Ø50 asks when it stands four diameters out of whole jaws.
  constexpr double usual_demand = 20;
  double worst = 1;
  for (const PlannedSetup& held : setups) {
    const double content = held.mass < light_work ? 2 * usual_demand : usual_demand;
    worst = std::max(worst, grip_demand(held, part.max_radius, chuck) / content);
  }
  return worst;
}

double likely_weakness(const geometry::Part& given, const shop::Job& job, const Layout& layout) {
  if (layout.centred) return 1;
  const geometry::Part part =
      layout.front == shop::End::negative ? geometry::flipped(given) : given;
  std::vector<PlannedSetup> setups;
  try {
    const Setup first = make_setup(part, with_forging_held(part, job, layout), layout);
    const Workpiece raw(first.clamping);
    setups.push_back(holding_of(raw, job));
    if (layout.hold != Hold::bar && job.setups > 1) {
      const geometry::Part turned_over = geometry::flipped(part);
      setups.push_back(holding_of(
          make_second_setup(turned_over, job, expected_after(raw, first), layout.slenderness).work,
          job));
    }
  } catch (const SetupError&) {
    return 1;  // The attempt itself finds out what this means for the plan.
  }
  return grip_weakness(setups, part, job.machine.chuck);
}

PlannedSetup holding_of(const Workpiece& work, const shop::Job& job) {
  const cutting::Workholding held = work.holding(work.front(), job.material, job.machine.chuck);
  return {.grip_diameter = 2 * held.grip_radius,
          .grip = work.clamping().jaw_front() - work.back(),
          .contact = held.grip_length,
          .stick_out = held.stick_out,
          .mass = held.mass,
          .tailstock = held.tailstock};
}

bool wants_tailstock(const PlannedSetup& held, const geometry::Part& part, const shop::Job& job) {
  const shop::Machine& machine = job.machine;
  if (job.tailstock == false || machine.tailstock.quill_radius <= 0 ||
      machine.control.tailstock_advance.empty()) {
    return false;
  }
  if (held.mass > heavy_work && held.stick_out > held.grip_diameter) return true;
  const double diameter = held.mass < light_work ? std::max(held.grip_diameter, 2 * part.max_radius)
                                                 : held.grip_diameter;
  // A job that asks for the tailstock gets it sooner. Stick-outs are rounded up to a millimetre.
  const double most = job.tailstock == true ? usual_slenderness - 1 : usual_slenderness;
  return held.stick_out > most * diameter + 1;
}

}  // namespace turnmill::planner
