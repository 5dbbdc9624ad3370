#include "simulator/gcode/motion/curve.hpp"

#include <algorithm>

#include "shop/units.hpp"

namespace turnmill::simulator::gcode {
namespace {

/// A corner may overrun its move by the rounding of three-decimal coordinates.
constexpr double corner_slack = 0.002;

/// The two points at `half_chord_squared` either side of `foot`; curves that touch give one twice.
std::vector<Point> chord_ends(Point foot, Point along, double half_chord_squared) {
  if (half_chord_squared < -no_length) return {};
  const Point half = along * std::sqrt(std::max(0.0, half_chord_squared));
  return {foot - half, foot + half};
}

Point nearest_on(const Curve& curve, Point point) { return curve.at(curve.share_at(point)); }

}  // namespace

double Curve::length() const {
  return is_arc() ? radius() * std::abs(sweep) : magnitude(to - from);
}

Point Curve::at(double share) const {
  if (!is_arc()) return from + (to - from) * share;
  return centre + (from - centre) * std::polar(1.0, sweep * share);
}

double Curve::share_at(Point point) const {
  if (!is_arc()) return dot(point - from, to - from) / dot(to - from, to - from);
  return 0.5 + angle_between(at(0.5) - centre, point - centre) / sweep;
}

Point Curve::heading(Point point) const {
  return is_arc() ? left_of(unit(point - centre)) * std::copysign(1.0, sweep) : unit(to - from);
}

std::optional<Curve> Curve::offset(double distance) const {
  if (is_arc() && radius() - std::copysign(1.0, sweep) * distance < -no_length) return std::nullopt;
  return Curve{from + left_of(heading(from)) * distance, to + left_of(heading(to)) * distance,
               centre, sweep};
}

Curve Curve::between(Point start, Point end) const {
  if (!is_arc()) return {start, end};
  // The ends of a whole circle have two shares, so those that stay are not looked up.
  const double first = start == from ? 0 : share_at(start);
  const double last = end == to ? 1 : share_at(end);
  return {start, end, centre, sweep * (last - first)};
}

Curve arc_about(Point from, Point to, Point centre, double sense) {
  double sweep = magnitude(to - from) < no_length ? 0 : angle_between(from - centre, to - centre);
  if (sweep * sense <= 0) sweep += std::copysign(shop::full_turn, sense);
  return {from, to, centre, sweep};
}

std::vector<Point> crossings(const Curve& a, const Curve& b) {
  if (a.is_arc() && b.is_arc()) {
    const double apart = magnitude(b.centre - a.centre);
    if (apart < no_length) return {};
    const double square = a.radius() * a.radius();
    const double reach = (square - b.radius() * b.radius() + apart * apart) / (2 * apart);
    const Point toward = (b.centre - a.centre) / apart;
    return chord_ends(a.centre + toward * reach, left_of(toward), square - reach * reach);
  }
  if (a.is_arc()) return crossings(b, a);
  const Point along = unit(a.to - a.from);
  if (b.is_arc()) {
    const Point foot = a.from + along * dot(b.centre - a.from, along);
    return chord_ends(foot, along, b.radius() * b.radius() - dot(foot - b.centre, foot - b.centre));
  }
  constexpr double parallel = 1e-12;
  const Point other = unit(b.to - b.from);
  if (!(std::abs(cross(along, other)) > parallel)) return {};
  return {a.from + along * (cross(b.from - a.from, other) / cross(along, other))};
}

std::optional<Point> crossing_near(const Curve& a, const Curve& b, Point near) {
  const std::vector<Point> points = crossings(a, b);
  if (points.empty()) return std::nullopt;
  return magnitude(points.front() - near) <= magnitude(points.back() - near) ? points.front()
                                                                             : points.back();
}

std::optional<Curve> fillet(const Curve& a, const Curve& b, double radius) {
  const double side = std::copysign(1.0, cross(a.heading(a.to), b.heading(b.from)));
  const auto first = a.offset(side * radius);
  const auto second = b.offset(side * radius);
  const auto centre = first && second ? crossing_near(*first, *second, a.to) : std::nullopt;
  if (!centre) return std::nullopt;
  if (a.share_at(*centre) * a.length() < -corner_slack ||
      (b.share_at(*centre) - 1) * b.length() > corner_slack) {
    return std::nullopt;
  }
  return arc_about(nearest_on(a, *centre), nearest_on(b, *centre), *centre, side);
}

std::optional<Curve> chamfer(const Curve& a, const Curve& b, double leg) {
  if (leg > std::min(a.length(), b.length()) + corner_slack) return std::nullopt;
  return Curve{a.at(1 - leg / a.length()), b.at(leg / b.length())};
}

}  // namespace turnmill::simulator::gcode
