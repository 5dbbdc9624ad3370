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

/// A common tap cuts 6H, which lies within the wider grades of H too.
void warn_of_tap_classes(Plan& plan) {
  for (const shop::FeatureOverride& entry : plan.job.overrides) {
    const auto fit = entry.thread ? entry.thread->tolerance_class : std::nullopt;
    if (!fit || !fit->of_nut() || (fit->position == 'H' && fit->flank_grade >= 6)) continue;
    const auto tapping = std::ranges::find_if(plan.operations, [&](const Operation& each) {
      return each.toolpath.station.tool.kind == shop::ToolKind::tap &&
             std::ranges::count(each.features, entry.feature) > 0;
    });
    if (tapping == plan.operations.end()) continue;
    const std::string text =
        fmt::format("T{} must be a tap for class {}{}, since a common one cuts 6H",
                    tapping->toolpath.station.number, fit->flank_grade, fit->position);
    if (std::ranges::count(plan.warnings, text, &process::Warning::instruction) == 0)
      plan.warnings.push_back({.harm = Harm::scrap, .text = text + ".", .instruction = text});
  }
}

}  // namespace

void warn_of_sizes(Plan& plan) {
  warn_of_tap_classes(plan);
  for (const shop::RequiredSize& size : plan.job.sizes) {
    if (const std::string doubt = doubt_about(size, plan); !doubt.empty()) {
      plan.warnings.push_back(
          {Harm::scrap, fmt::format("{} (feature {}) {}", size.designation, size.feature, doubt)});
    }
  }
}

}  // namespace turnmill::planner
