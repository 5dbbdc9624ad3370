#pragma once

#include "planner/operations/plan_types.hpp"

namespace turnmill::planner {

/// Warns of each toleranced diameter or thread that the machine may not hold, and says what would.
void warn_of_sizes(Plan& plan);

}  // namespace turnmill::planner
