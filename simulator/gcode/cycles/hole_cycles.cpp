// Drilling, boring and tapping: the face and side cycles of a lathe, and the cycles of a mill.
#include <fmt/core.h>

#include <algorithm>

#include "shop/reach.hpp"
#include "simulator/gcode/cycles/cycles.hpp"

namespace turnmill::simulator::gcode {
namespace {

/// How far above the last peck a drill stops its rapid. LinuxCNC's is fixed; on the other controls
/// it is a parameter, of which this is a usual value.
constexpr double linuxcnc_peck_gap = 0.254;
constexpr double usual_peck_gap = 0.5;

bool is_face(G code) { return code >= G::face_drill && code <= G::face_bore; }
bool is_side(G code) { return code >= G::side_drill && code <= G::side_bore; }
bool is_tap(G code) {
  return code == G::face_tap || code == G::side_tap || code == G::tap || code == G::left_tap;
}

/// One hole, as positions of the axis that drills it.
class Hole {
 public:
  Hole(Controller& control, double Axes::*axis) : control_(control), axis_(axis) {}

  double r_level = 0;
  double bottom = 0;
  double clear = 0;   ///< Where it ends.
  bool rigid = true;  ///< Or else a floating holder takes up what a tap runs on.

  Axes at(double level) const {
    Axes to = control_.here;
    to.*axis_ = level;
    return to;
  }

  void make(G code) {
    const CycleMemory::Hole& memory = control_.cycles.hole;
    const bool linuxcnc = control_.linuxcnc();
    control_.rapid(at(r_level));
    if (is_tap(code)) {
      rigid = !linuxcnc;
      tap(code == G::left_tap ? -1 : 1, linuxcnc ? clear : r_level, control_.modes.feed,
          memory.seconds);
    } else {
      feed_down(code);
      const bool dwells =
          code != G::drill && code != G::peck && code != G::chip_break && code != G::bore;
      if (dwells) control_.dwell(memory.seconds);
    }
    if (code == G::bore || code == G::bore_dwell) {
      control_.feed(at(linuxcnc && code == G::bore_dwell ? clear : r_level));
    } else if (code == G::face_bore || code == G::side_bore) {
      Move out = control_.move_to(MotionKind::feed, at(r_level));
      out.feed.value *= 2;
      control_.go(out);
    }
    control_.rapid(at(clear));
  }

  /// In with the spindle one way, and out to `top` with it the other.
  void tap(int hand, double top, const Feed& feed, double seconds) {
    MachineState& state = control_.equipment.state;
    const MachineState before = state;
    const bool live = state.milling.direction != 0 ||
                      (state.main.direction == 0 && state.c_engaged && state.milling.rpm > 0);
    SpindleState& spindle = live ? state.milling : state.main;
    // A rigid cycle starts the spindle itself. LinuxCNC's need it running.
    if (spindle.direction == 0 && !control_.linuxcnc()) spindle.direction = hand;
    const shop::Machine& machine = control_.setup.machine;
    const double rpm = live ? spindle.rpm : main_rpm(state, machine, control_.here.x);
    const double turns = feed.mode == FeedMode::per_minute ? rpm : 1;
    const double overrun =
        rigid && spindle.direction != 0 && rpm > 0
            ? shop::tap_run_on(machine, live ? machine.milling_spindle : machine.main_spindle,
                               feed.value * feed.unit / turns, rpm)
            : 0;
    const auto stroke = [&](double level, double runs_on) {
      Move move =
          control_.move_to(MotionKind::tap, at(level + std::copysign(runs_on, bottom - top)));
      move.feed = feed;
      move.overrun = runs_on;
      if (feed.mode == FeedMode::per_minute && !live && spindle.rpm > 0 &&
          state.surface_speed == 0) {
        move.feed = {FeedMode::per_turn, feed.value / spindle.rpm, feed.unit};
      }
      control_.go(move);
    };
    stroke(bottom, overrun);
    control_.dwell(seconds);
    spindle.direction = -spindle.direction;
    stroke(top, 0);
    state = before;
  }

 private:
  void feed_down(G code) {
    const bool breaks =
        code == G::chip_break || code == G::face_chip_break || code == G::side_chip_break;
    const bool clears = code == G::peck || code == G::face_drill || code == G::side_drill;
    const double peck = control_.cycles.hole.peck;
    if (peck == 0 && (code == G::peck || code == G::chip_break)) {
      throw Alarm("the pecking cycle has no peck, and was not run. Give Q.");
    }
    const int pecks = peck > 0 && (breaks || clears) ? count_steps(bottom - r_level, peck) : 1;
    const double down = std::copysign(1.0, bottom - r_level);
    const double gap = control_.linuxcnc() ? linuxcnc_peck_gap : std::min(usual_peck_gap, peck);
    for (int n = 1; n < pecks; ++n) {
      const double reached = r_level + down * n * peck;
      control_.feed(at(reached));
      if (clears) control_.rapid(at(r_level));
      control_.rapid(at(reached - down * gap));
    }
    control_.feed(at(bottom));
  }

  Controller& control_;
  double Axes::*axis_;
};

/// Takes the words that hold for all later holes too.
void remember(Controller& control, Block& block, double Axes::*axis, bool of_lathe) {
  CycleMemory::Hole& memory = control.cycles.hole;
  const char absolute = axis == &Axes::x ? 'X' : axis == &Axes::y ? 'Y' : 'Z';
  const char increment = axis == &Axes::x ? 'U' : 'W';
  const bool by_increment = of_lathe && !control.integrex() && block.has(increment);
  const auto along = [&](char address) {
    return axis == &Axes::x ? control.radial(block, address) : control.length(block, address);
  };
  if (const auto bottom = along(by_increment ? increment : absolute)) {
    memory.bottom = bottom;
    memory.bottom_is_relative = by_increment || control.modes.incremental;
  }
  if (block.has('R')) {
    memory.r_is_relative =
        control.modes.incremental || (of_lathe && !control.rules.drill_r_absolute);
    // A distance is a radius. A level is what X is, but not on LinuxCNC.
    const bool as_x = !memory.r_is_relative && !control.linuxcnc();
    memory.r_level = as_x ? along('R') : control.length(block, 'R');
    if (control.linuxcnc() && axis == &Axes::x && control.modes.diameter) {
      control.report.assume(
          "under G7, LinuxCNC reads this cycle's X as a diameter but its R as a "
          "radius. Check R, or drill under G8.");
    }
  }
  const auto peck = of_lathe ? control.counted_length(block, 'Q') : control.length(block, 'Q');
  memory.peck = std::abs(peck.value_or(memory.peck));
  if (const auto time = block.take('P')) memory.seconds = *time / (control.linuxcnc() ? 1 : 1000);
  if (control.linuxcnc() && control.modes.holes == G::peck && block.take('D')) {
    control.report.assume(
        "the D of G83 is left out. Some posts write it, but LinuxCNC 2.9 refuses the block.");
  }
  if (control.equipment.take_clamp()) memory.clamps = true;
  if (!memory.start_level) memory.start_level = control.here.*axis;
}

}  // namespace

void hole_cycle(Controller& control, Block& block) {
  if (control.in_cycle) throw Alarm("a cycle's contour holds another cycle. Move this one out.");
  const G code = control.modes.holes;
  const bool linuxcnc = control.linuxcnc();
  const bool of_lathe = is_face(code) || is_side(code);
  const auto axis = is_face(code)   ? &Axes::z
                    : is_side(code) ? &Axes::x
                                    : axes_of(control.modes.plane).normal;
  const bool drills = block.offers_any(linuxcnc ? "XYZ" : "XYZCUVWHR");
  remember(control, block, axis, of_lathe);
  if (!drills) return;
  const int count =
      count_steps(block.take_whole(block.has('K') && !linuxcnc ? 'K' : 'L').value_or(1), 1);
  const Block words = block;
  control.target(block);
  CycleMemory::Hole& memory = control.cycles.hole;
  if (!memory.bottom || (linuxcnc && !memory.r_level)) {
    throw Alarm(
        "the hole has no bottom or no R level, and was not made. Give both in the cycle's "
        "first block.");
  }
  Hole hole(control, axis);
  const double start = *memory.start_level;
  hole.r_level = !memory.r_level ? start : *memory.r_level + (memory.r_is_relative ? start : 0);
  hole.bottom = *memory.bottom + (memory.bottom_is_relative ? hole.r_level : 0);
  if (linuxcnc && hole.bottom > hole.r_level) {
    throw Alarm("the hole's bottom is above its R level, so it was not made. Correct one of them.");
  }
  const bool from_below = linuxcnc && start < hole.r_level;
  hole.clear = control.modes.to_r_level || from_below ? hole.r_level : start;

  without_compensation(control, [&] {
    if (from_below) control.rapid(hole.at(hole.r_level));
    bool& clamped = control.equipment.state.c_clamped;
    for (int n = 0; n < count; ++n) {
      Block again = words;
      Axes above = control.target(again).to;
      if (linuxcnc && above.*axis <= hole.r_level) above.*axis = hole.clear;
      if (memory.clamps) clamped = false;
      control.rapid(above);
      if (memory.clamps) clamped = true;
      hole.make(code);
      if (memory.clamps) clamped = false;
    }
  });
}

void linuxcnc_rigid_tap(Controller& control, Block& block) {
  const Target target = control.target(block);
  if (!target.any()) return;
  const auto lead = control.length(block, 'K');
  if (!lead) throw Alarm("G33.1 has no lead, and was not run. Give K.");
  block.accept("I");  // How much faster it comes out.
  const bool radial = std::abs(target.to.z - control.here.z) < no_length;
  const auto axis = radial ? &Axes::x : &Axes::z;
  Axes above = target.to;
  above.*axis = control.here.*axis;
  if (std::abs(target.to.*axis - above.*axis) < no_length) {
    throw Unsupported("G33.1 is simulated only along Z or X, and was not run. Tap along one.");
  }
  control.rapid(above);
  Hole hole(control, axis);
  hole.bottom = target.to.*axis;
  hole.tap(1, above.*axis, {FeedMode::per_turn, *lead, 1}, 0);
}

}  // namespace turnmill::simulator::gcode
