#include "planner/operations/milling/rings.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "planner/operations/task.hpp"

namespace turnmill::planner::milling {
namespace {

using geometry::Box;
using std::numbers::pi;

/// How far a cutter may cut into a wall, so that one as wide as a slot still has a path in it.
constexpr double wall_fit = 0.002;
/// How far a path's lines and arcs may stray from the offset that they stand for.
constexpr double arc_fit = 0.002;
/// Slivers up to twice this wide are the noise of offsets, and no metal.
constexpr double sliver = 0.005;

/// The shares of the way from `a` to `b` at which it crosses the boundary, with 0 and 1, in order.
std::vector<double> crossings(const Region& region, Point a, Point b) {
  std::vector<double> shares{0, 1};
  for (const Polygon& loop : region.loops()) {
    Point p = loop.back();
    double before = cross(b - a, p - a);
    for (const Point q : loop) {
      const double after = cross(b - a, q - a);
      if ((before < 0) != (after < 0)) {
        const double share = cross(p - a, q - p) / (after - before);
        if (share > 0 && share < 1) shares.push_back(share);
      }
      p = q;
      before = after;
    }
  }
  std::ranges::sort(shares);
  return shares;
}

/// The runs of `line` within `zone`. A closed line repeats its first point.
std::vector<Polygon> runs_within(const Polygon& line, const Region& zone) {
  std::vector<Polygon> runs;
  bool inside = false;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Point a = line[i - 1];
    const Point by = line[i] - a;
    const std::vector<double> shares = crossings(zone, a, line[i]);
    for (std::size_t k = 1; k < shares.size(); ++k) {
      const bool was = inside;
      inside = zone.contains(a + (shares[k - 1] + shares[k]) / 2 * by);
      if (inside && !was) runs.push_back({a + shares[k - 1] * by});
      if (inside) runs.back().push_back(a + shares[k] * by);
    }
  }
  if (runs.size() > 1 && norm(runs.back().back() - runs.front().front()) < arc_fit) {
    runs.back().insert(runs.back().end(), runs.front().begin() + 1, runs.front().end());
    runs.erase(runs.begin());
  }
  return runs;
}

/// The one line or arc that stands for the points from `first` to `last`, if there is one.
std::optional<Segment> fitted(const Polygon& line, std::size_t first, std::size_t last) {
  const auto holds = [&](const Segment& segment) {
    for (std::size_t i = first + 1; i <= last; ++i) {
      for (const Point p : {line[i], 0.5 * (line[i] + line[i - 1])}) {
        if (norm(segment.at(segment.nearest(p)) - p) > arc_fit) return false;
      }
    }
    return true;
  };
  Segment segment{line[first], line[last]};
  if (segment.length() < arc_fit) return std::nullopt;
  if (holds(segment)) return segment;
  const Point in = line[(first + last) / 2] - line[first];
  const Point out = line[last] - line[(first + last) / 2];
  segment.sweep = 2 * angle_between(in, out);
  constexpr double widest_sweep = 0.75 * pi;  // A control finds the centre of a half turn badly.
  constexpr double least_radius = 0.05;
  const bool usable = segment.is_arc() && std::abs(segment.sweep) < widest_sweep &&
                      segment.radius() > least_radius && holds(segment);
  return usable ? std::optional(segment) : std::nullopt;
}

Path as_path(const Polygon& points) {
  Polygon line{points.front()};
  for (const Point p : points) {
    if (norm(p - line.back()) > sliver) line.push_back(p);
  }
  Path path;
  for (std::size_t first = 0, last = 1; last < line.size(); first = last++) {
    Segment best{line[first], line[last]};
    for (; last + 1 < line.size(); ++last) {
      const std::optional<Segment> longer = fitted(line, first, last + 1);
      if (!longer) break;
      best = *longer;
    }
    path.push_back(best);
  }
  return path;
}

/// As much of the part as a cutter of `radius` can meet, with its way in.
Region keep_near(const Layer& layer, double radius) {
  const Box box = layer.area.bounds();
  const double margin = 4 * (radius + air_gap);
  return layer.keep &
         Region(Box{box.low - Point{margin, margin}, box.high + Point{margin, margin}});
}

/// Finds the rings of one cutter, from the walls outward.
class Clearer {
 public:
  Clearer(const Layer& layer, const EndMill& mill)
      : layer_(layer),
        mill_(mill),
        blocked_(thinned(keep_near(layer, mill.radius).offset(mill.radius - wall_fit))),
        floor_(layer.area - widened(blocked_, -mill.flat_radius + sliver)),
        reach_(widened(layer.area, mill.radius)),
        walled_(!(blocked_ & layer.area).offset(-sliver).empty() ||
                !(mill.fence & reach_).empty()) {
    blocked_ = blocked_ | mill.fence;
    barred_ = blocked_.offset(-wall_fit);
  }

  /// Rings at `step` from each other.
  std::optional<std::vector<Ring>> by_offsets(double step) {
    restart();
    Region guide = walled_ ? blocked_ : beside_area();
    const Box box = layer_.area.bounds();
    const double farthest = norm(box.high - box.low) + mill_.radius + step;
    constexpr int most_rings = 300;
    for (int i = 0; i < most_rings && i * step < farthest && !cleared(); ++i) {
      // Along a wall the cutter runs on until its side, not only its end, has left the metal.
      const Region zone =
          i == 0 && walled_ ? reach_ - barred_ : widened(left_, mill_.flat_radius) - barred_;
      if (i > 0) guide = widened(guide, step);
      for (Polygon loop : guide.loops()) {
        loop.push_back(loop.front());
        std::ranges::reverse(loop);
        add(runs_within(loop, zone));
      }
    }
    return result();
  }

  std::optional<std::vector<Ring>> along_centre() {
    restart();
    const Region zone = reach_ - blocked_;
    const Box box = zone.bounds();
    add(runs_within({{0, box.low.z - 1}, {0, box.high.z + 1}}, zone));
    lead_turns_ = 0;
    return result();
  }

 private:
  void restart() {
    left_ = floor_;
    runs_.clear();
  }

  bool cleared() const { return left_.offset(-sliver).empty(); }

  /// A block whose side runs the length of the area, where the first ring of an open flat lies.
  Region beside_area() const {
    const Box box = layer_.area.bounds();
    const Point size = box.high - box.low;
    const double far = norm(size) + 4 * mill_.radius;
    Box block{box.low - Point{far, far}, box.high + Point{far, far}};
    const auto across = size.r < size.z ? &Point::r : &Point::z;
    constexpr double overlap = 0.9;
    block.high.*across = box.low.*across + std::min(size.*across / 2, overlap * mill_.flat_radius);
    return Region(block);
  }

  void add(const std::vector<Polygon>& runs) {
    for (const Polygon& run : runs) {
      Path path = as_path(run);
      if (path.empty()) continue;
      left_ = left_ - swept_along(path, mill_.flat_radius);
      runs_.push_back(std::move(path));
    }
  }

  /// Puts the shortest straight way in from the air before `ring`, if there is one.
  void lead_in(Ring& ring, const Region& touching) const {
    const Point start = ring.path.front().start;
    const Point back = -1 * ring.path.front().tangent(0);
    ring.from_air = !touching.contains(start);
    double shortest = 2 * (mill_.radius + air_gap);
    std::optional<Point> best;
    for (int turn = -lead_turns_; turn <= lead_turns_ && !ring.from_air; ++turn) {
      const Point way = shortest * rotated(back, turn * pi / 6);
      const double share = crossings(touching, start, start + way)[1];
      constexpr double worth_a_bend = 0.999;
      if (share > worth_a_bend || crossings(barred_, start, start + share * way).size() > 2)
        continue;
      shortest *= share;
      best = start + share * way;
    }
    if (!best) return;
    if (shortest > sliver) ring.path.insert(ring.path.begin(), {*best, start});
    ring.from_air = true;
  }

  std::optional<std::vector<Ring>> result() const {
    if (runs_.empty() || !cleared()) return std::nullopt;
    const Region touching = widened(layer_.stock, mill_.radius + air_gap);
    std::vector<Ring> rings;
    for (auto run = runs_.rbegin(); run != runs_.rend(); ++run) {
      lead_in(rings.emplace_back(Ring{*run}), touching);
    }
    return rings;
  }

  const Layer& layer_;
  const EndMill& mill_;
  Region blocked_;  ///< To the cutter's centre.
  Region barred_;   ///< A little less, so that the ring along the walls lies outside it.
  Region floor_;    ///< What the cutter's flat end can reach.
  Region reach_;    ///< Where its centre is while it touches the area.
  bool walled_;
  Region left_;
  std::vector<Path> runs_;
  int lead_turns_ = 4;  ///< Twelfths of a turn by which a way in may bend.
};

}  // namespace

bool Ring::closed() const { return norm(path.front().start - path.back().end) <= 2 * sliver; }

Region out_of_reach(const Layer& layer, double radius, double tolerance) {
  const Region blocked = keep_near(layer, radius).offset(radius - wall_fit);
  return layer.area & widened(blocked, -radius - std::max(tolerance, sliver));
}

Region corner_fillets(const Layer& layer, double radius) {
  constexpr double least_turn = 0.15;
  // Two chords of a drawn radius turn by less than this, and stray from it by no more than that.
  constexpr double chord_turn = 0.7;
  constexpr double chord_height = 0.005;
  constexpr double longest_flank = 3;  // In radii: a sharper wedge is no corner, but a slit.
  Region near;
  for (const Polygon& loop : layer.keep.loops()) {
    for (std::size_t i = 0; i < loop.size(); ++i) {
      const Point in = loop[i] - loop[(i + loop.size() - 1) % loop.size()];
      const Point out = loop[(i + 1) % loop.size()] - loop[i];
      const double turn = -angle_between(in, out);
      const bool on_arc =
          turn < chord_turn && std::min(norm(in), norm(out)) * turn / 8 < chord_height;
      if (turn < least_turn || on_arc) continue;
      const double flank = radius * std::min(std::tan(turn / 2), longest_flank);
      near = near | disc(loop[i], flank + sliver);
    }
  }
  return near.empty() ? near : near & widened(layer.keep.offset(radius), -radius + sliver);
}

std::optional<std::vector<Ring>> clearing_rings(const Layer& layer, const EndMill& mill) {
  Clearer clearer(layer, mill);
  // Steps of no more than the flat end's radius leave no island, whatever the shape.
  for (const double share : {1.6, 0.95}) {
    if (auto rings = clearer.by_offsets(share * mill.flat_radius)) return rings;
  }
  return std::nullopt;
}

std::optional<std::vector<Ring>> centre_line_rings(const Layer& layer, const EndMill& mill) {
  return Clearer(layer, mill).along_centre();
}

bool passes_freely(const Region& keep, double radius, Point from, Point to) {
  return (swept_along({{from, to}}, radius - sliver - wall_fit) & keep).empty();
}

}  // namespace turnmill::planner::milling
