// A convex shape against a skyline: where it comes to rest, and what it clears away.
#pragma once

#include "planner/stock/skyline.hpp"
#include "shop/shapes.hpp"

namespace turnmill::planner {

/// The convex hull of `vertices`, grown by `rounding`.
struct Shape {
  Polygon vertices{Point{}};
  double rounding = 0;

  Shape padded(double margin) const { return {vertices, rounding + margin}; }
};

Shape shape_of(const shop::Outline& outline);
/// The top of a shape where it stands.
Skyline top_of(const Shape& shape);

/// The lowest that the shape's origin can be at each Z without entering `ground`. Arcs stay arcs.
Skyline drop(const Shape& shape, const Skyline& ground);
/// `ground`, grown by `distance` in every direction.
Skyline grown(const Skyline& ground, double distance);
/// The bottom of all that the shape covers while its origin follows `path`. No segment of the path
/// may turn back in Z.
Skyline underside(const Shape& shape, const Path& path);
/// The bottom of the convex hull of `points`, by rising Z.
Polygon lower_hull(Polygon points);
/// The lines between `points`.
Path polyline(const Polygon& points);

}  // namespace turnmill::planner
