#include "planner/lasting.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "planner/operations/economy.hpp"
#include "planner/operations/edge_changes.hpp"

namespace turnmill::planner {
namespace {

/// How many times too fast the tool wears for what must hold: the parts that the job demands of an
/// edge, and the longest cut that cannot be interrupted. At most 1 if all is well.
double overuse(const Plan& plan, const ToolUse& use) {
  const std::optional<int> parts = plan.job.economy.demanded_parts;
  if (parts) return use.wear.life_used() * std::max(1.0 * *parts, 1 / usable_life);
  return heaviest_unbroken_cut(plan, use.station).life_used / usable_life;
}

double total_overuse(const Plan& plan) {
  double sum = 0;
  for (const ToolUse& use : plan.tools) sum += std::max(0.0, overuse(plan, use) - 1);
  return sum;
}

/// Raises the worth of the tool's edges to what should make it wear `times` more slowly.
void spare(const Plan& plan, const ToolUse& use, double times, shop::Economy& economy) {
  // At the cheapest speed, life is m - 1 times the edge's worth, and wear goes as v^(m - 1).
  const double m = std::max(plan.job.material.taylor.speed_exponent, 1.5);
  const double life = use.wear.equivalent_life() * std::pow(times, m / (m - 1));
  constexpr double overshoot = 1.08;
  double& worth = economy.spared[use.tool];
  worth = overshoot * std::max(life / (m - 1), worth * times * times);
}

/// Spares the tools that must wear more slowly. False if there are none.
bool spare_overused(const Plan& plan, shop::Economy& economy) {
  bool any = false;
  for (const ToolUse& use : plan.tools) {
    const double times = overuse(plan, use);
    if (times <= 1) continue;
    spare(plan, use, times, economy);
    any = true;
    // Or the next cutter of the library would step in, and wear as fast.
    const auto own = std::ranges::find(plan.job.tools, use.tool, &shop::Tool::id);
    if (own == plan.job.tools.end() || own->kind != shop::ToolKind::mill) continue;
    for (const shop::Tool& other : plan.job.tools) {
      if (other.kind == shop::ToolKind::mill &&
          other.cutter.centre_cutting == own->cutter.centre_cutting)
        economy.spared[other.id] = std::max(economy.spared[other.id], economy.spared[use.tool]);
    }
  }
  return any;
}

/// Spares the tools whose stops a gentler regime might pay for. False if there are none.
bool spare_stopped(const Plan& plan, shop::Economy& economy) {
  if (economy.objective == shop::Objective::catalogue) return false;
  bool any = false;
  for (const ToolUse& use : plan.tools) {
    if (use.wear.edge_changes() == 0) continue;
    const double edges = use.wear.life_used() / usable_life;
    if (edges < 2) {
      spare(plan, use, edges, economy);
      any = true;
    } else if (economy.objective == shop::Objective::time &&
               economy.spared[use.tool] < economy.edge_change_time) {
      // Once the machine must stop for them, edges cost time as well.
      economy.spared[use.tool] = economy.edge_change_time;
      any = true;
    }
  }
  return any;
}

/// In minutes, with the stops and by the job's own objective, whatever worth the plan was made
/// with.
double whole_cost(const Plan& plan) {
  const shop::Economy& economy = plan.job.economy;
  double minutes = minutes_of(plan);
  for (const ToolUse& use : plan.tools)
    minutes += use.wear.edge_changes() * economy.edge_change_time;
  return economy.objective == shop::Objective::cost ? price_of_part(plan, minutes) : minutes;
}

void refuse_overuse(Plan& plan) {
  const std::optional<int> parts = plan.job.economy.demanded_parts;
  for (const ToolUse& use : plan.tools) {
    const UnbrokenCut cut = heaviest_unbroken_cut(plan, use.station);
    if (parts && (use.wear.life_used() * *parts > 1 || use.wear.edge_changes() > 0)) {
      plan.failures.push_back(fmt::format(
          "parts_per_edge: an edge of {} lasts {:.3g} parts, not {}, at the gentlest "
          "regime found. Ask for fewer, or lower the material's least speed.",
          use.tool, (use.wear.edge_changes() > 0 ? usable_life : 1) / use.wear.life_used(),
          *parts));
    } else if (cut.life_used > 1) {
      plan.failures.push_back(fmt::format(
          "{} of feature {}: one cut uses {:.2g} lives of an edge of {}, and it cannot be "
          "interrupted for a new one. Pin a lower cutting speed or another tool for it.",
          cut.operation->stage == Stage::rough ? "roughing" : "finishing",
          fmt::join(cut.operation->features, ", "), cut.life_used, use.tool));
    }
  }
}

void warn_of_wear(Plan& plan) {
  for (const ToolUse& use : plan.tools) {
    for (const std::string& doubt : use.wear.warnings()) {
      plan.warnings.push_back(
          {Harm::tool_life, fmt::format("T{} {}: {}", use.station, use.tool, doubt)});
    }
    const int changes = use.wear.edge_changes();
    if (changes == 0) continue;
    plan.warnings.push_back(
        {.harm = Harm::tool_life,
         .text =
             fmt::format("T{} {}: one part takes {} edges. Start each part with a new edge; the "
                         "program stops {} for another.",
                         use.station, use.tool, changes + 1,
                         changes == 1 ? "once" : fmt::format("{} times", changes)),
         .instruction = fmt::format("start each part with a new edge in T{}", use.station)});
  }
}

}  // namespace

Plan lasting_plan(shop::Job job, const std::function<Plan(const shop::Job&)>& plan_for) {
  Plan last = plan_for(job);
  change_edges(last);
  Plan best = last;
  const auto try_again = [&] {
    last = plan_for(job);
    change_edges(last);
    const bool sound = last.failures.empty() && last.unmachined.size() <= best.unmachined.size();
    if (sound && std::pair(total_overuse(last), whole_cost(last)) <
                     std::pair(total_overuse(best), whole_cost(best))) {
      best = last;
    }
  };
  if (!best.failures.empty()) return best;
  const int needed_rounds = job.economy.demanded_parts ? 8 : 4;
  for (int i = 0; i < needed_rounds && spare_overused(last, job.economy); ++i) try_again();
  constexpr int optional_rounds = 2;
  for (int i = 0; i < optional_rounds && total_overuse(last) == 0; ++i) {
    if (!spare_stopped(last, job.economy)) break;
    try_again();
  }
  refuse_overuse(best);
  warn_of_wear(best);
  return best;
}

}  // namespace turnmill::planner
