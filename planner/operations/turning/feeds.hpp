// The feed along a roughing pass. A regime is chosen for its hardest place; elsewhere the cut is
// shallower, the work stiffer or the spindle stronger, and the feed may rise.
#pragma once

#include "planner/operations/regimes.hpp"

namespace turnmill::planner {

class Feeds {
 public:
  /// A stretch of a pass at one feed, up to a share of its length.
  struct Zone {
    double until = 1;
    double feed = 0;
  };

  /// `operation` has the tool and the regime, and gets the checks of each raised feed.
  Feeds(const Task& task, const SetupContext& context, Operation& operation);

  /// For a straight move of the nose's centre, in heights, through `stock`. Few, and none slower
  /// than the regime.
  std::vector<Zone> along(const Segment& move, const Skyline& stock);

 private:
  cutting::TurningCut cut_at(double radius, double depth, double feed) const;
  double highest(shop::Range radii, double depth, const cutting::Conditions& limits) const;
  const cutting::Conditions& limits_at(double z);

  const Task& task_;
  const SetupContext& context_;
  Operation& operation_;
  const shop::Tool& tool_;
  /// The regime's own feed if it may not rise. Else the thickest chip, which a wall would meet.
  double most_;
  std::map<int, cutting::Conditions> limits_;  ///< By steps of the overhang.
};

}  // namespace turnmill::planner
