// Keys of an override or an entry that no cut of the profile can keep together.
#pragma once

#include <optional>
#include <string>

#include "planner/operations/task.hpp"

namespace turnmill::planner {

/// The cause and the cure, if the task's tool, strategy and cutting data contradict each other.
std::optional<std::string> conflict_in(const Task& task, const shop::Job& job);

}  // namespace turnmill::planner
