// Crank pins and cams, as a family of operations.
#pragma once

#include "planner/operations/family.hpp"

namespace turnmill::planner {

std::unique_ptr<Family> eccentric_family();

}  // namespace turnmill::planner
