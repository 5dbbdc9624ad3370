// An operation's estimate of chatter, as one value.
#pragma once

#include "cutting/chatter/estimate.hpp"
#include "process/plan.hpp"

namespace turnmill::process {

inline cutting::ChatterEstimate chatter_of(const Operation& operation) {
  return {operation.chatter_depth, operation.stable_depth, operation.work_yields};
}

/// Gives it the estimate of one of its cuts, if that is nearer to chatter than its own.
inline void keep_worst_chatter(Operation& operation, const cutting::ChatterEstimate& estimate) {
  if (estimate.load() <= chatter_of(operation).load()) return;
  operation.chatter_depth = estimate.depth;
  operation.stable_depth = estimate.stable_depth;
  operation.work_yields = estimate.of_work;
}

}  // namespace turnmill::process
