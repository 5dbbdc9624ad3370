// Roughing one side of the part, step by step from its highest cylinder down.
#include <algorithm>
#include <utility>

#include "planner/operations/overrides.hpp"
#include "planner/operations/profile/family.hpp"
#include "planner/operations/profile/roughing_tools.hpp"
#include "planner/operations/profile/tasks.hpp"
#include "planner/operations/turn_milling/surface.hpp"

namespace turnmill::planner {
namespace {

using geometry::FeatureKind;

/// Those of `features` that are roughed by a step of their own, in order: cylinders from the
/// highest down, each from the free end on; then what stands over the cones.
Features steps_among(Features features, const Target& target) {
  std::erase_if(features, [&](const Feature* feature) {
    if (feature->kind != FeatureKind::cylinder && feature->kind != FeatureKind::cone) return true;
    // One in a recess has no way in from the free end, and is left to the rest.
    const Point start = seen_from(target.side, feature->path).front().start;
    constexpr double same_height = 0.002;
    return target.keep.between(start.z, 0).highest() >= start.r + same_height;
  });
  std::ranges::stable_sort(features, {}, [&](const Feature* feature) {
    return std::pair(feature->kind, -height(target.side, feature->radius));
  });
  return features;
}

/// A chamfer has too little stock for a step of its own, and goes with the rest.
bool is_plain_chamfer(const Feature& feature, const shop::Job& job) {
  constexpr double longest_chamfer = 5;
  return feature.kind == FeatureKind::cone && length(feature.path) < longest_chamfer &&
         override_of(feature.id, job) == nullptr;
}

/// Gives one entry to what one turning tool roughs in a row, from the operation `first` on.
void share_entries(std::vector<Operation>& operations, std::size_t first) {
  for (std::size_t i = first + 1; i < operations.size(); ++i) {
    ListedOperation entry = operations[i - 1].entry;
    const ListedOperation& next = operations[i].entry;
    if (entry.kind != "turning" || next.kind != "turning" || entry.asked.tool != next.asked.tool) {
      first = i;
      continue;
    }
    for (const int id : next.features) {
      if (std::ranges::count(entry.features, id) == 0) entry.features.push_back(id);
    }
    std::ranges::sort(entry.features);
    entry.options = next.options;
    if (!entry.features.empty()) entry.options.erase("side");
    for (std::size_t k = first; k <= i; ++k) operations[k].entry = entry;
  }
}

class RoughingFamily : public ProfileFamily {
 public:
  explicit RoughingFamily(Side side) : side_(side) {}

  bool takes(const ListedOperation& entry, const Feature* feature) const override {
    if (entry.stage == Stage::finish) return false;
    return feature != nullptr ? feature->turnable && feature->side == side_
                              : side_of(entry) == side_;
  }

  void propose(PlanState& state, const SetupContext& given) override {
    const SetupContext context = ranked(given, state);
    if (side_ == Side::inside) state.boring_bars = context.roughing_tools;
    const std::size_t first = state.plan.operations.size();
    const auto perform = [&](const Task& task) {
      settle(task, choose(task, context, state.magazine), state, context);
    };
    // A face that is too wide for the tool or the strategy may suit it once the outside is roughed.
    bool faced = !has_front_stock(context);
    if (!faced) {
      const Task task = front_task(context);
      Choice choice = choose(task, context, state.magazine);
      faced = choice.strategy && answers(*choice.strategy, wanted_for(task, context.job));
      if (faced) settle(task, std::move(choice), state, context);
    }
    const Target& target = context.setup.target(side_);
    const bool roughed = side_ == Side::outside && std::exchange(state.roughed_on_centre, false);
    for (const Feature* feature : roughed ? Features() : steps_among(target.features, target)) {
      if (is_plain_chamfer(*feature, context.job)) continue;
      const Task task = task_for(Stage::rough, Scope::feature, side_, {feature}, context.job);
      if (surface_of(task, context).depth > 0) perform(task);
    }
    if (!faced && has_front_stock(context)) perform(front_task(context));
    if (!target.features.empty()) perform({Stage::rough, Scope::rest, side_});
    share_entries(state.plan.operations, first);
  }

  void generate(const Request& request, PlanState& state, const SetupContext& given) override {
    const ListedOperation& entry = request.entry;
    const Features listed = listed_on(side_, request, state, given);
    const SetupContext context = entry.asked.tool ? given : ranked(given, state);
    const std::size_t before = state.plan.operations.size();
    std::optional<std::string> reason;
    const auto perform = [&](const Task& task) {
      std::optional<std::string> own = run_as_listed(task, entry, state, context);
      if (!reason) reason = std::move(own);
    };
    if (faces_front(request) && has_front_stock(context)) perform(front_task(context));

    const bool rest = request.option("rest") == "true";
    const Features steps = steps_among(listed, context.setup.target(side_));
    for (const Feature* feature : rest&& request.features.empty() ? Features() : steps) {
      const Task task = task_for(Stage::rough, Scope::feature, side_, {feature}, context.job);
      if (surface_of(task, context).depth > 0) perform(task);
    }
    const bool takes_rest = rest || request.features.empty() || steps.size() < listed.size();
    if (takes_rest && !listed.empty() && request.option("rest") != "false") {
      if (entry.kind == "turning") {
        perform({Stage::rough, Scope::rest, side_});
      } else if (rest || (entry.stage && !request.features.empty())) {
        throw Refusal(
            "a rotating tool roughs only cylinders and cones that are open to the "
            "front. Rough the rest with `kind: turning`.");
      }
    }
    if (reason && state.plan.operations.size() == before) throw Refusal(*reason);
  }

 private:
  SetupContext ranked(SetupContext context, const PlanState& state) const {
    context.roughing_tools = rank_roughing_tools(side_, context, state.magazine);
    return context;
  }

  bool has_front_stock(const SetupContext& context) const {
    return side_ == Side::outside && !context.setup.tailstock &&
           context.work.front() > 2 * context.job.finish_allowance;
  }

  static Task front_task(const SetupContext& context) {
    return task_for(Stage::rough, Scope::front, Side::outside, front_faces(context.part),
                    context.job);
  }

  Side side_;
};

}  // namespace

std::unique_ptr<Family> roughing_family(Side side) {
  return std::make_unique<RoughingFamily>(side);
}

}  // namespace turnmill::planner
