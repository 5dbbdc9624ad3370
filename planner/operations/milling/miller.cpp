#include "planner/operations/milling/miller.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "planner/operations/milling/toolpath_builder.hpp"

namespace turnmill::planner::milling {
namespace {

/// A wall that the cutter only touches is not under it.
constexpr double touching_wall = 0.05;
/// About 3°, which any centre-cutting end mill can ramp.
constexpr double ramp_slope = 0.05;
/// Of one cutter in one pocket. More take hours, and no control holds many such.
constexpr std::size_t most_moves = 30'000;

/// Points on all `rings`, no farther apart than `spacing`.
Polygon points_on(const std::vector<Ring>& rings, double spacing) {
  Polygon points;
  for (const Ring& ring : rings) {
    points.push_back(ring.path.front().start);
    for (const Segment& segment : ring.path) {
      constexpr double widest_arc = 0.1;
      const int count = 1 + static_cast<int>(std::max(segment.length() / spacing,
                                                      std::abs(segment.sweep) / widest_arc));
      for (int i = 1; i <= count; ++i) points.push_back(segment.at(1.0 * i / count));
    }
  }
  return points;
}

geometry::Box box_around(const Polygon& points) {
  const auto [low, high] = std::ranges::minmax(points, {}, &Point::r);
  const auto [left, right] = std::ranges::minmax(points, {}, &Point::z);
  return {{low.r, left.z}, {high.r, right.z}};
}

/// Along the first `most` of `path` and back.
Path there_and_back(const Path& path, double most) {
  Path way;
  for (const Segment& segment : path) {
    const double share = most / segment.length();
    way.push_back(share < 1 ? segment.piece(0, share) : segment);
    most -= segment.length();
    if (most < touching_wall) break;
  }
  for (std::size_t i = way.size(); i-- > 0;) way.push_back(way[i].reversed());
  return way;
}

/// Takes the cutter from level `from` to `to` at the start of `ring`.
void ramp_in(ToolpathBuilder& builder, const Ring& ring, shop::Range levels, double feed) {
  constexpr double most_laps = 6;
  const double fall = levels.max - levels.min;
  const double needed = fall / ramp_slope;
  const Path lap = ring.closed() && length(ring.path) < needed
                       ? ring.path
                       : there_and_back(ring.path, needed / 2);
  const int laps = static_cast<int>(std::min(std::ceil(needed / length(lap) - 0.1), most_laps));
  for (int i = 1; i <= std::max(laps, 1); ++i) {
    builder.follow(lap, levels.max - fall * i / std::max(laps, 1), feed);
  }
}

void enter(ToolpathBuilder& builder, const shop::Tool& tool, const Ring& ring, shop::Range levels,
           double feed) {
  if (ring.from_air) {
    builder.plunge(levels.min, feed);
  } else if (tool.cutter.centre_cutting) {
    ramp_in(builder, ring, levels, feed);
  } else {
    throw Refusal(fmt::format("{} cannot ramp into it: use a centre-cutting end mill.", tool.id));
  }
}

}  // namespace

Miller::Miller(const Order& order, const Pocket& pocket)
    : order_(order), site_(*order.site), pocket_(pocket), view_(pocket.view) {
  constexpr std::size_t most_probes = 24;
  const Region within = pocket.area.offset(-touching_wall, touching_wall);
  for (const Polygon& loop : within.loops()) {
    for (std::size_t i = 0; i < loop.size(); i += 1 + loop.size() / most_probes) {
      probes_.push_back(loop[i]);
    }
  }
  const geometry::Box box = pocket.area.bounds();
  top_ = site_.work.top(view_, 0.5 * (box.low + box.high), norm(box.high - box.low) / 2);
  top_ = std::max(pocket.floor + touching_wall, std::min(top_, pocket.ceiling.value_or(top_)));
}

void Miller::check_turned() const {
  for (const Point probe : probes_) site_.check_turned(view_, probe, 0);
}

Operation Miller::mill(const Tools& tools, const Layer& layer) const {
  return order_.likeliest(
      tools, view_, [&](const shop::Tool& tool) { return estimate(tool); },
      [&](const shop::Tool& tool) { return mill(tool, layer); });
}

Operation Miller::mill(const shop::Tool& tool, const Layer& layer) const {
  const double radius = tool.cutter.radius;
  const double floor = floor_for(tool);
  std::vector<Ring> rings = rings_for(tool, layer, {});
  Region fence;
  if (const auto reason = obstacle(tool, rings)) {
    // Where the holder cannot follow the cutter out of the metal, the cutter stops short.
    fence = site_.fence(view_, tool, widened(layer.area, 4 * (radius + air_gap)).bounds(), floor);
    try {
      rings = rings_for(tool, layer, fence);
    } catch (const Refusal&) {
      throw Refusal(*reason);
    }
    if (obstacle(tool, rings)) throw Refusal(*reason);
  }
  const Polygon points = points_on(rings, radius / 2);
  const geometry::Box bounds = box_around(points);
  double top = floor + touching_wall;
  for (const Point p : points)
    top = std::max(top, site_.work.top(view_, p, radius - touching_wall));
  top = std::min(top, pocket_.ceiling.value_or(top));
  const auto regime =
      milling_regime(site_, view_, tool, bounds, {floor, top}, 2 * radius, order_.fixed_data(tool));
  std::size_t moves = 0;
  for (const Ring& ring : rings) moves += regime.passes * ring.path.size();
  if (moves > most_moves) throw Refusal(fmt::format("{} is too small for so much metal.", tool.id));

  std::vector<bool> linked;  // Whether the cutter may feed straight on from the ring before.
  for (std::size_t i = 0; i < rings.size(); ++i) {
    const Point from = rings[(i + rings.size() - 1) % rings.size()].path.back().end;
    const Point to = rings[i].path.front().start;
    linked.push_back(norm(to - from) < 2 * radius && passes_freely(layer.keep, radius, from, to) &&
                     (fence.empty() || passes_freely(fence, touching_wall / 4, from, to)));
  }
  ToolpathBuilder builder(site_, view_, tool, bounds);
  const double feed = regime.cut.feed;
  for (int pass = 0; pass < regime.passes; ++pass) {
    const double above = top - pass * regime.cut.depth;
    const double level = above - regime.cut.depth;
    for (std::size_t i = 0; i < rings.size(); ++i) {
      const Ring& ring = rings[i];
      const Point start = ring.path.front().start;
      if (linked[i] && (i > 0 || pass > 0)) {
        if (norm(start - builder.at()) > touching_wall / 50) {
          builder.follow({{builder.at(), start}}, i > 0 ? level : above, feed);
        }
        if (i == 0) enter(builder, tool, ring, {level, above}, feed);
      } else {
        if (ring.from_air) {
          // No rapid ends on a finished floor.
          builder.hop(start, pocket_.overrun ? level : std::max(level, floor + air_gap));
          builder.plunge(level, feed);
        } else {
          builder.hop(start, above + air_gap);
          builder.plunge(above, feed / 4);
          enter(builder, tool, ring, {level, above}, feed);
        }
      }
      builder.follow(ring.path, level, feed);
    }
  }
  Operation operation = builder.finish(regime);
  constexpr int many_layers = 100;
  if (regime.passes > many_layers) {
    operation.advice.push_back(fmt::format(
        "The cutter is so slender that it takes {} layers: for a series, broach or erode this.",
        regime.passes));
  }
  return operation;
}

double Miller::estimate(const shop::Tool& tool) const {
  const double radius = tool.cutter.radius;
  const double floor = floor_for(tool);
  double top = floor + touching_wall;
  for (const Point probe : probes_) {
    site_.check_clear(view_, tool, probe, floor, -radius - site_.job.corner_radius);
    top = std::max(top, std::min(top_, site_.work.top(view_, probe, radius / 2)));
  }
  const auto regime = milling_regime(site_, view_, tool, pocket_.area.bounds(), {floor, top},
                                     2 * radius, order_.fixed_data(tool));
  const double strip = perimeter(pocket_.area) / 2;
  const double lanes = std::ceil(pocket_.area.area() / strip / (2 * (radius - tool.corner_radius)));
  return regime.passes * lanes * (strip + 2 * radius) / regime.cut.feed;
}

double Miller::floor_for(const shop::Tool& tool) const {
  if (!pocket_.overrun) return pocket_.floor;
  constexpr double break_through = 0.2;
  if (tool.corner_radius > *pocket_.overrun) {
    throw Refusal(fmt::format("there is no room below it for the corners of {}.", tool.id));
  }
  return pocket_.floor - std::min(tool.corner_radius + break_through, *pocket_.overrun);
}

std::optional<std::string> Miller::obstacle(const shop::Tool& tool,
                                            const std::vector<Ring>& rings) const {
  const Polygon points = points_on(rings, tool.cutter.radius / 2);
  const geometry::Box bounds = box_around(points);
  const Point middle = 0.5 * (bounds.low + bounds.high);
  const double floor = floor_for(tool);
  if (!site_.obstacle(view_, tool, middle, floor, norm(bounds.high - middle))) return std::nullopt;
  for (const Point p : points) {
    if (auto reason = site_.obstacle(view_, tool, p, floor, 0)) return reason;
  }
  return std::nullopt;
}

std::vector<Ring> Miller::rings_for(const shop::Tool& tool, const Layer& layer,
                                    const Region& fence) const {
  const shop::Machine& machine = site_.job.machine;
  const double radius = tool.cutter.radius;
  const EndMill mill{radius, pocket_.overrun ? radius : radius - tool.corner_radius, fence};
  const bool no_y = view_.radial() && machine.y.travel.max <= machine.y.travel.min;
  if (auto rings = no_y ? centre_line_rings(layer, mill) : clearing_rings(layer, mill)) {
    return *rings;
  }
  throw Refusal(
      no_y ? fmt::format("{} has no Y axis, and no cutter makes it in one line.", machine.id)
           : fmt::format("{} finds no path that clears it.", tool.id));
}

}  // namespace turnmill::planner::milling
