#include "geometry/region.hpp"

#include <algorithm>
#include <numbers>
#include <polyclipping/clipper.hpp>

#include "geometry/part.hpp"

namespace turnmill::geometry {
namespace {

/// Clipper's integer steps to a millimetre. Up to 10 m they stay in its fast 32-bit range.
constexpr double steps_per_mm = 1e5;

/// An empty result would read as "no metal here", so a failure must stop the work.
ShapeError clipping_failed(const std::string& cause) {
  return ShapeError("An outline of this part cannot be computed: " + cause +
                    ". Check the model for slivers and for its unit.");
}

ClipperLib::cInt to_steps(double mm) {
  constexpr double farthest = 1e12;  // Within Clipper's range, with room for an offset.
  if (std::isnan(mm) || std::abs(mm) > farthest) throw clipping_failed("a point is out of range");
  return std::llround(mm * steps_per_mm);
}

ClipperLib::Paths to_clipper(const std::vector<Polygon>& loops) {
  ClipperLib::Paths paths;
  for (const Polygon& loop : loops) {
    ClipperLib::Path& path = paths.emplace_back();
    path.reserve(loop.size());
    for (const Point p : loop) {
      path.emplace_back(to_steps(p.z), to_steps(p.r));
    }
  }
  return paths;
}

std::vector<Polygon> from_clipper(const ClipperLib::Paths& paths) {
  std::vector<Polygon> loops;
  for (const ClipperLib::Path& path : paths) {
    Polygon& loop = loops.emplace_back();
    loop.reserve(path.size());
    for (const ClipperLib::IntPoint& p : path) {
      loop.push_back(
          {static_cast<double>(p.Y) / steps_per_mm, static_cast<double>(p.X) / steps_per_mm});
    }
  }
  return loops;
}

/// Sums `term(a, b)` over the edges of a closed polygon.
template <typename Term>
double sum_edges(const Polygon& loop, Term term) {
  double sum = 0;
  for (std::size_t i = 0; i < loop.size(); ++i) sum += term(loop[i], loop[(i + 1) % loop.size()]);
  return sum;
}

double signed_area(const Polygon& loop) {
  return sum_edges(loop, [](Point a, Point b) { return cross(a, b); }) / 2;
}

/// Whether some of the area is bound to be left after an offset. By Steiner's formula, shrinking
/// takes at most a band along each loop and one disc for its corners.
bool must_outlast(const std::vector<Polygon>& loops, double distance) {
  constexpr double rounding = 10 / steps_per_mm;
  const double band = std::max(-distance, 0.0) + rounding;
  double left = 0;
  for (const Polygon& loop : loops) {
    const double perimeter = sum_edges(loop, [](Point a, Point b) { return norm(b - a); });
    left += signed_area(loop) - band * (perimeter + std::numbers::pi * band);
  }
  return left > 0;
}

}  // namespace

Region::Region(const Box& box) {
  if (box.low.r < box.high.r && box.low.z < box.high.z) {
    loops_ = {{box.low, {box.low.r, box.high.z}, box.high, {box.high.r, box.low.z}}};
  }
}

Region::Region(const Polygon& polygon) : Region(united({polygon})) {}

Region::Region(const std::vector<Path>& loops) {
  std::vector<Polygon> polygons;
  polygons.reserve(loops.size());
  for (const Path& loop : loops) polygons.push_back(flatten(loop, chord_tolerance));
  *this = combine(polygons, {}, Boolean::unite);
}

Region Region::united(const std::vector<Polygon>& polygons) {
  std::vector<Polygon> oriented = polygons;
  for (Polygon& polygon : oriented) {
    if (signed_area(polygon) < 0) std::ranges::reverse(polygon);
  }
  return combine(oriented, {}, Boolean::unite);
}

Region Region::combine(const std::vector<Polygon>& a, const std::vector<Polygon>& b, Boolean how) {
  ClipperLib::Clipper clipper;
  const bool has_subject = clipper.AddPaths(to_clipper(a), ClipperLib::ptSubject, true);
  const bool has_clip = clipper.AddPaths(to_clipper(b), ClipperLib::ptClip, true);
  // Clipper reports a failure when it is given nothing that has an area, which is no fault.
  if (!has_subject && !has_clip) return {};
  const auto type = how == Boolean::unite       ? ClipperLib::ctUnion
                    : how == Boolean::intersect ? ClipperLib::ctIntersection
                                                : ClipperLib::ctDifference;
  ClipperLib::Paths paths;
  if (!clipper.Execute(type, paths, ClipperLib::pftNonZero, ClipperLib::pftNonZero)) {
    throw clipping_failed("two areas could not be combined");
  }
  Region result;
  result.loops_ = from_clipper(paths);
  return result;
}

Region Region::operator|(const Region& other) const {
  return combine(loops_, other.loops_, Boolean::unite);
}

Region Region::operator&(const Region& other) const {
  return combine(loops_, other.loops_, Boolean::intersect);
}

Region Region::operator-(const Region& other) const {
  return combine(loops_, other.loops_, Boolean::subtract);
}

Region Region::offset(double distance, double tolerance) const {
  ClipperLib::ClipperOffset offsetter;
  offsetter.ArcTolerance = tolerance * steps_per_mm;
  offsetter.AddPaths(to_clipper(loops_), ClipperLib::jtRound, ClipperLib::etClosedPolygon);
  ClipperLib::Paths paths;
  if (!std::isfinite(distance)) throw clipping_failed("an offset is out of range");
  offsetter.Execute(paths, distance * steps_per_mm);
  // The offsetter hides its own failures behind an empty result.
  if (paths.empty() && must_outlast(loops_, distance)) {
    throw clipping_failed("an area could not be offset");
  }
  Region result;
  result.loops_ = from_clipper(paths);
  return result;
}

bool Region::contains(Point point) const {
  double winding = 0;
  for (const Polygon& loop : loops_) {
    winding += sum_edges(loop, [point](Point a, Point b) {
      if ((a.r <= point.r) == (b.r <= point.r)) return 0.0;
      const double rising = b.r > a.r ? 1 : -1;
      return rising * cross(b - a, point - a) > 0 ? rising : 0.0;
    });
  }
  return winding != 0;
}

double Region::area() const {
  double sum = 0;
  for (const Polygon& loop : loops_) sum += signed_area(loop);
  return sum;
}

double Region::volume() const {
  // Each edge bounds a frustum, which counts for the solid where the edge runs toward -Z.
  double sum = 0;
  for (const Polygon& loop : loops_) {
    sum += sum_edges(
        loop, [](Point a, Point b) { return (a.z - b.z) * (a.r * a.r + a.r * b.r + b.r * b.r); });
  }
  return sum * std::numbers::pi / 3;
}

Box Region::bounds() const {
  if (empty()) return {};
  Box box{loops_[0][0], loops_[0][0]};
  for (const Polygon& loop : loops_) {
    for (const Point p : loop) {
      box.low = {std::min(box.low.r, p.r), std::min(box.low.z, p.z)};
      box.high = {std::max(box.high.r, p.r), std::max(box.high.z, p.z)};
    }
  }
  return box;
}

}  // namespace turnmill::geometry
