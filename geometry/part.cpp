#include "geometry/part.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "geometry/spin/carrier.hpp"

#include "geometry/body.hpp"

namespace turnmill::geometry {

Part flipped(const Part& part) {
  const auto mirrored = [&part](double z) { return -part.length - z; };
  // Mirroring moves the material to the right, and reversing moves it back.
  const auto turn_round = [&](Path& path) {
    for (Segment& segment : path) {
      segment = {{segment.start.r, mirrored(segment.start.z)},
                 {segment.end.r, mirrored(segment.end.z)},
                 -segment.sweep};
    }
    path = reversed(path);
  };
  Part result = part;
  for (std::size_t i = 0; i < 3; ++i) {
    result.axis.point[i] -= part.length * part.axis.direction[i];
    result.axis.direction[i] = 0 - part.axis.direction[i];
  }
  std::ranges::for_each(result.envelope, turn_round);
  for (Feature& feature : result.features) {
    turn_round(feature.path);
    std::tie(feature.z_min, feature.z_max) =
        std::pair(mirrored(feature.z_max), mirrored(feature.z_min));
  }
  return result;
}

std::array<double, 2> centre_across(const Feature& feature, const Part& part) {
  if (!part.body) return {};
  const auto own = std::ranges::find(part.body->off_axis, feature.id, &FeatureFaces::feature);
  if (own == part.body->off_axis.end()) return {};
  const auto vec = [](const std::array<double, 3>& v) { return Vec{v[0], v[1], v[2]}; };
  Vec moment;
  double area = 0;
  for (const int index : own->faces) {
    const Face& face = part.body->solid.faces[index];
    moment = moment + face.area * (face.centre - vec(part.axis.point));
    area += face.area;
  }
  if (area <= 0) return {};
  const Vec x = vec(part.x_direction);
  return {dot(moment, x) / area, dot(moment, cross(vec(part.axis.direction), x)) / area};
}

std::string_view name(FeatureKind kind) {
  constexpr std::array names{"cylinder", "cone", "face",   "curve", "hole",
                             "flat",     "slot", "pocket", "other"};
  return names.at(static_cast<std::size_t>(kind));
}

std::string_view name(Side side) { return side == Side::outside ? "outside" : "inside"; }

std::string label(const Feature& feature) {
  return fmt::format("{} {}", name(feature.kind), feature.id);
}

}  // namespace turnmill::geometry
