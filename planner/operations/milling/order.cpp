#include "planner/operations/milling/order.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>

#include "planner/operations/overrides.hpp"

namespace turnmill::planner::milling {
namespace {

/// Tries tools, and keeps the objection to the longest, which comes nearest to doing the work.
class Trial {
 public:
  Trial(const Magazine& magazine, const View& view) : magazine_(magazine), b_(view.b) {}

  bool passes(const shop::Tool& tool, const std::function<void()>& step) {
    try {
      if (!magazine_.has_room({.tool = &tool, .b = b_})) {
        throw Refusal(fmt::format("no station is left for {}.", tool.id));
      }
      step();
      return true;
    } catch (const std::runtime_error& error) {  // A Refusal, or a cut outside a model's domain.
      if (tool.reach > longest_) reason_ = error.what();
      longest_ = std::max(longest_, tool.reach);
      return false;
    }
  }

  /// Later objections count for more than all so far.
  void next_round() { longest_ = -infinity; }
  const std::string& reason() const { return reason_; }

 private:
  const Magazine& magazine_;
  double b_;
  std::string reason_;
  double longest_ = -infinity;
};

}  // namespace

Tools Order::tools(shop::ToolKind kind,
                   const std::function<bool(const shop::Tool&)>& wanted) const {
  const shop::Job& job = site->job;
  Tools found;
  for (const shop::Tool& tool : job.tools) {
    if (choice == ToolChoice::only_listed && !lists(tool)) continue;
    if (tool.kind == kind && tool.groups.find(job.material.iso_group) != std::string::npos &&
        tool.cutter.radius <= job.machine.max_cutter_radius && wanted(tool)) {
      found.push_back(&tool);
    }
  }
  std::ranges::stable_sort(found, {}, [](const shop::Tool* tool) {
    return std::pair(-tool->cutter.radius, tool->reach);
  });
  return found;
}

bool Order::lists(const shop::Tool& tool) const {
  return std::ranges::any_of(listed,
                             [&](const auto* entry) { return entry->asked.tool == tool.id; });
}

bool Order::prefers(const shop::Tool& tool) const {
  return tool.id == overrides.tool || (choice == ToolChoice::listed_first && lists(tool));
}

shop::FixedCuttingData Order::fixed_data(const shop::Tool& tool) const {
  shop::FixedCuttingData all =
      overrides.tool.value_or(tool.id) == tool.id ? overrides.fixed_data : shop::FixedCuttingData{};
  const std::string_view kind = tool.kind == shop::ToolKind::drill ? "drilling"
                                : tool.kind == shop::ToolKind::tap ? "tapping"
                                                                   : "milling";
  for (const shop::ListedOperation* entry : listed) {
    if (entry->asked.tool ? entry->asked.tool == tool.id : entry->kind == kind)
      all = overlaid(all, entry->asked.fixed_data);
  }
  return all;
}

double Order::cost(const shop::Tool& tool, double minutes) const {
  constexpr double another_tool = 0.5;  // Minutes.
  if (prefers(tool)) return 0;
  return minutes + (used.contains(tool.id) ? 0 : another_tool);
}

double Order::cost(const Operation& operation) const {
  return cost(operation.toolpath.station.tool, operation.time);
}

Operation Order::best(Tools tools, const View& view,
                      const std::function<Operation(const shop::Tool&)>& make) const {
  constexpr int enough = 4;
  const auto favoured = [&](const shop::Tool* tool) {
    return prefers(*tool) || used.contains(tool->id);
  };
  std::stable_partition(tools.begin(), tools.end(), favoured);
  std::optional<Operation> chosen;
  Trial trial(magazine, view);
  int valid = 0;
  for (const shop::Tool* tool : tools) {
    const bool passed = trial.passes(*tool, [&] {
      Operation operation = make(*tool);
      if (!chosen || cost(operation) < cost(*chosen)) chosen = std::move(operation);
    });
    if (passed && !favoured(tool) && ++valid == enough) break;
  }
  if (!chosen) throw Refusal(trial.reason());
  return *chosen;
}

Operation Order::likeliest(const Tools& tools, const View& view,
                           const std::function<double(const shop::Tool&)>& minutes,
                           const std::function<Operation(const shop::Tool&)>& make) const {
  Trial trial(magazine, view);
  std::multimap<double, const shop::Tool*> ranked;
  for (const shop::Tool* tool : tools) {
    trial.passes(*tool, [&] { ranked.emplace(cost(*tool, minutes(*tool)), tool); });
  }
  trial.next_round();
  Operation operation;
  for (const auto& entry : ranked) {
    if (trial.passes(*entry.second, [&] { operation = make(*entry.second); })) return operation;
  }
  throw Refusal(trial.reason());
}

void Order::add(Phase phase, Operation operation) {
  assign(operation, {feature});
  magazine.load(operation.toolpath);
  used.insert(operation.toolpath.station.tool.id);
  cuts.push_back({phase, std::move(operation)});
}

}  // namespace turnmill::planner::milling
