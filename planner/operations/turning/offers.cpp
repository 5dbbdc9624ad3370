// Plain turning as a strategy.
#include <fmt/core.h>

#include <algorithm>

#include "planner/operations/regimes.hpp"
#include "planner/operations/turning/bar.hpp"
#include "planner/operations/turning/cuts.hpp"
#include "planner/operations/turning/floor.hpp"

namespace turnmill::planner {
namespace {

/// Whether the target anywhere falls toward the chuck.
bool has_recess(const Target& target) {
  constexpr double least_fall = 0.01;
  return std::ranges::any_of(target.keep.between(target.end, 0).path(), [](const Segment& s) {
    return std::min(s.tangent(0).r, s.tangent(1).r) < -least_fall;
  });
}

void require_fit(const Task& task, const SetupContext& context, const shop::Tool& tool) {
  if (for_recesses(tool) && !task.overrides.tool &&
      (!has_recess(context.setup.target(task.side)) || task.stage == Stage::rough ||
       task.scope == Scope::front)) {
    throw Refusal("it is kept for finishing recesses.");
  }
  if (task.side == Side::outside) return;
  const Skyline& bore = context.setup.inside.keep;
  const Skyline& hole = context.work.surface(Side::inside);
  const double front = context.work.front();
  const Bar bar(tool, Insert(tool, context.job.machine));
  const double limit = std::max(bar.limit(bore, front), context.setup.inside.end);
  if (limit >= tool.corner_radius - touching) {
    throw Refusal(fmt::format("it needs a bore of Ø{:.4g}, but the part's is Ø{:.4g}.",
                              tool.insert.min_bore, -2 * bore.lowest()));
  }
  const double entry = bar.limit(hole, front);
  if (entry >= front &&
      entry - limit > most_slices * slice_for(context.job.finish_allowance, context.job)) {
    throw Refusal(fmt::format("it needs a hole of Ø{:.4g}, but the stock's is Ø{:.4g}.",
                              tool.insert.min_bore, std::abs(2 * hole.at(front))));
  }
}

/// The time of one finishing pass over the task's features, by its regime alone.
double finishing_time(const Task& task, const SetupContext& context, const shop::Tool& tool) {
  const double depth = allowance_for(tool, Insert(tool, context.job.machine), context.job);
  double minutes = 0;
  for (const Feature* feature : task.features) {
    const double radius = std::max(feature->radius, tool.corner_radius);
    const cutting::TurningCut cut{
        .radius = radius, .slope = task.side == Side::inside ? shop::pi : 0, .depth = depth};
    const auto regime =
        regime_for(task, cut, radius, conditions(task, context, tool, feature->z_max));
    minutes += length(feature->path) / (regime.cut.feed * regime.cut.rpm);
  }
  return minutes;
}

/// Why a bar should leave the finishing to a longer one of the set; empty if it need not.
std::string why_too_short(const Task& task, const SetupContext& context, const shop::Tool& tool) {
  const auto end_of = [&](const shop::Tool& bar) {
    return Bar(bar, Insert(bar, context.job.machine))
               .limit(context.setup.inside.keep, context.work.front()) -
           bar.corner_radius;
  };
  const double end = end_of(tool);
  for (const Feature* feature : task.features) {
    const double back = std::max(feature->z_min, context.setup.inside.end) + context.job.tolerance;
    if (end <= back || end >= feature->z_max - context.job.tolerance) continue;
    for (const Ranked& other : context.roughing_tools) {
      if (end_of(*other.tool) > back) continue;
      return fmt::format("it would end in {} and leave a step there; {} reaches all of it.",
                         geometry::label(*feature), other.tool->id);
    }
  }
  return "";
}

std::string why_in_reserve(const Task& task, const SetupContext& context, const shop::Tool& tool) {
  if (task.overrides.tool) return "";
  const Ranking& ranking = context.roughing_tools;
  if (task.side == Side::inside) {
    if (ranking.empty() || std::ranges::count(ranking, &tool, &Ranked::tool) > 0) {
      return task.stage == Stage::finish ? why_too_short(task, context, tool) : "";
    }
    return fmt::format("the bore is done with fewer or stiffer bars, the first {}.",
                       ranking.front().tool->id);
  }
  if (task.stage == Stage::finish && tool.insert.point_angle == 0) {
    return "a round insert leaves each corner to a second finisher, and a step where they meet.";
  }
  if (task.stage != Stage::rough || ranking.empty() || ranking.front().tool == &tool) return "";
  const auto own = std::ranges::find(ranking, &tool, &Ranked::tool);
  if (own == ranking.end()) return fmt::format("it cannot rough the whole {}.", name(task.side));
  return fmt::format("slower over the whole {}: {:.1f} s against {:.1f} s with {}.",
                     name(task.side), 60 * own->minutes, 60 * ranking.front().minutes,
                     ranking.front().tool->id);
}

}  // namespace

std::vector<Offer> turning_offers(const Task& task, const SetupContext& context) {
  // Whether to finish one feature by turning is settled by its regime; the moves come later, when
  // it is known which of its neighbours are turned in the same pass.
  const bool deferred = task.stage == Stage::finish && task.scope == Scope::feature;
  const auto cut = task.scope == Scope::front   ? turn_face
                   : task.stage == Stage::rough ? turn_rough
                                                : turn_finish;
  std::vector<Offer> offers;
  for (const shop::Tool& tool : context.job.tools) {
    if (!turns(tool, task.side, context.job.material) || !suits(tool, task, context.job)) continue;
    offers.push_back({.tool = &tool,
                      .b = task.side == Side::inside ? 0 : shop::pi / 2,
                      .reserve = why_in_reserve(task, context, tool),
                      .estimate =
                          [&, deferred] {
                            require_fit(task, context, tool);
                            return deferred ? finishing_time(task, context, tool) : 0;
                          },
                      .build = deferred ? std::function<Candidate()>()
                                        : [&, cut] { return cut(task, context, tool); }});
  }
  return offers;
}

}  // namespace turnmill::planner
