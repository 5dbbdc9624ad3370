#include <catch2/catch.hpp>

#include "tests/simulator/rig.hpp"

namespace turnmill::tests {
namespace {

/// A pass of four lines along Ø`diameter`; its third cuts.
std::string pass(const std::string& diameter, const std::string& lead) {
  return "G0 X34. Z5.\nX" + diameter + "\nG32 Z-20. F" + lead + "\nG0 X34.\n";
}

TEST_CASE("The passes of a thread keep their lead and their speed") {
  const Rig rig("bar:30x100");
  const std::string first = turning_with(4) + pass("29.7", "1.5");
  CHECK(rig.run(first + pass("29.5", "1.5")).findings.empty());
  CHECK(errors(rig.run(first + pass("29.5", "1.75"))) == "thread_sync:9");
  CHECK(warnings(rig.run(first + "S600\n" + pass("29.5", "1.5"))) == "thread_sync:10");
  CHECK(warnings(rig.run(turning_with(4) + "G50 S900\nG96 S70\n" + pass("29.7", "1.5"))) ==
        "thread_sync:7");
  // Further along is another thread.
  CHECK(rig.run(first + "Z-30.\nG1 X29.7 F0.05\nG32 Z-45. F2.\nG0 X34.").findings.empty());
}

TEST_CASE("A thread may not outrun its axis") {
  const Rig rig("bar:20x100");
  CHECK(errors(rig.run(turning_with(4) + "S2500\n" + pass("29.7", "3."))).empty());
  CHECK(errors(rig.run(turning_with(4) + "S3000\n" + pass("29.7", "3."))) == "over_speed:6");
}

TEST_CASE("A tap follows its own thread, in and out") {
  const Rig rig("tube:30x6.8x60");
  // The tap is M8 x 1.25, and the stroke is on line 4.
  const auto tapped = [&](const std::string& stroke) {
    return rig.run(turning_with(11) + "G0 X0. Z5.\n" + stroke);
  };
  CHECK(tapped("G84 Z-12. F1.25").findings.empty());
  CHECK(tapped("G98 G84 Z-12. F1000.").findings.empty());
  CHECK(tapped("G32 Z-12. F1.25\nZ5. M4 P11\nG0 Z50.").findings.empty());
  CHECK(errors(tapped("G84 Z-12. F1.")) == "tap_sync:4");
  CHECK(errors(tapped("G84 Z-12. F1.5")) == "tap_sync:4");
  CHECK(errors(tapped("G84 Z-12. F1.2")).empty());
  CHECK(warnings(tapped("G84 Z-12. F1.2")) == "tap_sync:4");
  CHECK(errors(tapped("G32 Z-12. F1.25\nG0 Z5.")) == "tap_sync:5");
  CHECK(errors(tapped("G32 Z-12. F1.25\nZ5.")) == "tap_sync:5");
  CHECK(errors(tapped("G0 Z-12.")) == "tap_sync:4");
  // In front of the hole a tap may take any feed. It is only told that it cuts nothing.
  const auto in_air = tapped("G1 Z1. F3.\nG0 Z50.");
  CHECK(errors(in_air).empty());
  CHECK(warnings(in_air) == "no_cut:4");
}

TEST_CASE("So does a driven tap off the axis") {
  Rig rig("bar:60x60");
  rig.station(6).tool.cutter.radius = 3.4;
  rig.station(6).tool.cutter.neck_radius = 3.3;
  const auto tapped = [&](const std::string& stroke) {
    return errors(rig.run(milling_with(6, 2000) + "G0 X36. Z5.\nG1 Z-20. F150.\nG0 Z100.\n" +
                          milling_with(11, 400) + "G0 Z5.\n" + stroke));
  };
  CHECK(tapped("G84 Z-12. F500.\nG80\nG0 Z100.").empty());
  CHECK(tapped("G84 Z-12. F400.") == "tap_sync:8");
  CHECK(tapped("G1 Z-12. F500.\nG0 Z5.") == "tap_sync:9");
}

}  // namespace
}  // namespace turnmill::tests
