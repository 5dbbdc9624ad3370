#include "planner/finish_floor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "cutting/surface/roughness.hpp"

namespace turnmill::planner {
namespace {

double roughness_asked(int feature, const shop::Job& job) {
  const auto own = std::ranges::find(job.overrides, feature, &shop::FeatureOverride::feature);
  return own == job.overrides.end() ? job.roughness : own->roughness.value_or(job.roughness);
}

}  // namespace

void warn_of_roughness_floor(Plan& plan) {
  std::map<int, double> floors;  // By feature, of the last tool that finishes it.
  for (const Operation& operation : plan.operations) {
    if (operation.stage != Stage::finish && operation.process != Process::drill) continue;
    const bool cuts = operation.process != Process::burnish;
    for (const int feature : operation.features) {
      floors[feature] = cuts ? cutting::roughness_floor(operation.toolpath.station.tool) : 0;
    }
  }
  std::map<std::pair<double, double>, std::set<int>> missed;  // By what is asked and the floor.
  for (const auto& [feature, floor] : floors) {
    const double asked = roughness_asked(feature, plan.job);
    if (asked < floor) missed[{asked, floor}].insert(feature);
  }
  for (const auto& [figures, features] : missed) {
    const auto [asked, floor] = figures;
    plan.warnings.push_back(
        {.harm = Harm::scrap,
         .text = fmt::format(
             "roughness: Rz {:g} is asked of feature{} {}, but no feed makes cutting promise less "
             "than Rz {:g}. The plan cuts to that. Set `burnish: true`, or grind or polish it.",
             asked, features.size() > 1 ? "s" : "", fmt::join(features, ", "), floor),
         .instruction = fmt::format("cut to Rz {:g} only - Rz {:g} needs burnishing or grinding",
                                    floor, asked)});
  }
}

}  // namespace turnmill::planner
