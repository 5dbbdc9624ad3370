#include "engine/engine.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/required_part.hpp"
#include "planner/planner.hpp"
#include "postprocessors/post.hpp"
#include "process/legs.hpp"
#include "process/nearest_text.hpp"
#include "process/steps.hpp"
#include "shop/file_names.hpp"
#include "shop/text.hpp"

namespace turnmill::engine {
namespace {

using process::Step;
using simulator::Finding;

/// Each failure, with the nearest cutting data that passes where that is known.
std::string failures_text(const process::Plan& plan) {
  std::vector<std::string> lines = plan.failures;
  for (const process::Operation& operation : plan.operations) {
    if (!operation.nearest) continue;
    lines.push_back(fmt::format("The nearest regime that passes for {}: {}.", operation.entry.id,
                                process::nearest_text(operation, plan.job.units)));
  }
  return fmt::format("{}", fmt::join(lines, "\n"));
}

/// Adds the lines at which the steps and the operations of the last program begin. One operation
/// has several toolpaths if it stops for a new edge, and a step that finds nothing to cut has none.
void note_starts(VerifiedPlan& made, const std::vector<int>& toolpath_starts) {
  std::vector<int>& steps = made.step_starts.emplace_back();
  std::vector<int>& operations = made.operation_starts.emplace_back();
  const auto last_line = static_cast<int>(std::ranges::count(made.programs.back().text, '\n'));
  std::size_t toolpath = 0;
  for (const Step& step : steps_of(made.plan)) {
    if (step.setup() != std::ssize(made.programs)) continue;
    steps.push_back(toolpath < toolpath_starts.size() ? toolpath_starts[toolpath] : last_line);
    if (process::is_interlude(step.entry)) ++toolpath;
    for (std::size_t i = step.first; i < step.end; ++i) {
      operations.push_back(toolpath_starts.at(toolpath));
      toolpath += leg_count(made.plan.operations[i]);
    }
  }
}

void post(VerifiedPlan& made) {
  const shop::Job& job = made.plan.job;
  const std::vector<process::Program> programs = programs_of(made.plan);
  for (const process::Program& program : programs) {
    auto [text, starts] = postprocessors::post(program, job.machine, job.units);
    const std::string suffix =
        programs.size() > 1 ? fmt::format("-{}", made.programs.size() + 1) : "";
    made.programs.push_back(
        {shop::plain_name(job.part) + suffix + job.machine.control.extension, std::move(text)});
    note_starts(made, starts);
  }
}

const Finding* first_error(const VerifiedPlan& made) {
  const std::vector<Finding>& findings = made.result.findings;
  const auto error = std::ranges::find(findings, simulator::Severity::error, &Finding::severity);
  return error == findings.end() ? nullptr : &*error;
}

std::optional<Step> step_with(const Finding& finding, const VerifiedPlan& made) {
  const std::vector<int>& starts = made.step_starts[finding.program];
  auto index = std::ranges::upper_bound(starts, finding.line) - starts.begin() - 1;
  if (index < 0) return std::nullopt;
  for (int i = 0; i < finding.program; ++i) index += std::ssize(made.step_starts[i]);
  return steps_of(made.plan).at(index);
}

void dry_run(VerifiedPlan& made) {
  const process::Plan& plan = made.plan;
  made.result = simulator::simulate(made.programs, plan.job, plan.part, {.trace = true});
  // The plan also knows of what the dry run cannot measure, such as a burnishing that is owed.
  std::vector<int>& unfinished = made.result.unfinished;
  for (const process::Unmachined& left : plan.unmachined) {
    const auto place = std::ranges::lower_bound(unfinished, left.feature);
    if (place == unfinished.end() || *place != left.feature) unfinished.insert(place, left.feature);
  }
  const Finding* error = first_error(made);
  if (error == nullptr) return;
  // The program is not written, so the message must quote its line.
  const std::string block =
      error->line > 0 ? shop::lines_of(made.programs[error->program].text).at(error->line - 1)
                      : "the end";
  const std::optional<Step> step = step_with(*error, made);
  made.refusal = fmt::format(
      "{}the dry run rejects the plan at line {} (`{}`), so there is no program. {}{}",
      step ? process::heading(step->entry) : fmt::format("set-up {}: ", error->program + 1),
      error->line, block, error->message,
      plan.job.proposal.empty() ? "" : " Pin another strategy, tool or regime for that feature.");
}

void begin(const std::string& step, const Watcher& watcher) {
  if (watcher.stop.stop_requested()) throw Cancelled();
  if (watcher.on_step) watcher.on_step(step);
}

VerifiedPlan one_try(const geometry::Part& part, const shop::Job& job, const Watcher& watcher) {
  begin(fmt::format("Planning {}, strategy {}", part.name, name(job.strategy)), watcher);
  VerifiedPlan made{planner::make_plan(part, job)};
  made.refusal = failures_text(made.plan);
  if (!made.refusal.empty()) return made;
  begin("Dry run of " + part.name, watcher);
  post(made);
  dry_run(made);
  return made;
}

/// The tool that made the dry run's error, unless the job names it.
std::optional<std::string> tool_to_blame(const Finding& error, const VerifiedPlan& made) {
  const std::optional<Step> step = step_with(error, made);
  if (!step || !step->cuts()) return std::nullopt;
  const std::string& id = made.plan.operations[step->first].toolpath.station.tool.id;
  const bool named =
      std::ranges::any_of(made.plan.job.overrides, [&](const shop::FeatureOverride& entry) {
        return entry.rough.tool == id || entry.finish.tool == id ||
               (entry.thread && entry.thread->tool == id);
      });
  return named ? std::nullopt : std::optional(id);
}

VerifiedPlan first_clean_try(const geometry::Part& part, const shop::Job& job,
                             const Watcher& watcher) {
  VerifiedPlan first = one_try(part, job, watcher);
  if (first.result.clean() || !job.operations.empty()) return first;
  // Planner and simulator judge a cut in their own ways. Where they differ, the simulator is right,
  // and another tool may do.
  constexpr std::size_t most_retries = 2;
  shop::Job reduced = job;
  std::vector<process::Warning> warnings;
  for (VerifiedPlan last = first; !last.result.clean() && warnings.size() < most_retries;) {
    const Finding error = *first_error(last);
    const std::optional<std::string> id = tool_to_blame(error, last);
    if (!id) break;
    std::erase_if(reduced.tools, [&](const shop::Tool& tool) { return tool.id == *id; });
    warnings.push_back(
        {process::Harm::note,
         fmt::format(
             "the dry run rejected a plan with {} ({}), so this one does without that tool.", *id,
             error.kind)});
    last = one_try(part, reduced, watcher);
    if (!last.refusal.empty()) continue;
    std::ranges::move(warnings, std::back_inserter(last.plan.warnings));
    return last;
  }
  return first;
}

}  // namespace

VerifiedPlan plan_and_verify(const geometry::Part& part, const shop::Job& job,
                             const Watcher& watcher) {
  const RequiredPart required = required_part(part, job);
  shop::Job sized = job;
  sized.sizes = required.sizes;
  VerifiedPlan made = first_clean_try(required.part, sized, watcher);
  std::ranges::copy(required.warnings, std::back_inserter(made.plan.warnings));
  return made;
}

}  // namespace turnmill::engine
