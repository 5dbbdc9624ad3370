// The plan that follows from one way of holding the part.
#pragma once

#include "planner/operations/plan_types.hpp"
#include "planner/setups/layout.hpp"

namespace turnmill::planner {

struct CandidatePlan {
  Plan plan;
  /// What is left of the length of the turnable features and the crank pins.
  double unfinished = 0;
  /// Whether some cut was left out because no regime passed its checks.
  bool overtaxed = false;
  /// See `grip_weakness`.
  double weakness = 1;

  /// Whether this finishes more; or as much with a clearly better grip; or else in less time.
  bool beats(const CandidatePlan& other) const;
};

/// Plans the first set-up, and the best way to go on from it. Throws SetupError.
CandidatePlan attempt(const geometry::Part& given, const shop::Job& job, const Layout& layout);

}  // namespace turnmill::planner
