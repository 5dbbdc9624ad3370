// Threads in holes off the axis.
#include <fmt/core.h>

#include <algorithm>

#include "cutting/milling/tapping.hpp"
#include "planner/operations/milling/cuts.hpp"
#include "planner/operations/milling/toolpath_builder.hpp"

namespace turnmill::planner::milling {
namespace {

/// Whether the wall `index` is the last of a hole that is open at its far end.
bool goes_through(const Hole& hole, std::size_t index) {
  return hole.overrun && index + 1 == hole.profile.size();
}

/// The lowest level to which the hole lets a tap be programmed, if it then goes `run_on` further.
double lowest_tip(const Site& site, const Hole& hole, std::size_t index, double floor,
                  const shop::Tool& tap, double run_on) {
  const double end = hole.profile[index].end.z;
  const double gap = cutting::tap_bottom_gap(tap) + run_on;
  if (!goes_through(hole, index)) return std::max(end, floor) + gap;
  const double room = *hole.overrun - air_gap - run_on;
  const double tip = end - std::min(room, cutting::tap_lead(tap) + tap.cutter.pitch / 2);
  const Region core = disc(hole.centre, tap.cutter.radius - tap.cutter.pitch / 2);
  const bool stock_below =
      tip - gap < floor && site.work.volume_within(hole.view, core, {tip - gap, floor}) > 0;
  return stock_below ? floor + gap : tip;
}

Operation tapped(const Order& order, const Hole& hole, std::size_t index, double floor,
                 const shop::Tool& tap) {
  const Site& site = *order.site;
  const View& view = hole.view;
  const shop::Thread& thread = *order.thread;
  const Segment& wall = hole.profile[index];
  const double lead = cutting::tap_lead(tap);
  // A countersink counts toward the thread's length; a counterbore does not.
  double begin = wall.start.z;
  if (index > 0 && hole.profile[index - 1].end.r < tap.cutter.radius + air_gap) {
    begin = hole.profile[index - 1].start.z;
  }
  const double entry = std::max(site.work.top(view, hole.centre, tap.cutter.radius), begin);
  const double around = site.work.top(view, hole.centre, tap.cutter.holder_radius + holder_margin);
  const double run_on = cutting::tap_run_on(tap, site.job.machine, true, thread.cutting_speed);
  const double by_hole = lowest_tip(site, hole, index, floor, tap, run_on);
  const double by_holder = around + 2 * air_gap - tap.reach + run_on;
  double tip = std::max(by_hole, by_holder);
  if (thread.length) tip = std::max(tip, begin - *thread.length - lead);
  const double full = std::min(begin - tip - lead, begin - wall.end.z);
  constexpr double rounding = 0.01;
  if (full < thread.length.value_or(thread.pitch) - rounding) {
    throw Refusal(fmt::format(
        "{} can cut only {:.1f} mm of full thread in it. Deepen the hole, or shorten the thread.",
        tap.id, std::max(full, 0.0)));
  }
  const bool stops_short = !thread.length && full < begin - wall.end.z - rounding;
  if (stops_short && goes_through(hole, index)) {
    throw Refusal(fmt::format(
        "{} can thread only {:.1f} of its {:.1f} mm, since {}, so no screw would pass through. {}, "
        "or give the thread a `length`.",
        tap.id, full, begin - wall.end.z,
        by_holder > by_hole ? "its holder nears the work" : "its tip has no room behind the hole",
        by_holder > by_hole ? "Use a longer tap" : "Make room there"));
  }
  site.check_clear(view, tap, hole.centre, tip - run_on);

  const Position mouth = view.position(hole.centre, entry);
  shop::FixedCuttingData fixed_data;
  fixed_data.cutting_speed = thread.cutting_speed;
  const auto regime =
      cutting::fastest(cutting::TapCut{.depth = begin - tip + run_on,
                                       .driven = true,
                                       .radial = !view.axial(),
                                       .offset = view.axial() ? mouth.x : std::abs(mouth.y)},
                       site.conditions(tap, mouth.z), fixed_data);
  require_passing(regime.checks, tap);
  ToolpathBuilder builder(site, view, tap, {hole.centre, hole.centre});
  builder.hop(hole.centre, entry + cutting::tap_run_in(tap));
  builder.tap(tip, tap.cutter.pitch);
  Operation operation = builder.finish(Operation{.settings = {.passes = 1,
                                                              .depth = begin - tip,
                                                              .feed = tap.cutter.pitch,
                                                              .tool_rpm = regime.cut.rpm},
                                                 .checks = regime.checks,
                                                 .process = Process::tap});
  if (hole.overrun && site.work.contains(view, hole.centre, floor) &&
      floor < wall.end.z - air_gap) {
    operation.advice.push_back(fmt::format(
        "Its hole goes {:.1f} mm on into the stock behind the part.", wall.end.z - floor));
  }
  operation.toolpath.title = thread.designation;
  if (stops_short) {
    operation.advice.push_back(fmt::format(
        "The full thread is {:.1f} mm long, in a hole of {:.1f} mm.", full, begin - wall.end.z));
  }
  return operation;
}

}  // namespace

void tap_hole(Order& order, const Hole& hole, std::size_t index, double floor) {
  const shop::Thread& thread = *order.thread;
  const Tools taps = order.tools(shop::ToolKind::tap, [&](const shop::Tool& tool) {
    return cutting::taps(tool, thread) && thread.tool.value_or(tool.id) == tool.id;
  });
  if (thread.passes)
    throw Refusal("a tap cuts its thread in one pass: take `passes` out of the job.");
  if (taps.empty() && thread.tool) {
    throw Refusal(fmt::format("the job names {}, which is no tap for {} in this material.",
                              *thread.tool, thread.designation));
  }
  if (taps.empty()) {
    throw Refusal(thread.left_hand ? "its thread is left-hand, and the tapping cycles run forward."
                                   : fmt::format("it needs a tap {}, and the library has none.",
                                                 thread.designation));
  }
  order.add(Phase::tap, order.best(taps, hole.view, [&](const shop::Tool& tap) {
    return tapped(order, hole, index, floor, tap);
  }));
}

}  // namespace turnmill::planner::milling
