// Toolpaths for the tests to post.
#pragma once

#include <algorithm>
#include <cmath>
#include <string>

#include "postprocessors/post.hpp"
#include "shop/files.hpp"

namespace turnmill::tests {

inline shop::Station station_with(int number, const std::string& id,
                                  shop::Mount mount = shop::Mount::radial) {
  const std::vector<shop::Tool> tools = shop::load_tools();
  return {number, *std::ranges::find(tools, id, &shop::Tool::id), mount};
}

inline process::Move rapid_to(const process::Position& to) { return {.to = to}; }

inline process::Move line_to(const process::Position& to, double feed) {
  return {.kind = process::MoveKind::line, .to = to, .feed = feed};
}

inline process::Move arc_to(const process::Position& to, const process::Position& centre,
                            double degrees, double feed) {
  return {process::MoveKind::arc, to, shop::radians(degrees), centre, feed};
}

inline process::Move helix_to(const process::Position& to, double turns, double rpm) {
  return {
      .kind = process::MoveKind::line, .to = to, .turn = turns * shop::full_turn, .part_rpm = rpm};
}

/// Ø54 to Z-50, with a fillet of radius 2 into the shoulder.
inline process::Toolpath turning_pass() {
  return {.title = "Turn Ø54",
          .station = station_with(1, "turn-cnmg12"),
          .b = shop::pi / 2,
          .turning = process::TurningSpeed{200, 3000},
          .start = {27, 0, 2},
          .moves = {line_to({27, 0, -48}, 0.25), arc_to({29, 0, -50}, {29, 0, -48}, -90, 0.25),
                    line_to({30, 0, -50}, 0.25)}};
}

/// Ø50 with a radial cutter at Y8: a ramp turn, three helical turns and a closing turn, at 2 rpm.
inline process::Toolpath milling_pass() {
  return {.title = "Turn-mill Ø50",
          .station = station_with(5, "end-mill-20"),
          .b = shop::pi / 2,
          .tool_rpm = 3000,
          .start = {28, 8, -15},
          .moves = {helix_to({25, 8, -15}, -1, 2), helix_to({25, 8, -27}, -3, 2),
                    helix_to({25, 8, -27}, -1, 2), rapid_to({40, 8, -27})}};
}

/// A pass of 13 threads per inch on Ø20 with a pull-out, after half a second's wait.
inline process::Toolpath thread_pass() {
  using process::MoveKind;
  const double lead = 25.4 / 13;
  return {.title = "Thread",
          .station = station_with(4, "thread-60"),
          .b = shop::pi / 2,
          .turning = process::TurningSpeed{0, 800},
          .start = {9.5, 0, 5},
          .moves = {{.kind = MoveKind::dwell, .to = {9.5, 0, 5}, .seconds = 0.5},
                    {.kind = MoveKind::thread, .to = {9.5, 0, -20}, .feed = lead},
                    {.kind = MoveKind::thread, .to = {10.25, 0, -21}, .feed = lead},
                    rapid_to({12, 0, -21})}};
}

/// Adds the two moves of an M8 tap.
inline void add_tap(process::Toolpath& toolpath, process::Position top, process::Position bottom) {
  for (const process::Position& to : {bottom, top}) {
    toolpath.moves.push_back({.kind = process::MoveKind::tap, .to = to, .feed = 1.25});
  }
}

inline process::Move index_to(const process::Position& at, double degrees) {
  return {.kind = process::MoveKind::index, .to = at, .c = shop::radians(degrees)};
}

/// M8 on the axis, on a bolt circle, and across the part at two angles.
inline std::vector<process::Toolpath> tapped_holes() {
  process::Toolpath centre{.title = "Tap the centre",
                           .station = station_with(7, "tap-m8", shop::Mount::axial),
                           .turning = process::TurningSpeed{0, 400},
                           .start = {0, 0, 3}};
  add_tap(centre, centre.start, {0, 0, -15});
  process::Toolpath face{.title = "Tap the face",
                         .station = centre.station,
                         .tool_rpm = 400,
                         .start = {20, 0, 3},
                         .c = shop::radians(45)};
  process::Toolpath side{.title = "Tap the side",
                         .station = station_with(8, "tap-m8"),
                         .b = shop::pi / 2,
                         .tool_rpm = 400,
                         .start = {28, 0, -30},
                         .c = shop::radians(-30)};
  for (const auto& [toolpath, bottom] : {std::pair(&face, process::Position{20, 0, -12}),
                                         std::pair(&side, process::Position{15, 0, -30})}) {
    add_tap(*toolpath, toolpath->start, bottom);
    toolpath->moves.push_back(index_to(toolpath->start, 200));
    add_tap(*toolpath, toolpath->start, bottom);
  }
  return {centre, face, side};
}

/// A helix into the face and a rounded slot in the side, each at its own angle of the part.
inline std::vector<process::Toolpath> indexed_arcs() {
  return {{.title = "Face pocket",
           .station = station_with(6, "end-mill-12", shop::Mount::axial),
           .tool_rpm = 4000,
           .start = {20, 0, 1},
           .moves = {arc_to({17, 3, 0.5}, {17, 0, 1}, 90, 300),
                     arc_to({17, -3, -0.5}, {17, 0, 0.5}, -180, 300), line_to({17, -3, 2}, 500)},
           .c = shop::radians(120)},
          {.title = "Slot",
           .station = station_with(5, "end-mill-20"),
           .b = shop::pi / 2,
           .tool_rpm = 3000,
           .start = {28, 2, -20},
           .moves = {line_to({22, 2, -20}, 100), arc_to({22, 0, -18}, {22, 0, -20}, 90, 250),
                     arc_to({21.5, 2, -20}, {22, 0, -20}, -90, 250), line_to({28, 2, -20}, 500)},
           .c = shop::radians(-75)}};
}

/// Three sides of a square of 40 mm about the axis, by X and C.
inline process::Toolpath polar_square() {
  return {
      .title = "Square",
      .station = station_with(6, "end-mill-12", shop::Mount::axial),
      .tool_rpm = 4000,
      .start = {20, 0, 2},
      .moves = {line_to({20, 0, -3}, 200), line_to({20, 20, -3}, 300), line_to({-20, 20, -3}, 300),
                line_to({-20, -20, -3}, 300), line_to({-20, -20, 2}, 300)},
      .c = shop::radians(30),
      .polar = true};
}

/// Where the point `tip` of the machine lies on a part that is turned by `c`.
template <typename Point>
process::Position on_part(const Point& tip, double c) {
  return {tip.x * std::cos(c) + tip.y * std::sin(c), tip.y * std::cos(c) - tip.x * std::sin(c),
          tip.z};
}

inline std::string posted(const std::vector<process::Toolpath>& toolpaths,
                          const shop::Machine& machine, shop::Units units = shop::Units::metric) {
  return postprocessors::post({"Shaft", 1001, {}, toolpaths}, machine, units).text;
}

}  // namespace turnmill::tests
