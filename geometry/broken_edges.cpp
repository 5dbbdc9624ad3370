#include "geometry/broken_edges.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace turnmill::geometry {
namespace {

constexpr double same_edge = 1e-6;

bool is_sharp_edge(const Segment& before, const Segment& after) {
  const double turn =
      std::atan2(dot(before.normal(1), after.tangent(0)), dot(before.tangent(1), after.tangent(0)));
  return turn < -std::numbers::pi / 3 && before.end.r > same_edge;
}

/// The turnable feature that ends at `edge`, or with `begins` the one that begins there.
Feature* feature_at(Point edge, bool begins, Part& part) {
  const auto found = std::ranges::find_if(part.features, [&](const Feature& feature) {
    return feature.turnable && !feature.path.empty() &&
           norm((begins ? feature.path.front().start : feature.path.back().end) - edge) < same_edge;
  });
  return found == part.features.end() ? nullptr : &*found;
}

void take_extent_from_path(Feature& feature) {
  constexpr double fine = 1e-4;
  const Polygon points = flatten(feature.path, fine);
  if (feature.kind != FeatureKind::cylinder)
    feature.radius = std::ranges::max(points, {}, &Point::r).r;
  feature.z_min = std::ranges::min(points, {}, &Point::z).z;
  feature.z_max = std::ranges::max(points, {}, &Point::z).z;
}

Feature chamfer_between(const Feature& first, const Feature& second, int id) {
  const Segment line{first.path.back().end, second.path.front().start};
  Feature chamfer{.id = id,
                  .kind = FeatureKind::cone,
                  .side = first.kind == FeatureKind::face ? second.side : first.side,
                  .half_angle = std::atan2(std::abs(line.end.r - line.start.r),
                                           std::abs(line.end.z - line.start.z)),
                  .turnable = true,
                  .path = {line}};
  take_extent_from_path(chamfer);
  return chamfer;
}

}  // namespace

BrokenEdges with_edges_broken(Part part, double size, const std::vector<int>& spared) {
  std::vector<std::array<int, 2>> left;
  Path& loop = part.envelope.front();
  const auto is_spared = [&](const Feature* each) {
    return std::ranges::count(spared, each->id) > 0;
  };
  for (std::size_t i = 0; i < loop.size(); ++i) {
    Segment& before = loop[i];
    Segment& after = loop[(i + 1) % loop.size()];
    Feature* first = feature_at(before.end, false, part);
    Feature* second = feature_at(before.end, true, part);
    if (first == nullptr || second == nullptr || !is_sharp_edge(before, after)) continue;
    // A cone or a curve may end in the part's farthest point, which must stay where it is.
    const auto tops = [&](Point edge) {
      const Point way = before.tangent(1);
      const Point back = after.tangent(0);
      const bool at_end = edge.z > -same_edge || edge.z < same_edge - part.length;
      return (at_end && way.z * back.z < -same_edge) ||
             (edge.r > part.max_radius - same_edge && way.r * back.r < -same_edge);
    };
    if (std::min(before.length(), after.length()) < 1.5 * size || is_spared(first) ||
        is_spared(second) || tops(before.end)) {
      left.push_back({first->id, second->id});
      continue;
    }
    first->path.back() = before = before.piece(0, 1 - size / before.length());
    second->path.front() = after = after.piece(size / after.length(), 1);
    take_extent_from_path(*first);
    take_extent_from_path(*second);
    const int id = std::ranges::max(part.features, {}, &Feature::id).id + 1;
    part.features.push_back(chamfer_between(*first, *second, id));
    loop.insert(loop.begin() + static_cast<std::ptrdiff_t>(++i), part.features.back().path.front());
  }
  return {std::move(part), std::move(left)};
}

}  // namespace turnmill::geometry
