// Plan, post and verify, as one call.
#pragma once

#include <functional>
#include <stdexcept>
#include <stop_token>

#include "process/plan.hpp"
#include "simulator/simulate.hpp"

namespace turnmill::engine {

/// How a caller follows the work, and ends it early.
struct Watcher {
  std::function<void(const std::string&)> on_step;  ///< Such as "Dry run of roll".
  std::stop_token stop;                             ///< Heeded before each step.
};

struct Cancelled : std::runtime_error {
  Cancelled() : std::runtime_error("The planning was cancelled.") {}
};

/// Lines of the programs, from 1: one list for each program.
using Lines = std::vector<std::vector<int>>;

struct VerifiedPlan {
  process::Plan plan;
  /// One for each set-up, under its file's name. They are fit to use only if `refusal` is empty.
  std::vector<simulator::ProgramText> programs;
  Lines step_starts;       ///< Where each step of `process::steps_of` begins.
  Lines operation_starts;  ///< Where each of `plan.operations` begins.
  simulator::Result result;
  std::string refusal;
};

/// `part` is what `read_part_and_forging` gives for `job`. Throws shop::InputError,
/// postprocessors::PostError and Cancelled.
VerifiedPlan plan_and_verify(const geometry::Part& part, const shop::Job& job,
                             const Watcher& watcher = {});

}  // namespace turnmill::engine
