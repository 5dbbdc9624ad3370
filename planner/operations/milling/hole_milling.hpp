// What a cutter on circles makes of a hole.
#pragma once

#include "planner/operations/milling/open_hole.hpp"

namespace turnmill::planner::milling {

/// Mills the cylinder above the end of `segment` on helices, from the pilot outward.
/// A drill may have opened it down to `shoulder`.
Operation helix(const OpenHole& made, const shop::Tool& tool, const Segment& segment, bool through,
                std::optional<double> shoulder = {});
/// Forms a cone or a fillet with a cutter's corner, on circles from the bottom up.
Operation contour(const OpenHole& made, const shop::Tool& tool, const Segment& segment);

}  // namespace turnmill::planner::milling
