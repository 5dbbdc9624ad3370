// From a part and a job to checked operations and their toolpaths.
#pragma once

#include "process/plan.hpp"

namespace turnmill::planner {

/// Plans the part in up to three set-ups. `part` is as `geometry::read_part` gives it. Throws
/// shop::InputError for an override that names no feature or tool.
process::Plan make_plan(const geometry::Part& part, const shop::Job& job);

}  // namespace turnmill::planner
