#include "cli/planning.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/forging.hpp"
#include "planner/edge_changes.hpp"
#include "postprocessors/post.hpp"
#include "report/simulation.hpp"
#include "shop/error.hpp"
#include "shop/file_names.hpp"
#include "shop/files.hpp"
#include "shop/text.hpp"

namespace turnmill::cli {
namespace {

/// Of the first lines of a set-up's toolpaths, those at which an operation begins. One that stops
/// for a new edge has several toolpaths.
std::vector<int> operation_starts(const planner::Plan& plan, int setup,
                                  const std::vector<int>& starts) {
  std::vector<int> lines;
  std::size_t toolpath = 0;
  for (const planner::Operation& operation : plan.operations) {
    if (operation.setup != setup) continue;
    lines.push_back(starts.at(toolpath));
    toolpath += planner::leg_count(operation);
  }
  return lines;
}

void dry_run(Planning& planning) {
  const planner::Plan& plan = planning.plan;
  const std::vector<planner::Program> programs = programs_of(plan);
  for (const planner::Program& program : programs) {
    auto [text, starts] = postprocessors::post(program, plan.job.machine, plan.job.units);
    const std::string suffix =
        programs.size() > 1 ? fmt::format("-{}", planning.programs.size() + 1) : "";
    planning.programs.push_back(
        {shop::plain_name(plan.job.part) + suffix + plan.job.machine.control.extension,
         std::move(text)});
    planning.starts.push_back(
        operation_starts(plan, static_cast<int>(planning.programs.size()), starts));
  }
  planning.result = simulator::simulate(planning.programs, plan.job, plan.part, {.trace = true});
  // The plan also knows of what the dry run cannot measure, such as a burnishing that is owed.
  std::vector<int>& unfinished = planning.result.unfinished;
  for (const planner::Unmachined& left : plan.unmachined) {
    const auto place = std::ranges::lower_bound(unfinished, left.feature);
    if (place == unfinished.end() || *place != left.feature) unfinished.insert(place, left.feature);
  }
  const std::vector<simulator::Finding>& findings = planning.result.findings;
  const auto error =
      std::ranges::find(findings, simulator::Severity::error, &simulator::Finding::severity);
  if (error == findings.end()) return;
  // The program is not written, so the message must quote its line.
  const std::string block =
      error->line > 0 ? shop::lines_of(planning.programs[error->program].text).at(error->line - 1)
                      : "the end";
  planning.refusal = fmt::format(
      "the dry run rejects the plan at line {} ({}), so there is no program. {} Pin another "
      "strategy, tool or regime for that feature.",
      error->line, block, error->message);
}

Planning planned(const geometry::Part& part, const shop::Job& job, Progress& progress) {
  progress.show(fmt::format("Planning {}, strategy {}", part.name, name(job.strategy)));
  Planning planning{planner::make_plan(part, job)};
  planning.refusal = report::plan_error(planning.plan);
  progress.show("Dry run of " + part.name);
  if (planning.refusal.empty()) dry_run(planning);
  return planning;
}

/// The tool that made the dry run's first error, unless the job names it.
std::optional<std::string> tool_to_blame(const Planning& planning,
                                         const simulator::Finding& error) {
  const std::vector<int>& starts = planning.starts[error.program];
  auto index = std::ranges::upper_bound(starts, error.line) - starts.begin() - 1;
  if (index < 0) return std::nullopt;
  for (int i = 0; i < error.program; ++i) index += std::ssize(planning.starts[i]);
  const std::string& id = planning.plan.operations[index].toolpath.station.tool.id;
  const bool named =
      std::ranges::any_of(planning.plan.job.overrides, [&](const shop::FeatureOverride& entry) {
        return entry.rough.tool == id || entry.finish.tool == id ||
               (entry.thread && entry.thread->tool == id);
      });
  return named ? std::nullopt : std::optional(id);
}

}  // namespace

Outcome Planning::outcome(report::Detail detail) const {
  const std::vector<report::Passage> all = passages();
  Outcome outcome{
      report::plan_text(plan, all, detail), report::plan_json(plan, all, result.cycle_time),
      refusal.empty() ? ExitCode::done : ExitCode::refused, refusal, report::plan_warnings(plan)};
  if (programs.empty()) return outcome;
  outcome.text += "\n" + report::simulation_text(result);
  outcome.json["verification"] = report::simulation_json(result);
  return outcome;
}

std::vector<Option> job_options(Takes inputs, std::vector<Option> more) {
  more.insert(
      more.begin(),
      {{"input", "A STEP part, or a job file", inputs, true},
       {"--machine", "A known machine, or a machine file"},
       {"--material", "A known material, or a material file"},
       {"--tools", "A tool file to use instead of the library"},
       {"--stock", "bar:DxL or tube:DxdxL, in mm, or the STEP file of a forging"},
       {"--solid", "Which solid of an assembly, from 1"},
       {"--objective",
        "What to make least: cost (the default) or time; or catalogue, for mid-range speeds"},
       {"--parts-per-edge", "How many parts each edge must last"}});
  return more;
}

std::vector<Option> planning_options() {
  return {{"--strategy", "auto, rotating, parallel, intersecting, crossed or turning"},
          {"--units", "Of the program: metric or inch"},
          {"--strict", "Fail if any feature stays unmachined", Takes::nothing}};
}

shop::Job job_of(const std::string& input, const Arguments& arguments) {
  shop::Job job = shop::load_job(input, shop_options(arguments));
  if (job.part.empty())
    throw shop::InputError(input + ": the job names no part. Add `part:` with a STEP file.");
  return job;
}

Planning plan_and_dry_run(const geometry::Part& part, const shop::Job& job, Progress& progress) {
  Planning first = planned(part, job, progress);
  if (first.result.clean()) return first;
  // Planner and simulator judge a cut in their own ways. Where they differ, the simulator is right,
  // and another tool may do.
  constexpr std::size_t most_retries = 2;
  shop::Job reduced = job;
  std::vector<planner::Warning> warnings;
  for (Planning last = first; !last.result.clean() && warnings.size() < most_retries;) {
    const simulator::Finding error = *std::ranges::find(
        last.result.findings, simulator::Severity::error, &simulator::Finding::severity);
    const std::optional<std::string> id = tool_to_blame(last, error);
    if (!id) break;
    std::erase_if(reduced.tools, [&](const shop::Tool& tool) { return tool.id == *id; });
    warnings.push_back(
        {planner::Harm::note,
         fmt::format(
             "the dry run rejected a plan with {} ({}), so this one does without that tool.", *id,
             error.kind)});
    last = planned(part, reduced, progress);
    if (!last.refusal.empty()) continue;
    std::ranges::move(warnings, std::back_inserter(last.plan.warnings));
    return last;
  }
  return first;
}

Planning plan_input(const std::string& input, const Arguments& arguments, Progress& progress) {
  shop::Job job = job_of(input, arguments);
  const geometry::Part part = read_part_and_forging(job);
  Planning planning = plan_and_dry_run(part, job, progress);
  apply_strict(planning, arguments);
  return planning;
}

void apply_strict(Planning& planning, const Arguments& arguments) {
  const std::size_t left = planning.plan.unmachined.size();
  if (!planning.refusal.empty() || !arguments.has("--strict") || left == 0) return;
  planning.refusal = fmt::format("{} features stay unmachined, and --strict allows none.", left);
}

}  // namespace turnmill::cli
