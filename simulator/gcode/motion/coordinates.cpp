// Work offsets, shifts, and moves to the machine's own positions.
#include <fmt/core.h>

#include <utility>

#include "simulator/gcode/motion/actions.hpp"
#include "simulator/gcode/motion/noses.hpp"

namespace turnmill::simulator::gcode {
namespace {

constexpr std::array all_axes{&Axes::x, &Axes::y, &Axes::z, &Axes::c, &Axes::b};
/// The numbers of the work offsets: 0 shifts all the others, and those of G54.1 follow G59.3.
constexpr int common_offset = 0;
constexpr int last_plain_offset = 9;

/// `base`, with each axis that `target` names taken from it.
Axes overlaid(Axes base, const Target& target) {
  for (const auto axis : all_axes) {
    if (target.named.*axis != 0) base.*axis = target.to.*axis;
  }
  return base;
}

/// The axis words as new values for `present`: U, W and the like add to it, and C does not roll
/// over.
Target take_values(Controller& control, Block& block, const Axes& present, bool relative = false) {
  const Axes here = std::exchange(control.here, present);
  const auto c = relative ? std::nullopt : control.angle(block, 'C');
  Target values;
  try {
    values = control.target(block, relative);
  } catch (...) {
    control.here = here;
    throw;
  }
  control.here = here;
  if (c) {
    values.to.c = *c;
    values.named.c = 1;
  }
  return values;
}

void need_real_axes(const Controller& control) {
  if (control.drive.frame.interpolation != Interpolation::cartesian) {
    throw Alarm(
        "the block is not allowed during polar or cylindrical interpolation, and was not "
        "run. Cancel that first.");
  }
  if (control.tracing)
    throw Alarm("a cycle's contour may hold only G0 to G3. Move this block out.");
}

void shift(Controller& control) { reframe(control, control.drive.frame.rotation); }

/// A place of the slides, counted from the work's zero.
Position from_work_zero(const Controller& control, const shop::SlidePosition& place) {
  const Position& home = control.setup.home;
  const shop::SlidePosition own = control.setup.machine.home();
  return {home.x + (place.x - own.x), home.y, home.z + (place.z - own.z)};
}

/// The axes as the machine counts them, from its zero.
Axes machine_axes(const Controller& control) {
  const Frame& frame = control.drive.frame;
  const Pose& pose = control.drive.pose();
  const Position zero = from_work_zero(control, control.setup.machine.zero());
  return {pose.tip.x + control.tip_drop(pose.b) - zero.x, (pose.tip.y - zero.y) * frame.y_sense,
          pose.tip.z - zero.z, pose.c * frame.c_sense - control.offsets.turns, pose.b};
}

/// Where G28 or G30 leads, in the machine's axes.
Axes reference_point(Controller& control, G code) {
  const std::map<int, Axes>& stored = control.offsets.references;
  if (const auto found = stored.find(static_cast<int>(code)); found != stored.end())
    return found->second;
  const shop::Machine& machine = control.setup.machine;
  shop::SlidePosition place = machine.home();
  if (control.linuxcnc()) {
    control.report.assume(
        "G28 and G30 go to points that the control has stored, which the dry run takes to be the "
        "tool-change position. One that was never stored is machine zero, on the spindle's axis.");
  } else if (code == G::reference) {
    place = {machine.x.travel.max, machine.z.travel.max};
  }
  return {place.x - machine.zero().x, 0, place.z - machine.zero().z};
}

void go_in_machine_axes(Controller& control, const Target& target, MotionKind kind) {
  const Frame& frame = control.drive.frame;
  const Position zero = from_work_zero(control, control.setup.machine.zero());
  Axes to = overlaid(machine_axes(control), target);
  if (target.named.c != 0 && (control.rules.c_rollover || !control.linuxcnc())) {
    // C finds its mark within a turn, and counts afresh from there.
    const double past = machine_axes(control).c - to.c;
    control.offsets.turns += past - std::remainder(past, shop::full_turn);
    shift(control);
  }
  if (to.b != control.here.b && control.equipment.b_clamped) {
    control.report.alarm(
        fmt::format("B moves while it is clamped. Give {} first.", control.rules.b_unclamp));
  }
  Pose pose{{zero.x + to.x - control.tip_drop(to.b), zero.y + to.y * frame.y_sense, zero.z + to.z},
            (to.c + control.offsets.turns) * frame.c_sense,
            to.b};
  // An axis that stays must not creep by rounding.
  const Pose& now = control.drive.pose();
  if (target.named.x == 0 && to.b == now.b) pose.tip.x = now.tip.x;
  if (target.named.z == 0) pose.tip.z = now.tip.z;
  control.drive.take_to(control.move_to(kind, control.here), pose);
  control.compensation.forget();
  control.here = frame.to_program(pose);
  control.parked = overlaid(control.parked, {target.named, target.named});
}

void set_work_offset(Controller& control, Block& block, int number, bool from_position) {
  Offsets& offsets = control.offsets;
  const Axes zero = number == common_offset ? Axes{} : offsets.datum.value_or(Axes{});
  Axes& offset = offsets.work.try_emplace(number, zero).first->second;
  if (from_position) {
    // The offset under which the tool's present position would read as the words say.
    const auto active = offsets.work.find(control.modes.work);
    const Axes reading =
        control.here + (active == offsets.work.end() ? zero : active->second) - offset;
    offset = offset + reading - take_values(control, block, reading).to;
    return shift(control);
  }
  offset = take_values(control, block, offset, control.modes.incremental && !control.linuxcnc()).to;
  // A zero behind the chuck's face is no shift of the stock's zero: it counts from the machine's.
  const double chuck_face = from_work_zero(control, {}).z;
  if (chuck_face < 0 && offset.z < chuck_face && (!offsets.datum || number == common_offset)) {
    control.report.assume(
        "this offset counts from the machine's zero, which the dry run does not "
        "know. It is taken to put Z0 on the stock's zero.");
    if (number == common_offset) {
      offset = {};
    } else {
      offsets.datum = Axes{offset.x, offset.y, offset.z};
    }
  }
  shift(control);
}

void set_tool_offset(Controller& control, Block& block, int number) {
  constexpr int geometry_table = 10'000;
  number %= geometry_table;
  const bool lengths = block.offers_any("XYZUVW");
  block.accept("XYZUVWIJ");
  if (lengths) {
    control.report.assume(
        "G10 sets a tool's lengths. The dry run takes every tool as measured "
        "exactly, and does not move the path by them.");
  }
  if (!block.offers_any("RQ")) return;
  Nose nose = listed_nose(control, number, number);
  nose.radius = control.length(block, 'R').value_or(nose.radius);
  if (const auto tip = block.take_whole('Q')) nose.tip = tip_direction(control, *tip);
  control.offsets.noses[number] = nose;
}

}  // namespace

void choose_work_offset(Controller& control, const Meaning& code, Block& block) {
  constexpr int g54 = 540;
  constexpr int g59 = 590;
  int number =
      code.tenfold > g59 ? 6 + code.tenfold - g59 : 1 + std::max(0, code.tenfold - g54) / 10;
  if (code.code == G::extra_work_offset) {
    number = last_plain_offset + block.take_whole('P').value_or(1);
  }
  const int before = std::exchange(control.modes.work, number);
  if (number == before) return;
  control.forbid_compensation("a change of work offset");
  const bool has_cut =
      control.parked.x == 0 || control.parked.z == 0 || control.equipment.state.station != 0;
  if (has_cut && !control.offsets.work.contains(number)) {
    control.report.assume(fmt::format(
        "the program does not set the offset of {}, which is taken to be the stock's zero. If it "
        "is elsewhere, set it with G10 L2.",
        g_name(code.tenfold)));
  }
  shift(control);
}

void set_position(Controller& control, Block& block) {
  if (!block.offers_any("XYZCBUVWH")) return;
  need_real_axes(control);
  control.flush();
  const bool by_increments = block.offers_any("UVW");
  const Target stated = take_values(control, block, control.here);
  // Said of a parked axis, it tells where the machine's home is, and the stock's zero stays.
  Axes real = control.here;
  for (const auto axis : {&Axes::x, &Axes::y, &Axes::z}) {
    if (by_increments || stated.named.*axis == 0 || control.parked.*axis == 0) continue;
    real.*axis = stated.to.*axis;
    control.parked.*axis = 0;
    control.report.assume(
        "the position is set while the tool is parked, so the tool is taken to "
        "stand at that position from the stock's zero.");
  }
  control.drive.take_to(control.move_to(MotionKind::rapid, real),
                        control.drive.frame.to_machine(real, 0));
  control.here = real;
  control.offsets.set = control.offsets.set + real - stated.to;
  control.offsets.suspended = control.offsets.set;
  shift(control);
}

void set_local_shift(Controller& control, Block& block) {
  need_real_axes(control);
  // LinuxCNC keeps G52 and G92 in the same place.
  Axes& local = control.linuxcnc() ? control.offsets.set : control.offsets.local;
  local = take_values(control, block, local).to;
  control.offsets.suspended = control.offsets.set;
  shift(control);
}

void change_shift(Controller& control, G code) {
  Offsets& offsets = control.offsets;
  if (code == G::clear_shift) offsets.suspended = offsets.local = {};
  offsets.set = code == G::restore_shift ? offsets.suspended : Axes{};
  shift(control);
}

void set_data(Controller& control, Block& block) {
  need_real_axes(control);
  const int table = block.take_whole('L').value_or(0);
  const auto number = block.take_whole('P');
  const bool linuxcnc = control.linuxcnc();
  const bool of_work = table == 2 || table == 20;
  const bool of_tool = linuxcnc ? table == 1 : table == 0 || table == 10 || table == 11;
  if (!of_work && !of_tool) {
    throw Unsupported(
        fmt::format("G10 L{} is not simulated, and was not run. Only work offsets "
                    "and nose radii are.",
                    table));
  }
  if (!number || *number < 0) throw Alarm("G10 does not say which offset it sets. Give P.");
  if (linuxcnc && of_work) {
    return set_work_offset(control, block, *number == 0 ? control.modes.work : *number,
                           table == 20);
  }
  if (of_work || *number == 0) {
    return set_work_offset(control, block, *number + (table == 20 ? last_plain_offset : 0), false);
  }
  set_tool_offset(control, block, *number);
}

void return_to_reference(Controller& control, G code, Block& block) {
  need_real_axes(control);
  if (code == G::second_reference && !control.linuxcnc()) block.accept("P");
  Target target = control.target(block);
  if (!target.any() && control.linuxcnc()) target.named = {1, 1, 1, 1, 1};
  if (!target.any()) return;
  control.flush();
  control.forbid_compensation("a reference return");
  const int side = std::exchange(control.modes.side, 0);
  control.compensate();
  control.rapid(target.to);
  target.to = reference_point(control, code);
  go_in_machine_axes(control, target, MotionKind::rapid);
  control.modes.side = side;
  control.compensate();
}

void store_reference(Controller& control, G code) {
  control.flush();
  const G user = code == G::store_reference ? G::reference : G::second_reference;
  control.offsets.references[static_cast<int>(user)] = machine_axes(control);
}

void machine_move(Controller& control, Block& block) {
  need_real_axes(control);
  control.flush();
  control.forbid_compensation("G53");
  // A Quick Turn references C with G53 H0.
  const auto h =
      control.integrex() || control.linuxcnc() ? std::nullopt : control.angle(block, 'H');
  const bool relative =
      block.offers_any("UVW") || (control.modes.incremental && !control.integrex());
  if (relative) {
    throw Alarm("G53 needs absolute positions, and was not run. Use X, Y and Z, under G90.");
  }
  Target target = take_values(control, block, machine_axes(control));
  if (h) {
    target.to.c = *h;
    target.named.c = 1;
  }
  const bool feeds = control.linuxcnc() && control.modes.motion == G::line;
  go_in_machine_axes(control, target, feeds ? MotionKind::feed : MotionKind::rapid);
}

}  // namespace turnmill::simulator::gcode
