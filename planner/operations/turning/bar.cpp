#include "planner/operations/turning/bar.hpp"

#include <algorithm>

#include "planner/operations/task.hpp"

namespace turnmill::planner {
namespace {

/// A hole this much under a bar's smallest is still that size.
constexpr double same_bore = 0.002;
/// Farther in front of the work than any move goes.
constexpr double far_ahead = 1000;

}  // namespace

Bar::Bar(const shop::Tool& tool, const Insert& insert)
    : least_bore_(tool.insert.min_bore),
      reach_(tool.reach),
      nose_(insert.nose()),
      room_(std::max(tool.insert.min_bore - tool.insert.head_offset - tool.insert.shank / 2,
                     4 * toe_margin) -
            same_bore) {
  // The holder is wider on the near side than the bar is on the far one, so it needs no look here.
  for (const Shape& shape : insert.body) {
    const double first = std::ranges::min(shape.vertices, {}, &Point::z).z;
    if (first < tool.reach - 2 * insert.nose()) back_.push_back(shape);
  }
  for (Shape& shape : back_) {
    for (Point& vertex : shape.vertices) vertex.r = -(vertex.r + room_ - toe_margin);
    shape.rounding += toe_margin;
  }
}

double Bar::gap() const { return std::min(air_gap, room_ / 2); }

Skyline Bar::ceiling(const Skyline& hole) const {
  // The nose's centre never needs to pass the axis.
  std::vector<Skyline> limits{Skyline::level(0, hole.pieces().front().back.z - far_ahead,
                                             hole.pieces().back().front.z + far_ahead)};
  for (const Shape& shape : back_) limits.push_back(drop(shape, hole));
  return Skyline::upper(std::move(limits)).mirrored();
}

// The flank under the edge rubs in a wall that is more tightly curved than the smallest bore. By
// Meusnier, that curvature is the normal's radial part over the radius, so a face has none.
double Bar::limit(const Skyline& wall, double front) const {
  constexpr double spacing = 0.1;
  const double least = least_bore_ / 2;
  double z = front + holder_margin + air_gap - reach_;
  for (const Segment& segment : wall.path()) {
    if (segment.start.z <= z) break;
    if (segment.is_arc()) {
      for (const Spot& spot : spots({segment}, spacing)) {
        if (-spot.point.r < least * spot.normal.r - same_bore) z = std::max(z, spot.point.z);
      }
    } else if (segment.start.z > segment.end.z) {
      z = std::max(z, mouth(Skyline({segment}), least * segment.normal(0).r - same_bore));
    }
  }
  return z + nose_;
}

double Bar::way_out(const Skyline& hole, const Skyline& ceiling) const {
  const Path reached = below(hole.shifted({-same_bore, nose_}).path(), ceiling);
  if (reached.empty()) return hole.pieces().back().front.z + nose_;
  // In a hole that is open at the back, the nose can run out of the work.
  const Point end = reached.back().end;
  const bool open = end.z < hole.pieces().front().back.z + nose_ + same_bore && end.r < -nose_;
  return open ? end.z - far_ahead : end.z;
}

double Bar::entry(const Skyline& hole) const {
  return std::max(limit(hole, hole.pieces().back().front.z), way_out(hole, ceiling(hole)));
}

Path below(const Path& path, const Skyline& ceiling) {
  constexpr double at_start = 1e-6;
  const std::vector<Span> spans = covered(path, ceiling);
  return spans.empty() || spans.front().from > at_start ? Path() : slice(path, spans.front());
}

double mouth(const Skyline& hole, double radius) {
  if (hole.empty()) return -infinity;
  const Segment line{{-radius, hole.pieces().back().front.z},
                     {-radius, hole.pieces().front().back.z}};
  const std::vector<Span> spans = hole.covered(line);
  return spans.empty() ? -infinity : line.at(spans.front().from).z;
}

}  // namespace turnmill::planner
