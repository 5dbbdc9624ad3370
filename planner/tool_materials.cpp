#include "planner/tool_materials.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "planner/operations/family.hpp"
#include "planner/operations/plan_types.hpp"
#include "planner/operations/tool_selector.hpp"

namespace turnmill::planner {

std::vector<std::string> tools_unfit_for_material(const geometry::Part& part,
                                                  const shop::Job& job) {
  std::vector<std::string> failures;
  const auto check = [&](const std::string& subject, const std::optional<std::string>& id) {
    const auto tool = std::ranges::find(job.tools, id.value_or(""), &shop::Tool::id);
    if (tool == job.tools.end() || cuts_material(*tool, job.material)) return;
    failures.push_back(fmt::format(
        "{}{} is made for the ISO material groups {}, but {} is of group {}. Name another tool, or "
        "take `tool` out.",
        subject, tool->id, tool->groups, job.material.id, job.material.iso_group));
  };
  for (const shop::FeatureOverride& entry : job.overrides) {
    const std::string subject =
        fmt::format("{}{}{}: ", entry.place, entry.place.empty() ? "" : ": ",
                    geometry::label(feature_with(entry.feature, part)));
    check(subject, entry.rough.tool);
    if (entry.finish.tool != entry.rough.tool) check(subject, entry.finish.tool);
  }
  for (const shop::ListedOperation& entry : job.operations) check(heading(entry), entry.asked.tool);
  return failures;
}

}  // namespace turnmill::planner
