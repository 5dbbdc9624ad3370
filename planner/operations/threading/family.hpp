#pragma once

#include "planner/operations/family.hpp"

namespace turnmill::planner {

std::unique_ptr<Family> threading_family();

}  // namespace turnmill::planner
