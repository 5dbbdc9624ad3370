#include "planner/stock/sweep.hpp"

#include <algorithm>
#include <numbers>

namespace turnmill::planner {
namespace {

constexpr Point upside_down(Point p) { return {-p.r, p.z}; }

/// The top of all points within `distance` of `path`.
Skyline rounded_top(const Path& path, double distance) {
  if (distance <= 0 || path.empty()) return Skyline(path);
  std::vector<Segment> offsets;
  std::vector<Segment> caps;
  const auto cap = [&](Point p) {
    caps.push_back({p + Point{0, distance}, p - Point{0, distance}, std::numbers::pi});
  };
  cap(path.front().start);
  for (const Segment& given : path) {
    cap(given.end);
    if (given.start.z == given.end.z) continue;
    // Toward -Z the normal points up, and a negative sweep is a hollow.
    const Segment s = given.start.z > given.end.z ? given : given.reversed();
    if (s.sweep < 0 && s.radius() <= distance) continue;
    offsets.push_back({s.start + distance * s.normal(0), s.end + distance * s.normal(1), s.sweep});
  }
  return Skyline(offsets) | Skyline(caps);
}

/// The top of the Minkowski sum. Each of its points comes from a vertex of the shape anywhere on
/// the path, or from an edge of the shape at a corner of the path or where an arc runs parallel.
Skyline summed_top(const Path& path, const Shape& shape) {
  const Skyline base = rounded_top(path, shape.rounding);
  Polygon roof = shape.vertices;
  std::ranges::transform(roof, roof.begin(), upside_down);
  roof = lower_hull(roof);
  std::ranges::transform(roof, roof.begin(), upside_down);
  const Path edges = polyline(roof);
  const Skyline roof_line(edges);

  std::vector<Skyline> parts;
  for (const Point vertex : roof) parts.push_back(base.shifted(vertex));
  if (edges.empty()) return Skyline::upper(std::move(parts));
  for (const Skyline::Piece& piece : base.pieces()) {
    parts.push_back(roof_line.shifted(piece.back));
    parts.push_back(roof_line.shifted(piece.front));
    if (piece.radius <= 0) continue;
    for (const Segment& edge : edges) {
      const Point touch = piece.centre - piece.radius * edge.normal(0);
      if (touch.z > piece.back.z && touch.z < piece.front.z) {
        parts.push_back(Skyline({edge}).shifted(touch));
      }
    }
  }
  return Skyline::upper(std::move(parts));
}

}  // namespace

Shape shape_of(const shop::Outline& outline) {
  Shape shape{{}, outline.rounding};
  for (const shop::Outline::Vertex& v : outline.vertices) shape.vertices.push_back({v.r, v.z});
  return shape;
}

Skyline top_of(const Shape& shape) {
  Polygon ring = geometry::convex_hull(shape.vertices);
  ring.push_back(ring.front());
  return rounded_top(polyline(ring), shape.rounding);
}

Skyline drop(const Shape& shape, const Skyline& ground) {
  Shape reflected = shape;
  for (Point& vertex : reflected.vertices) vertex = -1 * vertex;
  return summed_top(ground.path(), reflected);
}

Skyline grown(const Skyline& ground, double distance) {
  return rounded_top(ground.path(), distance);
}

Skyline underside(const Shape& shape, const Path& path) {
  Shape turned = shape;
  std::ranges::transform(turned.vertices, turned.vertices.begin(), upside_down);
  Path mirrored;
  for (const Segment& s : path) {
    mirrored.push_back({upside_down(s.start), upside_down(s.end), -s.sweep});
  }
  return summed_top(mirrored, turned).mirrored();
}

Polygon lower_hull(Polygon points) {
  std::ranges::sort(points, [](Point a, Point b) { return a.z != b.z ? a.z < b.z : a.r < b.r; });
  Polygon hull;
  for (const Point point : points) {
    if (!hull.empty() && hull.back().z == point.z) continue;
    while (hull.size() >= 2 &&
           cross(hull.back() - hull[hull.size() - 2], point - hull.back()) <= 0) {
      hull.pop_back();
    }
    hull.push_back(point);
  }
  return hull;
}

Path polyline(const Polygon& points) {
  Path path;
  for (std::size_t i = 1; i < points.size(); ++i) path.push_back({points[i - 1], points[i]});
  return path;
}

}  // namespace turnmill::planner
