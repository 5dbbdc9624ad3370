#include "cutting/surface/roughness.hpp"

#include <algorithm>

namespace turnmill::cutting {

double roughness_floor(const shop::Tool& tool) { return tool.cbn ? 1.6 : 3; }

double expected_rz(double mark, const shop::Tool& tool) {
  return std::max(1000 * mark, roughness_floor(tool));
}

double expected_ra(double mark) {
  constexpr double share_of_cusp = 0.257;  // Of a row of parabolic arcs: 4 / (9·√3).
  constexpr double least_ra = 0.4;         // Measured at fine feeds by Souza and others.
  return std::max(share_of_cusp * 1000 * mark, least_ra);
}

void read_roughness(Readings& readings, const Rule& rule, double mark,
                    const Conditions& conditions) {
  if (!(conditions.roughness > 0)) return;
  const double finest = roughness_floor(conditions.tool) / (1 - 2 * reserve);
  readings.push_back(
      {&rule, expected_rz(mark, conditions.tool), std::max(conditions.roughness, finest)});
}

}  // namespace turnmill::cutting
