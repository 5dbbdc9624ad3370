// The modal codes of a block: units, feed, plane, offsets and compensation.
#include <fmt/core.h>

#include "simulator/gcode/controller.hpp"
#include "simulator/gcode/motion/actions.hpp"
#include "simulator/gcode/motion/noses.hpp"

namespace turnmill::simulator::gcode {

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

}  // namespace turnmill::simulator::gcode
