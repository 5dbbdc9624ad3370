#include "report/phrases.hpp"
#include "planner/economy.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace turnmill::report {
namespace {

using planner::Operation;
using planner::Plan;

std::string feature_label(const Plan& plan, int id) {
  const auto feature = std::ranges::find(plan.part.features, id, &geometry::Feature::id);
  return feature == plan.part.features.end() ? "" : geometry::label(*feature);
}

std::string rpm_range(shop::Range rpm) {
  const auto text = [](double value) { return fmt::format("{:.{}f}", value, value < 100 ? 1 : 0); };
  return text(rpm.min) == text(rpm.max) ? text(rpm.max) : text(rpm.min) + "-" + text(rpm.max);
}

}  // namespace

std::string id_ranges(std::vector<int> ids) {
  std::ranges::sort(ids);
  std::string text;
  for (std::size_t first = 0, last = 0; first < ids.size(); first = ++last) {
    while (last + 1 < ids.size() && ids[last + 1] == ids[last] + 1) ++last;
    text += fmt::format("{}{}", text.empty() ? "" : ", ", ids[first]);
    if (last > first) text += fmt::format("-{}", ids[last]);
  }
  return text;
}

std::string clock_text(double minutes) {
  const long seconds = std::lround(60 * minutes);
  return fmt::format("{}:{:02} min", seconds / 60, seconds % 60);
}

std::string work_of(const Plan& plan, const Operation& operation) {
  const std::string what = operation.features.empty() ? std::string(name(operation.surface))
                           : operation.features.size() == 1
                               ? feature_label(plan, operation.features[0])
                               : "features " + id_ranges(operation.features);
  return fmt::format("{} {}", name(operation.stage), what);
}

std::string regime_of(const Operation& operation) {
  const planner::Settings& s = operation.settings;
  std::vector<std::string> items;
  const auto add = [&](double value, fmt::format_string<double> format) {
    if (value != 0) items.push_back(fmt::format(format, +value));
  };
  if (s.depth > 0) items.push_back(fmt::format("{} x {:.3g} mm deep", s.passes, s.depth));
  add(s.cutting_speed, "{:.0f} m/min");
  add(s.feed, "feed {:.3g} mm");
  add(s.tool_rpm, "cutter {:.0f} rpm");
  if (s.part_rpm.max > 0) items.push_back("part " + rpm_range(s.part_rpm) + " rpm");
  add(s.pitch, "pitch {:.3g} mm");
  add(std::abs(s.offset), "offset {:.3g} mm");
  const double b = shop::degrees(operation.toolpath.b);
  if (std::abs(std::remainder(b, 90)) > 1e-6) add(b, "B{:.4g}");
  return fmt::format("{}", fmt::join(items, ", "));
}

std::vector<std::string> rejection_lines(const Plan& plan, const Operation& operation) {
  std::vector<std::string> lines;
  const planner::Rejection* last = nullptr;
  for (const planner::Rejection& r : operation.rejected) {
    if (last && last->strategy == r.strategy && last->feature == r.feature) continue;
    last = &r;
    const bool several = operation.features.size() > 1 && r.feature != 0;
    lines.push_back(fmt::format("Not {}{}{}: {}", shop::name(r.strategy),
                                r.tool.empty() ? "" : " with " + r.tool,
                                several ? " on " + feature_label(plan, r.feature) : "", r.reason));
  }
  return lines;
}

std::vector<std::string> unmachined_lines(const Plan& plan) {
  std::map<std::string, std::pair<std::vector<int>, double>> by_reason;
  for (const planner::Unmachined& left : plan.unmachined) {
    by_reason[left.reason].first.push_back(left.feature);
    by_reason[left.reason].second += left.volume;
  }
  std::vector<std::string> lines;
  for (const auto& [reason, group] : by_reason) {
    const auto& [ids, volume] = group;
    lines.push_back(fmt::format(
        "{}{}: {}", ids.size() == 1 ? feature_label(plan, ids[0]) : "features " + id_ranges(ids),
        volume >= 1 ? fmt::format(" (about {:.0f} mm³)", volume) : "", reason));
  }
  return lines;
}

double price_of(const Plan& plan, double cycle_time) {
  return planner::price_of_part(plan, cycle_time);
}

std::string parts_per_edge_text(double parts) {
  constexpr int most = cutting::Wear::most_parts;
  if (parts >= most) return fmt::format("over {}", most);
  if (parts < 1) return "under 1";
  // A life law is not good for three figures.
  const double step = parts < 100 ? 1 : 10;
  return fmt::format("{:.0f}", step * std::floor(parts / step));
}

}  // namespace turnmill::report
