#include "planner/workholding/grip_quality.hpp"

#include <algorithm>
#include <cmath>

#include "cutting/workholding.hpp"
#include "planner/setup.hpp"

namespace turnmill::planner {
namespace {

/// Lighter work, in kg, does little harm if it leaves the jaws.
constexpr double light_work = 0.5;
constexpr double heavy_work = 15;

}  // namespace

double grip_demand(const SetupHolding& held, double cut_radius, const shop::Chuck& chuck) {
  // A centre leaves the jaws about a fifth of the moment.
  const double arm = held.tailstock ? held.stick_out / 5 : held.stick_out;
  const cutting::Workholding work{
      .grip_radius = held.grip_diameter / 2, .grip_length = held.contact, .cut_overhang = arm};
  const double force =
      cutting::holding_force({.across = 1, .torque = cut_radius / 1000}, work, chuck);
  const double fair_contact = std::clamp(held.grip_diameter / 10, 4.0, 15.0);
  return force * std::sqrt(std::max(1.0, fair_contact / held.contact));
}

double grip_weakness(const Plan& plan) {
  // What a bar of Ø50 asks when it stands four diameters out of whole jaws.
  constexpr double usual_demand = 20;
  double worst = 1;
  for (const SetupHolding& held : plan.holdings) {
    const double content = held.mass < light_work ? 2 * usual_demand : usual_demand;
    worst =
        std::max(worst, grip_demand(held, plan.part.max_radius, plan.job.machine.chuck) / content);
  }
  return worst;
}

bool wants_tailstock(const SetupHolding& held, const geometry::Part& part, const shop::Job& job) {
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
