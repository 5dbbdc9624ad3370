#include "report/sheet.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "report/checks.hpp"
#include "report/table.hpp"

namespace turnmill::report {
namespace {

std::string spaced(std::string key) {
  std::ranges::replace(key, '_', ' ');
  return key;
}

std::string value_text(const Value& value, const std::string& unit = "") {
  if (const auto* const number = std::get_if<double>(&value)) return cutting::figure(*number, unit);
  if (const auto* const count = std::get_if<int>(&value)) return std::to_string(*count);
  if (const auto* const flag = std::get_if<bool>(&value)) return *flag ? "yes" : "no";
  return std::get<std::string>(value);
}

Json figures_json(const std::vector<Figure>& figures) {
  Json object = Json::object();
  for (const Figure& figure : figures) {
    std::visit([&](const auto& value) { object[figure.key] = value; }, figure.value);
  }
  return object;
}

std::string listing_text(const Listing& listing) {
  if (listing.rows.empty()) return "";
  Row header;
  for (const Figure& figure : listing.rows.front()) {
    header.push_back(spaced(figure.key) + (figure.unit.empty() ? "" : ", " + figure.unit));
  }
  std::vector<Row> rows;
  for (const std::vector<Figure>& figures : listing.rows) {
    Row& row = rows.emplace_back();
    for (const Figure& figure : figures) row.push_back(value_text(figure.value));
  }
  return "\n" + table(header, rows, 0);
}

}  // namespace

void Sheet::add(const std::string& key, Value value, std::string unit, std::string note) {
  const auto* const number = std::get_if<double>(&value);
  if (number != nullptr && !std::isfinite(*number)) {
    throw cutting::DomainError("these values are too extreme to give a " + spaced(key) + ".");
  }
  figures.push_back({key, std::move(value), std::move(unit), std::move(note)});
}

void Sheet::add_if(const std::string& key, std::optional<double> value, std::string unit,
                   std::string note) {
  if (value) add(key, *value, std::move(unit), std::move(note));
}

std::string sheet_text(const Sheet& sheet) {
  std::vector<Row> rows;
  rows.reserve(sheet.figures.size());
  for (const Figure& figure : sheet.figures) {
    rows.push_back({spaced(figure.key), value_text(figure.value, figure.unit), figure.note});
  }
  std::string text = table({"", "", ""}, rows, 0).substr(1);  // Without its empty header.
  for (const Listing& listing : sheet.listings) text += listing_text(listing);
  if (!sheet.checks.empty()) text += "\n" + checks_table(sheet.checks);
  if (!sheet.assumed.empty()) text += "\nAssumed:\n";
  for (const std::string& line : sheet.assumed) text += "  " + line + "\n";
  return sheet.postscript.empty() ? text : text + "\n" + sheet.postscript;
}

Json sheet_json(const Sheet& sheet) {
  Json json = figures_json(sheet.figures);
  for (const Listing& listing : sheet.listings) {
    Json rows = Json::array();
    for (const std::vector<Figure>& row : listing.rows) rows.push_back(figures_json(row));
    json[listing.key] = std::move(rows);
  }
  json["checks"] = checks_json(sheet.checks);
  json["assumed"] = sheet.assumed;
  json["warnings"] = sheet.warnings;
  return json;
}

}  // namespace turnmill::report
