// A setter's judgement of a grip, which goes beyond whether it passes the checks.
#pragma once

#include "planner/plan.hpp"

namespace turnmill::planner {

/// The clamping force that each newton of a cut asks of a grip, if the cut is at the work's free
/// end and at `cut_radius`. A short contact counts against it too, since it seats the work badly.
/// Of two grips, a setter takes the one with the smaller figure.
double grip_demand(const SetupHolding& held, double cut_radius, const shop::Chuck& chuck);

/// 1 if a setter would be content with every grip of the plan. Above 1, it says by what factor the
/// worst one is too demanding, and another way to hold the part is worth looking for.
double grip_weakness(const Plan& plan);

/// Whether work is so heavy or so long that a setter would bring up the tailstock.
bool wants_tailstock(const SetupHolding& held, const geometry::Part& part, const shop::Job& job);

}  // namespace turnmill::planner
