#include "simulator/gcode/motion/frame.hpp"

#include "shop/units.hpp"

namespace turnmill::simulator::gcode {
namespace {

double linear_dot(const Axes& p, const Axes& q) { return p.x * q.x + p.y * q.y + p.z * q.z; }

}  // namespace

Rotation Rotation::about(const Axes& pivot, const Axes& axis, double angle) {
  const Axes n = axis * (1 / std::sqrt(linear_dot(axis, axis)));
  // The cosine of a quarter turn must be exactly 0, or a move along one axis would stir another.
  const auto exact = [](double value) { return std::abs(value) < 1e-12 ? 0 : value; };
  const double cosine = exact(std::cos(angle));
  const double sine = exact(std::sin(angle));
  Rotation rotation;
  for (Axes& v : rotation.images) {  // Rodrigues' formula.
    const Axes across{n.y * v.z - n.z * v.y, n.z * v.x - n.x * v.z, n.x * v.y - n.y * v.x};
    v = v * cosine + across * sine + n * (linear_dot(n, v) * (1 - cosine));
  }
  rotation.origin = pivot - rotation.turn(pivot);
  return rotation;
}

Axes Rotation::turn(const Axes& direction) const {
  return images[0] * direction.x + images[1] * direction.y + images[2] * direction.z +
         Axes{0, 0, 0, direction.c, direction.b};
}

Axes Rotation::undo(const Axes& point) const {
  const Axes p = point - origin;
  return {linear_dot(p, images[0]), linear_dot(p, images[1]), linear_dot(p, images[2]), p.c, p.b};
}

Rotation Rotation::after(const Rotation& inner) const {
  return {{turn(inner.images[0]), turn(inner.images[1]), turn(inner.images[2])},
          apply(inner.origin)};
}

Pose Frame::to_machine(const Axes& axes, double near_c) const {
  Axes real = axes;
  if (interpolation != Interpolation::cartesian) real.y = entry.y;
  if (interpolation == Interpolation::cylindrical) real.c = axes.y / cylinder_radius;
  if (interpolation == Interpolation::polar) {
    // The tool stays on the side of the centre where it began.
    const double side = entry.x < 0 ? -1 : 1;
    const double near = near_c * c_sense - shift.c;
    real.x = side * magnitude({axes.x, axes.y});
    const double angle = entry.c + std::atan2(side * axes.y, side * axes.x);
    real.c =
        std::abs(real.x) < no_length ? near : near + std::remainder(angle - near, shop::full_turn);
  }
  real = (rotation ? rotation->apply(real) : real) + shift;
  return {{real.x, real.y * y_sense, real.z}, real.c * c_sense, real.b};
}

Axes Frame::to_program(const Pose& pose) const {
  const Axes axes =
      Axes{pose.tip.x, pose.tip.y * y_sense, pose.tip.z, pose.c * c_sense, pose.b} - shift;
  return rotation ? rotation->undo(axes) : axes;
}

}  // namespace turnmill::simulator::gcode
