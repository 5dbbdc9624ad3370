#include "geometry/plausible_size.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace turnmill::geometry {
namespace {

constexpr double inch_in_mm = 25.4;

bool is_multiple_of(double step, double size) {
  constexpr double drawing_error = 2e-4;
  return std::abs(std::remainder(size, step)) < drawing_error;
}

}  // namespace

void require_plausible_size(const std::filesystem::path& file, const std::string& measure,
                            double size, double least) {
  constexpr double longest_bed = 15'000;
  if (size >= least && size <= longest_bed) return;
  const bool small = size < least;
  throw ReadError(fmt::format(
      "{}: the part's {} is {:.6g} mm, so the file most likely names the wrong unit. If {}, it is "
      "{:.6g} mm. Export it again with the right unit.",
      file.string(), measure, size,
      small ? "its numbers are metres" : "millimetres were written as metres",
      small ? size * 1000 : size / 1000));
}

std::optional<std::string> unit_doubt(const Part& part) {
  const double diameter = 2 * part.max_radius;
  std::vector<double> sizes{diameter, part.length};
  for (const Feature& feature : part.features) {
    if (feature.kind == FeatureKind::cylinder) sizes.push_back(2 * feature.radius);
  }
  const auto all_in_steps = [&](double step) {
    return std::ranges::all_of(sizes, [step](double size) { return is_multiple_of(step, size); });
  };
  const auto doubt = [&](const char* mistake, double scale) {
    return fmt::format(
        "The part measures Ø{:.4g} x {:.4g} mm. Check the file's unit: if {}, it is Ø{:.4g} x "
        "{:.4g} mm, and must be exported again.",
        diameter, part.length, mistake, diameter * scale, part.length * scale);
  };
  // Nobody draws 1.375 mm, and few turn-mill centres make a part that is under 3 mm across.
  constexpr double watch_part = 3;
  constexpr double largest_in_inches = 16;
  const bool inch_fractions = all_in_steps(1.0 / 64) && !all_in_steps(0.25);
  if (diameter < watch_part || (diameter < largest_in_inches && inch_fractions)) {
    return doubt("its numbers are inches", inch_in_mm);
  }
  constexpr double large_diameter = 500;
  constexpr double great_length = 2000;
  if ((diameter > large_diameter || part.length > great_length) && all_in_steps(inch_in_mm / 10)) {
    return doubt("millimetres were written as inches", 1 / inch_in_mm);
  }
  return std::nullopt;
}

}  // namespace turnmill::geometry
