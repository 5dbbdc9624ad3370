#include "planner/size_warnings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "process/size_budget.hpp"

namespace turnmill::planner {
namespace {

bool also_roughs(const shop::Station& station, const Plan& plan) {
  return std::ranges::any_of(plan.operations, [&](const Operation& each) {
    return each.entry.stage == Stage::rough && each.toolpath.station.number == station.number;
  });
}

std::string doubt_about(const shop::RequiredSize& size, const Plan& plan) {
  const Operation* cut = process::sizing_cut(plan, size.feature);
  if (cut == nullptr) return "";
  const process::SizeBudget budget = budget_of(*cut, plan);
  if (budget.total() > size.band()) {
    return fmt::format(
        "may not be held. Its band is {:.3g} µm, but bending takes {:.1f}, wear {:.1f}, marks "
        "{:.1f} and clamping {:.1f}. Gauge every part, or give it a `leave` of 0.15 and grind it.",
        1000 * size.band(), 1000 * budget.bending, 1000 * budget.wear, 1000 * budget.marks,
        1000 * budget.distortion);
  }
  const shop::Station& station = cut->toolpath.station;
  if (plan.job.close_size_of(size.feature) == nullptr || !also_roughs(station, plan)) return "";
  return fmt::format(
      "is finished by {}, which also roughs, so its size may drift. Gauge it often, or name "
      "another "
      "`tool` for one of the two cuts.",
      station.tool.id);
}

}  // namespace

void warn_of_sizes(Plan& plan) {
  for (const shop::RequiredSize& size : plan.job.sizes) {
    if (const std::string doubt = doubt_about(size, plan); !doubt.empty()) {
      plan.warnings.push_back(
          {Harm::scrap, fmt::format("{} (feature {}) {}", size.designation, size.feature, doubt)});
    }
  }
}

}  // namespace turnmill::planner
