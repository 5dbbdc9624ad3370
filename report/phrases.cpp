#include "report/phrases.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "shop/shown_units.hpp"

namespace turnmill::report {
namespace {

using process::Operation;
using process::Plan;

std::string feature_label(const Plan& plan, int id) {
  const auto feature = std::ranges::find(plan.part.features, id, &geometry::Feature::id);
  return feature == plan.part.features.end() ? "" : geometry::label(*feature);
}

std::string rpm_range(shop::Range rpm) {
  const auto text = [](double value) { return fmt::format("{:.{}f}", value, value < 100 ? 1 : 0); };
  return text(rpm.min) == text(rpm.max) ? text(rpm.max) : text(rpm.min) + "-" + text(rpm.max);
}

std::string feed_text(const Operation& operation) {
  const double feed = operation.settings.feed;
  const int teeth = std::max(operation.toolpath.station.tool.cutter.teeth, 1);
  return operation.process == process::Process::mill ? fmt::format("{:.3g} mm/tooth", feed / teeth)
                                                     : fmt::format("{:.3g} mm/rev", feed);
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

std::string regime_of(const Operation& operation, shop::Units units) {
  const process::Settings& s = operation.settings;
  std::vector<std::string> items;
  const auto add = [&](double value, fmt::format_string<double> format) {
    if (value != 0) items.push_back(fmt::format(format, +value));
  };
  if (s.depth > 0) {
    items.push_back(
        fmt::format("{} pass{} of {:.3g} mm", s.passes, s.passes == 1 ? "" : "es", s.depth));
  }
  add(s.cutting_speed, "{:.0f} m/min");
  if (s.feed > 0) items.push_back(feed_text(operation));
  add(s.tool_rpm, "cutter {:.0f} rpm");
  if (s.part_rpm.max > 0) items.push_back("part " + rpm_range(s.part_rpm) + " rpm");
  add(s.pitch, "pitch {:.3g} mm");
  add(std::abs(s.offset), "offset {:.3g} mm");
  const double b = shop::degrees(operation.toolpath.b);
  if (std::abs(std::remainder(b, 90)) > 1e-6) add(b, "B{:.4g}");
  return shop::in_units(fmt::format("{}", fmt::join(items, ", ")), units);
}

std::string speed_and_feed_of(const Operation& operation, shop::Units units) {
  const process::Settings& s = operation.settings;
  return shop::in_units(
      fmt::format("{:.0f} m/min, {}", s.cutting_speed,
                  s.feed > 0 ? feed_text(operation) : fmt::format("pitch {:.3g} mm", s.pitch)),
      units);
}

std::string stock_text(const shop::Stock& stock, shop::Units units) {
  if (stock.forged()) return "the forging " + stock.forging.file;
  const bool tube = stock.bore_radius > 0;
  return shop::in_units(
      fmt::format("{} Ø{:g} × {:g} mm{}", tube ? "tube" : "bar", 2 * stock.radius, stock.length,
                  tube ? fmt::format(", bore Ø{:g}", 2 * stock.bore_radius) : ""),
      units);
}

std::vector<std::string> rejection_lines(const Plan& plan, const Operation& operation) {
  std::vector<std::string> lines;
  const process::Rejection* last = nullptr;
  for (const process::Rejection& r : operation.rejected) {
    if (last && last->strategy == r.strategy && last->feature == r.feature) continue;
    last = &r;
    const bool several = operation.features.size() > 1 && r.feature != 0;
    lines.push_back(fmt::format("Not {}{}{}: {}", shop::name(r.strategy),
                                r.tool.empty() ? "" : " with " + r.tool,
                                several ? " on " + feature_label(plan, r.feature) : "",
                                shop::in_units(r.reason, plan.job.units)));
  }
  return lines;
}

std::vector<std::string> unmachined_lines(const Plan& plan) {
  std::map<std::string, std::pair<std::vector<int>, double>> by_reason;
  for (const process::Unmachined& left : plan.unmachined) {
    by_reason[left.reason].first.push_back(left.feature);
    by_reason[left.reason].second += left.volume;
  }
  std::vector<std::string> lines;
  for (const auto& [reason, group] : by_reason) {
    const auto& [ids, volume] = group;
    lines.push_back(shop::in_units(
        fmt::format("{}{}: {}",
                    ids.size() == 1 ? feature_label(plan, ids[0]) : "features " + id_ranges(ids),
                    volume >= 1 ? fmt::format(" (about {:.0f} mm³)", volume) : "", reason),
        plan.job.units));
  }
  return lines;
}

double price_of(const Plan& plan, double cycle_time) {
  return process::price_of_part(plan, cycle_time);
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
