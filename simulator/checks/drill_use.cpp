#include "simulator/checks/drill_use.hpp"

#include <fmt/core.h>

#include "simulator/checks/machine_rules.hpp"
#include "simulator/path.hpp"

namespace turnmill::simulator {
namespace {

/// One effective edge and a flat end: two inserts share the radius, and the outer one can bore.
bool is_indexable(const shop::Tool& drill) {
  return drill.cutter.teeth == 1 && drill.cutter.point_angle > shop::radians(170);
}

/// A spot drill or a countersink also mills chamfers. A centre drill's pilot would snap.
bool mills_chamfers(const shop::Tool& drill) {
  return drill.cutter.spotting && drill.cutter.point_angle > shop::radians(61);
}

bool goes_sideways(double side, double length) {
  constexpr double rounding = 0.003;
  constexpr double steepest = 0.02;
  return side > rounding + steepest * length;
}

void report_side_load(const Motion& motion, const shop::Tool& drill, Point place, Log& log) {
  log.add({"side_load", drill.id, motion.line, in_section(place)}, [&] {
    const bool turns = motion.to.c != motion.from.c;
    return fmt::format(
        "{} while {} is in the metal, and a drill cuts only along its axis. Draw it out first, or "
        "use an end mill.",
        turns ? "C turns" : "The tool is fed sideways", drill.id);
  });
}

}  // namespace

bool is_twist_drill(const shop::Tool& tool) {
  return tool.kind == shop::ToolKind::drill && !tool.cutter.spotting && !is_indexable(tool);
}

double side_travel(const Motion& motion, const ToolFrame& frame, double radius) {
  const Vector way = frame.local(motion.to.tip - motion.from.tip);
  const double straight = motion.sweep == 0 ? std::hypot(way.x, way.y) : path_length(motion);
  const double turned =
      std::abs(motion.to.c - motion.from.c) + std::abs(motion.to.b - motion.from.b);
  return straight + turned * radius;
}

void check_drill_feed(const Motion& motion, const shop::Tool& drill, const ToolFrame& frame,
                      Point place, Log& log) {
  if (mills_chamfers(drill)) return;
  if (goes_sideways(side_travel(motion, frame, place.r), path_length(motion))) {
    report_side_load(motion, drill, place, log);
  }
}

void check_drill_in_spinning_work(const Motion& motion, const shop::Tool& drill, const Step& step,
                                  StripSpan removed, Log& log) {
  const Box box = bounds(removed);
  const Point place = middle(removed);
  const double radius = drill.cutter.radius;
  const bool axial = step.frame.axis.x == 0;
  const bool bores = axial && is_indexable(drill);
  if (goes_sideways(side_travel(motion, step.frame, 0), path_length(motion))) {
    // The outer insert takes a light facing or chamfering cut, as a boring bar would.
    const bool light = bores && box.high.z - box.low.z < radius / 2;
    if (!light && !mills_chamfers(drill)) report_side_load(motion, drill, place, log);
    return;
  }
  const Vector tip = step.tip_at(1);
  const double offset = std::hypot(tip.x, tip.y);
  // A solid drill stands a misalignment. An indexable one may be set off on purpose: a little in
  // solid metal, and more in a hole that its inner insert does not touch.
  const double allowed = bores ? radius / 10 : std::max(0.05, radius / 100);
  const bool enlarges = (bores || mills_chamfers(drill)) && box.low.r > offset;
  if (axial && (offset <= allowed + 1e-3 || enlarges)) return;
  log.add({"off_centre", drill.id, motion.line, in_section(place), offset}, [&] {
    const std::string where =
        axial ? fmt::format("{:.3g} mm off the axis, where it stands {:.2g} mm", offset, allowed)
              : std::string("across the axis");
    return fmt::format(
        "The work spins while {} drills {}. Drill at X0 Y0, or hold the work with C and drive the "
        "drill.",
        drill.id, where);
  });
}

void check_speed_on_axis(const Motion& motion, const shop::Tool& tool, Scene& scene) {
  const MachineState& state = motion.state;
  if (state.surface_speed <= 0 || state.main.direction == 0) return;
  scene.log.add({"over_speed", "G96", motion.line, motion.from.tip, 0, Severity::warning}, [&] {
    const double rpm = main_rpm(state, motion.to.tip.x, scene.job.machine);
    return fmt::format(
        "{} works on the axis under G96, so the spindle runs at {:.0f} rpm: {:.0f} m/min at its "
        "edge, not {:.0f}. Use G97.",
        tool.id, rpm, shop::speed_at(rpm, tool.cutter.radius), state.surface_speed);
  });
}

}  // namespace turnmill::simulator
