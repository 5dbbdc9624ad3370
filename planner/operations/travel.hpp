// Where a toolpath takes the machine's axes, and how long that takes.
#pragma once

#include "cutting/checks/check.hpp"
#include "planner/operations/plan_types.hpp"
#include "shop/machine.hpp"

namespace turnmill::planner {

/// A closing turn overlaps its own start, where C is still changing speed.
constexpr double closing_turns = 365.0 / 360;

/// One check for each end of an axis's travel that the toolpath could reach.
cutting::Checks travel_checks(const Toolpath& toolpath, const shop::Machine& machine,
                              double chuck_face);

/// From the start to the last move, without acceleration.
double duration(const Toolpath& toolpath, const shop::Machine& machine);

/// The part's rpm with the tool's tip at `radius`.
double rpm_at(const TurningSpeed& speed, double radius);

/// Adds a rapid to `to` along each axis that differs, in the order Z, Y, X, or the reverse if the
/// tool rises.
void rapid_to(Toolpath& toolpath, Position to);
/// Where the last move ends.
Position end_of(const Toolpath& toolpath);

}  // namespace turnmill::planner
