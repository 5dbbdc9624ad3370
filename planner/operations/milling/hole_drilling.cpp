#include "planner/operations/milling/hole_drilling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "cutting/milling/drilling.hpp"
#include "planner/operations/milling/toolpath_builder.hpp"
#include "shop/threads.hpp"

namespace turnmill::planner::milling {
namespace {

/// How far above its tip a drill has `radius`.
double point_height(const shop::Tool& tool, double radius) {
  return cutting::point_length(tool) * radius / tool.cutter.radius;
}

}  // namespace

bool is_tap_drill(const OpenHole& made, const shop::Tool& tool) {
  if (!made.threaded || tool.cutter.spotting) return false;
  const shop::Range crest = shop::nut_sizes(*made.order.thread).crest;
  return 2 * tool.cutter.radius >= crest.min && 2 * tool.cutter.radius <= crest.max;
}

double lowest_tip(const OpenHole& made, const shop::Tool& tool) {
  double radius = tool.cutter.radius - hole_oversize;
  if (is_tap_drill(made, tool))
    radius = std::min(radius, made.hole.profile[*made.threaded].end.r - hole_oversize);
  constexpr double break_through = 0.5;
  double tip = made.points.back().z;
  // Stock may lie beyond the end, so a tap's lead needs a hole there too.
  const double beyond =
      is_tap_drill(made, tool) ? tap_run_out * made.order.thread->pitch : break_through;
  if (made.hole.overrun) tip -= std::min(*made.hole.overrun, cutting::point_length(tool) + beyond);
  for (std::size_t i = 0; i < made.points.size(); ++i) {
    Point p = made.points[i];
    if (p.r >= radius) continue;
    tip = std::max(tip, p.z - point_height(tool, p.r));
    if (i == 0 || made.points[i - 1].r < radius) continue;
    p = p + (radius - p.r) / (made.points[i - 1].r - p.r) * (made.points[i - 1] - p);
    tip = std::max(tip, p.z - point_height(tool, p.r));
  }
  return tip;
}

bool forms(const OpenHole& made, const shop::Tool& tool, const Segment& segment) {
  const double radius = tool.cutter.radius;
  // A model shows a thread, and the bottom of its hole, only to about the thread's depth.
  constexpr double thread_depth = 0.6;
  const bool loose =
      is_tap_drill(made, tool) && segment.start.z <= made.hole.profile[*made.threaded].start.z;
  const double allowed =
      loose ? thread_depth * made.order.thread->pitch : drill_fit * made.site.job.tolerance;
  if (segment.start.r - radius > allowed) return false;
  const double tip = lowest_tip(made, tool);
  const double cosine = radius / std::hypot(radius, cutting::point_length(tool));
  return std::ranges::all_of(std::array{0.0, 0.5, 1.0}, [&](double t) {
    const Point p = segment.at(t);
    return (tip + point_height(tool, p.r) - p.z) * cosine <= allowed;
  });
}

Operation drill(const OpenHole& made, const shop::Tool& tool, const Segment& segment, double stop) {
  const double tip = std::max(lowest_tip(made, tool), stop);
  const double radius = std::min(tool.cutter.radius, segment.start.r);
  made.site.check_clear(made.view, tool, made.hole.centre, tip);
  constexpr int probes = 8;
  for (int i = 1; i <= probes && !is_tap_drill(made, tool) &&
                  tool.cutter.radius > made.points.front().r + hole_oversize;
       ++i) {
    const double wider = std::lerp(made.points.front().r, tool.cutter.radius, 1.0 * i / probes);
    if (made.top(wider) > tip + point_height(tool, wider) + made.site.job.tolerance) {
      throw Refusal(fmt::format("{} would cut the work around it.", tool.id));
    }
  }
  const double entry = made.top(tool.cutter.radius);
  const Position mouth = made.view.position(made.hole.centre, entry);
  const auto regime =
      cutting::fastest(cutting::DrillCut{.depth = entry - tip,
                                         .pilot_radius = made.pilot(segment.end.z),
                                         .driven = true,
                                         .radial = !made.view.axial(),
                                         .offset = made.view.axial() ? mouth.x : std::abs(mouth.y)},
                       made.site.conditions(tool, mouth.z), made.order.fixed_data(tool));
  require_passing(regime.checks, tool);
  const cutting::DrillCut& cut = regime.cut;
  const double feed = cut.feed * cut.rpm;
  Operation operation{.settings = {.passes = regime.passes,
                                   .depth = cut.depth,
                                   .feed = cut.feed,
                                   .tool_rpm = cut.rpm},
                      .removed_volume = made.volume_of(radius, segment),
                      .checks = regime.checks,
                      .wear = {cutting::wear_step(cut, tool, cut.depth / feed)},
                      .process = Process::drill};

  ToolpathBuilder builder(made.site, made.view, tool, {made.hole.centre, made.hole.centre});
  builder.hop(made.hole.centre, entry + air_gap);
  double reached = entry;
  // A drill that meets a slope cuts on one lip, and walks, until its corners are in.
  const double beside = made.site.work.top(made.view, made.hole.centre, 0);
  constexpr double steep = 0.27;  // 15°.
  if (cut.pilot_radius == 0 && beside > tip && entry - beside > steep * radius) {
    reached = std::max(tip, 2 * beside - entry - cutting::point_length(tool));
    builder.plunge(reached, feed / 3);
    operation.warnings.push_back(
        {Harm::scrap,
         "The drill enters a slope, at a third of its feed. Check the hole's position."});
  }
  bool pecked = false;
  for (const double depth : cutting::peck_depths(tool, made.site.job.material, cut.depth)) {
    if (entry - depth >= reached) continue;
    if (pecked) {
      builder.rapid(entry + air_gap);
      builder.rapid(reached + air_gap);
    }
    reached = entry - depth;
    builder.plunge(reached, feed);
    pecked = true;
  }
  return builder.finish(std::move(operation));
}

}  // namespace turnmill::planner::milling
