// A setter's judgement of a grip, which goes beyond whether it passes the checks.
#pragma once

#include "planner/operations/plan_types.hpp"
#include "planner/setups/layout.hpp"

namespace turnmill::planner {

/// The clamping force that each newton of a cut asks of a grip, if the cut is at the work's free
/// end and at `cut_radius`. A short contact counts against it too, since it seats the work badly.
/// Of two grips, a setter takes the one with the smaller figure.
double grip_demand(const PlannedSetup& held, double cut_radius, const shop::Chuck& chuck);

/// 1 if a setter would be content with every one of the grips. Above 1, it says by what factor the
/// worst one is too demanding, and another way to hold the part is worth looking for.
double grip_weakness(const std::vector<PlannedSetup>& setups, const geometry::Part& part,
                     const shop::Chuck& chuck);

/// Grips whose figures differ by less than this factor are as good as each other.
constexpr double clearly_weaker = 1.1;

/// What that figure is likely to be for `layout`, found without planning any cut. `given` is as
/// `geometry::read_part` gives it.
double likely_weakness(const geometry::Part& given, const shop::Job& job, const Layout& layout);

/// The sizes and the mass of `work` as it is clamped. The chuck's settings are left empty.
PlannedSetup holding_of(const Workpiece& work, const shop::Job& job);

/// Heavier work, in kg, is not run overhung without a thought.
constexpr double heavy_work = 15;

/// Whether work is so heavy or so long that a setter would bring up the tailstock.
bool wants_tailstock(const PlannedSetup& held, const geometry::Part& part, const shop::Job& job);

}  // namespace turnmill::planner
