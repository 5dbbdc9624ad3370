#include "cutting/domain.hpp"

#include <fmt/core.h>

#include "cutting/checks/check.hpp"
#include "shop/units.hpp"

namespace turnmill::cutting {

void require_within(double value, double low, double high, std::string_view name) {
  if (value >= low && value <= high) return;
  throw DomainError(
      fmt::format("{} is {:g}; it must be from {:g} to {:g}.", name, value, low, high));
}

void require_positive(double value, std::string_view name) {
  if (value <= 0) throw DomainError(fmt::format("{} is {:g}; it must be above 0.", name, value));
  require_within(value, smallest_value, largest_value, name);
}

void require_not_negative(double value, std::string_view name) {
  require_within(value, 0, largest_value, name);
}

void require_angle(double value, double low, double high, std::string_view name) {
  constexpr double rounding = 1e-9;  // Of a bound that was itself converted from degrees.
  if (value >= low - rounding && value <= high + rounding) return;
  throw DomainError(fmt::format("{} is {:g}°; it must be from {:g}° to {:g}°.", name,
                                shop::degrees(value), shop::degrees(low), shop::degrees(high)));
}

void require_below(double value, std::string_view name, double bound, std::string_view bound_name) {
  if (value < bound) return;
  throw DomainError(
      fmt::format("{} is {:g}; it must be less than {}, {:g}.", name, value, bound_name, bound));
}

}  // namespace turnmill::cutting
