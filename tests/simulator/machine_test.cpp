#include <catch2/catch.hpp>
#include <fstream>
#include <sstream>

#include "shop/files.hpp"
#include "tests/simulator/rig.hpp"

namespace turnmill::tests {
namespace {

const char* const light_pass = "G0 X48. Z2.\nG1 Z-20. F100.\n";

TEST_CASE("A cut needs its spindle, turning the tool's way") {
  const Rig rig("bar:50x100");
  const std::string pass = light_pass;
  CHECK(errors(rig.run("G98 T0101 S800 M3 P11\n" + pass)).empty());
  CHECK(errors(rig.run("G98 T0101\n" + pass)) == "spindle_off:4");
  CHECK(errors(rig.run("G98 T0101 S800 M4 P11\n" + pass)) == "spindle_direction:4");
  CHECK(errors(rig.run("G98 T0101\nG0 X60. Z2.\nG1 Z-20. F100.")).empty());
  const std::string slot = "G0 X48. Z10.\nG1 Z-20. F100.";
  CHECK(errors(rig.run("G98 M35 T0505\n" + slot)) == "spindle_off:4");
  CHECK(errors(rig.run("G98 M35 T0505 S3000 M4 P12\n" + slot)) == "spindle_direction:4");
}

TEST_CASE("C must be engaged and free to move") {
  const Rig rig("bar:50x100");
  CHECK(errors(rig.run("M35\nG0 C90.")).empty());
  CHECK(errors(rig.run("G0 C90.")) == "c_disengaged:2");
  CHECK(errors(rig.run("M35\nM89\nG0 C90.")) == "c_clamped:4");
}

TEST_CASE("The main spindle may run only with C free") {
  const Rig rig("bar:50x100");
  CHECK(errors(rig.run("M35\nM89\nS500 M3 P11")) == "c_clamped:4");
  CHECK(errors(rig.run("S500 M3 P11\nM89")) == "c_clamped:3");
  CHECK(errors(rig.run(turning_with(6) + "G0 X0. Z5.\nG83 Z-5. F0.1 M89")) == "c_clamped:4");
  CHECK(warnings(rig.run("M35\nS500 M3 P11")) == "interlock:3");
  CHECK(rig.run("M35\nM89\nM90\nM34\nS500 M3 P11").findings.empty());
}

TEST_CASE("A cutter needs the work held") {
  const Rig rig("bar:50x100");
  const std::string flat = "G98 T0505 S3000 M3 P12\nG0 X48. Z10.\nG1 Z-20. F100.";
  CHECK(warnings(rig.run(flat)) == "c_disengaged:4");
  CHECK(rig.run("M35\n" + flat).findings.empty());
}

TEST_CASE("The tailstock moves only while the spindle stands") {
  const Rig rig("bar:50x100");
  CHECK(warnings(rig.run("S500 M3 P11\nM78\nM79")) == "interlock:3 interlock:4");
  CHECK(rig.run("M78\nS500 M3 P11\nM5 P11\nM79").findings.empty());
  CHECK(rig.run("M35\nM78\nS500 M3 P12\nM5 P12\nM34\nM79").findings.empty());
}

TEST_CASE("A feed in the wrong mode is found") {
  const Rig rig("bar:50x100");
  const std::string in_air = turning_with(1) + "G0 X100. Z100.\n";
  // A program whose only feed is in the air is also told so.
  const auto fast = rig.run(in_air + "G1 Z20. F100.");
  CHECK(warnings(fast) == "over_speed:4 no_cut:4");
  CHECK(fast.cutting_time == Approx(80 / rig.job.machine.z.max_feed));
  CHECK(warnings(rig.run(in_air + "G98 G1 Z20. F0.2")) == "slow_feed:4 no_cut:4");
  CHECK(rig.run(in_air + "G98 G1 Z20. F8000.\n" + light_pass).findings.empty());
}

TEST_CASE("Travel is checked along arcs too, and once for each time out") {
  const Rig rig("bar:50x100");
  CHECK(errors(rig.run("G0 X492.\nZ300.\nX400.")) == "over_travel:2");
  CHECK(errors(rig.run("G0 Y101.")) == "over_travel:2");
  CHECK(errors(rig.run(turning_with(1) + "G0 X480. Z300.\nG3 Z280. R10. F1.")) == "over_travel:4");
  CHECK(errors(rig.run(turning_with(1) + "G0 X480. Z300.\nG2 Z280. R10. F1.")).empty());
}

TEST_CASE("G96 needs a cap") {
  const Rig rig("bar:50x100");
  const std::string rest = "G96 S200 M3 P11\nG0 X60. Z2.\nX54.";
  CHECK(errors(rig.run("T0101\n" + rest)) == "no_speed_cap:4");
  CHECK(errors(rig.run("T0101\nG50 S3000\n" + rest)).empty());
}

TEST_CASE("A station with no known tool is a finding") {
  const Rig rig("bar:50x100");
  CHECK_THAT(errors(rig.run(turning_with(25) + light_pass)), Catch::Contains("unknown_tool:2"));
  const auto none = rig.run(std::string("G98 S800 M3 P11\n") + light_pass);
  CHECK(finding(none, "unknown_tool").severity == simulator::Severity::warning);
  CHECK(none.removed_volume > 0);
}

TEST_CASE("Cycle time counts acceleration, run-up and tool changes") {
  Rig rig("bar:50x100");
  shop::Machine& machine = rig.job.machine;
  machine.z.rapid = 30000;
  machine.z.acceleration = 2500;
  const auto seconds = [&](const std::string& blocks) { return 60 * rig.run(blocks).cycle_time; };
  // 500 mm/s is reached in 0.2 s and 50 mm. A move of 25 mm turns back at 250 mm/s.
  CHECK(seconds("G0 W-400.") == Approx(0.8 + 0.2));
  CHECK(seconds("G0 W-25.") == Approx(0.2));
  CHECK(seconds("G98 G1 W-100. F6000.\nW-100.") == Approx(2 + 100.0 / 2500));
  CHECK(seconds("G98 G1 W-100. F6000.\nW100.") == Approx(2 + 2 * 100.0 / 2500));
  CHECK(seconds("T0101\nT0202") == Approx(120 * machine.tool_change_time));
  const double up_and_down = 2 * 800 / machine.main_spindle.max_rpm;
  CHECK(seconds("S800 M3 P11\nG4 U1.") ==
        Approx(1 + up_and_down * 60 * machine.main_spindle.run_up_time));
}

TEST_CASE("Life used is the time in the cut over Taylor's life") {
  const Rig rig("bar:100x200");
  const auto result = rig.run(turning_with(1) + "G0 X96. Z50.\nG1 Z-150. F0.25");
  const shop::TaylorLaw& law = rig.job.material.taylor;
  const double life = law.c / (std::pow(shop::pi * 0.096 * 800, law.speed_exponent) *
                               std::pow(0.25, law.feed_exponent) * std::pow(2, law.depth_exponent));
  CHECK(result.tools.at(0).life_used == Approx(150 / (0.25 * 800) / life).epsilon(0.02));
}

TEST_CASE("An edge that is used up within a pass is an error in that block") {
  const std::string faults = TURNMILL_SOURCE_DIR "/tests/data/faults/";
  shop::Job job = shop::load_job(faults + "turret.yaml", {.machine = "fanuc"});
  job.stock = shop::parse_stock("bar:50x100");
  job.material = shop::load_material("nickel-718");
  std::ostringstream file;
  file << std::ifstream(faults + "edge-burns-out.nc").rdbuf();
  std::string text = file.str();
  const auto burnt = simulator::simulate({{"edge-burns-out.nc", text}}, job, {});
  CHECK(errors(burnt) == "edge_life:9");
  // 60 mm at 400 mm/min, where the material's law gives the edge 0.05 s.
  const double life =
      6.293e7 / (std::pow(shop::pi * 0.049 * 4000, 4.5) * std::pow(0.1, 1.5) * std::pow(0.5, 0.6));
  CHECK(burnt.tools.at(0).life_used == Approx(60 / 400.0 / life).epsilon(0.02));
  text.replace(text.find("S4000"), 5, "S300");
  CHECK(errors(simulator::simulate({{"slower.nc", text}}, job, {})).empty());
}

TEST_CASE("A cutter's tooth wears only on the arc that is in the metal") {
  // The Ø10 cutter lies beside the bar, and takes it from radius 20 to 18 over 18 mm in 3 turns.
  Rig rig("bar:40x100");
  const auto result = rig.run(milling_with(10, 4000) + "G0 X46. Y0. Z0.\nG1 Z-18. H1080. F3600.");
  const double arc = std::acos((5 * 5 + 23 * 23 - 20 * 20) / (2.0 * 5 * 23));
  // The surface passes the cutter's axis at 10 rpm, and the chip is thickest where a tooth leaves.
  const double chip =
      2 * shop::pi * 23 * 10 / (4000 * rig.station(10).tool.cutter.teeth) * std::sin(arc);
  const shop::TaylorLaw& law = rig.job.material.taylor;
  // The law counts to 0.3 mm of flank wear, and this cutter is spent at its thickest chip's 0.09.
  const double life = 0.09 / 0.3 * law.c /
                      (std::pow(shop::pi * 0.010 * 4000, law.speed_exponent) *
                       std::pow(chip, law.feed_exponent) * std::pow(2, law.depth_exponent));
  // The first turn only enters, and takes half as much as the others.
  CHECK(result.tools.at(0).life_used == Approx(0.25 * arc / (2 * shop::pi) / life).epsilon(0.25));
}

}  // namespace
}  // namespace turnmill::tests
