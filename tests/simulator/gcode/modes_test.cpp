// Modal state, feeds, spindles and frames.
#include "tests/simulator/gcode/expect.hpp"

namespace turnmill::simulator::testing {

using shop::degrees;
using shop::pi;

TEST_CASE("one cut reads the same in every dialect") {
  const auto [machine, program] = GENERATE(table<std::string, std::string>({
      {"fanuc", "T0101|G50 S2000|G96 S150 M3 P11|G99 G0 X40. Z1.|G1 W-31. F0.3"},
      {"fanuc-b", "T0101|G92 S2000|G96 S150 M3 P11|G95 G0 X40. Z1.|G91 G1 Z-31. F0.3"},
      {"mazak-quickturn", "T0101.01|G50 S2000 R1|G96 S150 M3|G99 G0 X40. Z1.|G1 W-31. F0.3"},
      {"mazak-integrex",
       "T1 T2 M6|G10.9 X0|G92 S2000 R1|G96 S150 M203|G95 G0 G43 P1 H1 X20. Z1.|"
       "G1 Z-30. F0.3"},
      {"linuxcnc", "T1 M6 G43|G7 G18 G95|G96 S150 D2000 M3|G0 X40 Z1|G1 Z-30 F0.3"},
  }));
  INFO(machine);
  const Recording run = run_on(machine, program);
  CHECK(run.summary().empty());
  CHECK(ends(run.motions) == "R20,1 F20,-30");
  const Motion& cut = run.motions.back();
  CHECK(cut.state.station == 1);
  CHECK(cut.state.main.direction == 1);
  CHECK(cut.state.milling.direction == 0);
  CHECK(cut.state.rpm_cap == 2000);
  CHECK(cut.feed_per_turn == 0.3);
  CHECK(cut.minutes == Approx(31 / 0.3 * pi * 40 / 150'000));
}

TEST_CASE("inches scale lengths, feeds and surface speed") {
  const Motion cut = turn_on_fanuc("G20|G96 S500|G0 X2. Z0.|G1 Z-1. F0.01").motions.back();
  CHECK(ends({cut}) == "F25.4,-25.4");
  CHECK(cut.state.surface_speed == Approx(152.4));
  CHECK(cut.minutes == Approx(100 / (500 * 12 / (2 * pi))));
}

TEST_CASE("facing under G96 speeds up to the cap, and G97 keeps the last speed") {
  const Recording run = turn_on_fanuc("G50 S1000|G96 S100|G0 X100. Z0.|G1 X0.|X100.|G97|Z1.");
  const double knee = 100'000 / (2 * pi * 1000);
  const double outer = pi * (50 * 50 - knee * knee) / (100'000 * 0.2);
  CHECK(run.feeds()[0].minutes == Approx(outer + knee / (0.2 * 1000)));
  CHECK(run.feeds()[2].state.main.rpm == Approx(100'000 / (pi * 100)));
}

TEST_CASE("an arc under G96 takes the time of its mean radius") {
  // The centroid of a quarter circle lies 2r / π from its centre.
  for (const double centre : {20.0, 4.0}) {
    const Recording run =
        turn_on_fanuc(fmt::format("G96 S30|G0 X{:.1f} Z0.|G3 U10. Z-5. R5.", 2 * centre));
    const double radius = centre + 2 * 5 / pi;
    CHECK(run.motions.back().minutes ==
          Approx(2.5 * pi / 0.2 * 2 * pi * radius / 30'000).epsilon(1e-3));
  }
}

TEST_CASE("arcs turn the right way in each plane") {
  const Recording run =
      run_on("fanuc-b",
             "G94 F100.|G0 X20. Y0. Z0.|G18 G3 X30. Z-5. K-5.|G17 G2 X40. Y5. R5.|"
             "G19 G3 Y0. Z0. R-5.|G17 G2 I-3. Z-2.");
  const auto arcs = run.feeds();
  REQUIRE(arcs.size() == 4);
  CHECK(degrees(arcs[0].sweep) == Approx(90));
  CHECK(arcs[0].minutes == Approx(2.5 * pi / 100));
  CHECK(degrees(arcs[1].sweep) == Approx(-90));
  CHECK(arcs[1].centre.x == Approx(20));
  CHECK(arcs[2].plane == Plane::yz);
  CHECK(degrees(arcs[2].sweep) == Approx(270));
  CHECK(degrees(arcs[3].sweep) == Approx(-360));
  CHECK(arcs[3].minutes == Approx(std::hypot(6 * pi, 2) / 100));
}

TEST_CASE("the machine's senses of C and Y are applied") {
  shop::Machine machine = shipped("fanuc");
  machine.y_sense = GENERATE(1, -1);
  machine.c.sense = -machine.y_sense;
  const Recording run =
      record(lines_of("M35|G98 G17 G0 X20. Y0. C90.|G3 X0. Y10. R10. F100.|M30"), machine);
  const Motion& arc = run.motions.back();
  CHECK(arc.to.tip.y == Approx(10 * machine.y_sense));
  CHECK(degrees(arc.sweep) == Approx(90 * machine.y_sense));
  CHECK(degrees(arc.to.c) == Approx(90 * machine.c.sense));
}

TEST_CASE("G68 turns the frame about Y") {
  const std::string start = "G10.9 X0|G94 F100.|";
  CHECK(ends(run_on("mazak-integrex", start + "G68 X0. Y0. Z0. I0. J1. K0. R90.|G0 X15. Z28.|G69|"
                                              "G91 Z1.")
                 .motions) == "R28,-15 R28,-14");
  const Recording tilted = run_on(
      "mazak-integrex", start + "G68 X5. Y0. Z-1. I0. J1. K0. R30.|G0 X0. Y0. Z10.|G17 G3 I4.");
  CHECK(ends(tilted.on_line(4)) == "R10,7.66");
  // The circle lies in none of the machine's planes, so it comes as chords.
  const auto chords = tilted.feeds();
  CHECK(total_minutes(chords) == Approx(8 * pi / 100));
  for (const Motion& chord : chords) {
    const Position& p = chord.to.tip;
    const double half_root = std::sqrt(3) / 2;
    REQUIRE(std::hypot(p.x - 10 - 4 * half_root, p.y, p.z + 3 - 10 * half_root) == Approx(4));
  }
}

TEST_CASE("G68.2 and G53.1 turn the head to the plane") {
  const Recording run =
      run_on("mazak-integrex", "G10.9 X0|G68.2 X0. Y0. Z0. I90. J90. K-90.|G53.1|G0 X15. Y0. Z28.");
  CHECK(ends({run.motions.back()}) == "R28,-15");
  CHECK(degrees(run.motions.back().to.b) == Approx(90));
}

TEST_CASE("spindle codes and speeds go to the right spindle") {
  const auto [machine, program] = GENERATE(table<std::string, std::string>({
      {"fanuc", "G97 S400 M3 P11|M5 P11|M35|M89|S900 M4 P12|S2500|G0 Z0."},
      {"mazak-quickturn", "G97 S400 M3|M5|M200|M210|S900 M204|S2500|G0 Z0."},
      {"mazak-integrex", "G97 S400 M203|M205|M200|M210|S900 M4|S2500|G0 Z0."},
      {"linuxcnc", "S900 M4 $1|S400 M3|M5 $0|S2500 $1|G0 Z0"},
  }));
  INFO(machine);
  const Recording run = run_on(machine, program);
  CHECK(run.summary().empty());
  const MachineState& state = run.motions.back().state;
  CHECK(state.main.direction == 0);
  CHECK(state.main.rpm == 400);
  CHECK(state.milling.direction == -1);
  CHECK(state.milling.rpm == 2500);
  CHECK(state.c_engaged);
  CHECK(state.c_clamped == (machine != "linuxcnc"));
}

TEST_CASE("a feed per turn counts the live tool while C is engaged") {
  const Motion cut =
      run_on("fanuc", "M35|S2000 M3 P12|G99 G0 X0. Z0.|G1 Z-10. F0.1").motions.back();
  CHECK(cut.minutes == Approx(10 / 200.0));
  CHECK(cut.feed_per_turn == 0);
}

TEST_CASE("reference returns go through their point, and G53 counts from home") {
  const Recording run = turn_on_fanuc("G0 X40. Z2.|G28 X60. W0.|G0 X40. Z2.|G30 P2 U0.|G53 Z-50.");
  CHECK(ends(run.motions) == "R20,2 R30,2 R150,200 R20,2 R150,2 R150,150");
  CHECK(run.motions.back().machine_move);
}

TEST_CASE("offsets and shifts move the path") {
  CHECK(
      ends(turn_on_fanuc("G10 L2 P2 Z-10.|G55 G0 X20. Z0.|G52 Z-1.|Z0.|G52 Z0.|G54 Z0.").motions) ==
      "R10,-10 R10,-11 R10,0");
  CHECK(ends(turn_on_fanuc("G0 X20. Z0.|G50 W5.|Z0.|G50 Z2.|Z0.").motions) ==
        "R10,0 R10,-5 R10,-7");

  SECTION("those that count from the machine's zero keep the stock's") {
    shop::Machine machine = shipped("fanuc");
    machine.z.travel.max = 300;  // The chuck's face is at Z-100.
    const Recording run =
        record(lines_of("G10 L2 P1 Z-412.|G10 L2 P2 Z-420.|G54 G0 Z0.|G55 Z0.|M30"), machine);
    CHECK(ends(run.motions) == "R150,0 R150,-8");
    CHECK(run.summary() == "1 assumption");
  }
  SECTION("G50 at home says where home is") {
    const Recording run = turn_on_fanuc("G50 X200. Z120.|G0 X20. Z1.");
    CHECK(ends(run.motions) == "R100,120 R10,1");
    CHECK(run.summary() == "2 assumption");
  }
}

TEST_CASE("dwells") {
  CHECK(ends(turn_on_fanuc("G4 P250|G4 X1.5|G4 U2.").motions) == "D0.25 D1.5 D2");
  CHECK(ends(run_on("linuxcnc", "G4 P0.5").motions) == "D0.5");
}

TEST_CASE("polar interpolation follows a straight line on the part") {
  const auto [machine, start] = GENERATE(table<std::string, std::string>({
      {"fanuc", "M35|G98 G0 X40. Z0. C0.|G12.1|G1 C20. F50.|G13.1"},
      {"mazak-quickturn", "M200|G98 G0 X40. Z0. C0.|G17 UH G12.1|G1 X40. C20. F50.|G13.1"},
      {"mazak-integrex", "M200|G94 G0 X40. Z0. C0.|G17 XC G12.1|G1 X20. C20. F50.|G13.1"},
  }));
  const Recording run = run_on(machine, start);
  CHECK(run.summary().empty());
  const auto chords = run.feeds();
  CHECK(total_minutes(chords) == Approx(20 / 50.0));
  CHECK(degrees(chords.back().to.c) == Approx(45 * shipped(machine).c.sense));
  for (const Motion& m : chords) {
    const double radius = (m.from.tip.x + m.to.tip.x) / 2;
    REQUIRE(radius * std::cos((m.from.c + m.to.c) / 2) == Approx(20).margin(0.001));
  }
}

TEST_CASE("a polar path through the centre turns C by half a turn") {
  const Recording run = run_on("fanuc", "M35|G98 G0 X20. Z0.|G112|G1 X-14. F50.|G113");
  CHECK(run.motions.size() < 100);
  CHECK(run.motions.back().to.tip.x == Approx(7));
  CHECK(std::abs(run.motions.back().to.c) == Approx(pi));
}

TEST_CASE("cylindrical interpolation feeds along the surface") {
  const bool zx = GENERATE(true, false);
  const Recording run =
      run_on("fanuc", std::string("M35|G98 G0 X60. Z0. C0.|") + (zx ? "G18" : "G19") +
                          "|G07.1 C28.6479|G1 C90. F100.|G2 Z-5. C100. R5.|G07.1 C0");
  CHECK(run.summary().empty());
  CHECK(total_minutes(run.on_line(5)) == Approx(45 / 100.0).epsilon(1e-5));
  const auto arc = run.on_line(6);
  CHECK(total_minutes(arc) == Approx(2.5 * pi / 100).epsilon(1e-5));
  // Clockwise in (C, Z) starts along C; in (Z, C) it starts along Z.
  CHECK((std::abs(arc.front().to.tip.z) >
         std::abs(arc.front().to.c - arc.front().from.c) * 28.6479) == zx);
}

}  // namespace turnmill::simulator::testing
