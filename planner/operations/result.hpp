// The work that needs no weighing of strategies: drilling, grooving, threading and driven tools.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "planner/operations/magazine.hpp"
#include "planner/operations/task.hpp"

namespace turnmill::planner {

/// Operations of one kind, in order, and what they leave. With nothing to do it has none.
///
/// A function that returns one throws no Refusal: it does what it can, and says why it leaves the
/// rest. It takes its own copy of the magazine, to see which tools still find a station.
struct OperationResult {
  explicit OperationResult(const Workpiece& work) : after(work) {}

  std::vector<Operation> operations;
  Workpiece after;
  /// Features that are finished though `after` cannot show it, such as those off the axis.
  std::vector<int> finished;
  /// By feature: the physical reason that it is left, and which tool would do it.
  std::map<int, std::string> refusals;
};

}  // namespace turnmill::planner
