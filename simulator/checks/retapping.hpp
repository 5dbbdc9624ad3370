#pragma once

#include "simulator/checks/hole_axis.hpp"
#include "simulator/scene.hpp"

namespace turnmill::simulator {

/// Checks that a tap that enters a threaded hole again finds its thread. A stroke that is locked
/// to the spindle begins at one angle of it, so its start plane alone places the helix.
class Retapping {
 public:
  /// For every motion of a tap whose axes are `frame`.
  void check(const Motion& motion, const shop::Tool& tap, const ToolFrame& frame, Scene& scene);

 private:
  /// Heights run along the axis, out of the hole.
  struct Stroke {
    HoleAxis axis;
    const shop::Tool* tap = nullptr;
    double lead = 0;
    double start = 0;   ///< The height at which the spindle took up step.
    double bottom = 0;  ///< Of the full thread.
    int line = 0;
  };

  std::optional<double> start_;  ///< While motions follow one another in step.
  std::vector<Stroke> strokes_;  ///< The deepest in each hole.
};

}  // namespace turnmill::simulator
