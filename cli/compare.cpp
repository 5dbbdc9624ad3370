#include <algorithm>
#include <list>

#include "cli/planning.hpp"
#include "engine/forging.hpp"
#include "postprocessors/post.hpp"
#include "report/comparison.hpp"

namespace turnmill::cli {
namespace {

using engine::VerifiedPlan;
using shop::Strategy;

Outcome compare(const Arguments& arguments) {
  Progress progress("Reading");
  shop::Job job = job_of(arguments.text("input").value_or(""), arguments);
  const geometry::Part part = engine::read_part_and_forging(job);
  std::vector<std::string> warnings;
  const auto wishes = [](const shop::StageOverride& wish) {
    return wish.strategy || wish.tool || wish.fixed_data.any();
  };
  if (std::ranges::any_of(job.overrides, [&](auto& entry) {
        return wishes(entry.rough) || wishes(entry.finish);
      })) {
    warnings.emplace_back("What the job pins for single features holds under every strategy.");
  }
  if (!job.operations.empty() && job.proposal.empty())
    warnings.emplace_back("The job's edited list of operations is set aside for the comparison.");
  job.operations.clear();
  std::list<VerifiedPlan> plannings;
  std::vector<report::Entrant> entrants;
  for (const Strategy strategy : {Strategy::turning, Strategy::parallel, Strategy::intersecting,
                                  Strategy::crossed, Strategy::automatic}) {
    shop::Job own = job;
    own.strategy = strategy;
    own.broken_chips = job.broken_chips && strategy == Strategy::automatic;
    VerifiedPlan& planning = plannings.emplace_back(VerifiedPlan{{.job = own, .part = part}});
    try {
      planning = engine::plan_and_verify(part, own, shown_on(progress));
    } catch (const postprocessors::PostError& error) {
      planning.refusal = error.what();
    }
    entrants.push_back({strategy, planning.plan,
                        report::passages_at(planning.result.trace, planning.operation_starts),
                        planning.result.cycle_time, planning.refusal});
  }
  Outcome outcome{.text = report::comparison_text(entrants),
                  .json = report::comparison_json(entrants),
                  .warnings = warnings};
  if (std::ranges::none_of(plannings,
                           [](const VerifiedPlan& each) { return each.refusal.empty(); })) {
    outcome.exit = ExitCode::refused;
    outcome.error = plannings.front().refusal;
  }
  return outcome;
}

}  // namespace

Command compare_command() {
  return {"compare",
          "Set turning and the three turn-milling schemes side by side",
          job_options(Takes::one, {}),
          compare,
          {},
          {"compare roll.step --material 42CrMo4", "compare roll.yaml --objective time"}};
}

}  // namespace turnmill::cli
