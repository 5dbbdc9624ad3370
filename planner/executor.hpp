// Runs a job's list of operations, proposed or edited.
#pragma once

#include "planner/sequence.hpp"

namespace turnmill::planner {

/// An entry of the list cannot work. The message names the entry and the cause.
struct ListError : SetupError {
  ListError(const shop::ListedOperation& entry, const std::string& cause, const PlanState& state);

  std::size_t
      entries_run;  ///< Before it. Of several ways to hold the work, this shows the nearest.
};

/// Runs the entries of `state.pending` that belong to the scene's set-up, in order. One that
/// names no set-up runs in that of the entry before it, or in the next one that reaches its
/// features. Throws ListError.
void run_listed(PlanState& state, const SetupContext& context);

}  // namespace turnmill::planner
