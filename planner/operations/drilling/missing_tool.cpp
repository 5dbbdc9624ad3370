#include "planner/operations/drilling/missing_tool.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace turnmill::planner {

double narrowest(const Feature& feature) {
  return std::min(feature.path.front().start.r, feature.path.back().end.r);
}

std::string missing_bore_tool(const Feature& feature, const Tools& plunging,
                              const shop::Material& material) {
  using geometry::FeatureKind;
  const double depth = std::ceil(-feature.z_min);
  const double width = 2 * feature.radius;
  const double narrow = 2 * narrowest(feature);
  const std::string bar = fmt::format("a boring bar for holes under Ø{:.4g}", narrow);
  std::string cure = fmt::format("a Ø{:.4g} form tool", width);
  if (feature.kind == FeatureKind::cylinder) {
    cure = fmt::format("a Ø{:.4g} drill (flat-ended, for a square corner) or {}", width, bar);
  } else if (feature.kind == FeatureKind::face) {
    cure = fmt::format("a Ø{:.4g} flat-bottom drill", width);
  } else if (feature.kind == FeatureKind::cone) {
    cure = fmt::format("a Ø{:.4g} tool with a {:.4g}° point", width,
                       2 * shop::degrees(feature.half_angle));
  }
  if (std::ranges::count(plunging, shop::ToolKind::drill, &shop::Tool::kind) == 0) {
    cure += fmt::format(" for ISO group {}", material.iso_group);
  }
  return fmt::format(
      "no drill of the library forms it, and no bar both fits and reaches it; {} that reaches "
      "{:g} mm would",
      cure, std::max(depth, 1.0));
}

}  // namespace turnmill::planner
