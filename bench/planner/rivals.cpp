#include "bench/planner/rivals.hpp"

#include <algorithm>

#include "engine/engine.hpp"
#include "process/legs.hpp"
#include "report/passages.hpp"

namespace turnmill::bench {
namespace {

using shop::Strategy;

/// The fastest turning that `fits`, found by halving the range of cutting speeds.
template <typename Test>
std::optional<RoughedJournal> fastest_turning(const geometry::Part& part, shop::Job job,
                                              Test fits) {
  job.economy.objective = shop::Objective::time;
  std::optional<RoughedJournal> best = roughed(part, job, {.strategy = Strategy::turning});
  if (best && fits(*best)) return best;
  best.reset();
  shop::Range speeds{job.material.turning_speed.min / 4, job.material.turning_speed.max};
  constexpr int halvings = 7;
  for (int i = 0; i < halvings; ++i) {
    const double speed = std::round(std::sqrt(speeds.min * speeds.max));
    std::optional<RoughedJournal> tried =
        roughed(part, job, {.strategy = Strategy::turning, .fixed_data = {.cutting_speed = speed}});
    const bool good = tried && fits(*tried);
    (good ? speeds.min : speeds.max) = speed;
    if (good && (!best || tried->minutes < best->minutes)) best = std::move(tried);
  }
  return best;
}

}  // namespace

std::optional<RoughedJournal> roughed(const geometry::Part& part, shop::Job job,
                                      const shop::StageOverride& asked) {
  job.strategy = Strategy::turning;
  job.overrides = {{.feature = 2, .rough = asked}};
  const engine::VerifiedPlan made = engine::plan_and_verify(part, job);
  if (!made.refusal.empty()) return std::nullopt;
  const std::vector<report::Passage> passages =
      report::passages_at(made.result.trace, made.operation_starts);
  RoughedJournal sum;
  std::map<std::string, double> lives;
  for (std::size_t i = 0; i < passages.size(); ++i) {
    const process::Operation& operation = made.plan.operations[i];
    if (operation.stage != process::Stage::rough) continue;
    const shop::Tool& tool = operation.toolpath.station.tool;
    cutting::Wear wear(job.material, tool);
    for (const cutting::WearStep& step : operation.wear) wear.add(step);
    const double stops =
        static_cast<double>(process::leg_count(operation) - 1) * job.economy.edge_change_time;
    sum.minutes += passages[i].minutes();
    sum.volume += operation.removed_volume;
    sum.edges += wear.life_used() * tool.edge_count();
    sum.cost += job.economy.price_of_time(passages[i].minutes() - stops) +
                wear.life_used() * job.economy.price_of_life(tool);
    lives[tool.id] += wear.life_used();
    if (operation.removed_volume > sum.main.removed_volume) sum.main = operation;
  }
  sum.lives = lives[sum.main.toolpath.station.tool.id];
  return sum;
}

std::optional<Rivals> rivals(const geometry::Part& part, shop::Job job, Strategy strategy) {
  job.economy.objective = shop::Objective::cost;
  const std::optional<RoughedJournal> milled = roughed(part, job, {.strategy = strategy});
  if (!milled) return std::nullopt;
  // In C45 this is 133 m/min.
  const double gentle_speed = std::round(0.887 * job.material.turning_speed.min);
  return Rivals{
      *milled,
      roughed(part, job,
              {.strategy = Strategy::turning,
               .fixed_data = {.cutting_speed = gentle_speed, .depth = 1.5, .feed = 0.2}}),
      fastest_turning(part, job, [&](const auto& turned) { return turned.lives <= milled->lives; }),
      fastest_turning(part, job,
                      [&](const auto& turned) { return turned.edges <= milled->edges; })};
}

}  // namespace turnmill::bench
