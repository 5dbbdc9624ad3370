// The three kinds of turning operation. Each throws Refusal.
#pragma once

#include "planner/operations/task.hpp"

namespace turnmill::planner {

/// Passes across the front, from the outside in.
Candidate turn_face(const Task& task, const SetupContext& context, const shop::Tool& tool);
/// Equal passes along Z, each of which follows the profile where that stands higher.
Candidate turn_rough(const Task& task, const SetupContext& context, const shop::Tool& tool);
/// One pass along the task's features, after roughing whatever only this tool reaches.
Candidate turn_finish(const Task& task, const SetupContext& context, const shop::Tool& tool);

}  // namespace turnmill::planner
