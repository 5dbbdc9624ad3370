// The order of the work in one set-up.
#pragma once

#include "planner/operations/plan_state.hpp"

namespace turnmill::planner {

/// Runs the listed operations of `setup`, or else proposes all that it can do.
/// `part` lies as it does in that set-up.
void sequence(PlanState& state, const geometry::Part& part, const Setup& setup);

}  // namespace turnmill::planner
