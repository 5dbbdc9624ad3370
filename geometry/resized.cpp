#include "geometry/resized.hpp"

#include <algorithm>
#include <cmath>

namespace turnmill::geometry {
namespace {

constexpr double same_vertex = 1e-6;
/// A longer run of cones and curves is a surface of its own, and only its near end moves.
constexpr double longest_blend = 8;

bool is_level(const Segment& segment) {
  return !segment.is_arc() && std::abs(segment.end.r - segment.start.r) < same_vertex;
}

bool is_upright(const Segment& segment) {
  return !segment.is_arc() && std::abs(segment.end.z - segment.start.z) < same_vertex;
}

/// The corners that move with the end of a cylinder, from which `onward` leads round the part.
std::vector<Point> corners_moving_with(const Path& onward) {
  std::vector<Point> corners{onward.front().start};
  double walked = 0;
  for (const Segment& segment : onward) {
    if (is_upright(segment)) return corners;
    walked += segment.length();
    if (is_level(segment) || walked > longest_blend) break;
    corners.push_back(segment.end);
  }
  // With no face to take up the change, the first straight line does.
  corners.resize(1);
  for (auto arc = onward.begin(); arc->is_arc() && arc->length() < longest_blend; ++arc) {
    if (std::next(arc) == onward.end() || is_level(*std::next(arc))) break;
    corners.push_back(arc->end);
  }
  return corners;
}

/// Returns whether each segment still runs the way that it did, off the axis.
bool shift_corners(Path& path, const std::vector<Point>& corners, double by) {
  bool sound = true;
  for (Segment& segment : path) {
    const Point way = segment.end - segment.start;
    for (Point* end : {&segment.start, &segment.end}) {
      if (std::ranges::any_of(corners, [&](Point c) { return norm(c - *end) < same_vertex; }))
        end->r += by;
      sound = sound && end->r > -same_vertex;
    }
    const Point now = segment.end - segment.start;
    sound = sound && (norm(now - way) < same_vertex || dot(now, way) > same_vertex * norm(way));
  }
  return sound;
}

double greatest_radius(const Path& path) {
  constexpr double fine = 1e-4;
  return std::ranges::max(flatten(path, fine), {}, &Point::r).r;
}

/// Whether `cylinder` would pass one that faces the other way, across a wall or a face groove.
bool passes_another(const Part& part, const Feature& cylinder, double radius) {
  return std::ranges::any_of(part.features, [&](const Feature& other) {
    return other.turnable && other.kind == FeatureKind::cylinder && other.side != cylinder.side &&
           other.z_min < cylinder.z_max && other.z_max > cylinder.z_min &&
           (other.radius - cylinder.radius) * (other.radius - radius) <= 0;
  });
}

}  // namespace

std::optional<Part> with_cylinder_at(Part part, int id, double radius) {
  const Feature& cylinder = *std::ranges::find(part.features, id, &Feature::id);
  if (passes_another(part, cylinder, radius)) return std::nullopt;
  const double by = radius - cylinder.radius;
  Path& outline = part.envelope.front();
  Path onward = outline;
  const auto next = std::ranges::find_if(onward, [&](const Segment& segment) {
    return norm(segment.start - cylinder.path.back().end) < same_vertex;
  });
  if (next == onward.end()) return std::nullopt;  // In a closed cavity.
  std::rotate(onward.begin(), next, onward.end());
  onward.resize(onward.size() - cylinder.path.size());
  std::vector<Point> corners = corners_moving_with(onward);
  std::ranges::reverse(onward);
  for (Segment& segment : onward) segment = segment.reversed();
  for (const Point corner : corners_moving_with(onward)) corners.push_back(corner);
  for (const Segment& segment : cylinder.path) corners.push_back(segment.start);

  const double greatest = greatest_radius(outline);
  if (!shift_corners(outline, corners, by)) return std::nullopt;
  part.max_radius += greatest_radius(outline) - greatest;
  for (Feature& feature : part.features) {
    if (!feature.turnable || feature.path.empty()) continue;
    const double before = greatest_radius(feature.path);
    shift_corners(feature.path, corners, by);
    feature.radius += greatest_radius(feature.path) - before;
  }
  return part;
}

}  // namespace turnmill::geometry
