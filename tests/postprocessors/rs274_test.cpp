// LinuxCNC's own interpreter reads the posted text, and its moves are compared with the toolpath.
#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <sstream>

#include "tests/postprocessors/programs.hpp"
#include "tests/shop/scratch.hpp"

namespace turnmill::tests {
namespace {

using process::Move;
using process::MoveKind;
using process::Position;
using process::Toolpath;

/// A move as rs274 reports it, in the program's units, with X as a radius.
struct CanonMove {
  MoveKind kind = MoveKind::rapid;
  Position to;
  Position centre;
  double arc_sense = 0;
  double c = 0;
  double feed = 0;
  std::array<double, 2> speed{};  ///< S of each spindle; 0 while it stands.
  double lead = 0;                ///< Along the path, while it is locked to a spindle.
  double seconds = 0;
};

std::vector<double> call_arguments(std::string call) {
  std::ranges::replace(call, ',', ' ');
  std::istringstream text(call.substr(call.find('(') + 1));
  std::vector<double> numbers;
  for (double number = 0; text >> number;) numbers.push_back(number);
  return numbers;
}

std::vector<CanonMove> read_by_rs274(const std::string& program) {
  const Scratch scratch;
  scratch.write("part.ngc", program);
  scratch.write("lathe.ini", "[TRAJ]\nSPINDLES=2\nLINEAR_UNITS=mm\n");
  scratch.write("tools.tbl", "T1 P1\nT4 P4\nT5 P5\nT6 P6\nT7 P7\nT8 P8\n");
  const std::string command = fmt::format(
      "cd '{}' && HOME=$PWD timeout 20 rs274 -g -i lathe.ini -t tools.tbl part.ngc calls >log 2>&1",
      scratch.folder().string());
  const int status = std::system(command.c_str());
  INFO(std::ifstream(scratch.folder() / "log").rdbuf());
  REQUIRE(status == 0);

  std::vector<CanonMove> moves;
  CanonMove state;
  std::array<double, 2> set_speed{};
  std::array<bool, 2> running{};
  // An arc's first axis, its second, and the one along which it may advance.
  std::array axes{&Position::z, &Position::x, &Position::y};
  std::ifstream calls(scratch.folder() / "calls");
  for (std::string call; std::getline(calls, call);) {
    const auto is = [&](const char* name) { return call.find(name) != std::string::npos; };
    if (is("COMMENT(")) continue;
    const std::vector<double> a = call_arguments(call);
    const auto spindle = [&] { return static_cast<std::size_t>(a.at(0)); };
    if (is("SET_FEED_RATE(")) state.feed = a.at(0);
    if (is("SET_SPINDLE_SPEED(")) set_speed.at(spindle()) = a.at(1);
    if (is("START_SPINDLE_CLOCKWISE(")) running.at(spindle()) = true;
    if (is("STOP_SPINDLE_TURNING(")) running.at(spindle()) = false;
    state.speed = {running[0] ? set_speed[0] : 0, running[1] ? set_speed[1] : 0};
    if (is("CANON_PLANE_XY")) axes = {&Position::x, &Position::y, &Position::z};
    if (is("CANON_PLANE_XZ")) axes = {&Position::z, &Position::x, &Position::y};
    if (is("CANON_PLANE_YZ")) axes = {&Position::y, &Position::z, &Position::x};
    if (is("START_SPEED_FEED_SYNC")) state.lead = a.at(0);
    if (is("STOP_SPEED_FEED_SYNC")) state.lead = 0;
    if (is("ARC_FEED(")) {
      state.kind = MoveKind::arc;
      for (const std::size_t i : {0, 1}) {
        state.to.*axes.at(i) = a.at(i);
        state.centre.*axes.at(i) = a.at(i + 2);
      }
      state.to.*axes[2] = state.centre.*axes[2] = a.at(5);
      state.arc_sense = a.at(4);
      state.c = a.back();
    } else if (is("STRAIGHT_")) {
      const MoveKind cut = state.lead > 0 ? MoveKind::thread : MoveKind::line;
      state.kind = is("STRAIGHT_FEED(") ? cut : MoveKind::rapid;
      state.to = {a.at(0), a.at(1), a.at(2)};
      state.c = a.back();
    } else if (is("RIGID_TAP(")) {
      state.kind = MoveKind::tap;
      moves.push_back(state);
      moves.back().to = {a.at(0), a.at(1), a.at(2)};
    } else if (is("DWELL(")) {
      state.kind = MoveKind::dwell;
      state.seconds = a.at(0);
    } else {
      continue;
    }
    moves.push_back(state);
  }
  return moves;
}

double gap_between(const Position& a, const Position& b, double scale_of_b = 1) {
  return std::hypot(a.x - scale_of_b * b.x, a.y - scale_of_b * b.y, a.z - scale_of_b * b.z);
}

std::vector<Toolpath> varied_toolpaths() {
  Toolpath ball = turning_pass();
  ball.turning = {0, 1500};
  ball.start = {0, 0, 2};
  ball.moves = {line_to({0, 0, 0}, 0.08), arc_to({10, 0, -10}, {0, 0, -10}, 90, 0.12),
                arc_to({10, 0, -16.666}, {10, 0, -13.333}, -180, 0.1), rapid_to({35, 0, -16.666})};
  Toolpath face = milling_pass();
  face.station = station_with(6, "end-mill-12", shop::Mount::axial);
  face.b = 0;
  face.tool_rpm = 4500;
  face.start = {30, 0, 1};
  face.moves = {line_to({30, 0, -0.5}, 150), helix_to({12.345, 0, -0.5}, 2.37, 7.5),
                helix_to({0, 0, -0.5}, 1.0 / 3, 13), line_to({0, 0, 2}, 500)};
  return {turning_pass(), ball, milling_pass(), face};
}

}  // namespace

TEST_CASE("rs274 makes the toolpath's moves, at its feeds and speeds") {
  const shop::Units units = GENERATE(shop::Units::metric, shop::Units::inch);
  const double unit = units == shop::Units::inch ? 25.4 : 1;
  const double step = units == shop::Units::inch ? 0.00254 : 0.001;
  const shop::Machine machine = shop::load_machine("linuxcnc");
  const std::vector<Toolpath> toolpaths = varied_toolpaths();
  const std::vector<CanonMove> seen = read_by_rs274(posted(toolpaths, machine, units));

  std::size_t next = 0;
  double c = 0;
  for (const Toolpath& toolpath : toolpaths) {
    while (seen.at(next).kind == MoveKind::rapid) ++next;
    CHECK(gap_between(toolpath.start, seen.at(next - 1).to, unit) < step);
    for (const Move& move : toolpath.moves) {
      const CanonMove& before = seen.at(next - 1);
      const CanonMove& got = seen.at(next++);
      CAPTURE(unit, next);
      CHECK(got.kind == move.kind);
      CHECK(gap_between(move.to, got.to, unit) < step);
      c += machine.c.sense * shop::degrees(move.turn);
      CHECK(got.c == Approx(c).epsilon(0).margin(0.001));
      if (move.kind == MoveKind::rapid) continue;
      if (move.kind == MoveKind::arc) {
        CHECK(gap_between(move.centre, got.centre, unit) < step);
        CHECK(got.arc_sense == std::copysign(1, move.sweep));
      }
      if (move.turn == 0) {
        CHECK(got.feed * unit == Approx(move.feed).epsilon(0.02));  // rs274 prints 4 decimals.
      } else {
        // It has turned G93's F into a feed along XYZ, or of C if they stand still.
        const double length = gap_between(before.to, got.to);
        const double minutes = (length > 0 ? length : std::abs(got.c - before.c)) / got.feed;
        CHECK(minutes ==
              Approx(std::abs(move.turn) / shop::full_turn / move.part_rpm).epsilon(1e-3));
      }
      CHECK(got.speed[1] == toolpath.tool_rpm);
      const process::TurningSpeed turning = toolpath.turning.value_or(process::TurningSpeed{});
      const double surface = turning.cutting_speed / (units == shop::Units::inch ? 0.3048 : 1);
      CHECK(got.speed[0] == Approx(surface > 0 ? surface : turning.max_rpm).margin(1));
    }
  }
  for (; next < seen.size(); ++next) CHECK(seen[next].kind == MoveKind::rapid);
  CHECK(seen.back().c == Approx(c).epsilon(0).margin(0.001));
}

TEST_CASE("rs274 threads, taps, dwells and cuts arcs at the part's angles") {
  const shop::Units units = GENERATE(shop::Units::metric, shop::Units::inch);
  const double unit = units == shop::Units::inch ? 25.4 : 1;
  const double step = units == shop::Units::inch ? 0.00254 : 0.001;
  const shop::Machine machine = shop::load_machine("linuxcnc");
  std::vector<Toolpath> toolpaths = tapped_holes();
  std::ranges::copy(indexed_arcs(), std::back_inserter(toolpaths));
  toolpaths.push_back(thread_pass());
  std::vector<CanonMove> seen = read_by_rs274(posted(toolpaths, machine, units));
  std::erase_if(seen, [](const CanonMove& move) { return move.kind == MoveKind::rapid; });

  std::size_t next = 0;
  for (const Toolpath& toolpath : toolpaths) {
    double c = toolpath.c.value_or(0);
    Position from = toolpath.start;
    for (const Move& move : toolpath.moves) {
      if (move.kind == MoveKind::index) c = move.c;
      if (move.kind == MoveKind::index || move.kind == MoveKind::rapid) continue;
      const CanonMove& got = seen.at(next++);
      CAPTURE(unit, toolpath.title, next);
      CHECK(got.kind == move.kind);
      CHECK(gap_between(move.to, got.to, unit) < step);
      CHECK(got.speed[0] == (toolpath.turning ? toolpath.turning->max_rpm : 0));
      CHECK(got.speed[1] == toolpath.tool_rpm);
      if (toolpath.c) {
        CHECK(std::abs(std::remainder(got.c - machine.c.sense * shop::degrees(c), 360)) < 0.001);
      }
      if (move.kind == MoveKind::dwell) CHECK(got.seconds == move.seconds);
      if (move.kind == MoveKind::arc) CHECK(got.arc_sense == std::copysign(1, move.sweep));
      if (move.kind == MoveKind::tap) CHECK(got.lead * unit == Approx(1.25).epsilon(1e-4));
      if (move.kind == MoveKind::thread) {
        const double along_z = std::abs(move.to.z - from.z) / gap_between(from, move.to);
        CHECK(got.lead * unit * along_z == Approx(25.4 / 13).epsilon(1e-4));
      }
      from = move.to;
    }
  }
  CHECK(next == seen.size());
}

TEST_CASE("rs274 keeps a contour by X and C on its lines") {
  const shop::Machine machine = shop::load_machine("linuxcnc");
  std::vector<CanonMove> seen = read_by_rs274(posted({polar_square()}, machine));
  double turned = 0;
  for (std::size_t i = 1; i < seen.size(); ++i) {
    if (seen[i].kind != MoveKind::line) continue;
    // Half way through a block, it is farthest from the line.
    const Position middle{(seen[i - 1].to.x + seen[i].to.x) / 2, seen[i].to.y};
    const double c = machine.c.sense * shop::radians(seen[i - 1].c + seen[i].c) / 2;
    const Position at = on_part(middle, c - shop::radians(30));
    CHECK(std::max(std::abs(at.x), std::abs(at.y)) == Approx(20).margin(0.005));
    turned += seen[i].c - seen[i - 1].c;
  }
  CHECK(machine.c.sense * turned == Approx(-225).margin(0.01));
}

TEST_CASE("After twenty turns, rs274 indexes C by less than one") {
  Toolpath helix = milling_pass();
  helix.moves = {helix_to({28, 8, -75}, -20.1, 5)};
  Toolpath slot = indexed_arcs().back();
  slot.c = 0;
  const std::vector<CanonMove> seen =
      read_by_rs274(posted({helix, slot}, shop::load_machine("linuxcnc")));
  CHECK(std::abs(seen.back().c) == Approx(7200).epsilon(0).margin(0.001));
}

}  // namespace turnmill::tests
