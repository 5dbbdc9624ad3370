// Passes and plunges on a floor: the lowest that a tool's reference point may be at each place.
#pragma once

#include "planner/stock/track.hpp"

namespace turnmill::planner {

/// Floors are made for a tool this much narrower on each side, so that it enters a groove of its
/// own width. G-code cannot say so little.
constexpr double exact_fit = 2e-4;
/// A plunge stands this far from a wall of its floor, on whose very line the height is the top's.
constexpr double off_wall = 1e-4;
/// A cut takes no less than this.
constexpr double least_skim = 0.01;

/// The passes that follow `floor` without ever climbing: down to each valley from the front, then
/// down from behind and across its bottom, to end at the wall that is already cut.
std::vector<Path> descents(const Skyline& floor);

/// Where to plunge, from the front on, so that the cuts lie no more than `step` apart wherever
/// `floor` is below `contact`, and meet each of its walls.
std::vector<Point> plunge_points(const Skyline& floor, const Skyline& contact, double step);

}  // namespace turnmill::planner
