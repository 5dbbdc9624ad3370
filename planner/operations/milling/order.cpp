#include "planner/operations/milling/order.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include "planner/operations/overrides.hpp"

namespace turnmill::planner::milling {
namespace {

/// The longest tool comes nearest to doing the work.
double length_of(const shop::Tool& tool) { return tool.reach; }

}  // namespace

Tools Order::tools(shop::ToolKind kind,
                   const std::function<bool(const shop::Tool&)>& wanted) const {
  const shop::Job& job = site->job;
  Tools found = library_tools(job, [&](const shop::Tool& tool) {
    return (choice != ToolChoice::only_listed || lists(tool)) && tool.kind == kind &&
           tool.cutter.radius <= job.machine.max_cutter_radius && wanted(tool);
  });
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

double Order::cost(const shop::Tool& tool, double b, double minutes) const {
  if (prefers(tool)) return 0;
  if (used.contains(tool.id)) return minutes;
  return minutes + (site->job.machine.tool_change_time + selector().price(tool, b)) / like_features;
}

double Order::cost(const Operation& operation) const {
  return cost(operation.toolpath.station.tool, operation.toolpath.b, operation.time);
}

Operation Order::best(Tools tools, const View& view,
                      const std::function<Operation(const shop::Tool&)>& make) const {
  constexpr int enough = 4;
  const auto favoured = [&](const shop::Tool* tool) {
    return prefers(*tool) || selector().price(*tool, view.b) == 0;
  };
  std::stable_partition(tools.begin(), tools.end(), favoured);
  std::optional<Operation> chosen;
  ToolTrial trial(selector(), view.b, length_of);
  int valid = 0;
  for (const shop::Tool* tool : tools) {
    const bool passed = trial.passes(*tool, [&] {
      Operation operation = make(*tool);
      if (!chosen || cost(operation) < cost(*chosen)) chosen = std::move(operation);
    });
    if (passed && !favoured(tool) && ++valid == enough) break;
  }
  if (!chosen) throw Refusal(trial.objection());
  return *chosen;
}

Operation Order::likeliest(const Tools& tools, const View& view,
                           const std::function<double(const shop::Tool&)>& minutes,
                           const std::function<Operation(const shop::Tool&)>& make) const {
  ToolTrial trial(selector(), view.b, length_of);
  std::multimap<double, const shop::Tool*> ranked;
  for (const shop::Tool* tool : tools) {
    trial.passes(*tool, [&] { ranked.emplace(cost(*tool, view.b, minutes(*tool)), tool); });
  }
  trial.next_round();
  Operation operation;
  for (const auto& entry : ranked) {
    if (trial.passes(*entry.second, [&] { operation = make(*entry.second); })) return operation;
  }
  throw Refusal(trial.objection());
}

void Order::add(Phase phase, Operation operation) {
  assign(operation, {feature});
  magazine.load(operation.toolpath);
  used.insert(operation.toolpath.station.tool.id);
  cuts.push_back({phase, std::move(operation)});
}

}  // namespace turnmill::planner::milling
