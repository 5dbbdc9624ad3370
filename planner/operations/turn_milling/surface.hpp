// The surface that a task gives a cutter to follow.
#pragma once

#include "planner/operations/turn_milling/pass.hpp"

namespace turnmill::planner {

/// In the heights of the task's side, with the task's allowance on it.
struct Surface {
  geometry::FeatureKind kind = geometry::FeatureKind::face;
  Guide guide;  ///< Of all but a curve; its `run_up` leaves out the cutter's own width.
  Path curve;
  double depth = 0;   ///< Of the stock over it; 0 if there is none to speak of.
  double length = 0;  ///< That is to be cut.
  double radius = 0;  ///< The largest.
  double front = 0;   ///< The foremost Z of the cut.
  double deepest_pass = infinity;
};

Surface surface_of(const Task& task, const SetupContext& context);

/// The stock over a cylinder, seen as a face that is cut toward that cylinder in bands.
Surface bands_over(const Surface& cylinder, const Task& task, const SetupContext& context);

/// The stock over a cone, seen as a cylinder whose passes leave at least `count` steps on the cone.
Surface steps_over(const Surface& cone, int count, Side side, const SetupContext& context);

}  // namespace turnmill::planner
