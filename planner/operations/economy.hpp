// What operations cost by the job's objective, and what they could cost at best.
#pragma once

#include "planner/operations/plan_types.hpp"
#include "planner/stock/workpiece.hpp"

namespace turnmill::planner {

/// Its minutes, and those that its wear is worth.
double cost_of(const Operation& operation, const shop::Job& job);

/// The same for a whole plan, with its changes of tool, of the spindle's mode and of clamping.
double cost_of(const Plan& plan);

/// `Operation::bound` of a roughing operation, which is one of those that turn `before` into
/// `after`.
double roughing_bound(const Operation& operation, const Workpiece& before, const Workpiece& after,
                      const shop::Job& job);

/// The minutes of the operations and of the changes between them, without stops for edges.
double minutes_of(const Plan& plan);
}  // namespace turnmill::planner
