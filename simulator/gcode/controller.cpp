#include "simulator/gcode/controller.hpp"

#include <fmt/core.h>

#include "shop/reach.hpp"
#include "simulator/gcode/cycles/cycles.hpp"
#include "simulator/gcode/motion/actions.hpp"
#include "simulator/gcode/text/scanner.hpp"

namespace turnmill::simulator::gcode {

Controller::Controller(const ControlSetup& control_setup, MotionSink& sink, Program& blocks)
    : setup(control_setup),
      rules(setup.machine.control),
      program(blocks),
      drive(setup, sink),
      report(drive.report()),
      compensation(linuxcnc(), drive, report),
      corners(compensation, report),
      equipment(setup, report),
      here(drive.frame.to_program(drive.pose())),
      table_(rules.dialect) {
  if (setup.units == shop::Units::inch) modes.feed.unit = shop::mm_per_inch;
  if (linuxcnc()) {
    modes.motion = G::none;
    modes.plane = Plane::xy;
    modes.diameter = false;
    modes.to_r_level = true;
  } else {
    modes.feed.mode = FeedMode::per_turn;
  }
}

/// Returns whether every code is known.
bool Controller::sort_codes(const Block& block, Codes& codes) {
  bool known = true;
  for (const int tenfold : block.g_codes()) {
    Meaning meaning = table_.find(tenfold);
    if (meaning.code == G::inverse_time && rules.dialect == shop::Dialect::mazak_quickturn &&
        !rules.inverse_time) {
      meaning = {};
    }
    if (meaning.code == G::none) {
      known = false;
      report.unsupported(fmt::format(
          "{} is not a code that the simulator knows for {}, so the block's move was not run. "
          "Check the machine and the code; a builder's macro must be written out.",
          g_name(tenfold), setup.machine.id));
      continue;
    }
    // Of two codes of one group a Fanuc takes the later. Two actions would fight over the words.
    const Meaning& earlier = codes[meaning.group];
    if (earlier.code != G::none && (linuxcnc() || meaning.group == Group::action)) {
      throw Alarm(fmt::format("{} and {} cannot share a block, which was not run. Split it.",
                              g_name(earlier.tenfold), g_name(tenfold)));
    }
    codes[meaning.group] = meaning;
    given_[meaning.group] = meaning;
  }
  return known;
}

void Controller::run(Block& block) {
  Codes codes;
  const bool known = sort_codes(block, codes);
  if (const auto address = block.repeated(); address && !(integrex() && *address == 'T')) {
    const std::string message = fmt::format(
        "the block has two {} words, and only one counts. "
        "Remove the other.",
        address_name(*address));
    linuxcnc() ? report.alarm(message) : report.warn(kinds::assumption, message);
  }
  block.accept("N");
  const G units = codes[Group::units].code;
  // LinuxCNC takes a block's F and S before its G20 or G21.
  if (!linuxcnc()) set_units(units, block.has('F'));
  set_feed(codes, block);
  work_equipment(codes, block);
  if (linuxcnc()) set_units(units, block.has('F'));
  if (!block.g_codes().empty()) set_modes(codes, block);
  if (!known) block.accept_all();
  if (known && codes[Group::action].code != G::none) act(codes[Group::action], block);
  if (known) move(block);
  equipment.after_move();
}

void Controller::work_equipment(const Codes& codes, Block& block) {
  if (tracing) {
    if (block.take_m(98))
      throw Alarm("a cycle's contour may call no subprogram. Write its blocks out.");
    // A contour's speeds, tools and M codes are for the finishing cycle.
    if (block.has('S') || !block.m_codes().empty()) block.accept("P");
    block.accept("ST");
    while (!block.m_codes().empty()) block.take_m(block.m_codes().front());
    return;
  }
  if (block.has('T') || !block.m_codes().empty()) {
    const int station = equipment.state.station;
    const double drop = tip_drop(drive.pose().b);
    if (equipment.change_tool(block)) change_tool(station, drop, block);
  }
  equipment.before_move(block,
                        {codes[Group::speed].code, codes[Group::action].code == G::set_position,
                         modes.feed.unit, drive.pose().tip.x});
}

void Controller::change_tool(int previous_station, double previous_drop, Block& block) {
  flush();
  Pose to = drive.pose();
  const double longer = parked.x == 0 ? 0 : tip_drop(to.b) - previous_drop;
  to.tip.x -= longer;
  drive.change_tool(move_to(MotionKind::tool_change, here), previous_station, to);
  if (longer != 0) here = drive.frame.to_program(to);
  if (modes.side != 0 && !linuxcnc()) set_compensation(modes.side > 0 ? G::left : G::right, block);
  forbid_compensation("a tool change");
  if (integrex() && drive.frame.rotation) {
    report.alarm("a tool cannot be changed while the frame is turned. Give G69 first.");
  }
}

double Controller::tip_drop(double b) const {
  const shop::Station* station = equipment.station(equipment.state.station);
  static const shop::Tool no_tool;
  return shop::tip_drop(setup.machine, station ? station->tool : no_tool, b);
}

void Controller::stop(std::string comment) {
  flush();
  drive.stop(move_to(MotionKind::stop, here), std::move(comment));
  equipment.pause();
}

void Controller::act(const Meaning& action, Block& block) {
  switch (action.code) {
    case G::dwell: {
      constexpr double millisecond = 0.001;
      if (linuxcnc() && !block.has('P')) throw Alarm("G4 has no time. Give it P in seconds.");
      if (is_mazak(rules) && modes.feed.mode == FeedMode::per_turn) {
        report.assume(fmt::format(
            "under a feed per turn, a Mazak may count a dwell in turns. The dry run counts time; "
            "write {} G4 to be sure of that.",
            integrex() ? "G94" : "G98"));
      }
      if (block.has('P')) return dwell(*block.take('P') * (linuxcnc() ? 1 : millisecond));
      return dwell(number(block, block.has('U') ? 'U' : 'X', millisecond).value_or(0));
    }
    case G::choose_diameter: {
      const double word = block.take('X').value_or(-1);
      if (word != 0 && word != 1) throw Alarm("G10.9 needs X1 for diameters or X0 for radii.");
      modes.diameter = word == 1;
      return;
    }
    case G::blank:
      return block.accept_all();
    case G::set_data:
      return set_data(*this, block);
    case G::reference:
    case G::second_reference:
      return return_to_reference(*this, action.code, block);
    case G::store_reference:
    case G::store_second_reference:
      return store_reference(*this, action.code);
    case G::machine_position:
      return machine_move(*this, block);
    case G::set_position:
      return set_position(*this, block);
    case G::local_shift:
      return set_local_shift(*this, block);
    case G::clear_shift:
      if (!linuxcnc()) block.accept("XYZCUVWH");
      return change_shift(*this, action.code);
    case G::suspend_shift:
    case G::restore_shift:
      return change_shift(*this, action.code);
    case G::rotate:
      return rotate(*this, block);
    case G::tilt_plane:
      return tilt_plane(*this, block);
    case G::align_tool:
      return align_tool(*this, block);
    case G::cylindrical:
      return set_cylindrical(*this, block);
    case G::finishing:
      return finishing_cycle(*this, block);
    case G::rough_turning:
    case G::rough_facing:
      return roughing_cycle(*this, action.code, block);
    case G::pattern:
      return pattern_cycle(*this, block);
    case G::face_pecking:
    case G::side_pecking:
      return pecking_cycle(*this, action.code, block);
    case G::threading:
      return threading_cycle(*this, block);
    case G::linuxcnc_finishing:
      return linuxcnc_finishing_cycle(*this, block);
    case G::linuxcnc_turning:
    case G::linuxcnc_facing:
      return linuxcnc_roughing_cycle(*this, action, block);
    default:
      return;  // Macro calls never come here.
  }
}

void Controller::move(Block& block) {
  if (block.all_taken()) return;
  if (modes.holes != G::no_holes) return hole_cycle(*this, block);
  switch (modes.motion) {
    case G::rapid:
    case G::line:
      return straight_move(*this, block);
    case G::clockwise:
    case G::anticlockwise:
      return arc_move(*this, block);
    case G::thread:
      return thread_move(*this, block);
    case G::turning_pass:
    case G::threading_pass:
    case G::facing_pass:
      return single_pass_cycle(*this, block);
    case G::linuxcnc_tap:
      return linuxcnc_rigid_tap(*this, block);
    case G::linuxcnc_threading:
      return linuxcnc_threading_cycle(*this, block);
    default:
      if (!block.offers_any("XYZBC")) return;
      throw Alarm("the block has axis words, but no motion code is in force. Add G0 or G1.");
  }
}

Move Controller::move_to(MotionKind kind, const Axes& to) const {
  const Interpolation interpolation = drive.frame.interpolation;
  const Plane plane = interpolation == Interpolation::cartesian ? modes.plane
                      : interpolation == Interpolation::polar   ? Plane::xy
                                                                : Plane::yz;
  return {kind, report.line(), here, to, plane, {}, 0, modes.feed, equipment.state};
}

void Controller::go(const Move& move, const Corner& corner) {
  if (!tracing && move.kind != MotionKind::rapid && move.kind != MotionKind::dwell) {
    equipment.check_feed();
    if (setup.units == shop::Units::inch && given_[Group::units].code == G::none) {
      report.assume(
          "the program names no unit, so it is read in inches, as the job says. Add G20.");
    }
    if (move.feed.value <= 0) {
      report.alarm(move.feed.mode == FeedMode::inverse_time
                       ? "under G93 every feed block needs its own F. Add it."
                       : "the move has no feed rate. Give F here or earlier, after the feed mode.");
      // One alarm is enough: go on at a feed that is surely slow enough for the checks.
      constexpr double token_feed = 0.1;
      if (move.feed.mode == FeedMode::per_turn) modes.feed.value = token_feed / move.feed.unit;
      if (move.feed.mode == FeedMode::per_minute)
        modes.feed.value = 1000 * token_feed / move.feed.unit;
    }
  }
  if (move.to.b != move.from.b && equipment.b_clamped) {
    report.alarm(fmt::format("B moves while it is clamped. Give {} first.", rules.b_unclamp));
  }
  here = move.to;
  corners.take(move, corner);
}

void Controller::locked(MotionKind kind, const Axes& to, double lead) {
  Move move = move_to(kind, to);
  move.feed = {FeedMode::per_turn, lead, 1};
  go(move);
}

void Controller::dwell(double seconds) {
  if (seconds < 0) throw Alarm("the dwell is negative. Correct its time.");
  if (seconds == 0) return;
  Move move = move_to(MotionKind::dwell, here);
  move.feed = {FeedMode::inverse_time, 60 / seconds};
  go(move);
}

void Controller::flush() {
  if (open_line) {
    report.alarm(
        "the line has only an angle, and the next block does not end it. Give that block "
        "X, Z and A.",
        open_line->line);
    open_line.reset();
  }
  corners.flush();
  compensation.flush();
}

}  // namespace turnmill::simulator::gcode
