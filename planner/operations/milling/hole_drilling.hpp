// What a driven drill makes of a hole.
#pragma once

#include "planner/operations/milling/open_hole.hpp"

namespace turnmill::planner::milling {

/// The share of the tolerance that a drill's size and point may use; it bends little.
constexpr double drill_fit = 0.8;

/// Whether `tool` is a drill of a size for the thread's crests.
bool is_tap_drill(const OpenHole& made, const shop::Tool& tool);
/// The lowest that a drill's tip may go.
double lowest_tip(const OpenHole& made, const shop::Tool& tool);
/// Whether a drill, plunged as far as it may go, leaves `segment` within the tolerance.
bool forms(const OpenHole& made, const shop::Tool& tool, const Segment& segment);
/// As deep as it may go, but not below `stop`.
Operation drill(const OpenHole& made, const shop::Tool& tool, const Segment& segment,
                double stop = -infinity);

}  // namespace turnmill::planner::milling
