// Weighs a gentler regime against stops for new edges.
#pragma once

#include <functional>

#include "planner/operations/plan_types.hpp"

namespace turnmill::planner {

/// A plan in which no edge is used past its life. `plan_for` makes one with no regard to that. It
/// is called again, with more weight on the wear of some tools, where they cannot be stopped in
/// time, last fewer parts than the job demands, or might do better without a stop.
Plan lasting_plan(shop::Job job, const std::function<Plan(const shop::Job&)>& plan_for);

}  // namespace turnmill::planner
