#include "planner/operations/profile/roughing_tools.hpp"

#include <algorithm>

#include "planner/operations/choice.hpp"
#include "planner/operations/economy.hpp"
#include "planner/operations/tool_selector.hpp"
#include "planner/operations/turning/cuts.hpp"
#include "planner/operations/turning/forecast.hpp"

namespace turnmill::planner {
namespace {

/// The whole outside and the front, roughed by one tool.
struct Roughed {
  const shop::Tool* tool;
  Toolpath toolpath;
  Workpiece after;
  double minutes;  ///< With the tool's price.
};

/// Nothing if the tool finds no metal to cut. Throws Refusal or cutting::DomainError.
std::optional<Roughed> roughed_by(const Offer& offer, const SetupContext& context,
                                  const ToolSelector& selector) {
  const shop::Job& job = context.job;
  offer.estimate();
  Candidate outside = offer.build();
  if (outside.operations.empty()) return std::nullopt;
  double minutes = 0;
  for (const Operation& each : outside.operations) minutes += cost_of(each, job);
  if (!context.setup.tailstock && context.work.front() > 2 * job.finish_allowance) {
    // Later, the face is wider than this; but it is as much wider for every tool.
    const Candidate faced =
        turn_face({Stage::rough, Scope::front}, context.with(outside.after), *offer.tool);
    minutes += cost_of(faced.operations.front(), job);
    outside.after = faced.after;
  }
  // A finishing insert is weak, and should keep its edge for the sizes. It roughs only where there
  // is so little to rough that a tool change would take longer.
  constexpr double finisher_handicap = 1.5;
  if (offer.tool->duty != shop::Duty::roughing) minutes *= finisher_handicap;
  return Roughed{offer.tool, std::move(outside.operations.front().toolpath),
                 std::move(outside.after), minutes + selector.price(*offer.tool)};
}

}  // namespace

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
  std::vector<Roughed> all;
  const Task rough{Stage::rough, Scope::rest, side};
  for (const Offer& offer : turning_offers(rough, context)) {
    if (offer.tool->duty == shop::Duty::finishing) continue;
    // A tool that fails here is weighed again for each feature, and its reason is kept there.
    ToolTrial(selector, offer.b).passes(*offer.tool, [&] {
      if (auto roughed = roughed_by(offer, context, selector)) all.push_back(std::move(*roughed));
    });
  }
  std::ranges::stable_sort(all, {}, &Roughed::minutes);
  const Task finish{Stage::finish, Scope::rest, side, features, {}, "", job.roughness};
  double least = infinity;
  double finishing = 0;
  for (Roughed& each : all) {
    // The finishing is slow to plan, and differs little but for the tool that it may share.
    const double most_saved = job.machine.tool_change_time + finishing / 2;
    if (each.minutes + finishing - most_saved < least) {
      Magazine loaded = magazine;
      loaded.load(each.toolpath);
      finishing = choose(finish, context.with(each.after), loaded).cost;
    }
    least = std::min(least, each.minutes + finishing);
    ranking.push_back({each.tool, each.minutes + finishing});
  }
  std::ranges::stable_sort(ranking, {}, &Ranked::minutes);
  return ranking;
}

}  // namespace turnmill::planner
