#include "planner/operations/travel.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "geometry/profile.hpp"
#include "shop/reach.hpp"

namespace turnmill::planner {
namespace {

geometry::Segment in_section(Position from, const Move& move) {
  return {{from.x, from.z}, {move.to.x, move.to.z}, move.sweep};
}

double turning_time(const geometry::Segment& segment, double feed, const TurningSpeed& speed) {
  constexpr int slices = 16;
  double turns_to_minutes = 0;
  for (int i = 0; i < slices; ++i) {
    turns_to_minutes += 1 / rpm_at(speed, segment.at((i + 0.5) / slices).r) / slices;
  }
  return segment.length() / feed * turns_to_minutes;
}

/// Points along a move, the last at its end: enough of them to show how far an arc bulges.
std::vector<Position> points_along(const Toolpath& toolpath, Position from, const Move& move) {
  if (move.kind != MoveKind::arc && !toolpath.polar) return {move.to};
  constexpr int slices = 32;
  const bool axial = toolpath.b == 0;
  const auto u = toolpath.turning ? &Position::z : axial ? &Position::x : &Position::y;
  const auto v = toolpath.turning ? &Position::x : axial ? &Position::y : &Position::z;
  std::vector<Position> points;
  for (int i = 1; i < slices; ++i) {
    const double share = 1.0 * i / slices;
    Position point{std::lerp(from.x, move.to.x, share), std::lerp(from.y, move.to.y, share),
                   std::lerp(from.z, move.to.z, share)};
    if (move.kind == MoveKind::arc) {
      const double du = from.*u - move.centre.*u;
      const double dv = from.*v - move.centre.*v;
      const double angle = share * move.sweep;
      point.*u = move.centre.*u + du * std::cos(angle) - dv * std::sin(angle);
      point.*v = move.centre.*v + du * std::sin(angle) + dv * std::cos(angle);
    }
    points.push_back(point);
  }
  points.push_back(move.to);
  return points;
}

/// Of a move at `feed` in mm/min. By X and C, it is no faster than C can follow.
double milling_time(const Toolpath& toolpath, Position from, const Move& move, double feed,
                    const shop::Machine& machine) {
  double minutes = 0;
  for (const Position& to : points_along(toolpath, from, move)) {
    const double turn =
        toolpath.polar ? std::atan2(from.x * to.y - from.y * to.x, from.x * to.x + from.y * to.y)
                       : 0;
    minutes += std::max(std::hypot(to.x - from.x, to.y - from.y, to.z - from.z) / feed,
                        std::abs(turn) / shop::full_turn / machine.c.max_feed_rpm);
    from = to;
  }
  return minutes;
}

}  // namespace

double rpm_at(const TurningSpeed& speed, double radius) {
  if (speed.cutting_speed == 0 || radius == 0) return speed.max_rpm;
  return std::min(speed.max_rpm, shop::rpm_for(speed.cutting_speed, std::abs(radius)));
}

cutting::Checks travel_checks(const Toolpath& toolpath, const shop::Machine& machine,
                              double chuck_face) {
  Position low = toolpath.start;
  Position high = toolpath.start;
  Position from = toolpath.start;
  for (const Move& move : toolpath.moves) {
    for (Position at : points_along(toolpath, from, move)) {
      if (toolpath.polar) at = {std::hypot(at.x, at.y), 0, at.z};
      low = {std::min(low.x, at.x), std::min(low.y, at.y), std::min(low.z, at.z)};
      high = {std::max(high.x, at.x), std::max(high.y, at.y), std::max(high.z, at.z)};
    }
    from = move.to;
  }
  using cutting::Bound;
  const std::string larger = fmt::format("The work is too large for {}.", machine.id);
  cutting::Checks checks{
      {"X travel, top", high.x, shop::x_reach(machine, toolpath.station.tool, toolpath.b).max, "mm",
       Bound::at_most,
       machine.pivot_distance ? larger + " A shorter tool would reach further out." : larger},
      {"Z travel, front", high.z - chuck_face, machine.z.travel.max, "mm", Bound::at_most, larger},
      {"Z travel, back", low.z - chuck_face, machine.z.travel.min, "mm", Bound::at_least,
       "Let more of the stock stand out of the chuck."}};
  if (low.x < std::max(0.0, machine.x.travel.min)) {
    checks.push_back({"X travel, bottom", low.x, machine.x.travel.min, "mm", Bound::at_least,
                      "The tool must pass the centre line; try another strategy."});
  }
  if (low.y < 0 || high.y > 0) {
    const bool positive = high.y >= -low.y;
    checks.push_back({"Y travel", positive ? high.y : -low.y,
                      positive ? machine.y.travel.max : -machine.y.travel.min, "mm", Bound::at_most,
                      "Try intersecting axes, or a smaller offset."});
  }
  return checks;
}

double duration(const Toolpath& toolpath, const shop::Machine& machine) {
  double minutes = 0;
  double c = toolpath.c.value_or(0);
  Position from = toolpath.start;
  for (const Move& move : toolpath.moves) {
    const Position by{move.to.x - from.x, move.to.y - from.y, move.to.z - from.z};
    if (move.kind == MoveKind::dwell) {
      minutes += move.seconds / 60;
    } else if (move.kind == MoveKind::index) {
      minutes += std::abs(std::remainder(move.c - c, shop::full_turn)) / shop::full_turn /
                 machine.c.rapid_rpm;
      c = move.c;
    } else if (move.kind == MoveKind::rapid && toolpath.polar) {
      minutes += milling_time(toolpath, from, move, machine.x.max_feed, machine);
    } else if (move.kind == MoveKind::rapid) {
      minutes += std::abs(by.x) / machine.x.rapid + std::abs(by.z) / machine.z.rapid;
      if (by.y != 0) minutes += std::abs(by.y) / machine.y.rapid;
    } else if (toolpath.turning) {
      minutes += turning_time(in_section(from, move), move.feed, *toolpath.turning);
    } else if (move.turn != 0) {
      minutes += std::abs(move.turn) / shop::full_turn / move.part_rpm;
    } else {
      const double feed = move.kind == MoveKind::tap ? move.feed * toolpath.tool_rpm : move.feed;
      minutes += milling_time(toolpath, from, move, feed, machine);
    }
    from = move.to;
  }
  return minutes;
}

Position end_of(const Toolpath& toolpath) {
  return toolpath.moves.empty() ? toolpath.start : toolpath.moves.back().to;
}

void rapid_to(Toolpath& toolpath, Position to) {
  constexpr double least_move = 1e-4;  // G-code cannot say less.
  const bool rises = to.x > end_of(toolpath).x;
  for (const auto axis : rises ? std::array{&Position::x, &Position::y, &Position::z}
                               : std::array{&Position::z, &Position::y, &Position::x}) {
    Position next = end_of(toolpath);
    if (std::abs(next.*axis - to.*axis) < least_move) continue;
    next.*axis = to.*axis;
    toolpath.moves.push_back({.kind = MoveKind::rapid, .to = next});
  }
}

}  // namespace turnmill::planner
