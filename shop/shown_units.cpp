#include "shop/shown_units.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <cmath>
#include <optional>

namespace turnmill::shop {
namespace {

struct Conversion {
  std::string_view metric;
  std::string_view inch;
  double factor;
};

constexpr double per_mm = 1 / mm_per_inch;
constexpr std::array<Conversion, 6> conversions{{{" mm³", " in³", per_mm* per_mm* per_mm},
                                                 {" cm³", " in³", 1000 * per_mm* per_mm* per_mm},
                                                 {" mm²", " in²", per_mm* per_mm},
                                                 {" m/min", " ft/min", 1 / 0.3048},
                                                 {" mm", " in", per_mm},
                                                 {"", "", per_mm}}};

bool is_word_part(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0; }
bool is_digit_at(std::string_view text, std::size_t at) {
  return at < text.size() && std::isdigit(static_cast<unsigned char>(text[at])) != 0;
}

/// Takes the number off the front of `text`.
double take_number(std::string_view& text) {
  double value = 0;
  const char* end = std::from_chars(text.data(), text.data() + text.size(), value).ptr;
  if (end[-1] == '.') --end;  // A sentence's full stop.
  text.remove_prefix(end - text.data());
  return value;
}

/// The unit that follows, at once or after more sizes: "× 30 mm", "to 30 mm".
std::optional<Conversion> unit_ahead(std::string_view text) {
  for (const std::string_view link : {" × ", " to "}) {
    if (!text.starts_with(link) || !is_digit_at(text, link.size())) continue;
    text.remove_prefix(link.size());
    take_number(text);
    return unit_ahead(text);
  }
  for (const Conversion& each : conversions) {
    const std::size_t end = each.metric.size();
    if (end > 0 && text.starts_with(each.metric) &&
        (end == text.size() || !is_word_part(text[end])))
      return each;
  }
  return std::nullopt;
}

/// Whether a number after `before` is a size by its sign alone: Ø20, R0.8, Z-30.
bool follows_size_sign(std::string_view before) {
  if (before.ends_with("Z-")) before.remove_suffix(1);
  const bool letter = (before.ends_with('R') || before.ends_with('Z')) &&
                      (before.size() == 1 || before[before.size() - 2] == ' ');
  return letter || before.ends_with("Ø");
}

std::string inch_figure(double value) {
  std::string text = fmt::format("{:.{}f}", value, value >= 100 ? 0 : value >= 0.001 ? 4 : 6);
  if (text.find('.') != std::string::npos) text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text;
}

}  // namespace

std::string in_units(std::string_view text, Units units) {
  if (units == Units::metric) return std::string(text);
  std::string shown;
  while (!text.empty()) {
    const bool sign = follows_size_sign(shown);
    const bool in_word = !shown.empty() && (is_word_part(shown.back()) || shown.back() == '.');
    if (!is_digit_at(text, 0) || (in_word && !sign)) {
      const std::size_t quoted = text.front() == '`' ? text.find('`', 1) : 0;
      const std::size_t count = quoted == std::string_view::npos ? 1 : quoted + 1;
      shown += text.substr(0, count);
      text.remove_prefix(count);
      continue;
    }
    const std::string_view start = text;
    const double value = take_number(text);
    const std::optional<Conversion> unit = unit_ahead(text);
    if (!unit && !sign) {
      shown += start.substr(0, start.size() - text.size());
      continue;
    }
    const Conversion used = unit.value_or(conversions.back());
    shown += inch_figure(value * used.factor);
    if (text.starts_with(used.metric)) {
      shown += used.inch;
      text.remove_prefix(used.metric.size());
    }
  }
  return shown;
}

std::pair<std::string, double> shown_unit(const std::string& metric, Units units) {
  const std::string spaced = " " + metric;
  const std::optional<Conversion> known = units == Units::inch ? unit_ahead(spaced) : std::nullopt;
  if (!known) return {metric, 1};
  return {std::string(known->inch.substr(1)) + spaced.substr(known->metric.size()), known->factor};
}

double length_in(double mm, Units units) { return units == Units::inch ? mm / mm_per_inch : mm; }

}  // namespace turnmill::shop
