// Kienzle's force, summed over the engaged edges of all teeth.
#pragma once

#include <vector>

#include "cutting/kienzle.hpp"
#include "cutting/turn_milling/engagement.hpp"

namespace turnmill::cutting {

/// Of a cutter with no run-out. Forces are peaks over a cutter turn.
struct MillingForces {
  double work = 0;         ///< N·m that the cutter spends in a part turn.
  double across_part = 0;  ///< The force across the part's axis.
  double along_part = 0;
  double across_tool = 0;  ///< The force across the cutter's axis.
  double part_push = 0;    ///< Of `across_part`, the share along the surface's normal.
  double tool_push = 0;    ///< Of `across_tool`, likewise.
  double c_torque = 0;
};

/// Force and torque on the work, at one angle of the cutter.
struct Wrench {
  Vec force;
  double torque = 0;

  void add(double share, const Wrench& other) {
    force = force + share * other.force;
    torque += share * other.torque;
  }
};

/// A wrench in the three parts that follow the chip's thickness by different laws.
struct ToothLoad {
  Wrench cutting;
  Wrench thrust;
  Wrench rubbing;  ///< Of the worn flanks, which is the same under any chip.

  void add(double share, const ToothLoad& other) {
    cutting.add(share, other.cutting);
    thrust.add(share, other.thrust);
    rubbing.add(share, other.rubbing);
  }
};

/// Every chip is proportional to the part's angle per tooth, so the sums are made once and scaled.
class ForceLaw {
 public:
  ForceLaw(const Engagement& engagement, const shop::Tool& tool, const EdgeLaw& law);

  /// The peaks are those on a tooth that takes `uneven` times the even chip. The work is not.
  MillingForces at(double angle_per_tooth, double uneven = 1) const;

  /// The angle that the cutter turns while a tooth's force rises to its peak.
  double rise_angle() const { return rise_angle_; }

 private:
  EdgeLaw law_;
  Vec axis_;
  Vec normal_;
  /// Over the angle between two teeth, at a radian per tooth and no rake.
  std::vector<ToothLoad> loads_;
  double shearing_work_ = 0;  ///< N·m in a part turn, likewise.
  double rubbing_work_ = 0;
  double rake_ = 0;
  double eta_ = 0;  ///< The mean η at a radian per tooth, which adds to the rake.
  double rise_angle_ = 0;
};

/// Inside this radius an edge has next to no speed, and is judged as if it stood at it.
double core_radius(const shop::Tool& tool);

}  // namespace turnmill::cutting
