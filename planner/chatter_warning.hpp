// Says where an estimate of the modes expects chatter.
#pragma once

#include "planner/operations/plan_types.hpp"

namespace turnmill::planner {

/// Adds one warning for all operations that cut deeper than is estimated to be stable.
void warn_of_chatter(Plan& plan);

}  // namespace turnmill::planner
