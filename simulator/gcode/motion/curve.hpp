// Lines and arcs in the plane of interpolation.
#pragma once

#include <complex>
#include <optional>
#include <vector>

namespace turnmill::simulator::gcode {

/// The plane's first axis is the real part: (Z, X) under G18.
using Point = std::complex<double>;

/// Lengths below this are rounding error: it is a hundredth of the finest control's increment.
constexpr double no_length = 1e-6;

inline double dot(Point a, Point b) { return a.real() * b.real() + a.imag() * b.imag(); }
inline double cross(Point a, Point b) { return a.real() * b.imag() - a.imag() * b.real(); }
inline double magnitude(Point a) { return std::sqrt(dot(a, a)); }
inline Point unit(Point a) { return a / magnitude(a); }
inline Point left_of(Point a) { return {-a.imag(), a.real()}; }
/// From -π to π, anticlockwise.
inline double angle_between(Point a, Point b) { return std::atan2(cross(a, b), dot(a, b)); }

struct Curve {
  Point from;
  Point to;
  Point centre;
  double sweep = 0;  ///< Anticlockwise; 0 for a line.

  bool is_arc() const { return sweep != 0; }
  double radius() const { return magnitude(from - centre); }
  double length() const;
  /// At a share of the way from 0 to 1.
  Point at(double share) const;
  /// The share of the way at which the curve, or its extension, comes nearest to `point`.
  double share_at(Point point) const;
  /// The direction of travel at a point of the curve.
  Point heading(Point point) const;
  /// The parallel curve, `distance` to the left. Nothing if an arc is too tight for it.
  std::optional<Curve> offset(double distance) const;
  /// The stretch between two points of the curve or its extension.
  Curve between(Point start, Point end) const;
  Curve reversed() const { return {to, from, centre, -sweep}; }
};

/// The arc about `centre` that turns anticlockwise if `sense` is positive. Equal ends give a
/// circle.
Curve arc_about(Point from, Point to, Point centre, double sense);

/// Where the whole lines or circles of two curves meet.
std::vector<Point> crossings(const Curve& a, const Curve& b);
std::optional<Point> crossing_near(const Curve& a, const Curve& b, Point near);

/// The arc or the chamfer that breaks the corner where `a` ends and `b` starts. Nothing if it does
/// not fit on them.
std::optional<Curve> fillet(const Curve& a, const Curve& b, double radius);
std::optional<Curve> chamfer(const Curve& a, const Curve& b, double leg);

}  // namespace turnmill::simulator::gcode
