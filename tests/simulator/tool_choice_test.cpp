// A tool that is not made for the metal, the speed or the cut that a program gives it.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "shop/files.hpp"
#include "tests/simulator/rig.hpp"

namespace turnmill::tests::tool_choice {
namespace {

using Catch::Contains;

Rig rig_of(const std::string& stock, const std::string& material) {
  Rig rig(stock);
  rig.job.material = shop::load_job({}, {.machine = "fanuc", .material = material}).material;
  return rig;
}

std::string tapped_from(double start, int rpm = 400) {
  return fmt::format("G0 X0. Z{:.3f}\nM29 S{}\nG84 Z-15. F1.25\nG80\n", start, rpm);
}

const std::string tap_call = "G99 G97 T1111\n";

/// Two passes of a thread on Ø50, on two lines.
std::string threaded(double start, double lead, const std::string& more = "") {
  return fmt::format("G0 X54. Z{0:.3f}\nG92 X49.6 Z-20. F{1:.3f}{2}\nX49.3{2}\n", start, lead,
                     more);
}

TEST_CASE("A tool must be made for the material's group") {
  const auto [stock, blocks] = GENERATE(table<std::string, std::string>(
      {{"bar:50x70", turning_with(1) + "S600\nG0 X49. Z2.\nG1 Z-5. F0.1"},
       {"bar:50x70", turning_with(6) + "G0 X0. Z2.\nG1 Z-10. F0.1"},
       {"bar:50x70", milling_with(10) + "G0 X66. Z-0.5 C0.\nG1 X40. F60."},
       {"bar:50x70", turning_with(4) + "S400\nG0 X54. Z6.\nG92 X49.8 Z-20. F1.5"},
       {"tube:40x6.8x60", tap_call + tapped_from(5)}}));
  INFO(blocks);
  CHECK(errors(Rig(stock).run(blocks)).empty());
  Rig hard = rig_of(stock, "steel-hardened-55hrc");
  hard.station(10).tool.groups = "PMK";  // The library's end mills cut all groups.
  CHECK_THAT(finding(hard.run(blocks), "wrong_tool").message,
             Contains("steel-hardened-55hrc is of group H"));
  for (shop::Station& station : hard.job.stations) station.tool.groups = "H";
  CHECK_THAT(errors(hard.run(blocks)), !Contains("wrong_tool"));
}

TEST_CASE("A cutting speed far over the planner's limit is a warning") {
  const auto warned = [](const Rig& rig, const std::string& blocks) {
    return warnings(rig.run(blocks)).find("over_speed") != std::string::npos;
  };
  // Nickel 718 is turned at up to 65 m/min, milled at 35 and drilled at 0.55 of that.
  const Rig nickel = rig_of("bar:50x70", "nickel-718");
  const std::string turn = "\nG0 X49.5 Z2.\nG1 Z-3. F0.1";
  CHECK(warned(nickel, turning_with(1) + "S700" + turn));
  CHECK_FALSE(warned(nickel, turning_with(1) + "S550" + turn));
  const std::string drill = "\nG0 X0. Z2.\nG1 Z-10. F0.1";
  CHECK(warned(nickel, turning_with(6) + "S1000" + drill));
  CHECK_FALSE(warned(nickel, turning_with(6) + "S850" + drill));
  const std::string mill = "G0 X66. Z-1. C0.\nG1 X30. F100.";
  CHECK(warned(nickel, milling_with(10, 2000) + mill));
  CHECK_FALSE(warned(nickel, milling_with(10, 1400) + mill));
  const Rig stainless = rig_of("tube:40x6.8x60", "stainless-304");
  CHECK(warned(stainless, tap_call + tapped_from(5, 1400)));
  CHECK_FALSE(warned(stainless, tap_call + tapped_from(5, 700)));
}

TEST_CASE("A threading insert neither turns nor grooves") {
  const Rig rig("bar:50x70");
  const auto run = [&](const std::string& blocks) { return rig.run(turning_with(4) + blocks); };
  CHECK_THAT(finding(run("G0 X46. Z3.\nG1 Z-20. F0.2"), "overload").message,
             Contains("is a threading insert"));
  CHECK(errors(run("G0 X54. Z-20.\nG1 X47.6 F0.05\nZ-5. F0.1")) == "overload:5");
  CHECK_THAT(finding(run("G0 X54. Z-15.\nG1 X45. F0.1"), "overload").message,
             Contains("plunges 2.5 mm"));
  CHECK(errors(run("G0 X54. Z-15.\nG1 X47.5 F0.1\nG0 X54.\nX48.\nG1 X45.")) == "overload:7");
  // It may skim the crests, chamfer the end and cut a relief as deep as a thread.
  CHECK(errors(run("G0 X49.8 Z3.\nG1 Z-20. F0.1")).empty());
  CHECK(errors(run("G0 X44. Z2.\nG1 X51. Z-1.5 F0.1")).empty());
  CHECK(errors(run("G0 X54. Z-15.\nG1 X47. F0.05")).empty());
}

TEST_CASE("A thread's pitch must be within the insert's range") {
  const Rig rig("bar:50x70");
  const auto run = [&](const std::string& blocks) {
    return rig.run(turning_with(4) + "S200\n" + blocks);
  };
  CHECK(errors(run(threaded(16, 3))).empty());
  CHECK_THAT(finding(run(threaded(16, 6)), "wrong_tool").message, Contains("pitch of 6 mm"));
  CHECK_THAT(finding(run(threaded(16, 0.35)), "wrong_tool").message, Contains("finer"));
  // Two starts halve the pitch, whether they are set off by Z or by Q.
  CHECK(errors(run(threaded(16, 6) + threaded(19, 6))).empty());
  CHECK(errors(run(threaded(16, 6, " Q0") + threaded(16, 6, " Q180000"))).empty());
  CHECK_THAT(finding(run(threaded(16, 8) + threaded(20, 8)), "wrong_tool").message,
             Contains("pitch of 4 mm"));
  // Spring passes are no starts.
  CHECK(errors(run(threaded(16, 6) + "X49.3\nX49.3")) == "wrong_tool:5");
}

TEST_CASE("A solid drill needs metal under its point or on both sides") {
  const Rig rig("bar:50x70");
  const auto hole = [](double x, double c) {
    return fmt::format("G0 X{:.1f} Z3. C{:.1f}\nG1 Z-15. F200.\nG0 Z3.\n", x, c);
  };
  const std::string drill = milling_with(6, 2200);
  CHECK(errors(rig.run(drill + hole(52, 0))) == "side_load:4");
  CHECK(errors(rig.run(drill + hole(30, 0) + hole(30, 90))).empty());
  const simulator::Result shaved = rig.run(drill + hole(56.5, 0));
  CHECK(errors(shaved).empty());
  CHECK_THAT(warnings(shaved), Contains("side_load:4"));
  // Breaking out of the side, with the centre in the metal.
  CHECK(errors(rig.run(drill + hole(46, 0))).empty());
  // With its centre in the hole before.
  CHECK(errors(rig.run(drill + hole(24, 40) + hole(32, 40))) == "side_load:7");
  // In pecks, each shorter than its radius.
  CHECK_THAT(errors(rig.run(drill + "G0 X52. Z1. C0.\nG1 Z-3. F200.\nZ-6.\nZ-9.")),
             Contains("side_load"));
  // Beside a flat, where the spun stock has metal.
  const std::string flat =
      milling_with(5, 3000) + "G0 X40. Z8. C90.\nG1 Z-24. F100.\nG0 X70.\nZ9.\n";
  CHECK(errors(rig.run(flat + drill + hole(42, 270))).empty());
  CHECK(errors(rig.run(flat + drill + hole(42, 90))) == "side_load:9");

  // A pilot hole leaves metal on both sides.
  Rig piloted("bar:50x70");
  piloted.station(10).tool = piloted.station(6).tool;
  piloted.station(10).tool.cutter.radius = 3.75;
  CHECK(errors(piloted.run(milling_with(10, 2200) + hole(30, 20) + drill + hole(30, 20))).empty());
}

TEST_CASE("A rigid tap finds its thread again only from the same plane") {
  const Rig rig("tube:40x6.8x60");
  const std::string first = tap_call + tapped_from(5);
  CHECK(errors(rig.run(first + tapped_from(5))).empty());
  CHECK(errors(rig.run(first + tapped_from(7.5))).empty());
  CHECK_THAT(finding(rig.run(first + tapped_from(5.6)), "tap_sync").message,
             Contains("0.6 mm off its helix"));
  CHECK_THAT(errors(rig.run(first + "G0 X200. Z200.\nT0101\nT1111\n" + tapped_from(3))),
             Contains("tap_sync"));

  // Another hole has its own helix.
  const auto hole = [](const std::string& c) {
    return "G0 X24. Z5. C" + c + "\nG1 Z-22. F200.\nG0 Z5.\n";
  };
  Rig bolts("bar:50x70");
  bolts.station(6).tool.cutter.radius = 3.4;
  const auto taps = [&](const std::string& c) {
    return bolts.run(milling_with(6, 2200) + hole("0.") + hole("90.") +
                     "M5 P12\nG0 X200. Z200.\nT1111\nG0 X24. Z5. C0.\nM29 S400 P12\n"
                     "G84 Z-12. F500.\nG80\nG0 Z5.6 C" +
                     c + "\nM29 S400 P12\nG84 Z-12. F500.\nG80");
  };
  CHECK(errors(taps("90.")).empty());
  CHECK_THAT(finding(taps("360."), "tap_sync").message, Contains("cross-threads"));
}

}  // namespace
}  // namespace turnmill::tests::tool_choice
