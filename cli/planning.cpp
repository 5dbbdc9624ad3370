#include "cli/planning.hpp"

#include <fmt/core.h>

#include "engine/forging.hpp"
#include "report/simulation.hpp"
#include "shop/error.hpp"
#include "shop/files.hpp"
#include "shop/shown_units.hpp"

namespace turnmill::cli {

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
  return {
      {"--strategy", "auto, rotating, parallel, intersecting, crossed or turning"},
      {"--units", "Of the program: metric or inch"},
      {"--replan", "Propose a fresh list of operations in place of the job's own", Takes::nothing},
      {"--strict", "Fail if any feature stays unmachined", Takes::nothing}};
}

shop::Job job_of(const std::string& input, const Arguments& arguments) {
  shop::Job job = shop::load_job(input, shop_options(arguments));
  if (job.part.empty())
    throw shop::InputError(input + ": the job names no part. Add `part:` with a STEP file.");
  return job;
}

engine::Watcher shown_on(Progress& progress) {
  return {[&progress](const std::string& step) { progress.show(step); }};
}

engine::VerifiedPlan plan_job(shop::Job job, const Arguments& arguments, Progress& progress) {
  const geometry::Part part = engine::read_part_and_forging(job);
  engine::VerifiedPlan made = engine::plan_and_verify(part, job, shown_on(progress));
  const std::size_t left = made.plan.unmachined.size();
  if (made.refusal.empty() && arguments.has("--strict") && left > 0)
    made.refusal = fmt::format("{} features stay unmachined, and --strict allows none.", left);
  return made;
}

Outcome outcome_of(const engine::VerifiedPlan& made, report::Detail detail) {
  const bool ran = !made.programs.empty();
  const report::PlanView view{made.plan, ran ? &made.result : nullptr,
                              report::passages_at(made.result.trace, made.step_starts),
                              !made.refusal.empty()};
  Outcome outcome{report::plan_text(view, detail), report::plan_json(view),
                  view.refused ? ExitCode::refused : ExitCode::done,
                  shop::in_units(made.refusal, made.plan.job.units),
                  report::plan_warnings(made.plan)};
  if (ran) outcome.json["verification"] = report::simulation_json(made.result);
  return outcome;
}

}  // namespace turnmill::cli
