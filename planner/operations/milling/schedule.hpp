// The order in which the cuts off the axis are made.
#pragma once

#include <vector>

#include "planner/operations/milling/order.hpp"

namespace turnmill::planner::milling {

/// Keeps the order of each feature's own cuts, and otherwise changes tools as seldom as it can.
/// What one tool does in a row at one speed, such as a bolt circle, becomes one operation.
std::vector<Operation> schedule(std::vector<Cut> cuts, const shop::Machine& machine);

}  // namespace turnmill::planner::milling
