// A turning tool's shape about the centre of its nose, in the heights of the side that it cuts.
#pragma once

#include <vector>

#include "planner/operations/plan_types.hpp"
#include "planner/stock/sweep.hpp"
#include "planner/stock/workpiece.hpp"

namespace turnmill::planner {

struct Insert {
  Insert(const shop::Tool& tool, const shop::Machine& machine);

  /// The lowest that the nose's centre can be while the body keeps its margins from `ground`.
  Skyline body_floor(const Skyline& ground) const;
  /// Where the machine stands when the nose's centre is at `centre`.
  Position tip(Point centre) const;
  double nose() const { return edge.rounding; }

  Side side;
  double ahead;       ///< The sign of Z as it feeds: -1, or 1 for a left-hand tool.
  Point nose_centre;  ///< From the tool's reference point; a radius, not a height.
  Shape edge;
  /// `edge`, with a trailing side that sets the steepest fall that the tool may follow.
  Shape guard;
  std::vector<Shape> body;
};

/// Whether `tool` leans away from the chuck, as a neutral or a left-hand one does. It is for
/// surfaces that the others cannot reach.
bool for_recesses(const shop::Tool& tool);

/// Whether `tool` turns `side` of `material`.
bool turns(const shop::Tool& tool, Side side, const shop::Material& material);

}  // namespace turnmill::planner
