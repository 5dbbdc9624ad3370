#pragma once

#include <optional>

#include "geometry/part.hpp"
#include "simulator/stock/section.hpp"

namespace turnmill::simulator {

/// The point of the work's surface over `cylinder` that lies farthest from `radius`. Nothing if
/// there is no metal to measure. `corner_radius` at an inside corner is left out.
std::optional<Point> farthest_from_size(const geometry::Feature& cylinder, double radius,
                                        const geometry::Part& part, const Section& work,
                                        double corner_radius);

}  // namespace turnmill::simulator
