#include "planner/operations/profile/roughing_tools.hpp"

#include <algorithm>

#include "planner/operations/choice.hpp"
#include "planner/operations/economy.hpp"
#include "planner/operations/tool_selector.hpp"
#include "planner/operations/turning/cuts.hpp"
#include "planner/operations/turning/forecast.hpp"

namespace turnmill::planner {

Ranking rank_roughing_tools(Side side, const SetupContext& context, const Magazine& magazine) {
  const shop::Job& job = context.job;
  const Features& features = context.setup.target(side).features;
  const ToolSelector selector(context, magazine);
  Ranking ranking;
  if (features.empty()) return ranking;
  if (side == Side::inside) {
    const Forecast::Outcome outcome = Forecast(context, selector).bored(context.work);
    for (const shop::Tool* bar : outcome.bars) ranking.push_back({bar, outcome.minutes});
    return ranking;
  }
  const Task rough{Stage::rough, Scope::rest, side};
  const Task finish{Stage::finish, Scope::rest, side, features, {}, "", job.roughness};
  for (const Offer& offer : turning_offers(rough, context)) {
    if (offer.tool->duty == shop::Duty::finishing || !selector.has_room(*offer.tool)) continue;
    try {
      offer.estimate();
      Candidate roughed = offer.build();
      if (roughed.operations.empty()) continue;
      Operation& operation = roughed.operations.front();
      double minutes = selector.price(*offer.tool);
      for (const Operation& each : roughed.operations) minutes += cost_of(each, job);
      if (context.work.front() > 2 * job.finish_allowance) {
        // Later, the face is wider than this; but it is as much wider for every tool.
        const Candidate faced =
            turn_face({Stage::rough, Scope::front}, context.with(roughed.after), *offer.tool);
        minutes += cost_of(faced.operations.front(), job);
        roughed.after = faced.after;
      }
      Magazine loaded = magazine;
      loaded.load(operation.toolpath);
      ranking.push_back(
          {offer.tool, minutes + choose(finish, context.with(roughed.after), loaded).cost});
    } catch (const Refusal&) {
      continue;  // It is weighed again for each feature, and its reason is kept there.
    } catch (const cutting::DomainError&) {
      continue;
    }
  }
  std::ranges::stable_sort(ranking, {}, &Ranked::minutes);
  return ranking;
}

}  // namespace turnmill::planner
