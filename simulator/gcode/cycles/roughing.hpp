// Roughing in level passes: the pattern behind every dialect's G71 and G72.
#pragma once

#include "simulator/gcode/cycles/contour.hpp"

namespace turnmill::simulator::gcode {

enum class Pockets {
  cut,
  skip,  ///< The tool passes level over each: LinuxCNC's G71.1.
  only,  ///< What `skip` has left, each from its own rim: G71.2.
};

struct Roughing {
  View view;
  Point start;  ///< This and the shape are in the view.
  Path shape;   ///< With its allowance.
  double first_level = 0;
  double depth = 0;
  double retract = 0;
  Pockets pockets = Pockets::cut;
  /// How the tool goes down the line from the start to the shape.
  MotionKind approach = MotionKind::rapid;
  /// Whether the last move rises from the shape's end to the start's level.
  bool rises_at_end = true;
};

/// Follows the line to the shape, and then the shape. Wherever the way down reaches a new level,
/// the tool cuts along that level until it meets the shape again, and comes back.
void rough(Controller& control, const Roughing& job);

/// Feeds along a curve in (Z, X).
void follow(Controller& control, const Curve& curve);

}  // namespace turnmill::simulator::gcode
