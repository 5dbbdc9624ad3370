// Chatter from the program's text and measured modes. Each spoiled program has a sound twin.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "tests/simulator/rig.hpp"

namespace turnmill::tests {
namespace {

TEST_CASE("A turning pass chatters at the bottom of a lobe, and not at its peak") {
  Rig rig("bar:50x100");
  rig.job.grip = 45;
  const auto pass = [&](int rpm, double depth) {
    return rig.run(turning_with(1) +
                   fmt::format("G0 X{:.1f} Z2. S{}\nG1 Z-30. F0.2", 50 - 2 * depth, rpm));
  };
  CHECK(errors(pass(1113, 2)).empty());
  // With Kn = 830 N/mm², every rpm takes a chip of 2kζ(1 + ζ)/Kn = 1 mm. At 1113 rpm there are 2.75
  // waves in a turn, and at 1030 rpm three.
  rig.station(1).tool.modes = {{50, 0.02, 20000}};
  const auto spoiled = pass(1113, 2);
  CHECK(errors(spoiled) == "chatter:4");
  CHECK_THAT(finding(spoiled, "chatter").message,
             Catch::Contains("cuts 2 mm at 1113 rpm") && Catch::Contains("constant 10"));
  CHECK(errors(pass(1030, 2)).empty());
  CHECK(errors(pass(1113, 0.4)).empty());
}

TEST_CASE("The job's modes count in their own set-up") {
  Rig rig("bar:50x100");
  rig.job.grip = 45;
  const std::string groove = turning_with(3) + "G0 X54. Z-20.\nG1 X40. F0.1\nG0 X60.";
  rig.job.modes = {{{400, 0.03, 8000}, 2}};
  CHECK(errors(rig.run(groove)).empty());
  rig.job.modes.front().setup = 1;
  CHECK(errors(rig.run(groove)) == "chatter:4");
  rig.job.modes.front().mode.stiffness = 80000;
  CHECK(errors(rig.run(groove)).empty());
}

TEST_CASE("A slot chatters if it is too deep for the cutter's mode") {
  Rig rig("bar:50x100");
  const auto slot = [&](double depth) {
    return rig.run(milling_with(10, 4000) +
                   fmt::format("G0 C0. X64. Z{:.1f}\nG1 X14. F800.\nG0 Z5.", -depth));
  };
  CHECK(errors(slot(3)).empty());
  // A slot with four teeth takes about 2kζ/(Kt + |K|) = 0.35 mm at the worst rpm.
  rig.station(10).tool.modes = {{2000, 0.03, 30000}};
  CHECK(errors(slot(3)) == "chatter:4");
  CHECK(errors(slot(0.3)).empty());
}

}  // namespace
}  // namespace turnmill::tests
