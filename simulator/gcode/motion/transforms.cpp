// Rotated frames, and polar and cylindrical interpolation.
#include <algorithm>
#include <string>

#include "simulator/gcode/motion/actions.hpp"

namespace turnmill::simulator::gcode {
namespace {

Axes total_shift(const Controller& control) {
  const Offsets& offsets = control.offsets;
  Axes sum = offsets.local + offsets.set;
  sum.c += offsets.turns;
  if (const auto common = offsets.work.find(0); common != offsets.work.end()) {
    sum = sum + common->second;
  }
  if (const auto work = offsets.work.find(control.modes.work); work != offsets.work.end()) {
    sum = sum + work->second - offsets.datum.value_or(Axes{});
  }
  return sum;
}

Axes take_origin(Controller& control, Block& block, const Axes& otherwise) {
  return {control.radial(block, 'X').value_or(otherwise.x),
          control.length(block, 'Y').value_or(otherwise.y),
          control.length(block, 'Z').value_or(otherwise.z)};
}

void forbid_cycles(Controller& control) {
  if (!is_mazak(control.rules) || (control.modes.side == 0 && control.modes.holes == G::no_holes))
    return;
  control.report.alarm(
      "the frame cannot be turned under compensation or in a hole cycle. Give G40 and G80 first.");
}

/// G68.2 P1: I, J and K turn about the fixed X, Y and Z, in the order that the digits of Q give.
Rotation roll_pitch_yaw(Controller& control, Block& block) {
  constexpr std::array<Axes, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  const std::string order = std::to_string(block.take_whole('Q').value_or(123));
  if (!std::ranges::is_permutation(order, std::string("123"))) {
    throw Alarm("the Q of G68.2 P1 must hold the digits 1, 2 and 3, each once. Correct it.");
  }
  Rotation rotation;
  for (const char digit : order) {
    const int axis = digit - '1';
    const double angle = control.angle(block, static_cast<char>('I' + axis)).value_or(0);
    rotation = Rotation::about({}, axes.at(axis), angle).after(rotation);
  }
  return rotation;
}

}  // namespace

void reframe(Controller& control, const std::optional<Rotation>& rotation) {
  Frame& frame = control.drive.frame;
  if (frame.interpolation != Interpolation::cartesian) {
    throw Alarm(
        "the coordinates change during polar or cylindrical interpolation. Cancel it first.");
  }
  control.flush();
  const Pose pose = frame.to_machine(control.here, 0);
  frame.shift = total_shift(control);
  frame.rotation = rotation;
  control.here = frame.to_program(pose);
  control.compensation.forget();
}

void rotate(Controller& control, Block& block) {
  forbid_cycles(control);
  const bool spatial = block.offers_any("IJK");
  if (!spatial && !block.has('R')) {
    throw Unsupported(
        "G68 with no R is a mirror image or a second turret, which is not simulated.");
  }
  Axes axis{block.take('I').value_or(0), block.take('J').value_or(0), block.take('K').value_or(0)};
  if (!spatial) axis.*axes_of(control.modes.plane).normal = 1;
  if (axis.x == 0 && axis.y == 0 && axis.z == 0) {
    throw Alarm("the rotation has no axis, and was not made. Set one of I, J and K to 1.");
  }
  const Axes pivot = take_origin(control, block, control.here);
  Rotation rotation = Rotation::about(pivot, axis, control.angle(block, 'R').value_or(0));
  // A conversion in space also moves the zero to its centre, and a second one builds on the first.
  const auto& present = control.drive.frame.rotation;
  if (spatial) rotation.origin = pivot;
  reframe(control, spatial && present ? present->after(rotation) : rotation);
}

void tilt_plane(Controller& control, Block& block) {
  forbid_cycles(control);
  const int form = block.take_whole('P').value_or(0);
  if (form != 0 && form != 1) {
    throw Unsupported(
        "G68.2 is simulated only with Euler angles, or with roll, pitch and yaw. Use P0 or P1.");
  }
  const auto about = [&](char address, const Axes& axis) {
    return Rotation::about({}, axis, control.angle(block, address).value_or(0));
  };
  Rotation rotation =
      form == 1 ? roll_pitch_yaw(control, block)
                : about('I', {0, 0, 1}).after(about('J', {1, 0, 0})).after(about('K', {0, 0, 1}));
  rotation.origin = take_origin(control, block, {});
  reframe(control, rotation);
}

void align_tool(Controller& control, Block& block) {
  const auto& rotation = control.drive.frame.rotation;
  if (!rotation) throw Alarm("G53.1 has no tilted plane to turn the tool to. Give G68.2 first.");
  constexpr double in_plane = 1e-6;
  const Axes normal = rotation->images[2];
  if (std::abs(normal.y) > in_plane || !control.setup.machine.b_travel) {
    throw Unsupported(
        "G53.1 is simulated only where B alone can face the plane. Index C first, "
        "and tilt the plane about Y.");
  }
  block.accept("P");
  Axes to = control.here;
  to.b = std::atan2(normal.x, normal.z);
  control.rapid(to);
}

void set_interpolation(Controller& control, Interpolation interpolation, double radius) {
  Frame& frame = control.drive.frame;
  if (interpolation == frame.interpolation && radius == frame.cylinder_radius) return;
  if (control.modes.side != 0) {
    control.report.alarm(
        "polar or cylindrical interpolation starts or ends under compensation. "
        "Give G40 first.");
  }
  control.flush();
  control.compensation.forget();
  if (frame.interpolation != Interpolation::cartesian) {
    control.here = frame.to_program(control.drive.pose());
  }
  frame.interpolation = interpolation;
  frame.cylinder_radius = radius;
  if (interpolation == Interpolation::cylindrical && control.rules.c_rollover) {
    // The position reads within one turn, and the unrolled plane starts from that reading.
    constexpr double rounding = 1e-9;
    const double turns = shop::full_turn * std::floor(control.here.c / shop::full_turn + rounding);
    control.offsets.turns += turns;
    control.here.c -= turns;
    frame.shift.c += turns;
  }
  frame.entry = control.here;
  if (interpolation != Interpolation::cartesian) control.here.y = control.here.c * radius;
}

void set_cylindrical(Controller& control, Block& block) {
  const auto radius = control.length(block, block.has('H') ? 'H' : 'C');
  if (!radius || *radius < 0) {
    throw Alarm("G07.1 needs the cylinder's radius as C, or C0 to end. The block was not run.");
  }
  set_interpolation(control, *radius == 0 ? Interpolation::cartesian : Interpolation::cylindrical,
                    *radius);
}

}  // namespace turnmill::simulator::gcode
