#include "cutting/checks/check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "cutting/checks/reading.hpp"
#include "cutting/checks/regime.hpp"

namespace turnmill::cutting {

double Check::margin() const { return margin_of(value, limit, bound); }

bool Check::ok() const { return margin() >= 0; }

bool all_ok(const Checks& checks) { return std::ranges::all_of(checks, &Check::ok); }

const Check& binding(const Checks& checks) {
  return *std::ranges::min_element(checks, {}, &Check::margin);
}

std::string figure(double value, const std::string& unit) {
  constexpr double noise = 1e-12;
  const double size = std::abs(value);
  std::string number = fmt::format("{:.4g}", size < noise ? 0 : value);
  if (size >= 1000 && size < 1e9) number = fmt::format("{:.0f}", value);
  if (size >= 1e-7 && size < 1e-4) number = fmt::format("{:.8f}", value);
  return unit.empty() || unit == "°" ? number + unit : number + " " + unit;
}

std::string describe(const Check& check) {
  const bool ceiling = check.bound == Bound::at_most;
  const std::string value = figure(check.value, check.unit);
  const std::string limit = figure(check.limit, check.unit);
  if (check.ok()) return fmt::format("{} is {}, within the limit of {}.", check.name, value, limit);
  return fmt::format("{} is {}, {} the limit of {}. {}", check.name, value,
                     ceiling ? "over" : "under", limit, check.remedy);
}

void keep_worst(Checks& worst, const Checks& more) {
  for (const Check& check : more) {
    const auto known = std::ranges::find(worst, check.name, &Check::name);
    if (known == worst.end()) {
      worst.push_back(check);
    } else if (check.margin() < known->margin()) {
      *known = check;
    }
  }
}

}  // namespace turnmill::cutting
