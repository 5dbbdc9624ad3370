// Weighing every strategy and tool for one task.
#pragma once

#include <optional>
#include <vector>

#include "planner/operations/magazine.hpp"
#include "planner/operations/task.hpp"

namespace turnmill::planner {

struct Choice {
  /// The strategy of the fastest valid offer, if any is valid.
  std::optional<shop::Strategy> strategy;
  /// Its operations. Absent also if it is turning that is done later, with its neighbours.
  std::optional<Candidate> candidate;
  double cost = 0;  ///< Its minutes, with the tool change and what it leaves to others.
  /// Every other offer, the best of each strategy first.
  std::vector<Rejection> rejected;
  /// If none is valid: the one that came nearest, with the checks that it fails.
  std::optional<Operation> failed;
  bool idle = false;  ///< If none is valid: whether a tool is in order, but finds nothing to cut.
};

/// Takes the strategy that the task or the job names if that is valid, and else the fastest one.
Choice choose(const Task& task, const SetupContext& context, const Magazine& magazine);

/// Whether `strategy` is one of those that `wanted` stands for.
bool answers(shop::Strategy strategy, shop::Strategy wanted);

}  // namespace turnmill::planner
