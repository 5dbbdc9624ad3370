// G0 to G3 and single threads, with the corner and angle words of drawing dimensions.
#include <fmt/core.h>

#include <algorithm>

#include "simulator/gcode/motion/actions.hpp"

namespace turnmill::simulator::gcode {
namespace {

/// How far an arc's end may lie off its circle. A Fanuc's limit is parameter 3410, for which this
/// is a usual value. LinuxCNC allows about as much, or a thousandth of the radius up to its
/// ceiling.
constexpr double arc_tolerance = 0.03;
constexpr double linuxcnc_arc_tolerance = 0.02 * std::numbers::sqrt2;
constexpr double linuxcnc_inch_arc_tolerance = 0.002 * std::numbers::sqrt2 * shop::mm_per_inch;
constexpr double linuxcnc_arc_share = 0.001;
constexpr double linuxcnc_arc_ceiling = 100;
/// How much too short LinuxCNC lets the R of a half circle be.
constexpr double linuxcnc_radius_tolerance = 0.00127;

Corner take_corner(Controller& control, Block& block) {
  Corner corner;
  const auto size = [&](char address) {
    return std::abs(control.length(block, address).value_or(0));
  };
  if (control.linuxcnc()) {
    if (!control.in_cycle) return corner;
    return block.has('C') ? Corner{size('C'), 0, true} : Corner{size('A')};
  }
  corner = {size(comma_r), size(comma_c)};
  if (control.modes.motion != G::line || control.integrex()) return corner;
  corner.radius += size('R');
  if (control.modes.plane != Plane::zx) return corner;
  // C is a chamfer while the spindle turns, when it can be no axis.
  const MachineState& state = control.equipment.state;
  const bool turning = !state.c_engaged && (state.main.direction != 0 || control.in_cycle);
  const bool cartesian = control.drive.frame.interpolation == Interpolation::cartesian;
  if (turning && cartesian && block.offers_any("XZUWA")) corner.leg += size('C');
  // Older controls write it with the letter of the axis that the next move runs along.
  if (!block.has('X') && !block.has('U')) corner.leg += size('I');
  if (!block.has('Z') && !block.has('W')) corner.leg += size('K');
  return corner;
}

Point meet(const Curve& a, const Curve& b) {
  const auto points = crossings(a, b);
  if (points.empty()) {
    throw Alarm("a line at this angle never reaches its end. Correct A; the block was not run.");
  }
  return points.front();
}

/// Completes a line that is given by its angle to the plane's first axis. Returns false if it must
/// wait for the next block.
bool solve_angle(Controller& control, double angle, Target& target, const Corner& corner) {
  const Plane plane = control.move_to(MotionKind::feed, target.to).plane;
  const Point from = project(control.here, plane);
  const Point to = project(target.to, plane);
  const Point named = project(target.named, plane);
  const Point direction = std::polar(1.0, angle);
  if (named == Point(0, 0) && !control.open_line) {
    control.open_line = {angle, corner, control.report.line()};
    return false;
  }
  if (named == Point(1, 1) && control.open_line) {
    const Controller::OpenLine first = *control.open_line;
    control.open_line.reset();
    const Point bend = meet({from, from + std::polar(1.0, first.angle)}, {to, to + direction});
    Move move = control.move_to(MotionKind::feed, placed(control.here, plane, bend));
    move.line = first.line;
    control.go(move, first.corner);
  } else if (named.real() != named.imag()) {
    target.to = placed(target.to, plane, meet({from, from + direction}, {to, to + left_of(named)}));
  } else {
    throw Alarm(
        "an angle goes with one coordinate, or with two after a block of only an angle. "
        "Correct the block; it was not run.");
  }
  return true;
}

void note_target(Controller& control, const Target& target) {
  if (control.open_line) control.flush();
  control.last_named = target.named;
  for (const auto axis : {&Axes::x, &Axes::y, &Axes::z}) {
    if (target.named.*axis != 0) control.parked.*axis = 0;
  }
}

std::optional<Curve> arc_by_radius(Controller& control, Point from, Point to, double radius,
                                   double sense) {
  const double half = magnitude(to - from) / 2;
  if (half < no_length) {
    control.report.alarm("an arc by R ends where it starts. Give a full circle by its centre.");
    return std::nullopt;
  }
  if (half - std::abs(radius) > (control.linuxcnc() ? linuxcnc_radius_tolerance : arc_tolerance)) {
    control.report.alarm(fmt::format(
        "the arc's radius of {:.4f} mm cannot span its chord of {:.4f} mm. Correct R or the end "
        "point; a straight move was run instead.",
        std::abs(radius), 2 * half));
    return std::nullopt;
  }
  const double rise = std::sqrt(std::max(0.0, radius * radius - half * half));
  const Point side = left_of(unit(to - from)) * (radius > 0 ? sense : -sense);
  return arc_about(from, to, (from + to) / 2.0 + side * rise, sense);
}

std::optional<Curve> arc_by_centre(Controller& control, Point from, Point to, Point centre,
                                   double sense) {
  const double start = magnitude(from - centre);
  const double end = magnitude(to - centre);
  double tolerance = arc_tolerance;
  if (control.linuxcnc()) {
    tolerance = control.modes.feed.unit == 1 ? linuxcnc_arc_tolerance : linuxcnc_inch_arc_tolerance;
    tolerance = std::clamp(linuxcnc_arc_share * std::max(start, end), tolerance,
                           linuxcnc_arc_ceiling * tolerance);
  }
  if (std::abs(end - start) <= tolerance && std::min(start, end) > no_length) {
    return arc_about(from, to, centre, sense);
  }
  control.report.alarm(fmt::format(
      "the arc starts {:.4f} mm and ends {:.4f} mm from its centre. Correct the centre (I is a "
      "radius, even where X is a diameter) or the end point; a straight move was run instead.",
      start, end));
  return std::nullopt;
}

std::optional<Curve> take_arc(Controller& control, Block& block, const Move& move, double sense) {
  const Curve chord = move.curve();
  const PlaneAxes axes = axes_of(move.plane);
  const bool has_centre = block.offers(axes.first_centre) || block.offers(axes.second_centre);
  if (block.offers('R') && !(has_centre && control.linuxcnc())) {
    block.take(axes.first_centre);  // On a Fanuc, R wins.
    block.take(axes.second_centre);
    return arc_by_radius(control, chord.from, chord.to, *control.length(block, 'R'), sense);
  }
  if (!has_centre) {
    control.report.alarm(
        fmt::format("the arc has no R, {} or {}. Add them, or choose its plane; a straight move "
                    "was run instead.",
                    axes.second_centre, axes.first_centre));
    return std::nullopt;
  }
  const bool absolute = control.modes.absolute_centres;
  const auto part = [&](char address) { return control.length(block, address).value_or(0); };
  const Point given{part(axes.first_centre), part(axes.second_centre)};
  return arc_by_centre(control, chord.from, chord.to, absolute ? given : chord.from + given, sense);
}

}  // namespace

void straight_move(Controller& control, Block& block) {
  // LinuxCNC feeds through the G0 moves of a contour.
  const bool rapid = control.modes.motion == G::rapid && !(control.linuxcnc() && control.tracing);
  const bool has_corner = block.offers_any("ACIKR") || block.has(comma_c) || block.has(comma_r);
  const Corner corner = has_corner && !rapid ? take_corner(control, block) : Corner{};
  Target target = control.target(block);
  const char angle_word = block.has(comma_a) || control.integrex() ? comma_a : 'A';
  if (block.offers(angle_word) && !control.linuxcnc()) {
    if (!solve_angle(control, *control.angle(block, angle_word), target, corner)) return;
  } else if (!target.any()) {
    if (corner.sharp()) return;
    throw Alarm("the block has a corner word but no move. Put the word in the move's block.");
  }
  note_target(control, target);
  if (rapid && control.drive.frame.interpolation != Interpolation::cartesian && control.fanuc()) {
    control.report.alarm("G0 is not allowed during polar or cylindrical interpolation. Use G1.");
  }
  control.go(control.move_to(rapid ? MotionKind::rapid : MotionKind::feed, target.to), corner);
}

void arc_move(Controller& control, Block& block) {
  if (!block.offers_any("XZYCUWVHIJKR")) return;
  const Corner corner = take_corner(control, block);
  const Target target = control.target(block);
  note_target(control, target);
  Move move = control.move_to(MotionKind::feed, target.to);
  double sense = control.modes.motion == G::anticlockwise ? 1 : -1;
  if (control.drive.frame.interpolation == Interpolation::cylindrical &&
      control.modes.plane == Plane::zx) {
    sense = -sense;  // The plane is (Z, C), the mirror image of the move's (C, Z).
  }
  // Posts write a zero for the centre word that is not of the plane.
  for (const char address : {'I', 'J', 'K'}) {
    const PlaneAxes axes = axes_of(move.plane);
    const bool idle = address != axes.first_centre && address != axes.second_centre;
    if (idle && !control.linuxcnc() && block.has(address) && block.peek(address) == 0) {
      block.take(address);
    }
  }
  if (const auto arc = take_arc(control, block, move, sense)) {
    move = move.along(*arc);
    constexpr int most_turns = 10'000;
    const int turns = control.linuxcnc() ? block.take_whole('P').value_or(1) : 1;
    if (turns < 1 || turns > most_turns)
      throw Alarm("the arc's P is no count of turns. Correct it.");
    move.sweep += (turns - 1) * sense * shop::full_turn;
  }
  control.go(move, corner);
}

double path_lead(const Controller& control, const Axes& way) {
  const double longer = std::max(std::abs(way.x), std::abs(way.z));
  const double lead = control.modes.feed.value * control.modes.feed.unit;
  return longer < no_length ? lead : lead * magnitude({way.x, way.z}) / longer;
}

void thread_move(Controller& control, Block& block) {
  const Target target = control.target(block);
  if (!target.any()) return;
  note_target(control, target);
  if (control.linuxcnc()) {
    const auto lead = control.length(block, 'K');
    if (!lead) throw Alarm("G33 has no lead. Give K in each of its blocks; this one was not run.");
    return control.locked(MotionKind::thread, target.to, *lead);
  }
  if (const auto lead = block.take('E')) control.modes.feed.value = *lead;
  control.equipment.state.thread_start_angle = block.take('Q').value_or(0);
  control.locked(MotionKind::thread, target.to, path_lead(control, target.to - control.here));
}

}  // namespace turnmill::simulator::gcode
