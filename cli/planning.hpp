// What `plan`, `validate` and `compare` share: their options, and what they say of a plan.
#pragma once

#include "cli/command.hpp"
#include "cli/progress.hpp"
#include "engine/engine.hpp"
#include "report/plan.hpp"

namespace turnmill::cli {

/// The options that say what a job is. `more` follow them.
std::vector<Option> job_options(Takes inputs, std::vector<Option> more);
/// Those that say how it is planned.
std::vector<Option> planning_options();

shop::Job job_of(const std::string& input, const Arguments& arguments);
engine::Watcher shown_on(Progress& progress);
/// Reads the job's part and plans it. Under --strict, refuses a plan that leaves a feature.
engine::VerifiedPlan plan_job(shop::Job job, const Arguments& arguments, Progress& progress);

Outcome outcome_of(const engine::VerifiedPlan& made, report::Detail detail);

}  // namespace turnmill::cli
