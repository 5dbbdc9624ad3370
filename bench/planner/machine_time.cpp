#include <algorithm>

#include "bench/planner/benches.hpp"
#include "engine/engine.hpp"
#include "engine/forging.hpp"
#include "report/passages.hpp"
#include "shop/files.hpp"

namespace turnmill::bench {
namespace {

using engine::VerifiedPlan;
using shop::Strategy;

VerifiedPlan planned(const geometry::Part& part, shop::Job job, Strategy strategy) {
  job.strategy = strategy;
  job.operations.clear();
  job.chuck_settings.clear();
  VerifiedPlan planning = engine::plan_and_verify(part, job);
  if (!planning.refusal.empty()) throw std::runtime_error(part.name + ": " + planning.refusal);
  return planning;
}

/// The plan's own tools, stock and grip. Speeds and chips are in the middle of their ranges, a
/// turning insert's depth is half of its greatest, and each operation has one depth and one feed.
shop::Job baseline_of(shop::Job job) {
  job.economy.objective = shop::Objective::catalogue;
  job.tools.clear();
  for (shop::Station& station : job.stations) {
    shop::Tool& tool = station.tool;
    tool.max_chip = (tool.min_chip + tool.max_chip) / 2;
    if (tool.kind == shop::ToolKind::turning || tool.kind == shop::ToolKind::boring)
      tool.max_depth /= 2;
    job.tools.push_back(tool);
  }
  return job;
}

/// By the job's objective.
double cost_by_objective(const VerifiedPlan& made) {
  const double minutes = made.result.cycle_time;
  return made.plan.job.economy.objective == shop::Objective::cost
             ? process::price_of_part(made.plan, minutes)
             : minutes;
}

void score_auto(Scores& scores, const geometry::Part& part, const shop::Job& job,
                const VerifiedPlan& best) {
  double least = 1e300;
  for (const Strategy strategy : {Strategy::turning, Strategy::rotating, Strategy::parallel,
                                  Strategy::intersecting, Strategy::crossed}) {
    const VerifiedPlan forced = planned(part, job, strategy);
    if (forced.plan.unmachined.size() <= best.plan.unmachined.size())
      least = std::min(least, cost_by_objective(forced));
  }
  scores.at_most(
      fmt::format("auto over the best forced strategy, by {}", name(job.economy.objective)),
      cost_by_objective(best) / least, 1.01);
}

/// The same stock and grip in a chuck that never slips, of a metal that never bends.
shop::Job rigid(shop::Job job) {
  job.machine.chuck.clamp_force *= 1000;
  job.material.hardness *= 1000;  // Or the jaws would mark it.
  job.material.modulus *= 1000;
  return job;
}

struct Roughing {
  double over_bound;
  std::string limits;  ///< The checks that bind where most time is lost.
};

Roughing roughing_of(const VerifiedPlan& planning) {
  const std::vector<report::Passage> passages =
      report::passages_at(planning.result.trace, planning.operation_starts);
  double minutes = 0;
  double bound = 0;
  double most_lost = 0;
  std::string limit;
  for (std::size_t i = 0; i < passages.size(); ++i) {
    const process::Operation& operation = planning.plan.operations[i];
    if (!operation.bound) continue;
    minutes += passages[i].minutes();
    bound += *operation.bound;
    if (passages[i].minutes() - *operation.bound <= most_lost) continue;
    most_lost = passages[i].minutes() - *operation.bound;
    limit.clear();
    for (const cutting::Check& check : operation.checks) {
      if (check.limit != 0 && check.margin() < 0.03)
        limit += (limit.empty() ? "" : ", ") + check.name;
    }
  }
  return {minutes / bound, limit};
}

void score_roughing(Scores& scores, const geometry::Part& part, const VerifiedPlan& planning,
                    Strategy strategy) {
  const Roughing real = roughing_of(planning);
  scores.at_most(fmt::format("{}: roughing over its bound", name(strategy)), real.over_bound, 1.4);
  fmt::print(
      "      where most is lost, these bind: {}\n      if grip and the work's bending set no "
      "limit: {:.2f}\n",
      real.limits, roughing_of(planned(part, rigid(planning.plan.job), strategy)).over_bound);
}

}  // namespace

void measure_machine_time(Scores& scores) {
  for (const char* sample : {"roll", "shaft", "flange", "handle", "journal"}) {
    shop::Job job = shop::load_job(fmt::format("{}/samples/{}.yaml", TURNMILL_SOURCE_DIR, sample));
    job.economy.objective = shop::Objective::time;
    // A sample's own choice of strategies would leave nothing to compare.
    for (shop::FeatureOverride& entry : job.overrides) entry.rough.strategy.reset();
    const geometry::Part part = engine::read_part_and_forging(job);
    const VerifiedPlan best = planned(part, job, Strategy::automatic);
    const double minutes = best.result.cycle_time;
    fmt::print("{} of {} on {}: {:.2f} min\n", sample, job.material.id, job.machine.id, minutes);
    score_roughing(scores, part, best, Strategy::automatic);
    score_roughing(scores, part, planned(part, job, Strategy::rotating), Strategy::rotating);
    score_auto(scores, part, job, best);
    shop::Job cheapest = job;
    cheapest.economy.objective = shop::Objective::cost;
    score_auto(scores, part, cheapest, planned(part, cheapest, Strategy::automatic));
    const VerifiedPlan plain = planned(part, baseline_of(best.plan.job), Strategy::automatic);
    if (plain.plan.unmachined.size() != best.plan.unmachined.size())
      throw std::runtime_error("the baseline does other work");
    scores.at_least(fmt::format("% below the baseline's {:.2f} min", plain.result.cycle_time),
                    100 * (1 - minutes / plain.result.cycle_time), 25);
  }
}

}  // namespace turnmill::bench
