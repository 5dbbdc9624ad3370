#include "report/checks.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "report/table.hpp"
#include "shop/shown_units.hpp"

namespace turnmill::report {

Json checks_json(const cutting::Checks& checks) {
  Json list = Json::array();
  for (const cutting::Check& check : checks) {
    Json& entry = list.emplace_back();
    entry["name"] = check.name;
    entry["value"] = check.value;
    entry["limit"] = check.limit;
    entry["unit"] = check.unit;
    entry["bound"] = check.bound == cutting::Bound::at_most ? "at_most" : "at_least";
    entry["margin"] = check.margin();
    entry["ok"] = check.ok();
    if (!check.ok()) entry["remedy"] = check.remedy;
  }
  return list;
}

cutting::Check shown_in(cutting::Check check, shop::Units units) {
  const auto [unit, factor] = shop::shown_unit(check.unit, units);
  check.unit = unit;
  check.value *= factor;
  check.limit *= factor;
  return check;
}

std::string checks_table(const cutting::Checks& checks, shop::Units units) {
  if (checks.empty()) return "";
  const cutting::Check* const binding = &cutting::binding(checks);
  std::vector<Row> rows;
  for (const cutting::Check& metric : checks) {
    const cutting::Check check = shown_in(metric, units);
    const char* const mark = &metric == binding ? "limits the cut" : "";
    rows.push_back({check.name, cutting::figure(check.value),
                    (check.bound == cutting::Bound::at_most ? "≤ " : "≥ ") +
                        cutting::figure(check.limit, check.unit),
                    check.limit == 0 ? "" : fmt::format("{:.0f}%", 100 * check.margin()),
                    check.ok() ? mark : "FAILS"});
  }
  return table({"check", "value", "limit", "margin", ""}, rows);
}

}  // namespace turnmill::report
