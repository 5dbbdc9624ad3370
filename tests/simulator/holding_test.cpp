// The work stays in the chuck, and nothing comes loose unplanned.
#include <catch2/catch.hpp>
#include <numbers>

#include "simulator/stock/held_work.hpp"
#include "simulator/stock/pieces.hpp"
#include "tests/simulator/rig.hpp"

namespace turnmill::tests {
namespace {

using Catch::Contains;
using simulator::Result;
using simulator::Severity;

/// The messages of that kind and severity, joined.
std::string told(const Result& result, const std::string& kind,
                 Severity severity = Severity::error) {
  std::string text;
  for (const simulator::Finding& one : result.findings) {
    if (one.kind == kind && one.severity == severity) text += one.message + "\n";
  }
  return text;
}

std::string spun_at(int rpm) { return turning_with(1) + "S" + std::to_string(rpm) + "\nG0 Z5."; }

TEST_CASE("A long bar may turn at half of its bending frequency") {
  // A cantilever has f = 3.516 / (2 pi L²) * d / 4 * sqrt(E / rho): 2582 rpm for Ø20 x 580.
  Rig rig("bar:20x600");
  CHECK(told(rig.run(spun_at(1250)), "workholding").empty());
  CHECK_THAT(told(rig.run(spun_at(1500)), "workholding"), Contains("whip") && Contains("258"));
  // Under G96 the speed is that of the place where the tool stands.
  const std::string constant_speed = turning_with(1) + "G50 S4000\nG96 S100\nG0 Z5.\n";
  CHECK(told(rig.run(constant_speed + "X40."), "workholding").empty());
  CHECK_THAT(told(rig.run(constant_speed + "X4."), "workholding"), Contains("whip"));
  // A centre raises the frequency 4.4 times.
  CHECK(told(rig.run("M78\nG99 G97 T0101 S3000 M3 P11\nG0 Z-50."), "workholding").empty());
}

TEST_CASE("A cut beyond a thin neck snaps the work") {
  // 1 kN on an arm of 30 mm, over the section modulus of a Ø4 rod, which is 2 pi mm³.
  const auto neck = simulator::most_stressed({{10, 20, 0}, {3, 2, 0}, {40, 20, 0}}, 1000, 0, 40, 5);
  CHECK(neck.stress == Approx(30'000 / (2 * std::numbers::pi)));
  Rig rig("bar:40x90");
  const auto rough_beyond = [&](const std::string& neck_diameter) {
    return told(rig.run(turning_with(3) + "G0 X44. Z-35.\nG1 X" + neck_diameter +
                        " F0.08\nG0 X44.\nX200. Z100.\n" + turning_with(1) +
                        "G0 X36. Z2.\nG1 Z-20. F0.25\nX44."),
                "workholding");
  };
  CHECK_THAT(rough_beyond("4."), Contains("snap at Ø4"));
  CHECK(rough_beyond("20.").empty());
}

TEST_CASE("A small piece that is parted off very fast gets a warning") {
  Rig rig("bar:30x70");
  const auto parted_at = [&](const std::string& rpm) {
    return told(rig.run(turning_with(3) + "S" + rpm + "\nG0 X34. Z-20.\nG1 X-0.5 F0.05"),
                "loose_piece", Severity::warning);
  };
  CHECK_THAT(parted_at("3500"), Contains("3500 rpm"));
  CHECK(parted_at("1500").empty());
}

TEST_CASE("A bar behind the jaws whips unless the job has a liner") {
  Rig rig("bar:20x1000");
  rig.job.grip = 950;
  CHECK_THAT(told(rig.run(spun_at(2000)), "workholding"), Contains("905 mm of work behind"));
  rig.job.chuck_settings = {{.liner = true}};
  CHECK(told(rig.run(spun_at(2000)), "workholding").empty());
}

TEST_CASE("Work that is too large or too heavy is an error, also with an assumed grip") {
  CHECK_THAT(told(Rig("bar:450x100").run(spun_at(50)), "workholding"), Contains("can swing"));
  CHECK_THAT(told(Rig("bar:300x50").run(spun_at(50)), "workholding"), Contains("grips from"));
  // pi * 125² * 700 mm³ of steel.
  CHECK_THAT(told(Rig("bar:250x700").run(spun_at(50)), "workholding"), Contains("269.7 kg"));
  Rig deep("bar:100x200");
  deep.job.grip = 80;
  CHECK_THAT(told(deep.run(spun_at(50)), "workholding"), Contains("chuck's bore"));
}

TEST_CASE("Unbalance grows with the square of the speed") {
  // 24.7 kg at 0.5 mm pull with 304 N at 1500 rpm and 1657 N at 3500. The limit is 613 N.
  Rig rig("bar:200x100");
  rig.job.grip = 45;
  CHECK(told(rig.run(spun_at(1500)), "workholding").empty());
  CHECK_THAT(told(rig.run(spun_at(3500)), "workholding"), Contains("1656 N") || Contains("1657 N"));
}

TEST_CASE("A heavy cut on a short grip slips: an error if the grip is known, else a warning") {
  const std::string cut = turning_with(1) + "G0 X42. Z2.\nG1 Z-30. F0.4\nX54.";
  Rig rig("bar:50x220");
  CHECK(told(rig.run(cut), "workholding").empty());
  CHECK_THAT(told(rig.run(cut), "workholding", Severity::warning), Contains("only assumed"));
  rig.job.grip = 20;
  CHECK(errors(rig.run(cut)) == "workholding:4");

  Rig stubby("bar:50x85");
  stubby.job.grip = 45;
  CHECK(errors(stubby.run(cut)).empty());
  stubby.job.chuck_settings = {{.clamp_force = 15'000}};
  CHECK_THAT(told(stubby.run(cut), "workholding"), Contains("gives 15 kN"));
  stubby.job.chuck_settings = {{.max_rpm = 700}};
  CHECK_THAT(told(stubby.run(cut), "workholding"), Contains("allows 700"));
}

TEST_CASE("A thin wall is judged by the force and the jaws that the job states") {
  // Three loads of 1 kN leave a ring of R48, 4 x 40 mm, out of round by 0.0302 P R³ / EI = 0.075
  // mm.
  const std::string bore = turning_with(7) + "S300\nG0 X92. Z2.\nG1 Z-40. F0.05\nX90.\nG0 Z5.";
  Rig rig("tube:100x91.9x40");
  rig.job.grip = 30;
  CHECK_THAT(told(rig.run(bore), "workholding", Severity::warning), Contains("thin wall"));
  rig.job.chuck_settings = {{.clamp_force = 3000}};
  CHECK_THAT(told(rig.run(bore), "workholding"), Contains("0.075 mm") || Contains("0.076 mm"));
  rig.job.chuck_settings[0].jaws = shop::Jaws::wrap_around;
  CHECK_THAT(told(rig.run(bore), "workholding"), !Contains("thin wall"));
}

TEST_CASE("A wall that no force of the chuck leaves standing is an error, whatever is assumed") {
  const auto bored_to = [](const std::string& diameter) {
    return Rig("tube:60x57x40")
        .run(turning_with(7) + "G0 X" + diameter + " Z3.\nG1 Z-42. F0.1\nX55.\nG0 Z3.");
  };
  CHECK_THAT(told(bored_to("59.4"), "workholding"),
             Contains("only 0.30 mm thick") && Contains("plug") && !Contains("e+"));
  // Wrap-around jaws at the least force would hold this one, though not to the tolerance.
  const Result thicker = bored_to("57.6");
  CHECK_THAT(told(thicker, "workholding"), !Contains("thin wall"));
  CHECK_THAT(told(thicker, "workholding", Severity::warning),
             Contains("thin wall of 1.20 mm") && !Contains("e+") && !Contains("Clamp with under"));
}

TEST_CASE("A part-off is judged by the piece's mass, its speed and the tailstock") {
  const auto parted = [](const std::string& first, int rpm, int length) {
    return Rig("bar:30x500")
        .run(first + turning_with(3) + "S" + std::to_string(rpm) + "\nG0 Z-" +
             std::to_string(length) + ".\nX34.\nG1 X-0.5 F0.05");
  };
  CHECK(told(parted("", 1000, 30), "loose_piece").empty());
  CHECK_THAT(told(parted("", 1500, 150), "loose_piece"), Contains("is thrown"));
  CHECK(told(parted("", 400, 150), "loose_piece").empty());
  CHECK_THAT(told(parted("", 100, 450), "loose_piece"), Contains("2.5 kg"));
  CHECK_THAT(told(parted("M78\n", 400, 150), "workholding"), Contains("pinches the blade"));
}

TEST_CASE("Turning through a wall frees the ring in front of it") {
  const std::string plunge = turning_with(9) + "G0 X62. Z-20.\nG1 X55. F0.05\nG0 X70.";
  CHECK_THAT(told(Rig("tube:60x56x60").run(plunge), "loose_piece"), Contains("Ø60.0"));
  CHECK(told(Rig("tube:60x50x60").run(plunge), "loose_piece").empty());
  CHECK(told(Rig("bar:60x60").run(turning_with(1) + "G0 X64. Z-2.\nG1 X-1.6 F0.2"), "loose_piece")
            .empty());
}

TEST_CASE("A cutter that goes round a core frees it once it is through") {
  // The Ø10 cutter leaves a core of Ø20 in a disc of 6 mm: 14.8 g.
  const auto ring = [](const std::string& depth) {
    Rig rig("bar:80x6");
    rig.job.grip = 3;
    return rig.run(milling_with(10, 3000) + "G0 X30. Z2. C0.\nG1 Z" + depth +
                   " F50.\nH360. F400.\nG0 Z5.");
  };
  CHECK_THAT(told(ring("-7."), "loose_piece"), Contains("15 g"));
  CHECK(finding(ring("-7."), "loose_piece").line == 5);
  CHECK(told(ring("-5."), "loose_piece").empty());
}

TEST_CASE("A cutter that crosses the bar frees its end") {
  const auto slot = [](const std::string& to) {
    return Rig("bar:10x80")
        .run(milling_with(5, 3000) + "G0 Z-30. Y-15. C0.\nX-12.\nG1 Y" + to + " F100.\nG0 X60.");
  };
  // Ø10 x 24 mm of steel.
  CHECK_THAT(told(slot("15."), "loose_piece"), Contains("15 g"));
  CHECK(told(slot("-4."), "loose_piece").empty());
}

TEST_CASE("Areas that share a range of Z but do not touch are two pieces") {
  using namespace simulator;
  const Strips disc = fill_box({{0, -10}, {30, 0}});
  const Strips grooved = difference(disc, fill_box({{10, -8}, {12, 1}}));
  CHECK(is_one_piece(grooved));
  const std::vector<Strips> pieces = pieces_of(difference(grooved, fill_box({{10, -11}, {11, 1}})));
  REQUIRE(pieces.size() == 2);
  CHECK(volume(pieces[1 - held_piece(pieces, {-10, -5})]) == Approx(std::numbers::pi * 1000));
}

TEST_CASE("A centre leaves the jaws three sixteenths of a load at mid-span") {
  CHECK(simulator::propped_arm({{60, 10}, {100, 10}}, 80) == Approx(30));
  CHECK(simulator::propped_arm({{160, 10}}, 160) == Approx(0).margin(1e-9));
}

TEST_CASE("Half of a bar has its centre of mass at 4r / 3pi") {
  using namespace simulator;
  Workpiece work(fill_box({{0, -10}, {20, 0}}));
  work.slice(384);
  for (Workpiece::Slice& slice : work.slices_to_cut()) {
    if (slice.step >= Workpiece::angle_steps / 2) slice.section = {};
  }
  CHECK(milled_offset(work) == Approx(4 * 20 / (3 * std::numbers::pi)).epsilon(1e-3));
}

}  // namespace
}  // namespace turnmill::tests
