#include "shop/cutting_data_keys.hpp"

#include <fmt/core.h>

#include <cmath>

namespace turnmill::shop {
namespace {

struct InchUnit {
  std::string_view name;
  double in_metric = 1;
};

/// Nothing for an rpm.
std::optional<InchUnit> inch_unit_of(const CuttingDataKey& key) {
  constexpr double metres_per_foot = 0.3048;
  if (key.value == &FixedCuttingData::tool_rpm || key.value == &FixedCuttingData::part_rpm)
    return std::nullopt;
  if (key.value == &FixedCuttingData::cutting_speed) return InchUnit{"sfm", metres_per_foot};
  return InchUnit{key.value == &FixedCuttingData::feed ? "ipr" : "in", mm_per_inch};
}

/// `value` if it has four figures, as one that the user typed does. Else it is rounded to three.
double short_figure(double value, double failing) {
  if (value == 0) return 0;
  const double size = std::abs(value);
  const double scale = std::pow(10, 2 - std::floor(std::log10(size)));
  constexpr double conversion_error = 1e-6;
  if (std::abs(std::remainder(10 * scale * size, 1)) < conversion_error) return value;
  const bool up = failing != 0 && std::abs(failing) < (1 - conversion_error) * size;
  return std::copysign((up ? std::ceil(size * scale) : std::floor(size * scale)) / scale, value);
}

}  // namespace

std::string to_string(const FixedCuttingData& fixed_data) {
  return to_string(fixed_data, Units::metric);
}

std::string to_string(const FixedCuttingData& fixed_data, Units units,
                      const FixedCuttingData& failing) {
  std::string text;
  for (const CuttingDataKey& key : cutting_data_keys) {
    const std::optional<double> value = fixed_data.*key.value;
    if (!value) continue;
    text += fmt::format("{}{}: ", text.empty() ? "" : ", ", key.key);
    if (const auto unit = units == Units::inch ? inch_unit_of(key) : std::nullopt) {
      const double wrong = (failing.*key.value).value_or(0) / unit->in_metric;
      text += fmt::format("{:.4g} {}", short_figure(*value / unit->in_metric, wrong), unit->name);
    } else {
      text += fmt::format("{:.4g}", *value);
    }
  }
  return text;
}

}  // namespace turnmill::shop
