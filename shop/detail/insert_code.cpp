#include "shop/detail/insert_code.hpp"

#include <array>
#include <cmath>
#include <map>

#include "shop/detail/words.hpp"
#include "shop/units.hpp"

namespace turnmill::shop::detail {
namespace {

/// The length of an edge over the diameter of the inscribed circle. Nothing for the rectangle and
/// the parallelograms, which have no such circle.
std::optional<double> edge_per_circle(char shape, double point_angle) {
  const auto half_side = [](double corner) { return 0.5 / std::tan(radians(corner) / 2); };
  if (shape == 'R') return 1;
  if (std::string_view("HOPST").find(shape) != std::string_view::npos) {
    return 2 * half_side(point_angle);
  }
  if (std::string_view("CDEMV").find(shape) != std::string_view::npos) {
    return half_side(point_angle) + half_side(180 - point_angle);
  }
  if (shape == 'W') return half_side(point_angle) + half_side(240 - point_angle);
  return std::nullopt;
}

/// The edge of the insert in the inch series whose whole millimetres are `coded`, if there is one.
std::optional<double> inch_series_edge(char shape, double point_angle, double coded) {
  constexpr std::array circles_in_32nds{5, 6, 7, 8, 10, 12, 16, 18, 20, 22, 24, 28, 32, 40};
  const std::optional<double> ratio = edge_per_circle(shape, point_angle);
  if (!ratio) return std::nullopt;
  for (const int circle : circles_in_32nds) {
    const double edge = *ratio * circle * mm_per_inch / 32;
    if (std::floor(edge) == coded) return edge;
  }
  return std::nullopt;
}

}  // namespace

std::optional<InsertReadings> decode_insert(std::string code) {
  static const std::map<char, double> point_angles{
      {'A', 85}, {'B', 82},  {'C', 80},  {'D', 55}, {'E', 75}, {'H', 120}, {'K', 55}, {'L', 90},
      {'M', 86}, {'O', 135}, {'P', 108}, {'R', 0},  {'S', 90}, {'T', 60},  {'V', 35}, {'W', 80}};
  std::erase(code, ' ');
  if (code.size() < 10 || !point_angles.contains(code[0])) return std::nullopt;
  const double point = point_angles.at(code[0]);
  const std::optional<double> size = parse_number(code.substr(4, 2));
  if (!size || *size <= 0) return std::nullopt;
  const double edge = inch_series_edge(code[0], point, *size).value_or(*size);
  const std::string corner = code.substr(8, 2);
  if (code[0] == 'R') {
    // A round insert has no corner, and that place tells 00, in inches, from M0, in millimetres.
    const double diameter = corner == "00" ? edge : *size;
    return InsertReadings{{0, diameter, diameter / 2}, {0, *size, *size / 2}};
  }
  const std::optional<double> tenths = parse_number(corner);
  if (!tenths) return std::nullopt;
  return InsertReadings{{point, edge, *tenths / 10}, {point, *size, *tenths / 10}};
}

}  // namespace turnmill::shop::detail
