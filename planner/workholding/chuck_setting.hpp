// How the chuck is set for one set-up: its rpm limit, its clamping force and its jaws.
#pragma once

#include "planner/operations/plan_types.hpp"
#include "planner/setups/layout.hpp"

namespace turnmill::planner {

/// The most clamping force, N, that set-up `number` should plan with: the job's if it gives one,
/// and else nearly the chuck's, or less where that would mark `finished` or distort its wall.
double planned_clamp_force(const Workpiece& finished, const shop::Job& job, int number);

/// Fixes the limits of the plan's next set-up in `work`, and adds that set-up to `plan.setups`.
/// `finished` is the work as the set-up will leave it. Throws SetupError.
void begin_holding(Plan& plan, Workpiece& work, const Workpiece& finished, double clamp_force);

/// Works out the force and the jaws that the last set-up's operations need. `work` is what the jaws
/// hold after them.
void settle_holding(Plan& plan, const Workpiece& work);

/// Writes the settings of all set-ups into the plan's job, and warns of what the setter must mind.
void record_holdings(Plan& plan);

/// Whether a plan that was made freely has just the settings that `job` gives.
bool has_given_settings(const Plan& plan, const shop::Job& job);

}  // namespace turnmill::planner
