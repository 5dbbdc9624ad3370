// How far a machine really takes a tool: less far out on a tilted B head, and further in when a tap
// runs on.
#pragma once

#include "shop/machine.hpp"

namespace turnmill::shop {

/// How far the tip of `tool` hangs below the X slide's own position, with a B head at angle `b`.
/// It is 0 where the machine's X travel is that of the tip.
double tip_drop(const Machine& machine, const Tool& tool, double b);

/// The X, as a radius, between which the tip of `tool` can move at angle `b`.
Range x_reach(const Machine& machine, const Tool& tool, double b);

/// How far a rigid tap of `pitch` goes past its programmed depth while `spindle` brakes from `rpm`.
/// It is 0 on a control that slows down before the bottom.
double tap_run_on(const Machine& machine, const Spindle& spindle, double pitch, double rpm);

}  // namespace turnmill::shop
