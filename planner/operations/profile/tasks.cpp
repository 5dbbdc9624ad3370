#include "planner/operations/profile/tasks.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "planner/operations/coverage.hpp"
#include "planner/operations/overrides.hpp"
#include "planner/operations/profile/conflicts.hpp"
#include "process/nearest_text.hpp"

namespace turnmill::planner {
namespace {

using shop::Strategy;

std::string said(const Rejection& rejection) {
  return fmt::format("{}{}: {}", shop::name(rejection.strategy),
                     rejection.tool.empty() ? "" : " with " + rejection.tool, rejection.reason);
}

/// How a message begins: "roll.yaml:14: cylinder 3, rough".
std::string subject(const Task& task) {
  const std::string what = task.scope == Scope::front && task.features.empty() ? "the front"
                           : task.features.size() == 1 || task.scope == Scope::front
                               ? geometry::label(*task.features.front())
                               : fmt::format("the {}", geometry::name(task.side));
  return fmt::format("{}{}, {}", task.place.empty() ? "" : task.place + ": ", what,
                     name(task.stage));
}

/// Why a choice has no valid offer of the `wanted` strategy.
std::string reason_of(const Choice& choice, Strategy wanted) {
  if (choice.failed) {
    return said({choice.failed->strategy, choice.failed->toolpath.station.tool.id, 0,
                 cutting::describe(cutting::binding(choice.failed->checks))});
  }
  if (choice.rejected.empty()) return "the library has no tool for it.";
  const auto own = std::ranges::find_if(choice.rejected, [&](const Rejection& rejection) {
    return answers(rejection.strategy, wanted) && !rejection.tool.empty();
  });
  return said(own == choice.rejected.end() ? choice.rejected.front() : *own);
}

ListedOperation entry_for(const Task& task, const Operation& operation) {
  const bool turned = operation.strategy == Strategy::turning;
  ListedOperation entry = entry_of(operation, task.scope == Scope::front ? "facing"
                                              : turned                   ? "turning"
                                                                         : "turn_milling");
  entry.stage = task.stage;
  entry.features.clear();
  for (const Feature* feature : task.features) entry.features.push_back(feature->id);
  if (!turned) entry.asked.strategy = operation.strategy;
  if (task.stage == Stage::rough && task.scope == Scope::rest) {
    entry.options = {{"rest", "true"}, {"side", std::string(geometry::name(task.side))}};
  }
  return entry;
}

/// Commits the operations that `choice` has, if any, and returns whether there are.
bool commit(const Task& task, Choice choice, PlanState& state) {
  if (!choice.candidate) return false;
  OperationResult results(choice.candidate->after);
  results.operations = std::move(choice.candidate->operations);
  results.operations.back().rejected = std::move(choice.rejected);
  const ListedOperation entry = entry_for(task, results.operations.back());
  for (Operation& operation : results.operations) operation.entry = entry;
  state.commit(std::move(results));
  return true;
}

void give_up(const Task& task, Choice choice, PlanState& state, const SetupContext& context) {
  const std::string reason =
      conflict_in(task, context.job).value_or(reason_of(choice, wanted_for(task, context.job)));
  // An override is no failure where a neighbour's cut has taken the metal already.
  const auto is_finished = [&](const Feature* feature) {
    return unfinished_length(*feature, context, context.work) == 0;
  };
  const bool nothing_to_cut =
      !choice.failed && (choice.idle || std::ranges::all_of(task.features, is_finished));
  if (nothing_to_cut || (!task.overrides.tool && !task.overrides.fixed_data.any())) {
    state.overtaxed = state.overtaxed || choice.failed;
    if (!choice.failed && task.scope != Scope::front) return;
    for (const Feature* feature : task.features) state.refusals.try_emplace(feature->id, reason);
    return;
  }
  Plan& plan = state.plan;
  plan.failures.push_back(fmt::format("{}, {}", subject(task), reason));
  if (choice.failed) {
    assign(*choice.failed, task.features);
    choice.failed->rejected = std::move(choice.rejected);
    choice.failed->setup = state.setup;
    choice.failed->entry = entry_for(task, *choice.failed);
    plan.operations.push_back(std::move(*choice.failed));
  }
  // Go on without the override, so that what follows is checked on the stock that it would meet.
  Task free = task;
  free.overrides = {};
  const Choice instead = choose(free, context, state.magazine);
  if (instead.candidate) state.work = instead.candidate->after;
}

/// The strategies that an entry allows. Throws Refusal if its keys contradict each other.
Strategy strategy_of(const ListedOperation& entry, const Task& task, const shop::Job& job) {
  const Strategy of_kind = entry.kind == "turning"        ? Strategy::turning
                           : entry.kind == "turn_milling" ? Strategy::rotating
                                                          : Strategy::automatic;
  const Strategy stated = entry.asked.strategy.value_or(Strategy::automatic);
  if (stated != Strategy::automatic && !answers(stated, of_kind)) {
    throw Refusal(fmt::format("`strategy: {}` does not go with `kind: {}`. Change one of the two.",
                              shop::name(stated), entry.kind));
  }
  if (stated != Strategy::automatic) return stated;
  const Strategy usual = wanted_for(task, job);
  return !entry.asked.tool && usual != Strategy::automatic && answers(usual, of_kind) ? usual
                                                                                      : of_kind;
}

/// A finishing tool that only clears a corner first does not count as roughing.
std::string stage_name(std::span<const Operation> made) {
  if (made.back().stage == Stage::rough) return "Rough";
  double roughing_excess = 0;
  for (const Operation& each : made)
    roughing_excess += each.stage == Stage::rough ? each.time : -each.time;
  return roughing_excess > 0 ? "Rough and finish" : "Finish";
}

/// "Ø58", "cone Ø58" or "R5 curve".
std::string surface_name(const Feature& feature, const shop::Job& job) {
  const std::string diameter = "Ø" + size_in(2 * feature.radius, job);
  const std::string bore = feature.side == Side::inside ? "bore " : "";
  return feature.kind == geometry::FeatureKind::cylinder
             ? bore + diameter
             : fmt::format("{}{} {}", bore, geometry::name(feature.kind), diameter);
}

}  // namespace

std::vector<std::string_view> ProfileFamily::kinds() const {
  return {"facing", "turning", "turn_milling"};
}

std::vector<OptionKey> ProfileFamily::option_keys() const {
  return {{"side", {"outside", "inside"}}, {"rest", {"true", "false"}}};
}

std::string ProfileFamily::name(std::span<const Operation> made, const Plan& plan) const {
  const ListedOperation& entry = made.front().entry;
  const std::string stage = stage_name(made);
  if (entry.kind == "facing") return stage + " face";
  std::string sizes;
  for (const int id : entry.stage == Stage::finish ? made.back().features : std::vector<int>()) {
    if (const shop::RequiredSize* size = plan.job.close_size_of(id))
      sizes += (sizes.empty() ? " " : ", ") + size->designation;
  }
  if (!sizes.empty() && plan.job.units == shop::Units::metric) return stage + sizes;
  const bool rest = entry.options.contains("rest");
  if (entry.features.size() == 1 && !rest) {
    return fmt::format("{} {}", stage,
                       surface_name(feature_with(entry.features.front(), plan.part), plan.job));
  }
  const Side side =
      entry.features.empty() ? side_of(entry) : feature_with(entry.features[0], plan.part).side;
  return fmt::format("{} {}{}", stage, rest && entry.features.empty() ? "rest of " : "",
                     side == Side::inside ? "bore" : "outside");
}

Features front_faces(const geometry::Part& part) {
  Features faces;
  for (const Feature& feature : part.features) {
    if (is_front_face(feature)) faces.push_back(&feature);
  }
  return faces;
}

Side side_of(const ListedOperation& entry) {
  const auto side = entry.options.find("side");
  return side != entry.options.end() && side->second == "inside" ? Side::inside : Side::outside;
}

bool faces_front(const Request& request) {
  return request.entry.kind == "facing" ||
         std::ranges::any_of(request.features, [](const Feature* f) { return is_front_face(*f); });
}

Features listed_on(Side side, const Request& request, const PlanState& state,
                   const SetupContext& context) {
  const bool facing = request.entry.kind == "facing";
  Features listed = facing ? Features() : context.setup.target(side).features;
  if (request.features.empty()) return side_of(request.entry) == side ? listed : Features();
  for (const Feature* feature : request.features) {
    // An undercut may look toward the axis, and still be cut from the outside.
    const Side other = side == Side::inside ? Side::outside : Side::inside;
    const bool on_other =
        !facing && std::ranges::count(context.setup.target(other).features, feature) > 0;
    if (feature->side == side && !is_front_face(*feature) && !on_other &&
        std::ranges::count(listed, feature) == 0) {
      throw OutOfReach(*feature, state);
    }
  }
  std::erase_if(listed, [&](const Feature* f) { return !std::ranges::count(request.features, f); });
  return listed;
}

Strategy wanted_for(const Task& task, const shop::Job& job) {
  return task.overrides.strategy.value_or(job.strategy);
}

bool settle(const Task& task, Choice choice, PlanState& state, const SetupContext& context) {
  if (!choice.strategy) {
    give_up(task, std::move(choice), state, context);
    return false;
  }
  const Strategy wanted = wanted_for(task, context.job);
  if (task.scope != Scope::rest && !answers(*choice.strategy, wanted)) {
    const auto first = std::ranges::find_if(choice.rejected, [&](const Rejection& rejection) {
      return answers(rejection.strategy, wanted);
    });
    state.plan.fallbacks.push_back(
        fmt::format("{}: falls back to {}. {}", subject(task), shop::name(*choice.strategy),
                    first == choice.rejected.end() ? "The library has no tool for what was asked."
                                                   : said(*first)));
  }
  return commit(task, std::move(choice), state);
}

std::optional<std::string> run_as_listed(Task task, const ListedOperation& entry, PlanState& state,
                                         const SetupContext& context) {
  const Strategy wanted = strategy_of(entry, task, context.job);
  task.overrides = overlaid(task.overrides, entry.asked);
  task.overrides.strategy = wanted;
  Choice choice = choose(task, context, state.magazine);
  // Where the entry leaves the strategy open, the job's own is only a preference.
  const bool open = entry.kind == "facing" && !entry.asked.strategy;
  if (choice.candidate && (open || answers(*choice.strategy, wanted))) {
    commit(task, std::move(choice), state);
    return std::nullopt;
  }
  if (choice.failed) {
    std::string reason = reason_of(choice, wanted);
    if (choice.failed->nearest) {
      reason += fmt::format(" The nearest that passes is {}.",
                            nearest_text(*choice.failed, context.job.units));
    }
    throw Refusal(reason);
  }
  if (const auto conflict = conflict_in(task, context.job)) throw Refusal(*conflict);
  const bool offered = std::ranges::any_of(choice.rejected, [&](const Rejection& rejection) {
    return rejection.tool == task.overrides.tool && answers(rejection.strategy, wanted);
  });
  if (task.overrides.tool && !offered && !task.overrides.fixed_data.any()) {
    throw Refusal(fmt::format(
        "{} is no tool for {} on the {} of {}. `turnmill list tools` shows "
        "what each tool is for.",
        *task.overrides.tool, entry.kind, geometry::name(task.side), context.job.material.id));
  }
  return choice.idle ? std::nullopt : std::optional(reason_of(choice, wanted));
}

}  // namespace turnmill::planner
