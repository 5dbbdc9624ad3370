// Drilling on the axis, as a family of operations.
#pragma once

#include "planner/operations/family.hpp"

namespace turnmill::planner {

std::unique_ptr<Family> drilling_family();

}  // namespace turnmill::planner
