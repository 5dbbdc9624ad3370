#include "simulator/checks/micrometer.hpp"

#include <algorithm>
#include <cmath>

namespace turnmill::simulator {
namespace {

/// How far from an end of the cylinder, at `corner`, the measuring begins.
double margin_at(Point corner, double outward, const geometry::Part& part, double corner_radius) {
  constexpr double edge = 0.05;
  constexpr double same_place = 1e-4;
  for (const geometry::Segment& segment : part.envelope.front()) {
    for (const geometry::Segment& away : {segment, segment.reversed()}) {
      if (norm(away.start - corner) < same_place && outward * (away.end.r - corner.r) > same_place)
        return corner_radius + edge;
    }
  }
  return edge;
}

std::optional<double> surface_radius(const Section& work, Point drawn, double outward) {
  constexpr double longer_than_any_stock = 1e4;
  for (const double under : {0.02, 0.1, 0.5, 2.5}) {
    const Point start{drawn.r - outward * under, drawn.z};
    const double reach = work.reach(start, {outward, 0}, longer_than_any_stock);
    if (reach > 0) return start.r + outward * reach;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Point> farthest_from_size(const geometry::Feature& cylinder, double radius,
                                        const geometry::Part& part, const Section& work,
                                        double corner_radius) {
  const double outward = cylinder.side == geometry::Side::inside ? -1 : 1;
  const double middle = (cylinder.z_min + cylinder.z_max) / 2;
  const auto margin = [&](double z) {
    return margin_at({cylinder.radius, z}, outward, part, corner_radius);
  };
  double from = cylinder.z_min + margin(cylinder.z_min);
  double to = cylinder.z_max - margin(cylinder.z_max);
  if (from > to) from = to = std::clamp(middle, to, from);
  constexpr double spacing = 0.1;
  const int count = std::max(1, static_cast<int>(std::ceil((to - from) / spacing)));
  std::optional<Point> worst;
  for (int i = 0; i <= count; ++i) {
    const double z = from + (to - from) * i / count;
    const std::optional<double> found = surface_radius(work, {radius, z}, outward);
    if (!found) return std::nullopt;
    if (!worst || std::abs(*found - radius) > std::abs(worst->r - radius)) worst = Point{*found, z};
  }
  return worst;
}

}  // namespace turnmill::simulator
