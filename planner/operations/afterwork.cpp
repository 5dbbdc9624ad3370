#include "planner/operations/afterwork.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace turnmill::planner {

std::string treatment_owed(int feature, const shop::Job& job, const std::vector<Operation>& done) {
  const auto entry = std::ranges::find(job.overrides, feature, &shop::FeatureOverride::feature);
  if (entry == job.overrides.end()) return "";
  const auto has = [&](Process process) {
    return std::ranges::any_of(done, [&](const Operation& operation) {
      return operation.process == process && std::ranges::count(operation.features, feature) > 0;
    });
  };
  if (entry->thread && !has(Process::thread) && !has(Process::tap)) {
    return "thread " + entry->thread->designation;
  }
  return entry->burnish && !has(Process::burnish) ? "burnishing" : "";
}

void commit_treated(OperationResult results, PlanState& state) {
  for (const auto& [id, reason] : results.refusals) state.refusals.erase(id);
  for (Operation& operation : results.operations) {
    operation.entry = entry_of(operation, std::string(method(operation)));
  }
  state.commit(std::move(results));
}

void commit_one(Operation operation, PlanState& state) {
  OperationResult results(state.work);
  results.operations.push_back(std::move(operation));
  state.commit(std::move(results));
}

void require_plain(const ListedOperation& entry) {
  if (entry.asked.tool || entry.asked.fixed_data.any() || !entry.options.empty())
    throw Refusal("a tool or cutting data must say what they are for. Add `features`.");
}

Refusal not_finished_yet(const Feature& feature) {
  return Refusal(
      fmt::format("{} is not finished yet. Put this after the operation that finishes "
                  "it.",
                  geometry::label(feature)));
}

}  // namespace turnmill::planner
