#include "planner/operations/milling/hole_milling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "planner/operations/milling/toolpath_builder.hpp"

namespace turnmill::planner::milling {
namespace {

geometry::Box orbit_box(const OpenHole& made, double orbit) {
  return {made.hole.centre - Point{orbit, orbit}, made.hole.centre + Point{orbit, orbit}};
}

/// The feed of a cutter's centre on `orbit` that gives its edges `feed`.
double orbit_feed(double feed, double orbit, double radius) {
  constexpr double least_share = 0.25;
  return feed * std::max(least_share, orbit / (orbit + radius));
}

/// Whether a cutter on `orbit` with its tip at `tip` keeps out of the hole's wall.
bool stays_in(const OpenHole& made, const shop::Tool& tool, double orbit, double tip) {
  const double corner = tool.corner_radius;
  const Point centre{orbit + tool.cutter.radius - corner, tip + corner};
  return orbit >= 0 && std::ranges::all_of(made.hole.profile, [&](const Segment& s) {
           return norm(s.at(s.nearest(centre)) - centre) > corner - hole_oversize;
         });
}

}  // namespace

Operation helix(const OpenHole& made, const shop::Tool& tool, const Segment& segment, bool through,
                std::optional<double> shoulder) {
  const double radius = tool.cutter.radius;
  const double last = segment.start.r - radius;
  double floor = segment.end.z;
  if (through) {
    constexpr double break_through = 0.2;
    floor -= std::min(made.hole.overrun.value_or(0), tool.corner_radius + break_through);
  }
  made.site.check_clear(made.view, tool, made.hole.centre, floor, last);
  const double entry = shoulder.value_or(made.top(segment.start.r));
  const auto regime = milling_regime(made.site, made.view, tool, orbit_box(made, last),
                                     {floor, entry}, 2 * radius, made.order.fixed_data(tool));
  ToolpathBuilder builder(made.site, made.view, tool, orbit_box(made, last));
  const double flat = radius - tool.corner_radius;
  constexpr double overlap = 0.9;
  constexpr double helix_slope = 0.09;  // About 5°.
  double orbit = 0;
  for (double open = made.pilot(floor); orbit < last; open = orbit + flat) {
    orbit = std::min(last, open + overlap * flat);
    const Path lap = circle(made.hole.centre, orbit);
    const double feed = orbit_feed(regime.cut.feed, orbit, radius);
    const double pitch = std::min(regime.cut.depth, helix_slope * length(lap));
    const int laps = static_cast<int>(std::ceil((entry - floor) / pitch));
    builder.hop(shoulder ? made.hole.centre : lap.front().start, entry + air_gap);
    builder.plunge(entry, feed);
    for (int i = 1; i <= laps; ++i)
      builder.follow(lap, std::lerp(entry, floor, 1.0 * i / laps), feed);
    builder.follow(lap, floor, feed);
    const Point off_wall = lap.front().start - Point{0, std::min(orbit, air_gap)};
    if (orbit == last) builder.follow({{builder.at(), off_wall}}, floor, feed);
  }
  Operation operation = builder.finish(regime);
  operation.removed_volume = made.volume_of(segment.start.r, segment);
  if (!through && tool.corner_radius > 0) {
    operation.advice.push_back(
        fmt::format("Corners at the floor keep a radius of {:g} mm.", tool.corner_radius));
  }
  return operation;
}

Operation contour(const OpenHole& made, const shop::Tool& tool, const Segment& segment) {
  const double radius = tool.cutter.radius;
  const double corner = tool.corner_radius;
  const double cusp = std::min(made.site.job.roughness / 1000, made.site.job.tolerance / 4);
  // A convex fillet adds its own curvature to the corner's.
  const double form = segment.is_arc() ? 1 / (1 / corner + 1 / segment.radius()) : corner;
  const double step = std::max(2 * cusp, corner > 0 ? std::sqrt(8 * form * cusp) : 0);
  const int count = static_cast<int>(std::ceil(segment.length() / step));
  Polygon circles;  // The orbit, and the level of the tip.
  for (int i = count; i >= 0; --i) {
    const double t = 1.0 * i / count;
    const Point ahead = segment.tangent(t);
    const Point p =
        segment.at(t) + corner * Point{ahead.z, -ahead.r} - Point{radius - corner, corner};
    if (stays_in(made, tool, p.r, p.z) && p.r > hole_oversize) {
      circles.push_back(p);
    } else if (std::min(t, 1 - t) * segment.length() > corner ||
               corner > made.site.job.corner_radius || segment.is_arc()) {
      throw Refusal(fmt::format("{} does not fit its slope.", tool.id));
    }
  }
  if (circles.empty()) throw Refusal(fmt::format("{} does not fit its slope.", tool.id));
  const double floor = circles.front().z;
  const double widest = circles.back().r;
  for (const Point p : circles) made.site.check_clear(made.view, tool, made.hole.centre, p.z, p.r);
  // Metal stands only up to the slope's top if the wall above it is made.
  const double entry = made.pilot(segment.start.z) >= segment.start.r - made.site.job.tolerance
                           ? segment.start.z
                           : made.top(segment.start.r);
  const double first_bite = circles.front().r + radius - made.pilot(segment.end.z);
  shop::FixedCuttingData fixed_data = made.order.fixed_data(tool);
  fixed_data.depth = entry - floor;
  const auto regime = milling_regime(made.site, made.view, tool, orbit_box(made, widest),
                                     {floor, entry}, std::max(step, first_bite), fixed_data);
  ToolpathBuilder builder(made.site, made.view, tool, orbit_box(made, widest));
  const double inside = std::min(made.pilot(segment.end.z) - radius, circles.front().r);
  builder.hop(made.hole.centre + Point{0, std::max(inside - air_gap, 0.0)},
              made.top(segment.start.r) + air_gap);
  for (const Point p : circles) {
    const Path lap = circle(made.hole.centre, p.r);
    const double feed = orbit_feed(regime.cut.feed, p.r, radius);
    builder.plunge(p.z, regime.cut.feed);
    if (norm(lap.front().start - builder.at()) > hole_oversize / 5) {
      builder.follow({{builder.at(), lap.front().start}}, p.z, feed);
    }
    builder.follow(lap, p.z, feed);
  }
  Operation operation = builder.finish(regime);
  operation.settings.passes = static_cast<int>(circles.size());
  operation.removed_volume = made.volume_of(segment.start.r, segment);
  return operation;
}

}  // namespace turnmill::planner::milling
