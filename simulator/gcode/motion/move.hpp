// A move in the program's own coordinates, on its way from the block to the machine:
// corners.hpp breaks corners, compensation.hpp offsets, and drive.hpp makes Motions.
#pragma once

#include "simulator/gcode/motion/curve.hpp"
#include "simulator/motion.hpp"

namespace turnmill::simulator::gcode {

/// Millimetres and radians; X is a radius. Under polar and cylindrical interpolation, `y` holds the
/// length that the C word stands for.
struct Axes {
  double x = 0;
  double y = 0;
  double z = 0;
  double c = 0;
  double b = 0;
};

inline Axes operator+(const Axes& p, const Axes& q) {
  return {p.x + q.x, p.y + q.y, p.z + q.z, p.c + q.c, p.b + q.b};
}
inline Axes operator*(const Axes& p, double k) {
  return {p.x * k, p.y * k, p.z * k, p.c * k, p.b * k};
}
inline Axes operator-(const Axes& p, const Axes& q) { return p + q * -1; }

/// A plane's axes, in the order that makes them right-handed, with their centre words.
struct PlaneAxes {
  double Axes::*first;
  double Axes::*second;
  double Axes::*normal;
  char first_centre;
  char second_centre;
};

constexpr PlaneAxes axes_of(Plane plane) {
  if (plane == Plane::xy) return {&Axes::x, &Axes::y, &Axes::z, 'I', 'J'};
  if (plane == Plane::zx) return {&Axes::z, &Axes::x, &Axes::y, 'K', 'I'};
  return {&Axes::y, &Axes::z, &Axes::x, 'J', 'K'};
}

inline Point project(const Axes& axes, Plane plane) {
  return {axes.*axes_of(plane).first, axes.*axes_of(plane).second};
}

/// `axes` with its two coordinates in the plane replaced.
inline Axes placed(Axes axes, Plane plane, Point point) {
  axes.*axes_of(plane).first = point.real();
  axes.*axes_of(plane).second = point.imag();
  return axes;
}

enum class FeedMode { per_minute, per_turn, inverse_time };

struct Feed {
  FeedMode mode = FeedMode::per_minute;
  double value = 0;  ///< As written. A dwell has its inverse time here.
  double unit = 1;   ///< mm per unit of length.
};

struct Move {
  MotionKind kind = MotionKind::rapid;
  int line = 0;
  Axes from;
  Axes to;
  Plane plane = Plane::zx;
  Point centre;
  double sweep = 0;
  Feed feed;
  MachineState state;
  double overrun = 0;  ///< Of a tap, as Motion::overrun.

  Curve curve() const { return {project(from, plane), project(to, plane), centre, sweep}; }
  /// The same move along another curve of its plane.
  Move along(const Curve& path) const {
    Move move = *this;
    move.from = placed(from, plane, path.from);
    move.to = placed(to, plane, path.to);
    move.centre = path.centre;
    move.sweep = path.sweep;
    return move;
  }
  /// A move along `path` that leads into this one, and stands still in the other axes.
  Move lead_in(const Curve& path) const {
    Move move = *this;
    move.to = from;
    if (feed.mode == FeedMode::inverse_time && path.length() > no_length) {
      move.feed.value *= curve().length() / path.length();
    }
    return move.along(path);
  }
  Axes at(double share) const {
    const Axes straight = from + (to - from) * share;
    return sweep == 0 || share == 1 ? straight : placed(straight, plane, curve().at(share));
  }
};

class MoveSink {
 public:
  virtual ~MoveSink() = default;
  virtual void take(const Move& move) = 0;
};

}  // namespace turnmill::simulator::gcode
