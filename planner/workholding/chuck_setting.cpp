#include "planner/workholding/chuck_setting.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cutting/checks/rules.hpp"
#include "geometry/eccentric.hpp"
#include "planner/workholding/grip_quality.hpp"
#include "planner/workholding/held_shape.hpp"

namespace turnmill::planner {
namespace {

using shop::Jaws;

/// Cuts may need this share of the force to which the chuck is set. The rest covers what a steady
/// cut does not show, such as the entry into a shoulder.
constexpr double usable_force_share = 0.85;
/// A setter reads the force from a chart, to about this many newtons.
constexpr double force_step = 500;

shop::ChuckSetting given_setting(const shop::Job& job, std::size_t number) {
  return number <= job.chuck_settings.size() ? job.chuck_settings[number - 1]
                                             : shop::ChuckSetting{};
}

/// The force at which the jaws distort the wall by the tolerance, or else the chuck's greatest.
double tolerable_force(const Workpiece& work, Jaws jaws, const shop::Job& job) {
  const double most = job.machine.chuck.clamp_force;
  const double per_newton = distortion_per_newton(work, jaws, job);
  if (per_newton * most <= job.tolerance) return most;
  return force_step * std::floor(job.tolerance / per_newton / force_step);
}

/// The force above which the jaws mark the work. They bear on about half of its circumference, and
/// may press with a third of its yield strength.
double marking_force(double diameter, double contact, const shop::Material& material) {
  constexpr double pressure_per_hardness = 0.8;  // N/mm² for each unit of Vickers hardness.
  const double force =
      pressure_per_hardness * material.hardness * shop::pi / 2 * diameter * contact;
  return force_step * std::floor(force / force_step);
}

/// The volume of the part's crank pins times their common offset from the axis, mm⁴.
double crank_moment(const geometry::Part& part) {
  Point moment;
  for (const geometry::Eccentric& pin : geometry::eccentrics(part)) {
    const auto feature = std::ranges::find(part.features, pin.feature, &Feature::id);
    if (feature == part.features.end()) continue;
    const double volume = shop::pi * feature->radius * feature->radius * (pin.z_max - pin.z_min);
    moment = moment + volume * Point{pin.x, pin.y};
  }
  return norm(moment);
}

/// Raw skin stays on the work until the last set-up has cut it, so the blank's figure holds in all.
double eccentricity_of(const Plan& plan, const Workpiece& work) {
  return cutting::blank_eccentricity(plan.job) + crank_moment(plan.part) / work.volume();
}

void warn_of_wall(Plan& plan, const PlannedSetup& held, std::size_t number) {
  const double tolerance = plan.job.tolerance;
  if (held.distortion <= tolerance) return;
  plan.warnings.push_back(
      {Harm::scrap,
       fmt::format("set-up {}: at {:g} kN, {} jaws distort the thin wall by about {:.2g} mm, and "
                   "the tolerance is {:g} mm. Measure its roundness once it is unclamped. To hold "
                   "the tolerance, support the wall with a plug or finish it on a mandrel.",
                   number, held.clamp_force / 1000, name(held.jaws), held.distortion, tolerance)});
}

void warn_of_marks(Plan& plan, const PlannedSetup& held, std::size_t number) {
  constexpr double near_yield = 2;
  const double marking = marking_force(held.grip_diameter, held.contact, plan.job.material);
  if (held.clamp_force <= near_yield * marking) return;
  plan.warnings.push_back(
      {Harm::scrap,
       fmt::format("set-up {}: {:g} kN on {:.3g} mm of Ø{:.4g} may crush the surface. "
                   "Hold it in a collet or a smaller chuck.",
                   number, held.clamp_force / 1000, held.contact, held.grip_diameter)});
}

void warn_of_overhang(Plan& plan, const PlannedSetup& held, std::size_t number) {
  constexpr double harmless_mass = 2;
  if (held.tailstock || held.mass < harmless_mass || plan.job.tailstock.has_value() ||
      !wants_tailstock(held, plan.part, plan.job)) {
    return;
  }
  plan.warnings.push_back(
      {held.mass > heavy_work ? Harm::injury : Harm::note,
       fmt::format("set-up {}: work of {:.3g} kg stands {:.0f} mm out of the jaws with "
                   "no support, so its cuts are light. `tailstock: true` allows a "
                   "centre hole for the tailstock.",
                   number, held.mass, held.stick_out)});
}

/// Of a force that the job gives, if most of the set-up's cutting is held back by it.
void warn_of_given_force(Plan& plan, int number, double force) {
  double held_back = 0;
  double all = 0;
  for (const Operation& operation : plan.operations) {
    if (operation.setup != number || operation.checks.empty()) continue;
    all += operation.time;
    if (cutting::binding(operation.checks).name == cutting::rules::grip.name)
      held_back += operation.time;
  }
  if (2 * held_back <= all || 2 * force > plan.job.machine.chuck.clamp_force) return;
  plan.warnings.push_back(
      {Harm::note,
       fmt::format(
           "set-up {}: the job's `clamp_force` of {:g} kN holds only light cuts, which take "
           "{:.1f} min. Raise it, or take it out of `workholding`.",
           number, force / 1000, held_back)});
}

}  // namespace

double planned_clamp_force(const Workpiece& finished, const shop::Job& job, int number) {
  const shop::ChuckSetting given = given_setting(job, number);
  if (given.clamp_force) return *given.clamp_force;
  const shop::Chuck& chuck = job.machine.chuck;
  double force = tolerable_force(finished, given.jaws.value_or(Jaws::standard), job);
  // Wrap-around jaws are worth fitting once the usual ones would halve the force.
  if (!given.jaws && force < chuck.clamp_force / 2) {
    force = tolerable_force(finished, Jaws::wrap_around, job);
  }
  // A chuck is not run flat out: it loses force as its grease wears.
  constexpr double greatest_share = 0.9;
  const shop::Bearing bearing = finished.clamping().bearing(chuck);
  force = std::min({force, force_step * std::ceil(greatest_share * chuck.clamp_force / force_step),
                    marking_force(2 * bearing.radius, bearing.length, job.material)});
  return std::max(force, cutting::least_clamp_force(chuck));
}

void begin_holding(Plan& plan, Workpiece& work, const Workpiece& finished, double clamp_force) {
  const shop::Job& job = plan.job;
  const shop::ChuckSetting given = given_setting(job, plan.setups.size() + 1);
  Workpiece::Limits limits{.eccentricity = eccentricity_of(plan, work),
                           .clamp_force = usable_force_share * clamp_force,
                           .modes = job.modes_in(plan.setup_count() + 1)};
  work.set_limits(limits);
  cutting::Workholding held = work.holding(work.front(), job.material, job.machine.chuck);
  held.critical_rpm = std::min(critical_rpm_in_front(work, job.material),
                               critical_rpm_in_front(finished, job.material));
  cutting::RpmLimit limit = cutting::rpm_limit(held, job.machine);
  constexpr double rpm_step = 10;
  limit.rpm = rpm_step * std::floor((1 - cutting::reserve) * limit.rpm / rpm_step);
  if (limit.rpm < rpm_step) {
    throw SetupError(fmt::format(
        "{:g} kN of clamping force cannot hold {:.3g} kg by {:.3g} mm of Ø{:.4g}, with {:.0f} mm "
        "out of the jaws. Grip more of the work, or clamp it harder.",
        clamp_force / 1000, held.mass, held.grip_length, 2 * held.grip_radius, held.stick_out));
  }
  if (given.max_rpm && *given.max_rpm < limit.rpm) {
    limit = {std::floor(*given.max_rpm), cutting::RpmCause::job};
  }
  limits.max_rpm = limit.rpm;
  work.set_limits(limits);
  PlannedSetup& holding = plan.setups.emplace_back(holding_of(work, job));
  holding.max_rpm = limit.rpm;
  holding.rpm_limited_by = name(limit.cause);
  // The spindle may reach its limit between cuts, with the work still at its heaviest.
  holding.clamp_force =
      cutting::grip_needed({.rpm = limit.rpm}, held, job.machine.chuck) / usable_force_share;
  holding.liner = given.liner || needs_liner(work, limit.rpm, job);
}

void settle_holding(Plan& plan, const Workpiece& work) {
  const shop::Job& job = plan.job;
  const shop::Chuck& chuck = job.machine.chuck;
  PlannedSetup& held = plan.setups.back();
  const shop::ChuckSetting given = given_setting(job, plan.setups.size());
  double force = std::max(held.clamp_force, cutting::least_clamp_force(chuck));
  for (const Operation& operation : plan.operations) {
    if (operation.setup != std::ssize(plan.setups)) continue;
    for (const cutting::Check& check : operation.checks) {
      if (check.name != cutting::rules::grip.name) continue;
      force = std::max(force, 1000 * check.value / usable_force_share);
    }
  }
  force = std::min(force_step * std::ceil(force / force_step), chuck.clamp_force);
  held.clamp_force = given.clamp_force.value_or(force);
  const bool too_thin = held.clamp_force > tolerable_force(work, Jaws::standard, job);
  held.jaws = given.jaws.value_or(too_thin ? Jaws::wrap_around : Jaws::standard);
  held.distortion = held.clamp_force * distortion_per_newton(work, held.jaws, job);
  const double most = std::max(
      held.clamp_force, std::min(tolerable_force(work, held.jaws, job),
                                 marking_force(held.grip_diameter, held.contact, job.material)));
  held.max_clamp_force = most < chuck.clamp_force ? std::optional(most) : std::nullopt;
}

void record_holdings(Plan& plan) {
  const std::size_t given = plan.job.chuck_settings.size();
  if (given > plan.setups.size()) {
    plan.warnings.push_back(
        {Harm::note,
         fmt::format("workholding: the job gives {} entries, but the plan uses only the "
                     "first {}, one for each of its set-ups.",
                     given, plan.setups.size())});
  }
  for (int number = 1; number <= plan.setup_count(); ++number) {
    if (const std::optional<double> force = given_setting(plan.job, number).clamp_force)
      warn_of_given_force(plan, number, *force);
  }
  plan.job.chuck_settings.clear();
  for (const PlannedSetup& held : plan.setups) {
    plan.job.chuck_settings.push_back({held.clamp_force, held.max_rpm, held.jaws, held.liner});
    const std::size_t number = plan.job.chuck_settings.size();
    warn_of_wall(plan, held, number);
    warn_of_marks(plan, held, number);
    warn_of_overhang(plan, held, number);
    if (!held.liner) continue;
    const double behind = held.grip - plan.job.machine.chuck.jaw_length;
    if (behind <= 0) continue;
    plan.warnings.push_back(
        {Harm::injury,
         fmt::format("set-up {}: {:.0f} mm of bar hang behind the jaws, and may whip. "
                     "Fit a spindle liner, and let no bar stand out of the spindle's "
                     "rear.",
                     number, behind)});
  }
}

bool has_given_settings(const Plan& plan, const shop::Job& job) {
  if (job.chuck_settings.size() > plan.setups.size()) return false;
  for (std::size_t i = 0; i < job.chuck_settings.size(); ++i) {
    const shop::ChuckSetting& given = job.chuck_settings[i];
    const PlannedSetup& held = plan.setups[i];
    if (given.clamp_force.value_or(held.clamp_force) != held.clamp_force ||
        given.max_rpm.value_or(held.max_rpm) != held.max_rpm ||
        given.jaws.value_or(held.jaws) != held.jaws || (given.liner && !held.liner)) {
      return false;
    }
  }
  return true;
}

}  // namespace turnmill::planner
