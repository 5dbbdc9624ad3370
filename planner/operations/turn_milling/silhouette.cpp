#include "planner/operations/turn_milling/silhouette.hpp"

#include <algorithm>

#include "cutting/turn_milling/pose.hpp"
#include "planner/operations/task.hpp"

namespace turnmill::planner {
namespace {

using cutting::Scheme;

/// How far the hull of the sampled edges may lie inside the true ones.
constexpr double edge_tolerance = 0.002;
/// The same for the body, whose margins are far wider.
constexpr double body_tolerance = 0.03;
/// A neck runs in the cut that its own edges have made, so it can have only a small margin.
constexpr double neck_margin = 0.15;

int steps_for(double angle, double radius, double tolerance) {
  constexpr double most_steps = 256;
  const double step = 2 * std::acos(std::max(0.0, 1 - tolerance / std::max(radius, tolerance)));
  return static_cast<int>(std::clamp(std::ceil(angle / step), 1.0, most_steps));
}

}  // namespace

Silhouette::Silhouette(const shop::Tool& tool, const shop::Machine& machine, Stance stance)
    : tool_(tool), stance_(stance), barrels_(shop::cutter_body(tool, machine)) {}

Position Silhouette::tip(const Spot& spot) const {
  const double radius = tool_.cutter.radius;
  if (stance_.scheme == Scheme::crossed) {
    const Point centre = spot.lifted(radius);
    return {-cutting::crossed_overrun(tool_), centre.r, centre.z};
  }
  const double corner = tool_.corner_radius;
  const double flat = tool_.end_radius();
  const Point up{std::sin(stance_.b), std::cos(stance_.b)};
  // From the corner that cuts to the axis. Under an offset cutter that is half a chord.
  const double half_chord = std::sqrt(std::max(0.0, flat * flat - stance_.offset * stance_.offset));
  const Point across = stance_.scheme == Scheme::parallel ? left_of(up) : -1 * left_of(up);
  const Point tip = spot.lifted(corner) - corner * up + half_chord * across;
  return {tip.r, stance_.offset, tip.z};
}

/// Adds the half of a circle about the tool's axis that lies toward the part's.
void Silhouette::add_rim(Polygon& points, Position tip, double along, double radius,
                         int steps) const {
  const Point up{std::sin(stance_.b), std::cos(stance_.b)};
  const Point centre = Point{tip.x, tip.z} + along * up;
  const double y = std::abs(tip.y);
  const auto add = [&](double across, double toward_axis) {
    const Point p = centre + across * left_of(up);
    // What passes the axis counts as reaching it. A tilted rim crosses it at a Z that lies between
    // its samples, so there the straight line must go on below.
    if (stance_.tilted && p.r < 0) return points.push_back(p);
    const double x = std::max(0.0, p.r);
    const double beside = std::max(0.0, y - toward_axis);
    points.push_back(
        {stance_.side == Side::inside ? p.r : std::sqrt(x * x + beside * beside), p.z});
  };
  if (y < radius) {
    const double half_chord = std::sqrt(radius * radius - y * y);
    add(half_chord, y);
    add(-half_chord, y);
  }
  for (int i = 0; y > 0 && i <= steps; ++i) {
    add(radius * std::cos(shop::pi * i / steps), radius * std::sin(shop::pi * i / steps));
  }
}

Outlines Silhouette::at(Position tip, double shortening) const {
  const shop::Cutter& cutter = tool_.cutter;
  const double corner = tool_.corner_radius;
  const int around = steps_for(shop::pi, cutter.radius, edge_tolerance);
  // Crossed axes cut with the straight edges alone.
  const int arcs = stance_.scheme == Scheme::crossed || corner == 0
                       ? 0
                       : steps_for(shop::pi / 2, corner, edge_tolerance);
  Polygon points;
  for (int i = 0; i <= arcs; ++i) {
    const double angle = i == arcs ? shop::pi / 2 : shop::pi / 2 * i / arcs;
    add_rim(points, tip, corner * (1 - std::cos(angle)),
            tool_.end_radius() + corner * std::sin(angle), around);
  }
  add_rim(points, tip, std::max(corner, cutter.edge_length), cutter.radius, around);
  Outlines outlines{lower_hull(points), {}};
  const bool short_edges = cutter.lead_width > 0 || cutter.edge_length < 2 * corner;
  if (short_edges && stance_.scheme == Scheme::intersecting) {
    points.clear();
    add_rim(points, tip, cutter.edge_length, cutter.radius, around);
    outlines.edge_top = lower_hull(points);
  }
  for (const shop::Barrel& barrel : barrels_) {
    const bool neck = barrel.from < tool_.reach;
    const double radius = barrel.radius + (neck ? neck_margin : holder_margin);
    const int steps = steps_for(shop::pi, radius, body_tolerance);
    points.clear();
    add_rim(points, tip, barrel.from - (neck ? 0 : holder_margin + shortening), radius, steps);
    add_rim(points, tip, barrel.to, radius, steps);
    outlines.body.push_back(lower_hull(points));
  }
  return outlines;
}

Outlines Silhouette::at(Position tip) const {
  if (tip.x != cached_at_.x || tip.y != cached_at_.y) {
    cached_at_ = {tip.x, tip.y, 0};
    cached_ = at(cached_at_, 0);
  }
  Outlines outlines = cached_;
  for (Point& p : outlines.edges) p.z += tip.z;
  for (Point& p : outlines.edge_top) p.z += tip.z;
  for (Polygon& barrel : outlines.body) {
    for (Point& p : barrel) p.z += tip.z;
  }
  return outlines;
}

Skyline swept(const Polygon& from, const Polygon& to) {
  Polygon both = from;
  both.insert(both.end(), to.begin(), to.end());
  return Skyline(polyline(lower_hull(std::move(both))));
}

}  // namespace turnmill::planner
