#include "geometry/centre_hole.hpp"

#include <algorithm>
#include <numbers>

namespace turnmill::geometry {

std::optional<Part> with_centre_hole(Part part, double pilot_radius) {
  // The usual proportions of a plain centre hole, and a twist drill's point under the pilot.
  constexpr double degree = std::numbers::pi / 180;
  constexpr double seat_angle = 30 * degree;
  constexpr double point_angle = 59 * degree;
  const Point mouth{2.12 * pilot_radius, 0};
  const Point throat{pilot_radius, (pilot_radius - mouth.r) / std::tan(seat_angle)};
  const Point corner{pilot_radius, -3.8 * pilot_radius};
  const Point apex{0, corner.z - pilot_radius / std::tan(point_angle)};

  constexpr double same_point = 0.002;
  const auto from_centre = [](const Segment& s) { return norm(s.start) < same_point; };
  const auto face = std::ranges::find_if(part.features, [&](const Feature& feature) {
    return feature.turnable && feature.kind == FeatureKind::face && from_centre(feature.path[0]);
  });
  Path& loop = part.envelope.front();
  const auto first = std::ranges::find_if(loop, from_centre);
  if (face == part.features.end() || first == loop.end()) return std::nullopt;
  std::rotate(loop.begin(), first, loop.end());
  const double wall = pilot_radius / 2;
  if (loop.front().end.r < mouth.r + wall || loop.back().start.z > apex.z - wall)
    return std::nullopt;
  for (const Segment& segment : loop) {
    const Point p = segment.end;
    if (p.r > same_point && p.r < mouth.r + wall && p.z > apex.z - wall) return std::nullopt;
  }

  face->path.front().start = mouth;
  loop.front().start = mouth;
  loop.back().end = apex;
  const auto add = [&](FeatureKind kind, double half_angle, Point from, Point to) {
    loop.push_back({from, to});
    part.features.push_back({.id = std::ranges::max(part.features, {}, &Feature::id).id + 1,
                             .kind = kind,
                             .side = Side::inside,
                             .radius = to.r,
                             .half_angle = half_angle,
                             .turnable = true,
                             .path = {loop.back()},
                             .z_min = from.z,
                             .z_max = to.z});
    part.volume -=
        std::numbers::pi / 3 * (to.z - from.z) * (from.r * from.r + from.r * to.r + to.r * to.r);
  };
  add(FeatureKind::cone, point_angle, apex, corner);
  add(FeatureKind::cylinder, 0, corner, throat);
  add(FeatureKind::cone, seat_angle, throat, mouth);
  return part;
}

std::optional<Part> with_back_centre_hole(const Part& part, double pilot_radius) {
  const std::optional<Part> centred = with_centre_hole(flipped(part), pilot_radius);
  return centred ? std::optional(flipped(*centred)) : std::nullopt;
}

}  // namespace turnmill::geometry
