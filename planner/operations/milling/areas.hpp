// Offsets and sweeps of areas that stay quick where the distance is as large as the area itself.
#pragma once

#include "geometry/region.hpp"

namespace turnmill::planner::milling {

using geometry::Path;
using geometry::Point;
using geometry::Region;

/// Counter-clockwise, from its point farthest to the right.
Path circle(Point centre, double radius);
Region disc(Point centre, double radius);

/// Without the corners that stand less than half a micrometre out of line.
Region thinned(const Region& region);

/// As `Region::offset`, to within 3 µm.
Region widened(const Region& region, double distance);

/// What a disc of `radius` covers on its way along `path`.
Region swept_along(const Path& path, double radius);

double perimeter(const Region& region);

}  // namespace turnmill::planner::milling
