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

/// Whether another set-up or tool than that of `last` takes a part of the feature to size.
bool is_shared(int feature, const Operation& last, const Plan& plan) {
  return std::ranges::any_of(plan.operations, [&](const Operation& each) {
    return each.stage == Stage::finish && each.process != Process::burnish &&
           std::ranges::count(each.features, feature) > 0 &&
           (each.setup != last.setup ||
            each.toolpath.station.number != last.toolpath.station.number);
  });
}

std::vector<std::string> doubts_about(const shop::RequiredSize& size, const Plan& plan) {
  if (process::is_as_supplied(plan, size.feature)) {
    return {
        fmt::format("is the stock's own surface, so that must measure Ø{:.4f} mm to Ø{:.4f} mm, "
                    "and be as smooth as is asked. Or give a stock that leaves metal to cut.",
                    size.limits.min, size.limits.max)};
  }
  const Operation* cut = process::sizing_cut(plan, size.feature);
  if (cut == nullptr) return {};
  std::vector<std::string> doubts;
  if (const process::SizeBudget budget = budget_of(*cut, plan); budget.total() > size.band()) {
    doubts.push_back(fmt::format(
        "may not be held. Its band is {:.3g} µm, but bending takes {:.1f}, wear {:.1f}, marks "
        "{:.1f} and clamping {:.1f}. Gauge every part, or give it a `leave` of 0.15 and grind it.",
        1000 * size.band(), 1000 * budget.bending, 1000 * budget.wear, 1000 * budget.marks,
        1000 * budget.distortion));
  }
  if (plan.job.close_size_of(size.feature) == nullptr) return doubts;
  if (is_shared(size.feature, *cut, plan)) {
    doubts.emplace_back(
        "is finished by two tools or in two set-ups, which leaves a step where they meet. Give a "
        "longer `stock`, a shorter `grip` or the other `front`, or name one `tool` for it.");
  }
  if (const shop::Station& station = cut->toolpath.station; also_roughs(station, plan)) {
    doubts.push_back(
        fmt::format("is finished by {}, which also roughs, so its size may drift. Gauge it often, "
                    "or name another `tool` for one of the two cuts.",
                    station.tool.id));
  }
  return doubts;
}

/// A common tap cuts 6H, which lies within the wider grades of H too.
void warn_of_tap_classes(Plan& plan) {
  for (const shop::FeatureOverride& entry : plan.job.overrides) {
    if (!entry.thread) continue;
    const std::optional<shop::ThreadClass>& fit = entry.thread->tolerance_class;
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

void warn_of_swapped_classes(Plan& plan) {
  for (const shop::FeatureOverride& entry : plan.job.overrides) {
    if (!entry.thread) continue;
    const std::optional<shop::ThreadClass>& fit = entry.thread->tolerance_class;
    const auto feature = std::ranges::find(plan.part.features, entry.feature, &Feature::id);
    if (!fit || feature == plan.part.features.end()) continue;
    const bool nut = feature->kind == geometry::FeatureKind::hole || feature->side == Side::inside;
    if (fit->of_nut() == nut) continue;
    plan.warnings.push_back(
        {Harm::scrap,
         fmt::format("{} has a {}'s class, but {} is a {}, and is cut to {}.",
                     entry.thread->designation, nut ? "screw" : "nut", geometry::label(*feature),
                     nut ? "nut" : "screw", nut ? "6H" : "6g")});
  }
}

}  // namespace

void warn_of_sizes(Plan& plan) {
  warn_of_swapped_classes(plan);
  warn_of_tap_classes(plan);
  for (const shop::RequiredSize& size : plan.job.sizes) {
    for (const std::string& doubt : doubts_about(size, plan)) {
      plan.warnings.push_back(
          {Harm::scrap, fmt::format("{} (feature {}) {}", size.designation, size.feature, doubt)});
    }
  }
}

}  // namespace turnmill::planner
