// The planner has checked most of this. It is checked again, since a control given too much often
// clamps it without a word, and then cuts at another regime than the one that was checked.
#include "postprocessors/admit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "postprocessors/polar.hpp"
#include "postprocessors/post.hpp"
#include "shop/reach.hpp"

namespace turnmill::postprocessors {
namespace {

using process::Move;
using process::MoveKind;
using process::Position;
using process::Toolpath;

/// A figure that the planner set to a limit may exceed it by rounding.
constexpr double limit_slack = 1 + 1e-6;
/// One step of a metric word: a smaller difference does not reach the program.
constexpr double unseen_length = 0.001;
/// How far an arc's two ends may differ in radius. Controls allow about ten times as much.
constexpr double arc_mismatch = 0.002;
/// Eight digits hold this radius as a diameter.
constexpr double max_coordinate = 49'999;

template <typename... Figures>
void demand(bool holds, fmt::format_string<Figures...> message, Figures&&... figures) {
  if (!holds) throw PostError(fmt::format(message, std::forward<Figures>(figures)...));
}

void admit_rate(std::string_view what, double rate, double limit, std::string_view unit) {
  demand(rate > 0 && rate <= limit * limit_slack,
         "{} is {:g} {}, but must be above 0 and at most {:g}. Change the regime.", what, rate,
         unit, limit);
}

void admit_position(const Position& at, const Toolpath& toolpath, const shop::Machine& machine) {
  demand(std::hypot(at.x, at.y, at.z) < max_coordinate,
         "X {:g}, Y {:g}, Z {:g} is no position that a program can hold.", at.x, at.y, at.z);
  const shop::Range y = machine.y.travel;
  demand(toolpath.polar || (at.y > y.min - unseen_length && at.y < y.max + unseen_length),
         "needs Y {:g} mm, but {} travels from {:g} to {:g}. Choose another strategy.", at.y,
         machine.id, y.min, y.max);
  const shop::Tool& tool = toolpath.station.tool;
  const double drop = shop::tip_drop(machine, tool, toolpath.b);
  demand(
      at.x < machine.x.travel.max - drop + unseen_length,
      "needs a radius of {:g} mm, but {} lifts the tip of {} only to {:g}. Use a shorter tool or "
      "a larger machine.",
      at.x, machine.id, tool.id, machine.x.travel.max - drop);
  demand(at.x < machine.home().x - drop + unseen_length,
         "works at a radius of {:g} mm, but the tool-change position holds the tip of {} at {:g}, "
         "so the way home would lead inward. Move tool_change_position out in the machine file.",
         at.x, tool.id, machine.home().x - drop);
}

void admit_pose(const Toolpath& toolpath, const shop::Machine& machine) {
  const shop::Tool& tool = toolpath.station.tool;
  const double b = shop::degrees(toolpath.b);
  if (machine.b_travel) {
    const shop::Range travel = *machine.b_travel;
    demand((toolpath.b > travel.min || same_angle(toolpath.b, travel.min)) &&
               (toolpath.b < travel.max || same_angle(toolpath.b, travel.max)),
           "needs B {:g}°, but {} tilts from {:g}° to {:g}°. Choose another strategy.", b,
           machine.id, shop::degrees(travel.min), shop::degrees(travel.max));
    if (tool.spins()) return;
  } else if (!tool.spins()) {
    return;
  }
  const bool axial = tool.spins() ? toolpath.station.mount == shop::Mount::axial : tool.along_z();
  demand(same_angle(toolpath.b, axial ? 0 : shop::pi / 2),
         "needs B {:g}°, but {} stands at {}° on {}. Mount it to suit, or choose another strategy.",
         b, tool.id, axial ? 0 : 90, machine.id);
}

bool along_tool(const Position& from, const Position& to, double b) {
  const double across = (to.x - from.x) * std::cos(b) - (to.z - from.z) * std::sin(b);
  return std::hypot(across, to.y - from.y) <= unseen_length;
}

void admit_rapid(const Position& from, const Position& to, const Toolpath& toolpath) {
  const int axes = axes_moved(from, to);
  demand(axes <= 1 || (!toolpath.turning && along_tool(from, to, toolpath.b)),
         "a rapid to X {:g}, Y {:g}, Z {:g} moves {} axes, so it may not run straight.", to.x, to.y,
         to.z, axes);
}

/// The arc turns from the axis `u` toward `v`. `stray` is a way out of its plane that is a fault.
void admit_arc(const Position& from, const Move& move, double Position::*u, double Position::*v,
               double stray) {
  // The start, turned through the sweep, must meet the end.
  const Position spoke = turned({from.*u - move.centre.*u, from.*v - move.centre.*v}, move.sweep);
  const double miss = std::hypot(move.centre.*u + spoke.x - move.to.*u,
                                 move.centre.*v + spoke.y - move.to.*v, stray);
  demand(miss <= arc_mismatch && std::abs(move.sweep) <= shop::pi * limit_slack,
         "an arc of {:g}° misses its end at X {:g}, Z {:g} by {:g} mm, or is over half a turn.",
         shop::degrees(move.sweep), move.to.x, move.to.z, miss);
}

void admit_turning_cut(const Position& from, const Move& move, const Toolpath& toolpath,
                       const shop::Machine& machine) {
  demand(move.turn == 0, "a turning cut cannot move C.");
  demand(move.feed > 0 && std::isfinite(move.feed), "a cut has a feed of {:g}.", move.feed);
  if (move.kind == MoveKind::arc)
    admit_arc(from, move, &Position::z, &Position::x, move.to.y - from.y);
  if (move.kind != MoveKind::thread) return;
  demand(toolpath.turning->cutting_speed == 0, "a thread needs a constant rpm.");
  demand(std::abs(move.to.z - from.z) > std::max(std::abs(move.to.x - from.x), unseen_length),
         "a thread pass must run within 45° of Z.");
  admit_rate("the Z feed", move.feed * toolpath.turning->max_rpm, machine.z.max_feed, "mm/min");
}

void admit_tap(const Position& from, std::size_t first, const Toolpath& toolpath,
               const shop::Machine& machine) {
  const std::vector<Move>& moves = toolpath.moves;
  const Move& in = moves[first];
  demand(first + 1 < moves.size() && moves[first + 1].kind == MoveKind::tap &&
             axes_moved(from, moves[first + 1].to) == 0 && axes_moved(from, in.to) > 0 &&
             along_tool(from, in.to, toolpath.b) && !toolpath.polar,
         "a tap must go in along its own axis, and come back to where it began.");
  const shop::Tool& tool = toolpath.station.tool;
  demand(tool.kind == shop::ToolKind::tap && tool.rotation == shop::Rotation::forward,
         "{} is no tap that runs forward, which the rigid tapping cycles need.", tool.id);
  const double rpm = toolpath.turning ? toolpath.turning->max_rpm : toolpath.tool_rpm;
  admit_rate("the tap's feed", in.feed * rpm,
             same_angle(toolpath.b, 0) ? machine.z.max_feed : machine.x.max_feed, "mm/min");
}

void admit_polar(const Toolpath& toolpath) {
  demand(!toolpath.turning && same_angle(toolpath.b, 0) && toolpath.c && toolpath.start.x > 0 &&
             std::abs(toolpath.start.y) < unseen_length,
         "a contour by X and C needs an axial cutter that starts on +X at a known angle.");
  // Nearer to the axis, C would have to whip round for the least move of the tool.
  constexpr double least_polar_radius = 0.05;
  Position from = turned(toolpath.start, -toolpath.c.value_or(0));
  for (const Move& move : moves_on_part(toolpath)) {
    const double radius =
        move.kind == MoveKind::line ? least_radius(from, move.to) : radius_of(move.to);
    demand(move.turn == 0 && radius >= least_polar_radius,
           "a contour by X and C passes {:.3g} mm from the axis. Use a machine with Y.", radius);
    from = move.to;
  }
}

void admit_milling_cut(const Position& from, const Move& move, const Toolpath& toolpath,
                       const shop::Machine& machine) {
  demand(move.kind != MoveKind::thread, "a thread pass needs the part to spin.");
  if (move.kind == MoveKind::arc) {
    const bool axial = same_angle(toolpath.b, 0);
    demand(move.turn == 0 && (axial || same_angle(toolpath.b, shop::pi / 2)),
           "turn-milling cannot follow an arc, nor can a tilted cutter.");
    admit_arc(from, move, axial ? &Position::x : &Position::y, axial ? &Position::y : &Position::z,
              0);
    demand(toolpath.polar || machine.y.travel.max > machine.y.travel.min, "an arc needs a Y axis.");
  }
  demand(std::isfinite(move.turn), "a cut turns the part by {:g}.", move.turn);
  const Position way{move.to.x - from.x, move.to.y - from.y, move.to.z - from.z};
  if (move.turn != 0) {
    admit_rate("the C axis's feed", move.part_rpm, machine.c.max_feed_rpm, "rpm");
  } else {
    demand(move.feed > 0 && std::isfinite(move.feed), "a cut has a feed of {:g}.", move.feed);
  }
  const double minutes = move.turn != 0 ? std::abs(move.turn) / shop::full_turn / move.part_rpm
                                        : std::hypot(way.x, way.y, way.z) / move.feed;
  const auto admit_axis = [&](std::string_view what, double length, const shop::LinearAxis& axis) {
    if (std::abs(length) < unseen_length) return;
    admit_rate(what, std::abs(length) / minutes, axis.max_feed, "mm/min");
  };
  admit_axis("the X feed", way.x, machine.x);
  admit_axis("the Y feed", way.y, toolpath.polar ? machine.x : machine.y);
  admit_axis("the Z feed", way.z, machine.z);
}

}  // namespace

bool same_angle(double a, double b) { return std::abs(a - b) < shop::radians(0.0005); }

int axes_moved(const Position& from, const Position& to) {
  int axes = 0;
  for (const double way : {to.x - from.x, to.y - from.y, to.z - from.z}) {
    if (std::abs(way) > unseen_length) ++axes;
  }
  return axes;
}

void admit(const process::Program& program, const shop::Machine& machine) {
  const shop::Control& control = machine.control;
  const bool integrex = control.dialect == shop::Dialect::mazak_integrex;
  demand(machine.b_travel.has_value() == integrex,
         "{}: the dialect mazak-integrex, and no other, drives a B head. Correct 'b' or "
         "'control.dialect' in the machine file.",
         machine.id);
  demand(!integrex || machine.y_sense == 1 || control.tilted_frame == shop::TiltedFrame::none,
         "{}: with Y reversed, G68 could turn the frame either way. Set control.tilted_frame to "
         "none.",
         machine.id);
  demand(!control.inverse_time || control.dialect != shop::Dialect::mazak_quickturn,
         "{}: a Quick Turn has no G93. Set control.inverse_time to false.", machine.id);
  demand(program.number >= 1 && program.number <= 9999,
         "the program's number is {}. Set program_number from 1 to 9999.", program.number);
  demand(!program.toolpaths.empty(), "there is nothing to cut, so there is no program to write.");
  std::map<int, std::string> loaded;
  for (const Toolpath& toolpath : program.toolpaths) {
    if (toolpath.is_interlude()) continue;
    const shop::Station& station = toolpath.station;
    const int last = integrex ? machine.station_count : std::min(machine.station_count, 99);
    demand(station.number >= 1 && station.number <= last,
           "{} is in station {}, but {} has stations 1 to {}. Use fewer tools.", station.tool.id,
           station.number, machine.id, last);
    const std::string& holder = loaded.emplace(station.number, station.tool.id).first->second;
    demand(holder == station.tool.id, "station {} holds both {} and {}. Give each its own.",
           station.number, holder, station.tool.id);
  }
}

void admit(const Toolpath& toolpath, const shop::Machine& machine) {
  const shop::Tool& tool = toolpath.station.tool;
  if (toolpath.is_interlude()) return;
  const bool standing_drill = toolpath.turning && tool.spins();
  demand(toolpath.turning ? tool.kind != shop::ToolKind::mill || tool.cutter.centre_cutting
                          : tool.spins(),
         "{} is no tool for {}.", tool.id, toolpath.turning ? "turning" : "turn-milling");
  demand(!standing_drill || (same_angle(toolpath.b, 0) && toolpath.turning->cutting_speed == 0),
         "{} can stand still only along Z, at a constant rpm.", tool.id);
  demand(!toolpath.tailstock || !(machine.control.tailstock_advance.empty() ||
                                  machine.control.tailstock_retract.empty()),
         "needs the tailstock, but {} has no codes for it. Set control.tailstock_advance and "
         "control.tailstock_retract, or 'tailstock: false' in the job.",
         machine.id);
  demand(!toolpath.c || (!toolpath.turning && std::isfinite(*toolpath.c)),
         "the part cannot stand at its angle.");
  admit_pose(toolpath, machine);
  if (toolpath.turning) {
    admit_rate("the main spindle's speed", toolpath.turning->max_rpm, machine.main_spindle.max_rpm,
               "rpm");
    const double speed = toolpath.turning->cutting_speed;
    demand(speed >= 0 && std::isfinite(speed), "the cutting speed is {:g}.", speed);
  } else {
    admit_rate("the milling spindle's speed", toolpath.tool_rpm, machine.milling_spindle.max_rpm,
               "rpm");
  }
  Position from = toolpath.start;
  admit_position(from, toolpath, machine);
  for (std::size_t i = 0; i < toolpath.moves.size(); ++i) {
    const Move& move = toolpath.moves[i];
    admit_position(move.to, toolpath, machine);
    demand(!standing_drill || move.kind == MoveKind::rapid || radius_of(move.to) <= unseen_length,
           "{} stands still, so it can cut only on the axis.", tool.id);
    if (move.kind == MoveKind::tap) {
      admit_tap(from, i++, toolpath, machine);
      continue;
    }
    if (move.kind == MoveKind::rapid) {
      demand(move.turn == 0, "a rapid cannot move C.");
      admit_rapid(from, move.to, toolpath);
    } else if (move.kind == MoveKind::dwell) {
      demand(axes_moved(from, move.to) == 0 && move.seconds > 0 && std::isfinite(move.seconds),
             "a dwell of {:g} s must take time, and stay in place.", move.seconds);
    } else if (move.kind == MoveKind::index) {
      demand(axes_moved(from, move.to) == 0 && toolpath.c && std::isfinite(move.c),
             "C can be indexed only from a known angle, with the tool in place.");
    } else if (toolpath.turning) {
      admit_turning_cut(from, move, toolpath, machine);
    } else {
      admit_milling_cut(from, move, toolpath, machine);
    }
    from = move.to;
  }
  if (toolpath.polar) admit_polar(toolpath);
}

}  // namespace turnmill::postprocessors
