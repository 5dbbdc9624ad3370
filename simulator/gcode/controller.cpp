#include "simulator/gcode/controller.hpp"

#include <fmt/core.h>

#include "shop/reach.hpp"
#include "simulator/gcode/cycles/cycles.hpp"
#include "simulator/gcode/motion/actions.hpp"
#include "simulator/gcode/motion/noses.hpp"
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

void Controller::set_units(G code, bool has_feed) {
  Feed& feed = modes.feed;
  const double unit = code == G::inch ? shop::mm_per_inch : 1;
  if (code == G::none || unit == feed.unit) return;
  if (linuxcnc() && feed.mode != FeedMode::inverse_time) {
    // The feed keeps its speed, and not its number.
    feed.value *= feed.unit / unit;
    if (has_feed) {
      report.assume(
          fmt::format("LinuxCNC takes F before the block's {}, so this F counts in {}. Give F in a "
                      "later block.",
                      code == G::inch ? "G20" : "G21", code == G::inch ? "millimetres" : "inches"));
    }
  }
  feed.unit = unit;
}

void Controller::set_feed(const Codes& codes, Block& block) {
  Feed& feed = modes.feed;
  if (feed.mode == FeedMode::inverse_time) feed.value = 0;
  if (const G code = codes[Group::feed].code; code != G::none) {
    feed.mode = code == G::per_minute ? FeedMode::per_minute
                : code == G::per_turn ? FeedMode::per_turn
                                      : FeedMode::inverse_time;
    if (linuxcnc() || code == G::inverse_time) feed.value = 0;
  }
  if (const auto word = block.take('F')) {
    if (*word < 0) throw Alarm("the feed is negative. Correct the F word; the block was not run.");
    feed.value = *word;
  }
}

void Controller::set_modes(const Codes& codes, Block& block) {
  const auto choose = [&](Group group, G on, bool& mode) {
    if (codes[group].code != G::none) mode = codes[group].code == on;
  };
  choose(Group::distance, G::incremental, modes.incremental);
  choose(Group::centres, G::absolute_centres, modes.absolute_centres);
  choose(Group::diameter, G::diameter, modes.diameter);
  choose(Group::level, G::to_r_level, modes.to_r_level);
  if (const G code = codes[Group::plane].code; code != G::none) {
    const Plane plane = code == G::plane_xy   ? Plane::xy
                        : code == G::plane_zx ? Plane::zx
                                              : Plane::yz;
    if (plane != modes.plane && modes.side != 0 && codes[Group::compensation].code == G::none) {
      report.alarm("the plane changes while compensation is on. Cancel it with G40 first.");
    }
    modes.plane = plane;
  }
  if (codes[Group::blending].tenfold == 640 && linuxcnc()) block.accept("PQ");
  if (codes[Group::blending].tenfold == 611 && !linuxcnc()) block.accept("P");
  if (codes[Group::look_ahead].code != G::none) block.accept("PQR");
  if (codes[Group::length].code != G::none)
    equipment.set_length_offset(codes[Group::length], block);
  if (codes[Group::work].code != G::none) choose_work_offset(*this, codes[Group::work], block);
  if (codes[Group::rotation].code != G::none && drive.frame.rotation) reframe(*this, std::nullopt);
  if (const G code = codes[Group::polar].code; code != G::none) {
    if (code == G::polar) set_interpolation(*this, Interpolation::polar);
    if (code == G::no_polar && drive.frame.interpolation == Interpolation::polar) {
      set_interpolation(*this, Interpolation::cartesian);
    }
  }
  if (const G code = codes[Group::compensation].code; code != G::none) {
    set_compensation(code, block);
  }
  // A motion code ends a hole cycle, and a new cycle starts with nothing remembered.
  const G motion = codes[Group::motion].code;
  const G holes = codes[Group::holes].code;
  if (motion != G::none) {
    if (motion != modes.motion) cycles.pass = {};
    modes.motion = motion;
  }
  if (holes != G::none || motion != G::none) {
    if (modes.holes == G::no_holes) cycles.hole = {};
    modes.holes = holes == G::none ? G::no_holes : holes;
    if (linuxcnc() && motion == G::none) modes.motion = G::none;
  }
}

void Controller::set_compensation(G code, Block& block) {
  if (code != G::no_compensation) forbid_compensation("a second G41 or G42");
  if (code == G::no_compensation) {
    modes.side = 0;
  } else {
    modes.nose = choose_nose(*this, code, block);
    modes.side = code == G::left || code == G::left_by_word ? 1 : -1;
    if (linuxcnc() && modes.plane != Plane::zx && modes.nose.tip != Point()) {
      report.alarm("a turning tool is compensated only in the ZX plane. Give G18 first.");
    }
  }
  if (!tracing) compensate();
}

void Controller::forbid_compensation(std::string_view what) {
  if (!linuxcnc() || modes.side == 0) return;
  report.alarm(
      fmt::format("{} is not allowed under compensation. Give G40 in a block before it.", what));
}

void Controller::compensate() {
  if (modes.side == 0) {
    if (compensation.active()) corners.flush();
    return compensation.stop();
  }
  switch (drive.frame.interpolation) {
    case Interpolation::cartesian:
      return compensation.start(modes.side, modes.nose, modes.plane);
    case Interpolation::polar:
      return compensation.start(modes.side, modes.nose, Plane::xy);
    case Interpolation::cylindrical:
      // Under G18 the plane is (Z, C), the mirror image of the (C, Z) that the moves are in.
      return compensation.start(modes.plane == Plane::zx ? -modes.side : modes.side, modes.nose,
                                Plane::yz);
  }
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
