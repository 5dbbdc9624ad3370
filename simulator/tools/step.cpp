#include "simulator/tools/step.hpp"

#include <algorithm>

#include "simulator/tools/hull.hpp"

namespace turnmill::simulator {
namespace {

/// No motion is cut into more steps than this, whatever its numbers.
constexpr double most_steps = 4096;

double sideways(Vector v) { return std::sqrt(v.x * v.x + v.y * v.y); }

int step_count(double wanted) {
  return static_cast<int>(std::clamp(std::ceil(wanted), 1.0, most_steps));
}

Vector middle_of(const Solid& solid, const Step& step, double t) {
  return step.tip_at(t) + (solid.shape().from + solid.shape().to) / 2 * step.frame.axis;
}

/// Around the spun path of a box in the tool's axes, given by its centre and half its sides.
Box spun_bounds(const Step& step, Vector centre, Vector half) {
  const Vector middle = step.tip_at(0.5) + step.frame.machine(centre);
  const double sine = std::abs(step.frame.axis.x);
  const double cosine = std::abs(step.frame.axis.z);
  const double x = half.z * sine + half.x * cosine + std::abs(step.travel.x) / 2;
  const double y = half.y + std::abs(step.travel.y) / 2;
  const double z = half.z * cosine + half.x * sine + std::abs(step.travel.z) / 2;
  const Vector nearest{std::max(std::abs(middle.x) - x, 0.0),
                       std::max(std::abs(middle.y) - y, 0.0)};
  const Vector farthest{std::abs(middle.x) + x, std::abs(middle.y) + y};
  return {{sideways(nearest), middle.z - z}, {sideways(farthest), middle.z + z}};
}

/// Halves an orbit until the tool's heading is nearly the same all through each piece.
void divide_orbit(const Step& step, const Solid& edges, int depth, std::vector<Step>& steps) {
  constexpr double most_swing = 0.3;
  const double swing =
      std::remainder(heading(edges, step, 1) - heading(edges, step, 0), shop::full_turn);
  if (depth == 0 || std::abs(swing) < most_swing || std::abs(step.turn) < shop::pi) {
    steps.push_back(step);
    return;
  }
  divide_orbit(step.piece(0, 0.5), edges, depth - 1, steps);
  divide_orbit(step.piece(0.5, 1), edges, depth - 1, steps);
}

/// Appends the outline that `solid` has, spun about Z, with its tip at `tip`.
void add_spun(const Solid& solid, const ToolFrame& frame, Vector tip, Polygon& points) {
  thread_local std::vector<Vector> curve;
  curve.clear();
  solid.grazing_curve(frame.local({-tip.y, tip.x, 0}), frame.local({0, 0, 1}), solid.spokes(),
                      curve);
  // The plane through the axis that holds an axial tool holds all of its outline; nothing grazes
  // one that stands on the axis.
  const Vector normal = sideways(tip) > 0 && frame.axis.x == 0
                            ? 1 / sideways(tip) * Vector{-tip.y, tip.x, 0}
                            : Vector{0, 1, 0};
  const std::size_t grazing = curve.size();
  solid.plane_curve(frame.local(normal), dot(tip, normal), solid.spokes(), curve);
  Polygon cut;
  for (std::size_t i = 0; i < curve.size(); ++i) {
    const Vector p = tip + frame.machine(curve[i]);
    points.push_back({sideways(p), p.z});
    if (i >= grazing) cut.push_back({p.x * normal.y - p.y * normal.x, p.z});
  }
  // Where the solid covers the axis, its outline runs along the axis.
  if (cut.empty() || std::ranges::min(cut, {}, &Point::r).r >= 0) return;
  const Polygon kept = this_side_of_axis(hull_of(cut));
  points.insert(points.end(), kept.begin(), kept.end());
}

}  // namespace

Step Step::piece(double from, double to) const {
  return {tip_at(from), (to - from) * travel, c + from * turn, (to - from) * turn, frame, orbit,
          stock};
}

Vector Step::seen(Point point, double angle, double t) const {
  const double now = angle + c + t * turn;
  return frame.local(Vector{point.r * std::cos(now), point.r * std::sin(now), point.z} - tip_at(t));
}

double heading(const Solid& solid, const Step& step, double t) {
  const Vector middle = middle_of(solid, step, t);
  return std::atan2(middle.y, middle.x);
}

int straight_steps(const Step& step, const Solid& edges) {
  const double turn = std::abs(step.turn);
  const double far = std::max(sideways(step.tip), sideways(step.tip_at(1))) + edges.shape().radius;
  // Turning by a while moving by d bends a point's path by ρa²/8 + da/4 from its chord.
  const double bend = far * turn * turn / 8 + sideways(step.travel) * turn / 4;
  return step_count(std::sqrt(bend / sweep_tolerance));
}

void divide_into_steps(const Step& whole, const Solid& edges, std::vector<Step>& steps) {
  const double radius = edges.shape().radius;
  const double turn = std::abs(whole.turn);
  const int straight = straight_steps(whole, edges);
  // Faster than this, per radian and in radii, the tool's points need not cross once a turn.
  constexpr double orbit_drift = 0.4;
  if (straight > 2 && sideways(whole.travel) <= orbit_drift * radius * turn) {
    Step orbit = whole;
    orbit.orbit = true;
    divide_orbit(orbit, edges, 10, steps);
    return;
  }
  // Steps no longer than the cutter is wide also show where along a line the load is greatest.
  constexpr double most_for_load = 16;
  const double length = std::sqrt(dot(whole.travel, whole.travel));
  const int count = std::max(straight, step_count(std::min(length / (2 * radius), most_for_load)));
  for (int i = 0; i < count; ++i) steps.push_back(whole.piece(1.0 * i / count, (i + 1.0) / count));
}

Box silhouette_bounds(const Solid::Shape& shape, const Step& step) {
  return spun_bounds(step, {0, 0, (shape.from + shape.to) / 2},
                     {shape.radius, shape.radius, (shape.to - shape.from) / 2});
}

Spokes spokes_near(const Solid& solid, const Step& step) {
  const Spokes& all = solid.spokes();
  const Solid::Shape& shape = solid.shape();
  const std::size_t sector = all.size() / 32 + 1;
  const double inner = shape.point > 0 ? shape.flat : shape.radius - shape.corner;
  const double bulge = shape.radius * std::pow(shop::full_turn / 16, 2) / 8;
  Spokes kept;
  for (std::size_t first = 0; first < all.size(); first += sector) {
    const std::size_t end = std::min(first + sector, all.size());
    const Vector a = all[first];
    const Vector b = all[end % all.size()];
    const auto [x0, x1] =
        std::minmax({inner * a.x, inner * b.x, shape.radius * a.x, shape.radius * b.x});
    const auto [y0, y1] =
        std::minmax({inner * a.y, inner * b.y, shape.radius * a.y, shape.radius * b.y});
    const Box box =
        spun_bounds(step, {(x0 + x1) / 2, (y0 + y1) / 2, (shape.from + shape.to) / 2},
                    {(x1 - x0) / 2 + bulge, (y1 - y0) / 2 + bulge, (shape.to - shape.from) / 2});
    for (std::size_t i = first; i < (overlap(box, step.stock) ? end : first + 1); ++i) {
      kept.push_back(all[i]);
    }
  }
  return kept;
}

Strips silhouette(const Solid& solid, const Step& step) {
  // Along a line that passes the axis the outline moves on a curve, and the hull of two outlines
  // stands for those between only if they are near enough.
  const double moment = std::abs(step.tip.x * step.travel.y - step.tip.y * step.travel.x) +
                        std::abs(step.frame.axis.x * step.travel.y) * solid.shape().to;
  constexpr double most_outlines = 24;
  const int count =
      moment < sweep_tolerance ? 1 : step_count(std::min(sideways(step.travel) / 2, most_outlines));
  Strips all;
  Strips part;
  Polygon before;
  add_spun(solid, step.frame, step.tip, before);
  before = hull_of(before);
  const auto extend_to = [&](double t) {
    Polygon now;
    add_spun(solid, step.frame, step.tip_at(t), now);
    now = hull_of(now);
    before.insert(before.end(), now.begin(), now.end());
    fill_convex(hull_of(before), part);
    all = united(all, part);
    before = std::move(now);
  };
  const double squared = step.travel.x * step.travel.x + step.travel.y * step.travel.y;
  const double closest =
      squared > 0 ? -(step.tip.x * step.travel.x + step.tip.y * step.travel.y) / squared : 0;
  for (int i = 0; i < count; ++i) {
    if (closest * count > i && closest * count < i + 1) extend_to(closest);
    extend_to((i + 1.0) / count);
  }
  return all;
}

}  // namespace turnmill::simulator
