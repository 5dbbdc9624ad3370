#include "process/steps.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "cutting/checks/regime.hpp"
#include "process/chatter.hpp"

namespace turnmill::process {
namespace {

std::string name_without_cut(const shop::ListedOperation& entry) {
  if (entry.kind == gcode_kind) return "Own G-code";
  if (entry.kind != stop_kind) return entry.id + " (nothing to cut)";
  const auto message = entry.options.find("message");
  return message == entry.options.end() ? "Stop" : "Stop: " + message->second;
}

template <typename Item>
void add_missing(std::vector<Item>& to, const std::vector<Item>& from) {
  for (const Item& item : from) {
    if (std::ranges::count(to, item) == 0) to.push_back(item);
  }
}

}  // namespace

bool is_interlude(const shop::ListedOperation& entry) {
  return entry.kind == stop_kind || entry.kind == gcode_kind;
}

std::string heading(const shop::ListedOperation& entry) {
  return fmt::format("{}{}operation {}: ", entry.place, entry.place.empty() ? "" : ": ",
                     entry.id.empty() ? entry.kind : entry.id);
}

std::vector<Step> steps_of(const Plan& plan) {
  const std::vector<Operation>& all = plan.operations;
  std::vector<Step> steps;
  std::size_t next = 0;
  for (const shop::ListedOperation& entry : plan.job.operations) {
    const std::size_t first = next;
    while (next < all.size() && all[next].entry.id == entry.id) ++next;
    steps.push_back({entry, next > first ? all[first].name : name_without_cut(entry), first, next});
  }
  for (; next < all.size(); ++next) {
    steps.push_back({all[next].entry, all[next].name, next, next + 1});
    steps.back().entry.setup = all[next].setup;
  }
  return steps;
}

Operation summary_of(const Step& step, const Plan& plan) {
  const std::span parts = std::span(plan.operations).subspan(step.first, step.end - step.first);
  // A finishing tool may first rough a corner, and a blade may chamfer before it parts off.
  const auto weight = [&](const Operation& part) {
    return std::pair(part.stage == parts.back().stage && part.process == parts.back().process,
                     part.time);
  };
  const Operation& main = *std::ranges::max_element(parts, {}, weight);
  Operation sum = main;
  for (const Operation& part : parts) {
    if (&part == &main) continue;
    add_missing(sum.features, part.features);
    add_missing(sum.advice, part.advice);
    add_missing(sum.warnings, part.warnings);
    sum.time += part.time;
    sum.removed_volume += part.removed_volume;
    if (sum.bound) *sum.bound += part.bound.value_or(0);
    cutting::keep_worst(sum.checks, part.checks);
    keep_worst_chatter(sum, chatter_of(part));
    sum.rejected.insert(sum.rejected.end(), part.rejected.begin(), part.rejected.end());
    if (!weight(part).first || part.process != Process::profile) continue;
    Settings& settings = sum.settings;
    settings.passes += part.settings.passes;
    settings.part_rpm = {std::min(settings.part_rpm.min, part.settings.part_rpm.min),
                         std::max(settings.part_rpm.max, part.settings.part_rpm.max)};
  }
  if (parts.size() > 1) std::ranges::sort(sum.features);
  return sum;
}

}  // namespace turnmill::process
