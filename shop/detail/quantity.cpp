#include "shop/detail/quantity.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numbers>

#include "shop/detail/words.hpp"

namespace turnmill::shop::detail {
namespace {

struct Spelling {
  std::string_view unit;   ///< That of the key.
  std::string_view names;  ///< Between bars, in lower case and without spaces.
  double factor = 1;
};

constexpr double inch = 25.4;
constexpr auto spellings = std::to_array<Spelling>({
    {"mm", "|mm|millimetres|millimeters|"},
    {"mm", "|in|\"|inch|inches|", inch},
    {"mm", "|µm|μm|um|microns|", 0.001},
    {"mm", "|cm|", 10},
    {"mm", "|m|", 1000},
    {"mm", "|thou|", inch / 1000},
    {"mm/rev", "|mm/rev|mm/r|mm/u|mm/turn|mm|"},
    {"mm/rev", "|in/rev|ipr|in|", inch},
    {"µm", "|µm|μm|um|microns|"},
    {"µm", "|mm|", 1000},
    {"µm", "|µin|μin|uin|", inch / 1000},
    {"m/min", "|m/min|"},
    {"m/min", "|m/s|", 60},
    {"m/min", "|sfm|ft/min|fpm|", 0.3048},
    {"mm/min", "|mm/min|"},
    {"mm/min", "|m/min|", 1000},
    {"mm/min", "|ipm|in/min|", inch},
    {"mm/s²", "|mm/s²|mm/s2|mm/s^2|"},
    {"mm/s²", "|m/s²|m/s2|m/s^2|", 1000},
    {"rpm", "|rpm|1/min|/min|rev/min|u/min|min-1|"},
    {"degrees", "|degrees|deg|°|"},
    {"degrees", "|rad|", 180 / std::numbers::pi},
    {"degrees/s²", "|degrees/s²|deg/s²|deg/s2|°/s²|"},
    {"seconds", "|seconds|s|sec|"},
    {"seconds", "|min|minutes|", 60},
    {"kW", "|kw|"},
    {"kW", "|w|", 0.001},
    {"kW", "|hp|", 0.7457},
    {"N", "|n|"},
    {"N", "|kn|", 1000},
    {"N", "|lbf|", 4.448222},
    {"N·m", "|n·m|nm|n.m|n*m|"},
    {"N·m", "|lbf·ft|lbft|ftlb|ft-lb|lb-ft|", 1.355818},
    {"kg", "|kg|"},
    {"kg", "|lb|lbs|", 0.45359237},
    {"N/mm²", "|n/mm²|n/mm2|mpa|"},
    {"N/mm²", "|gpa|", 1000},
    {"kg/m³", "|kg/m³|kg/m3|"},
    {"kg/m³", "|g/cm³|g/cm3|kg/dm³|kg/dm3|", 1000},
    {"HV", "|hv|"},
    {"Hz", "|hz|"},
    {"Hz", "|khz|", 1000},
    {"N/mm", "|n/mm|"},
    {"N/mm", "|n/m|", 0.001},
    {"N/mm", "|n/µm|n/μm|n/um|kn/mm|", 1000},
    {"N/mm", "|lbf/in|", 4.448222 / inch},
});

/// Where the figure ends: "1e-3" and "1/2" are figures, but "1/min" after one is a unit.
std::size_t figure_end(std::string_view text) {
  const auto digit_at = [&](std::size_t i) {
    return i < text.size() && text[i] >= '0' && text[i] <= '9';
  };
  std::size_t end = std::min(text.find_first_not_of("+-0123456789.,"), text.size());
  if (end < text.size() && (text[end] == 'e' || text[end] == '/') &&
      (digit_at(end + 1) || digit_at(end + 2))) {
    end = std::min(text.find_first_not_of("+-0123456789", end + 1), text.size());
  }
  return end;
}

std::optional<double> figure_of(std::string figure) {
  std::ranges::replace(figure, ',', '.');
  const std::size_t slash = figure.find('/');
  if (slash == std::string::npos) return parse_number(figure);
  const double below = parse_number(figure.substr(slash + 1)).value_or(0);
  const std::optional<double> above = parse_number(figure.substr(0, slash));
  return above && below > 0 ? std::optional(*above / below) : std::nullopt;
}

/// "1,250" is either a little over one or over a thousand.
bool may_be_thousands(std::string_view figure) {
  if (figure.starts_with('-') || figure.starts_with('+')) figure.remove_prefix(1);
  const std::size_t comma = figure.find(',');
  return comma >= 1 && comma <= 3 && figure.size() == comma + 4 && figure[0] != '0';
}

}  // namespace

Quantity parse_quantity(std::string_view text, std::string_view unit) {
  if (const std::optional<double> plain = parse_number(text)) return {*plain};
  const std::string lower = lower_case(text);
  const std::string figure = lower.substr(0, figure_end(lower));
  std::string written = lower.substr(figure.size());
  std::erase_if(written, [](char c) { return c == ' ' || c == '|'; });
  if (written.starts_with("\u00a0")) written.erase(0, 2);
  const std::optional<double> value = figure_of(figure);
  if (!value) {
    return {0, fmt::format("is '{}', which is not a number. Write one such as 0.5{}{}.", text,
                           unit.empty() ? "" : " ", unit)};
  }
  if (may_be_thousands(figure)) {
    return {0, fmt::format("is '{}', whose comma may mark decimals or thousands. Write a point, or "
                           "leave the comma out.",
                           text)};
  }
  if (written.empty()) return {*value};
  std::string known;
  for (const Spelling& each : spellings) {
    if (each.unit != unit) continue;
    if (each.names.find(fmt::format("|{}|", written)) != std::string::npos)
      return {*value * each.factor};
    known += fmt::format("{}{}", known.empty() ? "" : ", ",
                         each.names.substr(1, each.names.find('|', 1) - 1));
  }
  return {0, fmt::format("is '{}', but it takes {}.", text,
                         known.empty() ? "a number with no unit" : "a number in one of: " + known)};
}

}  // namespace turnmill::shop::detail
