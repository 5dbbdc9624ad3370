#include "planner/operations/milling/areas.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "planner/stock/sweep.hpp"

namespace turnmill::planner::milling {
namespace {

using geometry::chord_tolerance;
using geometry::Polygon;
using geometry::Segment;

constexpr double coarse_chords = 2 * chord_tolerance;

Path thinned_loop(Polygon loop) {
  // The point farthest from any other is a true corner.
  const Point any = loop.front();
  std::rotate(loop.begin(),
              std::ranges::max_element(loop, {}, [any](Point p) { return norm(p - any); }),
              loop.end());
  loop.push_back(loop.front());
  return polyline(geometry::thinned(loop, chord_tolerance));
}

/// What the disc's diameter sweeps, square to `segment`, as far as the centre of an arc.
Polygon band_along(const Segment& segment, double radius) {
  Polygon band;
  for (const double side : {1.0, -1.0}) {
    const bool inward = segment.is_arc() && side * segment.sweep > 0;
    if (inward && radius >= segment.radius()) {
      band.push_back(segment.centre());
      continue;
    }
    const Segment edge{segment.start + side * radius * left_of(segment.tangent(0)),
                       segment.end + side * radius * left_of(segment.tangent(1)), segment.sweep};
    const Polygon points = flatten(Path{side > 0 ? edge : edge.reversed()}, coarse_chords);
    band.insert(band.end(), points.begin(), points.end());
  }
  return band;
}

}  // namespace

Path circle(Point centre, double radius) {
  Path quarters;
  Point out{0, radius};
  for (int i = 0; i < 4; ++i, out = left_of(out)) {
    quarters.push_back({centre + out, centre + left_of(out), std::numbers::pi / 2});
  }
  return quarters;
}

Region disc(Point centre, double radius) {
  return radius < coarse_chords ? Region() : Region(std::vector<Path>{circle(centre, radius)});
}

Region thinned(const Region& region) {
  std::vector<Path> loops;
  for (const Polygon& loop : region.loops()) {
    Path path = thinned_loop(loop);
    if (path.size() > 2) loops.push_back(std::move(path));
  }
  return Region(loops);
}

// Where an arc shrinks to a point, the normals of all its chords cross, and the work grows with the
// cube of their number. So the last of the way is gone in short steps, on fewer chords.
Region widened(const Region& region, double distance) {
  constexpr double short_step = 0.15;
  constexpr double share = 0.85;
  Region result = thinned(region);
  for (; std::abs(distance) > short_step; distance *= 1 - share) {
    result = thinned(result.offset(share * distance, coarse_chords));
  }
  return result.offset(distance, coarse_chords);
}

Region swept_along(const Path& path, double radius) {
  const auto end_at = [radius](Point p) { return flatten(circle(p, radius), coarse_chords); };
  Region swept(end_at(path.front().start));
  for (const Segment& segment : path) {
    // One at a time, since many discs that nearly coincide cross each other everywhere.
    std::vector<Polygon> shapes{end_at(segment.end)};
    if (segment.length() > coarse_chords) shapes.push_back(band_along(segment, radius));
    swept = swept | Region::united(shapes);
  }
  return swept;
}

double perimeter(const Region& region) {
  double sum = 0;
  for (const Polygon& loop : region.loops()) {
    for (std::size_t i = 0; i < loop.size(); ++i)
      sum += norm(loop[(i + 1) % loop.size()] - loop[i]);
  }
  return sum;
}

}  // namespace turnmill::planner::milling
