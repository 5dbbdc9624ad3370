#include "shop/detail/part_record.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "shop/detail/operations.hpp"
#include "shop/files.hpp"

namespace turnmill::shop {

std::vector<RecordedFeature> detail::read_part_record(const std::vector<Value>& items) {
  const auto pair = [](const Value& value, double first_scale) {
    const std::vector<Value> two = value.list_of(2);
    return std::array{first_scale * two[0].number(any_position), two[1].number(any_position)};
  };
  std::vector<RecordedFeature> record;
  for (const Value& item : items) {
    Section section(item);
    RecordedFeature feature{section["id"].integer(1, max_feature_id), section["kind"].text(),
                            pair(section["from"], 0.5), pair(section["to"], 0.5)};
    if (const auto centre = section.find("centre")) feature.centre = pair(*centre, 1);
    section.finish();
    if (std::ranges::count(record, feature.id, &RecordedFeature::id) > 0)
      item.fail(fmt::format("has id {} twice.", feature.id));
    record.push_back(std::move(feature));
  }
  return record;
}

std::string part_record_text(const std::vector<RecordedFeature>& record) {
  if (record.empty()) return "";
  const auto pair = [](double first, double second) {
    const auto rounded = [](double mm) { return std::round(1000 * mm) / 1000 + 0.0; };
    return fmt::format("[{}, {}]", rounded(first), rounded(second));
  };
  std::string text =
      "# What the feature ids above mean, so that they are found again in a revised model.\n"
      "part_record:\n";
  for (const auto& [id, kind, from, to, centre] : record) {
    text += fmt::format(
        "  - {{id: {}, kind: {}, from: {}, to: {}{}}}\n", id, kind, pair(2 * from[0], from[1]),
        pair(2 * to[0], to[1]),
        centre == std::array<double, 2>{} ? "" : ", centre: " + pair(centre[0], centre[1]));
  }
  return text;
}

}  // namespace turnmill::shop
