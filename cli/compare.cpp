#include <algorithm>
#include <list>

#include "cli/forging.hpp"
#include "cli/planning.hpp"
#include "postprocessors/post.hpp"
#include "report/comparison.hpp"

namespace turnmill::cli {
namespace {

using shop::Strategy;

Outcome compare(const Arguments& arguments) {
  Progress progress("Reading");
  shop::Job job = job_of(arguments.text("input").value_or(""), arguments);
  const geometry::Part part = read_part_and_forging(job);
  std::vector<std::string> warnings;
  const auto wishes = [](const shop::StageOverride& wish) {
    return wish.strategy || wish.tool || wish.pins.any();
  };
  if (std::ranges::any_of(job.overrides, [&](auto& entry) {
        return wishes(entry.rough) || wishes(entry.finish);
      })) {
    warnings.emplace_back("What the job pins for single features holds under every strategy.");
  }
  std::list<Planning> plannings;
  std::vector<report::Entrant> entrants;
  for (const Strategy strategy : {Strategy::turning, Strategy::parallel, Strategy::intersecting,
                                  Strategy::crossed, Strategy::automatic}) {
    shop::Job own = job;
    own.strategy = strategy;
    own.broken_chips = job.broken_chips && strategy == Strategy::automatic;
    Planning& planning = plannings.emplace_back(Planning{{.job = own, .part = part}});
    try {
      planning = plan_and_dry_run(part, own, progress);
    } catch (const postprocessors::PostError& error) {
      planning.refusal = error.what();
    }
    entrants.push_back({strategy, planning.plan, planning.passages(), planning.result.cycle_time,
                        planning.refusal});
  }
  Outcome outcome{.text = report::comparison_text(entrants),
                  .json = report::comparison_json(entrants),
                  .warnings = warnings};
  if (std::ranges::none_of(plannings, [](const Planning& each) { return each.refusal.empty(); })) {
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
