// From the program's coordinates to the machine's frame, and back.
#pragma once

#include <array>
#include <optional>

#include "simulator/gcode/motion/move.hpp"

namespace turnmill::simulator::gcode {

/// A turn of the linear axes, as the images of X, Y and Z, and then a shift.
struct Rotation {
  std::array<Axes, 3> images{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  Axes origin;

  /// By `angle` about the line through `pivot` along `axis`, by the right-hand rule.
  static Rotation about(const Axes& pivot, const Axes& axis, double angle);
  Axes turn(const Axes& direction) const;
  Axes apply(const Axes& point) const { return turn(point) + origin; }
  Axes undo(const Axes& point) const;
  /// `inner` first, then this.
  Rotation after(const Rotation& inner) const;
};

enum class Interpolation { cartesian, polar, cylindrical };

struct Frame {
  Axes shift;  ///< The sum of all offsets.
  std::optional<Rotation> rotation;
  int y_sense = 1;
  int c_sense = 1;

  Interpolation interpolation = Interpolation::cartesian;
  Axes entry;  ///< The real axes when the interpolation began.
  double cylinder_radius = 0;

  /// Under polar interpolation, C is the angle nearest to `near_c`, in the machine's frame.
  Pose to_machine(const Axes& axes, double near_c) const;
  /// The real axes, whatever the interpolation.
  Axes to_program(const Pose& pose) const;
};

}  // namespace turnmill::simulator::gcode
