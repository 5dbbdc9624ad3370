// The stock before any cut.
#pragma once

#include "planner/stock/workpiece.hpp"

namespace turnmill::planner {

/// The half-section of a forging, in the frame of its set-up.
Polygon forged_section(const shop::Clamping& clamping);

/// The raw stock as it is seen from one side, in heights.
Skyline stock_line(const shop::Clamping& clamping, Side side);

}  // namespace turnmill::planner
