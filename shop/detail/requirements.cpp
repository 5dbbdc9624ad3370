#include "shop/detail/requirements.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cmath>

#include "shop/detail/words.hpp"

namespace turnmill::shop::detail {
namespace {

SizeTolerance read_size_tolerance(const Value& value) {
  if (value.node().kind != Node::Kind::list) {
    const std::string fit = value.text();
    if (fit.empty() || std::isalpha(static_cast<unsigned char>(fit.front())) == 0) {
      value.fail(fmt::format(
          "is '{}'. A feature takes a fit such as h6 or H7, or the two deviations of its diameter, "
          "such as [-0.05, 0.05].",
          fit));
    }
    return {fit, {}};
  }
  constexpr Bounds bounds{-5, 5, "mm"};
  const std::vector<Value> both = value.list_of(2);
  const Range deviations{both[0].number(bounds), both[1].number(bounds)};
  if (deviations.min > deviations.max) {
    value.fail(fmt::format("has its upper deviation first. Write [{:g}, {:g}].", deviations.max,
                           deviations.min));
  }
  constexpr double narrowest = 0.002;  // Two steps of a program's last digit.
  if (deviations.max - deviations.min < narrowest - 1e-9) {
    value.fail(
        "leaves a band of under 0.002 mm, which no lathe holds. Give `leave`, and grind it.");
  }
  return {"", deviations};
}

}  // namespace

double read_roughness(const Value& value) {
  constexpr Bounds rz_bounds{0.1, 1000, "µm"};
  constexpr Bounds ra_bounds{0.025, 250, "µm"};
  constexpr double ra_over_rz = 0.257;  // Of a row of feed marks.
  const std::string text = value.text();
  const std::string kind = lower_case(text.substr(0, 2));
  if (kind != "ra" && kind != "rz") return value.number(rz_bounds);
  Node figure = value.node();
  figure.text = text.substr(std::min(text.find_first_not_of(" =", 2), text.size()));
  const Value number(figure, value.name());
  return kind == "rz" ? number.number(rz_bounds)
                      : std::floor(100 * number.number(ra_bounds) / ra_over_rz + 0.5) / 100;
}

double read_general_tolerance(const Value& value) {
  std::string text = lower_case(value.text());
  std::erase_if(text, [](char letter) { return letter == ' ' || letter == '-'; });
  const std::size_t standard = text.find("2768");
  if (standard == std::string::npos || std::isalpha(static_cast<unsigned char>(text.back())) == 0)
    return value.number({0.001, 5, "mm"});
  // A size has two surfaces, so each gets half of what the class allows its smallest sizes.
  const std::string letters = text.substr(standard + 4);
  if (letters == "f") return 0.025;
  if (letters == "m") return 0.05;
  if (letters == "c") return 0.1;
  if (letters == "v") return 0.25;
  value.fail(
      fmt::format("is '{}'. Write ISO 2768-f, -m, -c or -v alone; the second letter's form and "
                  "position are not checked.",
                  value.text()));
}

void read_requirements(Section& section, FeatureOverride& entry) {
  if (const auto roughness = section.find("roughness"))
    entry.roughness = read_roughness(*roughness);
  if (const auto tolerance = section.find("tolerance"))
    entry.tolerance = read_size_tolerance(*tolerance);
  entry.leave = section.number_if("leave", {0.01, 2, "mm"});
  if (entry.thread && (entry.tolerance || entry.leave)) {
    section[entry.tolerance ? "tolerance" : "leave"].fail(
        "does not go with a thread, whose class sets its sizes. Write it as in M20x1.5-6g.");
  }
}

std::string requirements_text(const FeatureOverride& entry) {
  std::string text;
  if (entry.tolerance) {
    const auto& [fit, deviations] = *entry.tolerance;
    text +=
        fmt::format("    tolerance: {}\n",
                    fit.empty() ? fmt::format("[{}, {}]", deviations.min, deviations.max) : fit);
  }
  if (entry.leave) text += fmt::format("    leave: {}\n", *entry.leave);
  return text;
}

}  // namespace turnmill::shop::detail
