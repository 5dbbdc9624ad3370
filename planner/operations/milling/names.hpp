// What a setter calls the work off the axis.
#pragma once

#include <span>
#include <string>

#include "planner/operations/plan_types.hpp"

namespace turnmill::planner::milling {

/// Of the operations of one entry: "Drill 6 × Ø6.8", "Hexagon 36 AF".
std::string name_of(std::span<const Operation> made, const Plan& plan);

}  // namespace turnmill::planner::milling
