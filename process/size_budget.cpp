#include "process/size_budget.hpp"

#include <algorithm>
#include <cmath>

#include "cutting/checks/rules.hpp"

namespace turnmill::process {
namespace {

double value_of(const cutting::Rule& rule, const Operation& cut) {
  const auto found = std::ranges::find(cut.checks, rule.name, &cutting::Check::name);
  return found == cut.checks.end() ? 0 : found->value;
}

}  // namespace

bool is_as_supplied(const Plan& plan, int feature) {
  const shop::RequiredSize* size = plan.job.size_of(feature);
  const std::optional<shop::Stock>& stock = plan.job.stock;
  if (size == nullptr || !stock || stock->forged()) return false;
  const auto own = std::ranges::find(plan.part.features, feature, &geometry::Feature::id);
  return own->side == geometry::Side::inside ? 2 * stock->bore_radius >= size->limits.min
                                             : 2 * stock->radius <= size->limits.max;
}

const Operation* sizing_cut(const Plan& plan, int feature) {
  if (std::ranges::count(plan.unmachined, feature, &Unmachined::feature) > 0) return nullptr;
  if (is_as_supplied(plan, feature)) return nullptr;
  const Operation* last = nullptr;
  for (const Operation& each : plan.operations) {
    if (each.process == Process::burnish || std::ranges::count(each.features, feature) == 0)
      continue;
    if (last == nullptr || each.stage == Stage::finish || last->stage == Stage::rough) last = &each;
  }
  return last;
}

SizeBudget budget_of(const Operation& cut, const Plan& plan) {
  const shop::Station& station = cut.toolpath.station;
  SizeBudget budget{.bending = 2 * value_of(cutting::rules::deflection, cut),
                    .marks = value_of(cutting::rules::turning_roughness, cut) / 1000,
                    .distortion = plan.setups.at(cut.setup - 1).distortion};
  // A flank land of VB sets the edge back by VB·tan α. Running in is over before it is set to size.
  if (const auto use = std::ranges::find(plan.tools, station.number, &ToolUse::station);
      use != plan.tools.end()) {
    budget.wear = 2 * use->wear.flank_wear() * std::tan(station.tool.clearance);
  }
  return budget;
}

}  // namespace turnmill::process
