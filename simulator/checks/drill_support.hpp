#pragma once

#include "simulator/checks/hole_axis.hpp"
#include "simulator/scene.hpp"

namespace turnmill::simulator {

/// Checks that a solid drill off the axis has metal under its point or on both of its lips. With
/// metal on one side only, it is pushed aside and snaps.
class DrillSupport {
 public:
  /// Whether the stock must be brought up to date before `check`: for a drill's first hole, and
  /// for one that runs into an earlier one.
  bool needs_fresh_stock(const Motion& motion, const shop::Tool& drill, const ToolFrame& frame);
  /// For a feed, before it cuts.
  static void check(const Motion& motion, const shop::Tool& drill, const ToolFrame& frame,
                    Scene& scene);

 private:
  std::vector<HoleAxis> holes_;  ///< Since the stock was last up to date.
};

}  // namespace turnmill::simulator
