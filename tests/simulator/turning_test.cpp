#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "tests/simulator/rig.hpp"

namespace turnmill::tests {
namespace {

using Catch::Contains;
using shop::pi;

/// A Ø46 journal, 30 long, in front of a Ø50 collar. Features: 1 front, 2 journal, 3 shoulder.
Rig journal_rig() {
  Rig rig("bar:50x100");
  rig.set_part({{0, 0}, {23, 0}, {23, -30}, {25, -30}, {25, -60}, {0, -60}}, {2, 3});
  return rig;
}

/// The cut is on line 4.
std::string journal_cut(double diameter) {
  return turning_with(1) + fmt::format("G0 X{:.4f} Z2.\nG1 Z-30. F0.2\nX52.\nG0 Z5.", diameter);
}

TEST_CASE("Turning takes a ring, less the fillet of the nose") {
  const auto result = journal_rig().run(journal_cut(46));
  CHECK(errors(result).empty());
  // A fillet of radius a has the area (1 - π/4)a², with its centroid 0.2234a from the corner.
  const double fillet = (1 - pi / 4) * 0.64 * 2 * pi * (23 + 0.2234 * 0.8);
  CHECK(result.removed_volume == Approx(pi * (625 - 529) * 30 - fillet).epsilon(1e-4));
  CHECK(result.final_volume + result.removed_volume == Approx(pi * 625 * 100));
  CHECK(result.max_gouge == 0);
  CHECK(result.max_excess < 0.001);
  REQUIRE(result.tools.size() == 1);
  CHECK(result.tools[0].time == Approx((32 + 3) / (0.2 * 800)));
}

TEST_CASE("A gouge of 0.02 mm is found, and one of 0.008 mm is only measured") {
  const auto deep = journal_rig().run(journal_cut(45.96));
  CHECK(errors(deep) == "gouge:4");
  CHECK(deep.max_gouge == Approx(0.02).margin(1e-4));
  CHECK(finding(deep, "gouge").position.x == Approx(22.98));
  CHECK_THAT(finding(deep, "gouge").message, Contains("cylinder 2"));
  const auto shallow = journal_rig().run(journal_cut(45.984));
  CHECK(errors(shallow).empty());
  CHECK(shallow.max_gouge == Approx(0.008).margin(1e-4));
}

TEST_CASE("A corner cut off is a gouge as deep as its middle") {
  Rig rig("bar:46x100");
  rig.set_part({{0, 0}, {23, 0}, {23, -60}, {0, -60}}, {});
  // The nose's edge runs 0.8(2 - √2) short of the tip's 45° line, measured along an axis.
  const auto result = rig.run(turning_with(1) + "G0 X40. Z1.\nG1 X48. Z-3. F0.1");
  CHECK(result.max_gouge == Approx((2 - 0.8 * (2 - std::sqrt(2))) / 2).margin(1e-3));
}

TEST_CASE("Metal left is measured on the machined features only") {
  Rig rig = journal_rig();
  const auto result = rig.run(journal_cut(46.2));
  CHECK(result.max_excess == Approx(0.1).margin(1e-3));
  CHECK_THAT(errors(result), Contains("excess:4"));
  rig.job.machined = {1};
  CHECK(errors(rig.run(journal_cut(46.2))).empty());
}

TEST_CASE("A corner may keep the job's radius and no more") {
  Rig rig = journal_rig();
  const auto corners = rig.run(journal_cut(46)).corners;
  REQUIRE(corners.size() == 1);
  CHECK(corners[0].features == std::array{2, 3});
  CHECK(corners[0].radius == Approx(0.8).margin(0.003));
  rig.job.corner_radius = 0.4;
  CHECK(rig.run(journal_cut(46)).max_excess == Approx(0.8 - std::sqrt(0.48)).margin(0.02));
}

TEST_CASE("An arc is cut as an arc, with the nose's radius") {
  Rig rig("bar:8x60");
  rig.set_outline(
      geometry::Path{{{0, 0}, {4, -4}, pi / 2}, {{4, -4}, {4, -20}}, {{4, -20}, {0, -20}}}, {1});
  const auto result =
      rig.run(turning_with(1) + "G0 X-1.6 Z2.\nG1 Z0. F0.02\nG3 X8. Z-4.8 R4.8\nG0 X20.");
  CHECK(result.removed_volume == Approx(pi * 64 / 3).epsilon(0.002));
  CHECK(result.max_gouge == 0);
  CHECK(result.max_excess < 0.002);
}

TEST_CASE("A rapid is checked on the dog-leg that the machine takes") {
  Rig rig("bar:50x100");
  // The straight line passes the bar's edge by 10 mm; Z and X at their own rates do not.
  const std::string blocks = turning_with(1) + "G0 X20. Z100.\nZ5.\nG0 X300. Z-20.";
  CHECK(errors(rig.run(blocks)) == "rapid_into_stock:5");
  rig.job.machine.control.dog_leg_rapids = false;
  CHECK(errors(rig.run(blocks)).empty());
}

TEST_CASE("A rapid may leave a surface that it touches, but not scrape it") {
  const Rig rig("bar:50x100");
  CHECK(errors(rig.run(turning_with(1) + "G0 X46. Z2.\nG1 Z-30. F0.2\nG0 Z2.")).empty());
  CHECK(errors(rig.run(turning_with(1) + "G0 X49.96 Z2.\nZ-30.\nZ2.")) == "rapid_into_stock:4");
}

TEST_CASE("A shank that touches the stock is a collision") {
  const Rig tube("tube:60x22x100");
  CHECK(errors(tube.run(turning_with(7) + "G0 X24. Z2.\nG1 Z-30. F0.1")).empty());
  // The bar's far side, across the axis, rubs in a bore that is too small for it.
  const auto narrow = Rig("tube:60x16x100").run(turning_with(7) + "G0 X18. Z2.\nG1 Z-30. F0.1");
  CHECK(errors(narrow) == "collision:4");
  const auto deep = Rig("bar:100x100").run(turning_with(3) + "G0 X104. Z-40.\nG1 X50. F0.1");
  // The groove is 25 deep, which is also more than the blade's CDX of 22.
  CHECK(errors(deep) == "collision:4 overload:4");
  CHECK_THAT(finding(deep, "collision").message, Contains("shank of groove-3 hits the stock"));
}

TEST_CASE("Chuck and tailstock are in the way") {
  Rig rig("bar:50x100");
  const auto jaws = rig.run(turning_with(1) + "G0 X48. Z2.\nG1 Z-79. F0.2\nZ-82.");
  CHECK(errors(jaws) == "collision:5");
  CHECK_THAT(finding(jaws, "collision").message, Contains("jaws"));
  rig.job.machine.control.tailstock_advance = "M78";
  rig.job.machine.control.tailstock_retract = "M79";
  const std::string facing = "G0 X54. Z-0.5\nG1 X-1.6 F0.1";
  CHECK(errors(rig.run(turning_with(1) + "M78\nM79\n" + facing)).empty());
  CHECK_THAT(finding(rig.run(turning_with(1) + "M78\n" + facing), "collision").message,
             Contains("tailstock"));
}

TEST_CASE("Load follows the metal that is there") {
  Rig rig("bar:100x100");
  const auto pass = [&](double diameter, double feed) {
    return rig.run(turning_with(1) +
                   fmt::format("G0 X{:.1f} Z2.\nG1 Z-30. F{:.2f}", diameter, feed));
  };
  CHECK(errors(pass(102, 0.9)).empty());
  CHECK_THAT(finding(pass(98, 0.9), "overload").message, Contains("chip"));
  // 4 mm at 0.3 and 240 m/min, with kc near 1780 × 0.3^-0.24 and a worn edge, takes about 13 kW.
  CHECK(errors(pass(92, 0.3)).empty());
  rig.job.machine.main_spindle.max_power = 6;
  CHECK_THAT(finding(pass(92, 0.3), "overload").message, Contains("power"));
  CHECK(errors(pass(98, 0.3)).empty());
}

TEST_CASE("A short heavy stretch is not lost in a long light pass") {
  Rig rig("bar:100x200");
  // At 240 m/min, 3.5 mm at 0.1 take about 6 kW, 0.5 mm at 0.3 about 2, and 4 mm at 0.3 about 13.
  rig.job.machine.main_spindle.max_power = 9;
  const auto result =
      rig.run(turning_with(1) + "G0 X93. Z2.\nG1 Z-100. F0.1\nX102.\nG0 Z2.\nX92.\nG1 Z-115. F0.3");
  CHECK(errors(result) == "overload:8");
}

TEST_CASE("A thread in a plain cylinder is a warning, unless it is too deep for its lead") {
  Rig rig("bar:20x80");
  rig.set_part({{0, 0}, {10, 0}, {10, -40}, {0, -40}}, {2});
  const auto result = rig.run(turning_with(4) + "G0 X24. Z5.\nG92 X19.3 Z-30. F2.\nX18.6\nX18.");
  CHECK(errors(result).empty());
  CHECK(result.max_gouge == 0);
  CHECK(finding(result, "unnamed_thread").line == 4);
  // Fifteen turns of a 60° groove 1 deep, whose tip is rounded, take more than a sharp one.
  const double sharp = 15 * std::tan(pi / 6) * 2 * pi * (10 - 1.0 / 3);
  CHECK(result.removed_volume > sharp);
  CHECK(result.removed_volume < 1.25 * sharp);
  CHECK_THAT(errors(rig.run(turning_with(4) + "G0 X24. Z5.\nG92 X17. Z-30. F1.")),
             Contains("gouge:4"));
}

TEST_CASE("A thread cut in one pass overloads its insert") {
  const auto result = Rig("bar:30x80").run(turning_with(4) + "G0 X34. Z5.\nG92 X25.7 Z-30. F3.5");
  CHECK(errors(result) == "overload:4 wrong_tool:4");  // The insert is for pitches up to 3 mm.
  CHECK_THAT(finding(result, "overload").message, Contains("chip thickness"));
}

TEST_CASE("A thread that the job names may be modelled at its roots or at its crests") {
  Rig rig("bar:22x80");
  const double modelled = GENERATE(10.0, 8.8);
  rig.set_part({{0, 0}, {modelled, 0}, {modelled, -40}, {0, -40}}, {2});
  rig.part->features[1].z_min = -40;
  rig.job.overrides = {{.feature = 2, .thread = shop::Thread{"M20x2", 20, 2}}};
  // Class 6g has a pitch diameter of 18.503 to 18.663. The tip, with its nose of 0.08, then lies
  // 0.866 × 2 - 0.16 = 1.572 below that.
  const auto threaded = [&](double blank) {
    return rig.run(turning_with(1) +
                   fmt::format("G0 X{:.1f} Z2.\nG1 Z-42. F0.2\nG0 X99. Z9.\n", blank) +
                   turning_with(4) + "G0 X24. Z5.\nG92 X19.2 Z-38. F2.\nX18.5\nX17.9\nX17.4\nX17.");
  };
  const auto result = threaded(19.9);
  INFO(errors(result) + " " + warnings(result));
  CHECK(result.findings.empty());
  CHECK(result.max_gouge == 0);
  CHECK(result.max_excess < 0.001);
  if (modelled == 10) CHECK(errors(threaded(19)) == "gouge:4");
}

TEST_CASE("Burnishing takes nothing, and needs a surface that is to size") {
  Rig rig("bar:50x100");
  rig.station(2).tool.kind = shop::ToolKind::burnishing;
  const auto result = rig.run(turning_with(2) + "G0 X49.98 Z2.\nG1 Z-30. F0.05\nG0 X60.");
  CHECK(errors(result).empty());
  CHECK(result.removed_volume == 0);
  CHECK(errors(rig.run(turning_with(2) + "G0 X49. Z2.\nG1 Z-30. F0.05")) == "collision:4");
}

TEST_CASE("The piece that is parted off is the workpiece, and can be turned over") {
  Rig rig("bar:30x100");
  rig.set_part({{0, 0}, {15, 0}, {15, -30}, {13, -30}, {13, -40}, {0, -40}}, {3, 4, 5});
  rig.job.grip = 15;
  const std::string part_off = turning_with(3) + "G0 X34. Z-44.\nG1 X-1. F0.05\nG0 Z10.";
  const auto first = rig.run(part_off);
  CHECK(first.final_volume == Approx(pi * 225 * 41).epsilon(1e-4));
  CHECK(first.removed_volume == Approx(pi * 225 * 3).epsilon(1e-3));
  CHECK(finding(first, "excess").position.z < -30);

  auto second =
      program_of(turning_with(1) + "G0 X34. Z0.\nG1 X-1.6 F0.1\nG0 Z2.\nX26.\nG1 Z-10. F0.2\nX34.");
  second.turned_over = true;
  const auto both = simulator::simulate({program_of(part_off), second}, rig.job, rig.part);
  CHECK(errors(both).empty());
  CHECK(both.final_volume == Approx(pi * (225 * 30 + 169 * 10)).epsilon(1e-3));
  CHECK(both.max_excess < 0.001);

  // A job with a second grip turns it over by itself, and the jaws then stand 35 from its back.
  second.turned_over = false;
  rig.job.second_grip = 15;
  CHECK(simulator::simulate({program_of(part_off), second}, rig.job, rig.part).final_volume ==
        both.final_volume);
  rig.job.second_grip = 35;
  CHECK_THAT(
      finding(simulator::simulate({program_of(part_off), second}, rig.job, rig.part), "collision")
          .message,
      Contains("jaws"));
}

TEST_CASE("Stock carries over to the next program") {
  const Rig rig("bar:50x100");
  const auto through = program_of(turning_with(1) + "G0 X47. Z2.\nZ-20.");
  CHECK(simulator::simulate({program_of(journal_cut(46)), through}, rig.job, {}).clean());
  const auto result = simulator::simulate({program_of(journal_cut(49)), through}, rig.job, {});
  CHECK(finding(result, "rapid_into_stock").program == 1);
}

TEST_CASE("A fault on a thousand lines is listed a few times") {
  std::string blocks = turning_with(1) + "G0 X45. Z1.\nG1 F0.1\n";
  for (int i = 1; i <= 1000; ++i) blocks += fmt::format("Z{:.3f}\n", -0.025 * i);
  const auto result = journal_rig().run(blocks);
  CHECK(result.findings.size() < 10);
  CHECK(result.max_gouge == Approx(0.5).margin(1e-3));
}

}  // namespace
}  // namespace turnmill::tests
