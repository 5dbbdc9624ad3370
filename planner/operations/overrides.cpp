#include "planner/operations/overrides.hpp"

#include <algorithm>
#include <cmath>

#include "shop/cutting_data_keys.hpp"

namespace turnmill::planner {

const shop::FeatureOverride* override_of(int feature, const shop::Job& job) {
  const auto found = std::ranges::find(job.overrides, feature, &shop::FeatureOverride::feature);
  return found == job.overrides.end() ? nullptr : &*found;
}

shop::FixedCuttingData overlaid(shop::FixedCuttingData below, const shop::FixedCuttingData& above) {
  for (const shop::CuttingDataKey& key : shop::cutting_data_keys) {
    if (above.*key.value) below.*key.value = above.*key.value;
  }
  return below;
}

shop::StageOverride overlaid(shop::StageOverride below, const shop::StageOverride& above) {
  if (above.strategy) below.strategy = above.strategy;
  if (above.tool) below.tool = above.tool;
  below.fixed_data = overlaid(below.fixed_data, above.fixed_data);
  return below;
}

Task task_for(Stage stage, Scope scope, Side side, const Features& features, const shop::Job& job) {
  Task task{stage, scope, side, features, {}, "", job.roughness};
  for (const Feature* feature : features) {
    const shop::FeatureOverride* asked = override_of(feature->id, job);
    if (asked == nullptr) continue;
    task.overrides = stage == Stage::rough ? asked->rough : asked->finish;
    task.place = asked->place;
    task.roughness = asked->roughness.value_or(job.roughness);
  }
  return task;
}

std::string unmet_key(const shop::FixedCuttingData& fixed_data, const Operation& operation) {
  constexpr double rounding = 0.02;  // Speeds are written as whole rpm, and feeds to three digits.
  const auto meets = [](std::optional<double> asked, double used) {
    return !asked || std::abs(std::abs(used) - std::abs(*asked)) <= rounding * std::abs(*asked);
  };
  const Settings& used = operation.settings;
  if (!meets(fixed_data.cutting_speed, used.cutting_speed)) return "cutting_speed";
  // The passes are equal, so `depth` is the most that one may take.
  const bool has_passes = operation.process == Process::profile ||
                          operation.process == Process::mill ||
                          (operation.process == Process::groove && !operation.toolpath.turning);
  if (fixed_data.depth &&
      (!has_passes || used.depth <= 0 || used.depth > (1 + rounding) * *fixed_data.depth))
    return "depth";
  if (!meets(fixed_data.feed, used.feed)) return "feed";
  if (!meets(fixed_data.tool_rpm, used.tool_rpm)) return "tool_rpm";
  if (!meets(fixed_data.part_rpm, used.part_rpm.max) &&
      !meets(fixed_data.part_rpm, used.part_rpm.min))
    return "part_rpm";
  if (!meets(fixed_data.pitch, used.pitch)) return "pitch";
  return meets(fixed_data.offset, used.offset) ? "" : "offset";
}

}  // namespace turnmill::planner
