// The posts and the interpreter share no code. Here each checks the other, in every dialect.
#include <catch2/catch.hpp>
#include <cmath>

#include "simulator/interpreter.hpp"
#include "tests/cli/ten_inch_machines.hpp"
#include "tests/postprocessors/programs.hpp"

namespace turnmill::tests {
namespace {

struct ReadBack : simulator::MotionSink {
  void move(const simulator::Motion& motion) override {
    if (motion.kind == simulator::MotionKind::feed) cuts.push_back(motion);
    all.push_back(motion);
  }
  void find(simulator::Finding finding) override { findings += finding.message + '\n'; }

  std::vector<simulator::Motion> cuts;
  std::vector<simulator::Motion> all;
  std::string findings;
};

ReadBack read_back(const std::vector<process::Toolpath>& toolpaths, const shop::Machine& machine,
                   shop::Units units = shop::Units::metric) {
  std::vector<shop::Station> stations;
  for (const process::Toolpath& toolpath : toolpaths) {
    if (std::ranges::count(stations, toolpath.station.number, &shop::Station::number) == 0) {
      stations.push_back(toolpath.station);
    }
  }
  ReadBack seen;
  simulator::interpret(posted(toolpaths, machine, units),
                       {machine, stations, {machine.x.travel.max, 0, 400}}, seen);
  CHECK_THAT(seen.findings, Catch::Equals(""));
  return seen;
}

simulator::MotionKind motion_of(process::MoveKind kind) {
  using simulator::MotionKind;
  if (kind == process::MoveKind::dwell) return MotionKind::dwell;
  if (kind == process::MoveKind::thread) return MotionKind::thread;
  return kind == process::MoveKind::tap ? MotionKind::tap : MotionKind::feed;
}

std::vector<process::Toolpath> passes_for(const shop::Machine& machine) {
  process::Toolpath axial = milling_pass();
  axial.station = station_with(6, "end-mill-12", shop::Mount::axial);
  axial.b = 0;
  axial.start = {30, 0, 1};
  axial.moves = {line_to({30, 0, -0.5}, 150), helix_to({2.345, 0, -9}, 0.11, 1.5),
                 helix_to({2.345, 0, -90}, 250, 13), line_to({2.345, 0, 2}, 500)};
  std::vector passes{turning_pass(), milling_pass(), axial};
  if (machine.b_travel) {
    passes.push_back(milling_pass());
    passes.back().b = shop::radians(74.48);
  }
  passes.push_back(turning_pass());
  return passes;
}

}  // namespace

TEST_CASE("A posted program reads back as its toolpath, in the planned time") {
  const std::string id = GENERATE(from_range(tests::ten_inch_machines()));
  const shop::Units units = GENERATE(shop::Units::metric, shop::Units::inch);
  const shop::Machine machine = shop::load_machine(id);
  const std::vector<process::Toolpath> passes = passes_for(machine);
  CAPTURE(id, units);
  const ReadBack seen = read_back(passes, machine, units);

  // Each of three words is within half a step of its last decimal.
  const double rounding = std::sqrt(3) / 2 * (units == shop::Units::inch ? 0.00254 : 0.001);
  std::size_t next = 0;
  for (const process::Toolpath& pass : passes) {
    for (const process::Move& move : pass.moves) {
      if (move.kind == process::MoveKind::rapid) continue;
      // A long helix comes in several blocks.
      const double pieces = std::ceil(std::abs(move.turn) / machine.control.max_block_angle);
      const double c_before = seen.cuts.at(next).from.c;
      double minutes = seen.cuts.at(next++).minutes;
      for (int piece = 1; piece < pieces; ++piece) minutes += seen.cuts.at(next++).minutes;
      const simulator::Motion& cut = seen.cuts.at(next - 1);
      CAPTURE(cut.line);
      const auto& tip = cut.to.tip;
      CHECK(std::hypot(tip.x - move.to.x, tip.y - move.to.y, tip.z - move.to.z) <= rounding);
      CHECK(cut.to.c - c_before == Approx(move.turn).epsilon(0).margin(shop::radians(0.001)));
      CHECK(cut.sweep == Approx(move.sweep).margin(0.002));
      CHECK(cut.state.station == pass.station.number);
      CHECK((pass.turning ? cut.state.main : cut.state.milling).direction == 1);
      CHECK((pass.turning ? cut.state.milling : cut.state.main).direction == 0);
      if (pass.turning) {
        CHECK(cut.feed_per_turn == Approx(move.feed).epsilon(0.01));
        CHECK(cut.state.surface_speed == Approx(pass.turning->cutting_speed).epsilon(0.002));
      } else if (move.turn != 0) {
        CHECK(minutes ==
              Approx(std::abs(move.turn) / shop::full_turn / move.part_rpm).epsilon(1e-3));
      }
    }
  }
  CHECK(next == seen.cuts.size());
}

// The radial tap is written with X as a radius on a B head, and as a diameter on a turret.
TEST_CASE("Threads, taps, dwells and indexed arcs read back at their depth and their angle") {
  using process::MoveKind;
  const std::string id = GENERATE(from_range(tests::ten_inch_machines()));
  const shop::Units units = GENERATE(shop::Units::metric, shop::Units::inch);
  CAPTURE(id, units);
  std::vector<process::Toolpath> toolpaths = tapped_holes();
  std::ranges::copy(indexed_arcs(), std::back_inserter(toolpaths));
  toolpaths.push_back(thread_pass());
  const shop::Machine machine = shop::load_machine(id);
  std::vector<simulator::Motion> seen = read_back(toolpaths, machine, units).all;
  std::erase_if(seen, [](const simulator::Motion& motion) {
    return motion.kind == simulator::MotionKind::rapid ||
           motion.kind == simulator::MotionKind::tool_change;
  });

  const double rounding = units == shop::Units::inch ? 0.00254 : 0.001;
  std::size_t next = 0;
  for (const process::Toolpath& toolpath : toolpaths) {
    double c = toolpath.c.value_or(0);
    for (const process::Move& move : toolpath.moves) {
      if (move.kind == MoveKind::index) c = move.c;
      if (move.kind == MoveKind::index || move.kind == MoveKind::rapid) continue;
      const simulator::Motion& got = seen.at(next++);
      CAPTURE(toolpath.title, got.line);
      const auto& tip = got.to.tip;
      CHECK(got.kind == motion_of(move.kind));
      CHECK(std::hypot(tip.x - move.to.x, tip.y - move.to.y, tip.z - move.to.z) ==
            Approx(got.overrun).epsilon(0).margin(rounding));
      CHECK(got.sweep == Approx(move.sweep).margin(0.002));
      CHECK(got.state.station == toolpath.station.number);
      CHECK((toolpath.turning ? got.state.milling : got.state.main).direction == 0);
      if (toolpath.c) {
        CHECK(std::abs(std::remainder(got.to.c - c, shop::full_turn)) < shop::radians(0.001));
        CHECK(got.state.c_clamped == !machine.control.c_clamp.empty());
      }
      if (move.kind == MoveKind::dwell) CHECK(60 * got.minutes == Approx(0.5));
      if (move.kind != MoveKind::thread && move.kind != MoveKind::tap) continue;
      const double rpm = toolpath.turning ? toolpath.turning->max_rpm : toolpath.tool_rpm;
      const double way =
          std::max(std::abs(tip.x - got.from.tip.x), std::abs(tip.z - got.from.tip.z));
      CHECK(way / (got.minutes * rpm) == Approx(move.feed).epsilon(2e-3));
    }
  }
  CHECK(next == seen.size());
}

TEST_CASE("A contour by X and C reads back on its lines, with no Y and at its feed") {
  const std::string id = GENERATE(from_range(tests::ten_inch_machines()));
  const shop::Units units = GENERATE(shop::Units::metric, shop::Units::inch);
  CAPTURE(id, units);
  shop::Machine machine = shop::load_machine(id);
  machine.c.sense = GENERATE(1, -1);
  double turned = 0;
  double minutes = 0;
  for (const simulator::Motion& cut : read_back({polar_square()}, machine, units).cuts) {
    if (std::max(cut.from.tip.z, cut.to.tip.z) > -2.99) continue;
    const process::Position middle{(cut.from.tip.x + cut.to.tip.x) / 2, cut.to.tip.y};
    const process::Position at = on_part(middle, (cut.from.c + cut.to.c) / 2 - shop::radians(30));
    if (std::abs(std::max(std::abs(at.x), std::abs(at.y)) - 20) > 0.008 || middle.y != 0) {
      FAIL("line " << cut.line << " strays to " << at.x << ", " << at.y);
    }
    turned += cut.to.c - cut.from.c;
    minutes += cut.minutes;
  }
  CHECK(shop::degrees(turned) == Approx(-225).margin(0.01));
  CHECK(minutes == Approx(100.0 / 300).epsilon(0.005));
}

TEST_CASE("Stops and own lines read back, and the cuts after them are as before") {
  const shop::Machine machine =
      shop::load_machine(GENERATE(from_range(tests::ten_inch_machines())));
  CAPTURE(machine.id);
  const std::vector plain{turning_pass(), milling_pass(), milling_pass(), turning_pass()};
  std::vector toolpaths = plain;
  const bool has_g91 = machine.control.dialect != shop::Dialect::fanuc_a &&
                       machine.control.dialect != shop::Dialect::mazak_quickturn;
  toolpaths[2].stop_before = "Index the inserts";
  toolpaths[3].own_lines = {"G20", has_g91 ? "G91 G17" : "G17", machine.control.c_clamp};
  toolpaths.insert(toolpaths.begin(), {.stop_before = "Load"});
  toolpaths.push_back({.own_lines = {"G20"}});
  const ReadBack seen = read_back(toolpaths, machine);
  std::string comments;
  for (const simulator::Motion& motion : seen.all) {
    if (motion.kind != simulator::MotionKind::stop) continue;
    comments += motion.comment + ';';
    CHECK(motion.to.tip.z == 400);
    CHECK(motion.state.main.direction == 0);
    CHECK(motion.state.milling.direction == 0);
    CHECK_FALSE(motion.state.coolant);
  }
  CHECK(comments == "LOAD;INDEX THE INSERTS;");
  const ReadBack expected = read_back(plain, machine);
  REQUIRE(seen.cuts.size() == expected.cuts.size());
  for (std::size_t i = 0; i < seen.cuts.size(); ++i) {
    CHECK(seen.cuts[i].to.tip.x == Approx(expected.cuts[i].to.tip.x));
    CHECK(seen.cuts[i].to.tip.z == Approx(expected.cuts[i].to.tip.z));
    CHECK(seen.cuts[i].minutes == Approx(expected.cuts[i].minutes));
  }
}

TEST_CASE("After twenty turns, an index turns C by less than one") {
  const shop::Machine machine =
      shop::load_machine(GENERATE(from_range(tests::ten_inch_machines())));
  CAPTURE(machine.id);
  process::Toolpath helix = milling_pass();
  helix.moves = {helix_to({28, 8, -75}, -20.1, 5)};
  process::Toolpath slot = indexed_arcs().back();
  slot.c = 0;
  const ReadBack seen = read_back({helix, slot}, machine);
  CHECK(std::remainder(seen.cuts.back().to.c, shop::full_turn) == Approx(0).margin(1e-5));
  double rapid_turns = 0;
  for (const simulator::Motion& motion : seen.all) {
    if (motion.kind != simulator::MotionKind::rapid) continue;
    rapid_turns += std::abs(motion.to.c - motion.from.c) / shop::full_turn;
  }
  CHECK(rapid_turns < 1);
}

TEST_CASE("The tailstock holds just the cuts that ask for it, and is drawn back at the end") {
  shop::Machine machine = shop::load_machine(GENERATE(from_range(tests::ten_inch_machines())));
  CAPTURE(machine.id);
  std::vector toolpaths(3, turning_pass());
  toolpaths[1].tailstock = toolpaths[2].tailstock = true;
  machine.control.tailstock_advance = "M131";
  machine.control.tailstock_retract = "M132";
  machine.control.tailstock_home.clear();
  const ReadBack seen = read_back(toolpaths, machine);
  REQUIRE(seen.cuts.size() == 9);
  for (std::size_t i = 0; i < seen.cuts.size(); ++i) CHECK(seen.cuts[i].state.tailstock == (i > 2));
  const std::string text = posted(toolpaths, machine);
  CHECK(text.find("M131") == text.rfind("M131"));
  CHECK(text.find("M132\nM30") > text.rfind(machine.control.turning.stop));
  CHECK_THAT(text, Catch::Contains("M132\nM30"));
}

}  // namespace turnmill::tests
