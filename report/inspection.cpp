#include "report/inspection.hpp"

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "process/size_budget.hpp"

namespace turnmill::report {
namespace {

std::string gauged(std::optional<double> diameter, shop::Units units) {
  if (!diameter) return "none";
  return units == shop::Units::inch ? fmt::format("{:.5f}", *diameter / 25.4)
                                    : fmt::format("{:.4f}", *diameter);
}

}  // namespace

std::vector<Row> inspection_sheet(const process::Plan& plan, const simulator::Result& dry_run) {
  if (dry_run.sizes.empty()) return {};
  const shop::Units units = plan.job.units;
  const std::string unit = units == shop::Units::inch ? ", inch" : ", mm";
  std::vector<Row> rows{{"Feature", "Size", "Lower" + unit, "Upper" + unit, "Dry run" + unit,
                         "Band used", "Set-up", "Tool", "Offset"}};
  for (const auto& [size, measured] : dry_run.sizes) {
    Row& row = rows.emplace_back(Row{std::to_string(size.feature), size.designation,
                                     gauged(size.limits.min, units), gauged(size.limits.max, units),
                                     gauged(measured, units)});
    const process::Operation* cut = sizing_cut(plan, size.feature);
    if (cut == nullptr) {
      row.insert(row.end(), {"", "", "not cut to size", ""});
      continue;
    }
    const shop::Station& station = cut->toolpath.station;
    row.insert(row.end(),
               {fmt::format("{:.0f}%", 100 * budget_of(*cut, plan).total() / size.band()),
                std::to_string(cut->setup), station.tool.id, fmt::format("T{}", station.number)});
  }
  return rows;
}

std::string measured_sizes_text(const simulator::Result& dry_run, shop::Units units) {
  std::string text;
  for (const auto& [size, measured] : dry_run.sizes) {
    text +=
        fmt::format("  Size        {} on feature {}, of {} to {}\n", gauged(measured, units),
                    size.feature, gauged(size.limits.min, units), gauged(size.limits.max, units));
  }
  return text;
}

Json measured_sizes_json(const simulator::Result& dry_run) {
  const auto rounded = [](double mm) { return std::round(mm * 1e6) / 1e6; };
  Json list = Json::array();
  for (const auto& [size, measured] : dry_run.sizes) {
    list.push_back({{"feature", size.feature},
                    {"lower", rounded(size.limits.min)},
                    {"upper", rounded(size.limits.max)},
                    {"target", rounded(size.target())},
                    {"measured", measured ? Json(rounded(*measured)) : Json()}});
  }
  return list;
}

}  // namespace turnmill::report
