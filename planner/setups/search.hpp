// The search for set-ups: which end goes first, and how the work is held.
#pragma once

#include "planner/operations/plan_types.hpp"

namespace turnmill::planner {

/// The plan of the best way to hold the part, with no regard to how long its edges last. It runs
/// the job's list of operations, or proposes operations if the job has none.
Plan best_plan(const geometry::Part& part, const shop::Job& job);

}  // namespace turnmill::planner
