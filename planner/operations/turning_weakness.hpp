// Why a rotating tool beats turning in a cut, in words for the plan.
#pragma once

#include "planner/operations/task.hpp"

namespace turnmill::planner {

/// What holds `turned`, the best turning of `task`, back the most; empty if nothing stands out.
/// `turned` is null if no turning passes.
std::string turning_weakness(const Task& task, const SetupContext& context,
                             const Candidate* turned);

}  // namespace turnmill::planner
