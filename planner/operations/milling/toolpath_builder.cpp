#include "planner/operations/milling/toolpath_builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "cutting/checks/reading.hpp"
#include "planner/operations/edge_changes.hpp"
#include "planner/operations/travel.hpp"
#include "process/chatter.hpp"

namespace turnmill::planner::milling {
namespace {

/// G-code cannot say less.
constexpr double least_step = 5e-4;

bool within(shop::Range travel, double low, double high) {
  return low >= travel.min - least_step / 10 && high <= travel.max + least_step / 10;
}

}  // namespace

ToolpathBuilder::ToolpathBuilder(const Site& site, const View& view, const shop::Tool& tool,
                                 const geometry::Box& bounds)
    : site_(site), view_(view), tool_(tool) {
  const shop::Machine& machine = site.job.machine;
  const bool has_y = within(machine.y.travel, bounds.low.r, bounds.high.r);
  if (!has_y && !view.axial()) {
    throw Refusal(fmt::format("with {} it needs Y {:.1f} mm, but {} travels {:g} mm.", tool.id,
                              std::max(-bounds.low.r, bounds.high.r), machine.id,
                              machine.y.travel.max));
  }
  const Point middle = 0.5 * (bounds.low + bounds.high);
  toolpath_.polar = view.axial() && !(has_y && bounds.low.z >= machine.x.travel.min);
  at_ = {0, toolpath_.polar ? std::max(norm(middle), bounds.high.z) : middle.z};
  park_ =
      std::max(site.park_level(view, tool, bounds.low), site.park_level(view, tool, bounds.high));
  hop_ = toolpath_.polar
             ? park_
             : std::min(park_, site.hop_level(view, tool, middle, norm(bounds.high - middle)));
  level_ = park_;
  toolpath_.station = {0, tool, view.axial() ? shop::Mount::axial : shop::Mount::radial};
  toolpath_.b = view.b;
  toolpath_.c = view.c;
  toolpath_.start = view.position(at_, park_);
}

void ToolpathBuilder::go(Point to, double level) {
  if (norm(to - at_) + std::abs(level - level_) < least_step) return;
  if (view_.axial() || view_.radial()) {
    if (toolpath_.polar) {
      // Of the two corners at which the axes may take turns, one may lie on the part's axis.
      const Point corner = std::max(Point{at_.r, to.z}, Point{to.r, at_.z},
                                    [](Point a, Point b) { return norm(a) < norm(b); });
      rapid_to(toolpath_, view_.position(corner, level_));
    }
    rapid_to(toolpath_, view_.position(to, level));
  } else {
    // A rapid of two axes need not be straight.
    const shop::Machine& machine = site_.job.machine;
    const double feed = std::min(machine.x.max_feed, machine.z.max_feed) / 2;
    toolpath_.moves.push_back(
        {.kind = MoveKind::line, .to = view_.position(to, level), .feed = feed});
  }
  at_ = to;
  level_ = level;
}

void ToolpathBuilder::rapid(double level) { go(at_, level); }

void ToolpathBuilder::hop(Point to, double level) {
  if (norm(to - at_) >= least_step) {
    go(at_, std::max(level_, hop_));
    note_way_home();
    go(to, level_);
  }
  go(to, level);
}

/// A contour by X and C must begin on +X, and an inclined tool has no rapids, so neither may stop.
void ToolpathBuilder::note_way_home() {
  if (toolpath_.polar || !(view_.axial() || view_.radial()) || fed_.back().minutes == 0) return;
  allow_stop(places_to_stop_, toolpath_, {view_.position(at_, std::max(level_, park_))});
  fed_.push_back({.move = toolpath_.moves.size()});
}

void ToolpathBuilder::plunge(double level, double feed) {
  if (std::abs(level - level_) < least_step) return;
  toolpath_.moves.push_back(
      {.kind = MoveKind::line, .to = view_.position(at_, level), .feed = feed});
  fed_.back().minutes += std::abs(level - level_) / feed;
  level_ = level;
}

void ToolpathBuilder::tap(double level, double pitch) {
  for (const double to : {level, level_}) {
    toolpath_.moves.push_back(
        {.kind = MoveKind::tap, .to = view_.position(at_, to), .feed = pitch});
  }
}

double ToolpathBuilder::polar_feed(const Segment& segment, double feed) const {
  constexpr double least_radius = 0.5;  // Nearer the axis, C would have to whip round.
  const double radius = norm(segment.at(segment.nearest({})));
  if (radius < least_radius) {
    throw Refusal(fmt::format(
        "{} would cross the axis, where X and C cannot steer it. Use a machine with more X and Y.",
        tool_.id));
  }
  const double c_rpm = (1 - cutting::reserve) * site_.job.machine.c.max_feed_rpm;
  return std::min(feed, shop::full_turn * radius * c_rpm);
}

void ToolpathBuilder::follow(const Path& path, double level, double feed) {
  constexpr double plunge_share = 0.2;
  constexpr double tilted_chords = 0.002;
  const double whole = length(path);
  const double fall = level_ - level;
  if (fall > 0) feed *= std::min(1.0, plunge_share * std::hypot(whole, fall) / fall);
  Path segments = path;
  if (!view_.axial() && !view_.radial()) {
    const Polygon points = flatten(path, tilted_chords);
    segments.clear();
    for (std::size_t i = 1; i < points.size(); ++i) segments.push_back({points[i - 1], points[i]});
  }
  // An arc must begin exactly where the tool stands.
  if (norm(segments.front().start - at_) >= least_step) {
    segments.insert(segments.begin(), {at_, segments.front().start});
  }
  const double per_length = fall / length(segments);
  for (const Segment& segment : segments) {
    const double drop = per_length * segment.length();
    level_ -= drop;
    Move move{.kind = MoveKind::line, .to = view_.position(segment.end, level_), .feed = feed};
    if (segment.is_arc()) {
      move.kind = MoveKind::arc;
      move.sweep = segment.sweep;
      move.centre = view_.position(segment.centre(), level_);
    }
    if (toolpath_.polar) move.feed = polar_feed(segment, feed);
    toolpath_.moves.push_back(move);
    fed_.back().minutes += std::hypot(segment.length(), drop) / move.feed;
    at_ = segment.end;
  }
  level_ = level;
}

Operation ToolpathBuilder::finish(Operation operation) {
  const shop::Machine& machine = site_.job.machine;
  rapid(park_);
  toolpath_.tool_rpm = operation.settings.tool_rpm;
  operation.settings.cutting_speed = shop::speed_at(toolpath_.tool_rpm, tool_.cutter.radius);
  operation.stage = Stage::finish;
  operation.toolpath = std::move(toolpath_);
  operation.places_to_stop = std::move(places_to_stop_);
  cutting::keep_worst(operation.checks,
                      travel_checks(operation.toolpath, machine,
                                    site_.context.setup.clamping.chuck_face(machine.chuck)));
  require_passing(operation.checks, tool_);
  operation.time = duration(operation.toolpath, machine);
  return operation;
}

Operation ToolpathBuilder::finish(const MillingRegime& regime) {
  const cutting::EndMillCut& cut = regime.cut;
  std::vector<cutting::WearStep> wear;
  for (const Fed& fed : fed_) {
    wear.push_back(cutting::wear_step(cut, tool_, fed.minutes));
    wear.back().move = fed.move;
  }
  Operation operation{.settings = {.passes = regime.passes,
                                   .depth = cut.depth,
                                   .feed = cut.feed / cut.rpm,
                                   .tool_rpm = cut.rpm},
                      .checks = regime.checks,
                      .wear = std::move(wear),
                      .process = Process::mill};
  keep_worst_chatter(operation, regime.chatter);
  return finish(std::move(operation));
}

MillingRegime milling_regime(const Site& site, const View& view, const shop::Tool& tool,
                             const geometry::Box& bounds, shop::Range levels, double width,
                             const shop::FixedCuttingData& fixed_data) {
  double lever = 0;
  double front = -infinity;
  for (const Point corner : {bounds.low, bounds.high, Point{bounds.low.r, bounds.high.z},
                             Point{bounds.high.r, bounds.low.z}}) {
    const Position p = view.position(corner, levels.max);
    lever = std::max(lever, std::hypot(p.x, p.y) + tool.cutter.radius);
    front = std::max(front, p.z);
  }
  lever = std::min(lever, site.work.section().bounds().high.r);
  const cutting::Conditions conditions = site.conditions(tool, front);
  const auto regime = cutting::fastest(cutting::EndMillCut{levels.max - levels.min, width, lever},
                                       conditions, fixed_data);
  require_passing(regime.checks, tool);
  return {regime, cutting::estimate_chatter(regime.cut, conditions)};
}

}  // namespace turnmill::planner::milling
