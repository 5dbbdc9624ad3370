#include "planner/honoured.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "cutting/surface/roughness.hpp"
#include "planner/operations/choice.hpp"
#include "planner/operations/family.hpp"
#include "planner/operations/overrides.hpp"
#include "shop/cutting_data_keys.hpp"

namespace turnmill::planner {
namespace {

using Operations = std::vector<const Operation*>;

template <typename Test>
Operations those(Operations all, Test test) {
  std::erase_if(all, [&](const Operation* operation) { return !test(*operation); });
  return all;
}

Operations cutting_feature(int id, const Plan& plan) {
  Operations found;
  for (const Operation& operation : plan.operations) {
    // A thread and a burnishing have keys of their own.
    const Process process = operation.process;
    if (process == Process::thread || process == Process::tap || process == Process::burnish)
      continue;
    if (std::ranges::count(operation.features, id) > 0) found.push_back(&operation);
  }
  return found;
}

/// One stage of one override, and the operations that it speaks of.
struct AskedStage {
  Stage stage = Stage::rough;
  shop::StageOverride asked;
  Operations operations;
};

/// Those of the feature's operations that do the main work of `stage`. Of a hole that is spotted,
/// drilled and countersunk, that is the drilling, unless the override names another of its tools.
Operations main_operations(const Operations& all, Stage stage, const shop::StageOverride& asked) {
  const auto is_profile = [](const Operation& o) { return o.process == Process::profile; };
  Operations staged = those(all, [&](const Operation& o) {
    return o.stage == stage && o.entry.stage.value_or(stage) == stage;
  });
  // A blade or a driven tool roughs and finishes in one operation.
  if (staged.empty()) staged = those(all, std::not_fn(is_profile));
  const auto is_named = [&](const Operation& o) {
    return o.toolpath.station.tool.id == asked.tool;
  };
  if (Operations named = those(staged, is_named); !named.empty()) return named;
  if (Operations turned = those(staged, is_profile); !turned.empty()) {
    // Where the feature has an operation of its own, a neighbour's that brushes it does not count.
    const Operations own = those(turned, [](const Operation& o) { return o.features.size() == 1; });
    return own.empty() ? turned : own;
  }
  if (staged.empty()) return staged;
  const Operation* most = *std::ranges::max_element(staged, {}, &Operation::removed_volume);
  return those(staged, [&](const Operation& o) { return o.entry.id == most->entry.id; });
}

std::vector<AskedStage> stages_of(const shop::FeatureOverride& entry, const Plan& plan) {
  const Operations all = cutting_feature(entry.feature, plan);
  std::vector<AskedStage> stages{{Stage::rough, entry.rough}, {Stage::finish, entry.finish}};
  for (AskedStage& each : stages) each.operations = main_operations(all, each.stage, each.asked);
  return stages;
}

/// A key that stands for both stages is meant for the tool that finishes the feature, and for the
/// roughing only where that is of the same kind: a boring bar's feed is not for the drill.
bool is_exempt(const AskedStage& stage, const AskedStage& other, bool same_in_both) {
  if (!same_in_both) return false;
  if (stage.operations.empty()) return !other.operations.empty();
  return stage.stage == Stage::rough && !other.operations.empty() &&
         stage.operations.front()->process != other.operations.front()->process;
}

/// The cutting data that the operations of `stage` must keep, one key in each.
std::vector<shop::FixedCuttingData> data_to_keep(const AskedStage& stage, const AskedStage& other) {
  std::vector<shop::FixedCuttingData> all;
  for (const shop::CuttingDataKey& key : shop::cutting_data_keys) {
    const std::optional<double> value = stage.asked.fixed_data.*key.value;
    if (value && !is_exempt(stage, other, value == other.asked.fixed_data.*key.value))
      all.emplace_back().*key.value = value;
  }
  return all;
}

bool keeps_strategy(const Operation& operation, shop::Strategy asked) {
  if (operation.process == Process::profile || operation.process == Process::groove)
    return answers(operation.strategy, asked);
  return asked == shop::Strategy::automatic ||
         asked == (operation.toolpath.turning ? shop::Strategy::turning : shop::Strategy::rotating);
}

std::string made_by(const Operation& operation) {
  return fmt::format("operation {} is {} with {}", operation.entry.id, method(operation),
                     operation.toolpath.station.tool.id);
}

/// What the proposal held against the strategy or the tool that was asked for.
std::string objection(const Operation& operation, const shop::StageOverride& asked) {
  const auto found = std::ranges::find_if(operation.rejected, [&](const Rejection& r) {
    return asked.tool ? r.tool == asked.tool
                      : asked.strategy && answers(r.strategy, *asked.strategy);
  });
  return found == operation.rejected.end() ? "" : " Against what is asked: " + found->reason;
}

/// Why the operations do not keep the override's stage; empty if they do.
std::string complaint(const AskedStage& stage, const AskedStage& other, shop::Units units) {
  const shop::StageOverride& asked = stage.asked;
  const bool needs_tool = asked.tool && !is_exempt(stage, other, asked.tool == other.asked.tool);
  const bool needs_strategy =
      asked.strategy && !is_exempt(stage, other, asked.strategy == other.asked.strategy);
  const std::vector<shop::FixedCuttingData> data = data_to_keep(stage, other);
  if (!needs_tool && !needs_strategy && data.empty()) return "";
  if (stage.operations.empty()) {
    return fmt::format("no operation {} it, so there is nothing to apply this to.",
                       stage.stage == Stage::rough ? "roughs" : "finishes");
  }
  const Operation& first = *stage.operations.front();
  if (needs_tool && first.toolpath.station.tool.id != asked.tool) {
    return fmt::format("`tool: {}` does not cut it: {}.{}", *asked.tool, made_by(first),
                       objection(first, asked));
  }
  if (needs_strategy && std::ranges::none_of(stage.operations, [&](const Operation* o) {
        return keeps_strategy(*o, *asked.strategy);
      })) {
    return fmt::format("`strategy: {}` does not cut it: {}.{}", shop::name(*asked.strategy),
                       made_by(first), objection(first, asked));
  }
  for (const shop::FixedCuttingData& one : data) {
    const auto keeps = [&](const Operation* o) { return unmet_key(one, *o).empty(); };
    // Turning takes the corners that a cutter leaves, at cutting data of its own.
    if (std::ranges::none_of(stage.operations, keeps))
      return fmt::format("`{}` cannot be kept: {}.", to_string(one, units), made_by(first));
  }
  return "";
}

std::string roughness_complaint(const shop::FeatureOverride& entry, const Plan& plan) {
  const Operations all = cutting_feature(entry.feature, plan);
  const Operations finishing = main_operations(all, Stage::finish, entry.finish);
  if (!entry.roughness || entry.burnish || finishing.empty()) return "";
  const Operation& last = *finishing.back();
  const double finest = last.process == Process::drill ? cutting::drilled_roughness
                        : last.process == Process::mill
                            ? cutting::milled_roughness
                            : cutting::roughness_floor(last.toolpath.station.tool);
  if (*entry.roughness >= finest) return "";
  return fmt::format("`roughness: {:g}` cannot be promised: {}, which leaves Rz {:g} at best. {}",
                     *entry.roughness, made_by(last), finest,
                     last.process == Process::profile
                         ? "Add `burnish: true`, or ask for that Rz and grind it afterwards."
                         : "Ask for that Rz, and ream, hone or grind it afterwards.");
}

bool asks_for_a_cut(const shop::StageOverride& asked) {
  return asked.tool || asked.fixed_data.any() ||
         asked.strategy.value_or(shop::Strategy::automatic) != shop::Strategy::automatic;
}

}  // namespace

bool write_overrides_into(std::vector<shop::ListedOperation>& list, const Plan& proposal) {
  bool changed = false;
  for (const shop::FeatureOverride& entry : proposal.job.overrides) {
    const std::vector<AskedStage> stages = stages_of(entry, proposal);
    for (const std::size_t i : {0, 1}) {
      for (const shop::FixedCuttingData& one : data_to_keep(stages[i], stages[1 - i])) {
        const auto keeps = [&](const Operation* o) { return unmet_key(one, *o).empty(); };
        if (std::ranges::any_of(stages[i].operations, keeps)) continue;
        for (const Operation* operation : stages[i].operations) {
          const auto listed =
              std::ranges::find(list, operation->entry.id, &shop::ListedOperation::id);
          listed->asked.fixed_data = overlaid(listed->asked.fixed_data, one);
          listed->place = entry.place;
          changed = true;
        }
      }
    }
  }
  return changed;
}

void refuse_unmet_overrides(Plan& plan, bool proposed) {
  for (const shop::FeatureOverride& entry : plan.job.overrides) {
    const auto left = std::ranges::find(plan.unmachined, entry.feature, &Unmachined::feature);
    std::string why;
    if (left == plan.unmachined.end()) {
      const std::vector<AskedStage> stages = stages_of(entry, plan);
      why = complaint(stages[1], stages[0], plan.job.units);
      if (why.empty()) why = complaint(stages[0], stages[1], plan.job.units);
      if (why.empty()) why = roughness_complaint(entry, plan);
    } else if (proposed && (asks_for_a_cut(entry.rough) || asks_for_a_cut(entry.finish))) {
      why = "it cannot be finished as the job asks: " + left->reason;
    }
    if (why.empty()) continue;
    if (!why.ends_with('.')) why += '.';
    plan.failures.push_back(fmt::format("{}{}{}: {} Change the override, or take it out.",
                                        entry.place, entry.place.empty() ? "" : ": ",
                                        geometry::label(feature_with(entry.feature, plan.part)),
                                        why));
  }
}

}  // namespace turnmill::planner
