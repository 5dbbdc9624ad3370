#include "simulator/tools/solid.hpp"

#include <algorithm>
#include <cmath>

#include "shop/units.hpp"

namespace turnmill::simulator {
namespace {

/// How many chords keep within `tolerance` of a quarter circle.
int quarter_chords(double radius, double tolerance) {
  constexpr double most = 256;
  return static_cast<int>(
      std::clamp(std::ceil(shop::pi / 2 * std::sqrt(radius / (8 * tolerance))), 1.0, most));
}

}  // namespace

ToolFrame::ToolFrame(double b) {
  // Exact at the quarter turns, where most tools stand.
  const auto clean = [](double value) { return std::abs(value) < 1e-12 ? 0 : value; };
  axis = {clean(std::sin(b)), 0, clean(std::cos(b))};
  across = {axis.z, 0, -axis.x};
}

Solid::Shape Solid::Shape::inset(double depth) const {
  const double thinner = std::max(radius - depth, depth);
  if (flat > 0) {
    const double rise = std::atan2(point, radius - flat);
    const double less_flat = flat - depth * std::tan(rise / 2);
    return {name,     thinner, from + depth, to - depth, 0, (thinner - less_flat) * std::tan(rise),
            less_flat};
  }
  return {name,
          thinner,
          from + depth * std::hypot(1, point / std::max(radius, depth)),
          to - depth,
          std::max(corner - depth, 0.0),
          point * thinner / std::max(radius, depth)};
}

Solid::Solid(const Shape& shape, double tolerance) : shape_(shape) {
  const double radius = shape.radius;
  const double corner = shape_.corner = std::min(shape.corner, radius);
  shape_.to = std::max(shape.to, shape.from + std::max(corner, shape.point));
  const auto joint = [this](Ring ring) {
    joints_.push_back(rings_.size());
    rings_.push_back(ring);
  };
  if (shape.point > 0) {
    const double width = radius - shape.flat;
    const double slant = std::hypot(width, shape.point);
    if (shape.flat > 0) joints_.push_back(0);
    rings_.push_back({shape.flat, shape.from, 0, -1});
    joint({shape.flat, shape.from, shape.point / slant, -width / slant});
    joint({radius, shape.from + shape.point, shape.point / slant, -width / slant});
  } else {
    joint({radius - corner, shape.from, 0, -1});
    const int chords = quarter_chords(corner, tolerance);
    for (int i = 1; i < chords; ++i) {
      const double outward = std::sin(shop::pi / 2 * i / chords);
      const double upward = -std::cos(shop::pi / 2 * i / chords);
      rings_.push_back(
          {radius + corner * (outward - 1), shape.from + corner * (1 + upward), outward, upward});
    }
  }
  joint({radius, shape.from + (shape.point > 0 ? shape.point : corner), 1, 0});
  joint({radius, shape_.to, 1, 0});
  joint({radius, shape_.to, 0, 1});
  const int count = 4 * std::max(4, quarter_chords(radius, tolerance));
  for (int i = 0; i < count; ++i) {
    const double angle = shop::full_turn * i / count;
    spokes_.push_back({std::cos(angle), std::sin(angle), 0});
  }
}

Solid::Nearest Solid::nearest(Vector point) const {
  const double radial = std::sqrt(point.x * point.x + point.y * point.y);
  const double side = radial - shape_.radius;
  const double front = shape_.from - point.z;
  Nearest best = side > front ? Nearest{side, 1, 0} : Nearest{front, 0, -1};
  if (shape_.point > 0) {
    const Ring& cone = rings_[1];
    const double distance = (radial - shape_.flat) * cone.outward - front * cone.upward;
    if (distance > best.distance) best = {distance, cone.outward, cone.upward};
  } else if (side > -shape_.corner && front > -shape_.corner) {
    const double out = side + shape_.corner;
    const double down = front + shape_.corner;
    const double length = std::sqrt(out * out + down * down);
    best = {length - shape_.corner, out / length, -down / length};
  }
  if (point.z - shape_.to > best.distance) best = {point.z - shape_.to, 0, 1};
  return best;
}

void Solid::grazing_curve(Vector velocity, Vector spin, const Spokes& spokes,
                          std::vector<Vector>& points) const {
  // At p = s e + h a the normal is n = ns e + nh a, and n · (v + w × p) is
  // nh (a · v) + e · (ns v + (s nh - h ns) a × w).
  thread_local std::vector<Vector> terms;
  terms.clear();
  for (const Ring& ring : rings_) {
    const double arm = ring.radius * ring.upward - ring.height * ring.outward;
    terms.push_back({ring.outward * velocity.x - arm * spin.y,
                     ring.outward * velocity.y + arm * spin.x, ring.upward * velocity.z});
  }
  zeros(terms, spokes, points);
}

void Solid::plane_curve(Vector normal, double offset, const Spokes& spokes,
                        std::vector<Vector>& points) const {
  thread_local std::vector<Vector> terms;
  terms.clear();
  for (const Ring& ring : rings_) {
    terms.push_back(
        {ring.radius * normal.x, ring.radius * normal.y, ring.height * normal.z + offset});
  }
  zeros(terms, spokes, points);
}

// The curve is met once on each ring and once along each spoke, so that neither its angle about
// the axis nor its normal takes a long step, whichever way it runs.
void Solid::zeros(const std::vector<Vector>& terms, const Spokes& spokes,
                  std::vector<Vector>& points) const {
  bool any = terms.front().z * terms.back().z < 0;
  for (std::size_t i = 0; i < rings_.size(); ++i) {
    const Vector k = terms[i];
    const double squared = k.x * k.x + k.y * k.y;
    any = any || k.z * terms.front().z < 0;
    constexpr double rounding_error = 1e-9;
    if (rings_[i].radius == 0 && std::abs(k.z) < rounding_error) {
      points.push_back({0, 0, rings_[i].height});
    }
    if (squared == 0 || squared < k.z * k.z) continue;
    any = true;
    const double scale = rings_[i].radius / squared;
    const double root = std::sqrt(squared - k.z * k.z);
    for (const double side : {-root, root}) {
      points.push_back(
          {scale * (side * k.y - k.z * k.x), -scale * (side * k.x + k.z * k.y), rings_[i].height});
    }
  }
  if (!any) return;
  for (std::size_t j = 0; j + 1 < joints_.size(); ++j) {
    const Vector front = terms[joints_[j]];
    const Vector back = terms[joints_[j + 1]];
    const auto one_sign = [](Vector k) { return k.z * k.z > k.x * k.x + k.y * k.y; };
    if (one_sign(front) && one_sign(back) && front.z * back.z > 0) continue;
    for (const Vector& spoke : spokes) {
      const auto f = [&](std::size_t i) {
        return terms[i].z + terms[i].x * spoke.x + terms[i].y * spoke.y;
      };
      std::size_t low = joints_[j];
      std::size_t high = joints_[j + 1];
      const double first = f(low);
      if (first * f(high) >= 0) continue;
      while (high - low > 1) {
        const std::size_t middle = (low + high) / 2;
        (first * f(middle) > 0 ? low : high) = middle;
      }
      const double share = f(low) / (f(low) - f(high));
      const double radius = rings_[low].radius + share * (rings_[high].radius - rings_[low].radius);
      const double height = rings_[low].height + share * (rings_[high].height - rings_[low].height);
      points.push_back({radius * spoke.x, radius * spoke.y, height});
    }
  }
}

}  // namespace turnmill::simulator
