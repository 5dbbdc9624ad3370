#include "planner/operations/profile/conflicts.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "planner/operations/turning/insert.hpp"

namespace turnmill::planner {

std::optional<std::string> conflict_in(const Task& task, const shop::Job& job) {
  using shop::Strategy;
  const shop::StageOverride& asked = task.overrides;
  // What asks for a tool that stands still, and what asks for a cutter.
  std::string turning;
  std::string milling;
  const shop::FixedCuttingData& data = asked.fixed_data;
  if (data.feed) turning = "`feed`";
  if (data.offset) milling = "`offset`";
  if (data.pitch) milling = "`pitch`";
  if (data.tool_rpm) milling = "`tool_rpm`";
  const Strategy strategy = asked.strategy.value_or(Strategy::automatic);
  std::string& of_strategy = strategy == Strategy::turning ? turning : milling;
  if (strategy != Strategy::automatic && of_strategy.empty())
    of_strategy = fmt::format("`strategy: {}`", shop::name(strategy));

  const auto tool = std::ranges::find(job.tools, asked.tool.value_or(""), &shop::Tool::id);
  if (tool != job.tools.end()) {
    const bool mills = tool->kind == shop::ToolKind::mill;
    if (!mills && !turns(*tool, task.side, job.material)) {
      return fmt::format(
          "{} is no tool for turning or turn-milling the {}. `turnmill list tools` shows what each "
          "tool is for.",
          tool->id, geometry::name(task.side));
    }
    std::string& of_tool = mills ? milling : turning;
    if (of_tool.empty()) of_tool = fmt::format("`tool: {}`", tool->id);
  }
  if (turning.empty() || milling.empty()) return std::nullopt;
  return fmt::format(
      "{} is for a rotating tool, but {} is for one that stands still. Take one of the two out.",
      milling, turning);
}

}  // namespace turnmill::planner
