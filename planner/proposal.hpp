// A proposed plan is run once more from its own list, just as its job file will be.
#pragma once

#include <functional>

#include "planner/operations/plan_types.hpp"

namespace turnmill::planner {

/// The plan that `run_list` makes of the proposal's list, with the proposal's reasons. So planning
/// the job file gives the same programs. `given` is the job that the proposal was made for.
Plan executed_proposal(Plan proposal, const shop::Job& given,
                       const std::function<Plan(const shop::Job&)>& run_list);

}  // namespace turnmill::planner
