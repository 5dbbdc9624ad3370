#include "simulator/checks/real_surface.hpp"

#include <numbers>

namespace turnmill::simulator {
namespace {

/// A tool that stays farther from a point than this has not worked on it.
constexpr double working_range = 1.5;

double length_of(Vector v) { return std::sqrt(dot(v, v)); }

/// The least distance from `solid` along a line. It is convex along it, so a golden section finds
/// it.
double least_distance(const Solid& solid, Vector from, Vector to) {
  const auto at = [&](double t) { return solid.nearest(from + t * (to - from)).distance; };
  constexpr double settled = 1e-4;
  constexpr double ratio = std::numbers::phi - 1;
  const double length = length_of(to - from);
  double near = 0;
  double far = 1;
  double middle = ratio;
  double least = at(middle);
  for (int round = 0; round < 40 && std::abs(far - near) * length > settled; ++round) {
    const double other = far - ratio * (far - near);
    const double there = at(other);
    if (there < least) {
      far = middle;
      middle = other;
      least = there;
    } else {
      near = far;
      far = other;
    }
  }
  return least;
}

}  // namespace

RealSurface::RealSurface(const std::vector<geometry::SurfacePoint>& points) {
  std::vector<Sample> samples;
  samples.reserve(points.size());
  for (const auto& [p, n, feature] : points) {
    samples.push_back({{p.x, p.y, p.z}, {n.x, n.y, n.z}, feature, working_range});
  }
  if (!samples.empty()) gather(samples);
}

std::vector<Vector> RealSurface::points_of(int feature) const {
  std::vector<Vector> points;
  for (const Cluster& cluster : clusters_) {
    for (const Sample& sample : cluster.samples) {
      if (sample.feature == feature) points.push_back(sample.point);
    }
  }
  return points;
}

// Halves them across their longest extent until few are left.
void RealSurface::gather(std::span<Sample> samples) {
  Cluster cluster;
  double Vector::*longest = &Vector::x;
  double most = 0;
  for (double Vector::*axis : {&Vector::x, &Vector::y, &Vector::z}) {
    const auto [low, high] =
        std::ranges::minmax(samples, {}, [axis](const Sample& s) { return s.point.*axis; });
    const double extent = high.point.*axis - low.point.*axis;
    cluster.centre.*axis = low.point.*axis + extent / 2;
    cluster.radius = std::hypot(cluster.radius, extent / 2);
    if (extent > most) longest = axis;
    most = std::max(most, extent);
  }
  constexpr std::size_t cluster_size = 96;
  if (samples.size() <= cluster_size) {
    cluster.samples.assign(samples.begin(), samples.end());
    clusters_.push_back(std::move(cluster));
    return;
  }
  std::ranges::nth_element(samples, samples.begin() + std::ssize(samples) / 2, {},
                           [longest](const Sample& s) { return s.point.*longest; });
  gather(samples.first(samples.size() / 2));
  gather(samples.subspan(samples.size() / 2));
}

std::vector<RealSurface::Reading> RealSurface::cut(const Solid& edges, const Step& step,
                                                   std::optional<double> length, std::size_t cut) {
  std::vector<Reading> deepest;
  const int count = straight_steps(step, edges);
  for (int i = 0; i < count; ++i) {
    const auto view_at = [&](double t) {
      const double c = step.c + t * step.turn;
      return [&, cosine = std::cos(c), sine = std::sin(c), tip = step.tip_at(t)](Vector p) {
        if (length) p = {p.x, -p.y, -*length - p.z};
        return step.frame.local(Vector{p.x * cosine - p.y * sine, p.x * sine + p.y * cosine, p.z} -
                                tip);
      };
    };
    const auto first = view_at(1.0 * i / count);
    const auto last = view_at((i + 1.0) / count);
    // The least distance on the way, or any value that is no less than `bound`.
    const auto gap_of = [&](Vector point, double bound) {
      const Vector from = first(point);
      const Vector to = last(point);
      const double at_least = edges.nearest(0.5 * (from + to)).distance - length_of(to - from) / 2;
      return at_least >= bound ? at_least : least_distance(edges, from, to);
    };
    for (Cluster& cluster : clusters_) {
      const double range = cluster.radius + working_range;
      if (gap_of(cluster.centre, range) >= range) continue;
      for (Sample& sample : cluster.samples) {
        const double gap = gap_of(sample.point, sample.gap);
        if (gap >= sample.gap - geometry::chord_tolerance) continue;
        sample.gap = gap;
        sample.cut = cut;
        if (gap >= 0) continue;
        auto known = std::ranges::find(deepest, sample.feature, &Reading::feature);
        if (known == deepest.end()) known = deepest.emplace(known);
        if (-gap > known->size) *known = {-gap, sample.point, sample.feature, cut};
      }
    }
  }
  return deepest;
}

// Whether a ball that touches the sample would reach through the tangent plane of another face that
// rises from it.
bool RealSurface::in_corner(const Sample& sample, double corner_radius) const {
  constexpr double same_face = 0.98;  // The cosine between normals.
  constexpr double slack = 0.002;
  const Vector centre = sample.point + corner_radius * sample.normal;
  const double range = corner_radius + 2 * working_range;
  const auto blocks = [&](const Sample& other) {
    return dot(other.normal, sample.normal) < same_face &&
           dot(centre - other.point, other.normal) < corner_radius - slack &&
           dot(sample.point - other.point, other.normal) > -slack &&
           dot(other.point - sample.point, sample.normal) > -slack &&
           length_of(other.point - centre) < range;
  };
  return std::ranges::any_of(clusters_, [&](const Cluster& cluster) {
    return length_of(cluster.centre - centre) < cluster.radius + range &&
           std::ranges::any_of(cluster.samples, blocks);
  });
}

double RealSurface::left_on(const Sample& sample, const Surface& envelope, double corner_radius,
                            double least) const {
  if (sample.cut != 0 && sample.gap <= least) return sample.gap;
  // Turning has taken what is outside the envelope.
  double left = envelope.distance({std::hypot(sample.point.x, sample.point.y), sample.point.z});
  if (sample.cut != 0) left = std::min(left, sample.gap);
  if (left <= least + geometry::chord_tolerance) return std::min(left, least);
  // Where three walls meet, a ball stays √3 - 1 of its radius from the corner.
  const double in_corners = (std::numbers::sqrt3 - 1) * corner_radius;
  return in_corner(sample, corner_radius) ? std::max(0.0, left - in_corners) : left;
}

RealSurface::Reading RealSurface::excess(int feature, const Surface& envelope,
                                         double corner_radius) const {
  Reading worst;
  for (const Cluster& cluster : clusters_) {
    for (const Sample& sample : cluster.samples) {
      if (sample.feature != feature) continue;
      const double left = left_on(sample, envelope, corner_radius, worst.size);
      if (left > worst.size) worst = {left, sample.point, feature, sample.cut};
    }
  }
  return worst;
}

std::vector<RealSurface::Reading> RealSurface::deviations(const Surface& envelope,
                                                          double corner_radius,
                                                          double least) const {
  std::vector<Reading> all;
  for (const Cluster& cluster : clusters_) {
    for (const Sample& sample : cluster.samples) {
      const double left = left_on(sample, envelope, corner_radius, least);
      if (left < 0 || left > least) all.push_back({left, sample.point, sample.feature, sample.cut});
    }
  }
  return all;
}

}  // namespace turnmill::simulator
