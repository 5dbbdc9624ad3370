// Whole programs, against text written by hand. F720.02 is hypot(3, 360) / 0.5 minutes, and
// F720.04 is hypot(12, 1080) / 1.5; S1178 is 200 m/min at Ø54. A turret's Y moves at the largest
// turning radius plus the cutter's. The Integrex's cutter hangs at 490 - 150 - 170 mm at home, and
// its first rapid ends 20 mm below that.
#include <catch2/catch.hpp>

#include "tests/postprocessors/programs.hpp"

namespace turnmill::tests {
namespace {

std::string both_passes(const std::string& machine) {
  return posted({turning_pass(), milling_pass()}, shop::load_machine(machine));
}

}  // namespace

TEST_CASE("An Integrex program") {
  CHECK(both_passes("mazak-integrex") == R"((SHAFT)
(T1 TURN-CNMG12 CNMG120408 R0.8 MM REACH 65 MM, FACING FOR M203)
(T5 END-MILL-20 D20 MM R0.8 MM REACH 60 MM)
G21

N1 (TURN D54)
G90 G94 G40 G80 G69
G0 G53 X0.
G53 Y0.
G53 Z0.
T01 M6
G90 G40 G80 G49 G69
M202
G10.9 X1
M108
G0 G53 B90.
M107
G54 G18 G95
G92 S3000 R1
G97 S1178 M203
G0 G43 P1 H1 Z2.
Y0.
X54. M8
G96 S200
G1 Z-48. F0.25
G2 X58. Z-50. I2. K0.
G1 X60.
M9
G0 G53 X0.
G53 Y0.
G53 Z0.
G97 M205
M1

N2 (TURN-MILL D50)
G90 G94 G40 G80 G69
G0 G53 X0.
G53 Y0.
G53 Z0.
T05 M6
G90 G40 G80 G49 G69
M200
M212
G10.9 X0
M108
G0 G53 B90.
M107
G54 G17 G94
G97 S3000 M3
G68 X0. Y0. Z0. I0. J1. K0. R90.
G0 G43 P0 H5 X15. Y8. Z150.
Z28. M8
G91 G1 Z-3. C360. F720.
X12. C1080.
C360.
G90 G0 Z40.
M9
G69
G0 G53 X0.
G53 Y0.
G53 Z0.
M5
M202
G10.9 X1
G18 G95
M30
)");
}

TEST_CASE("A Quick Turn program") {
  CHECK(both_passes("mazak-quickturn") == R"(O1001 (SHAFT)
(T1 TURN-CNMG12 CNMG120408 R0.8 MM REACH 65 MM)
(T5 END-MILL-20 D20 MM R0.8 MM REACH 60 MM, RADIAL)
G21

N1 (TURN D54)
G18 G40 G80 G99
G0 G53 X0. Y0.
G53 Z0.
M202
T0101
G40 G80
G54 G18 G99
G50 S3000 R1
G97 S1178 M3
G0 Z2.
X54. Y0. M8
G96 S200
G1 Z-48. F0.25
G2 X58. Z-50. I2. K0.
G1 X60.
M9
G0 G53 X0. Y0.
G53 Z0.
G97 M5
M1

N2 (TURN-MILL D50)
G18 G40 G80 G99
G0 G53 X0. Y0.
G53 Z0.
M200
M212
G28 H0.
T0505
G40 G80
G54 G19 G98
G97 S3000 M203
G0 Z-15.
X400. Y0.
Y8.
X56. M8
G1 X50. H360. F720.02
Z-27. H1080. F720.04
H360. F720.
G0 X80.
M9
X400.
Y0.
G0 G53 X0. Y0.
G53 Z0.
M205
G28 H0.
M202
G18 G99
M30
)");
}

TEST_CASE("A Fanuc program in system A") {
  CHECK(both_passes("fanuc") == R"(%
O1001 (SHAFT)
(T1 TURN-CNMG12 CNMG120408 R0.8 MM REACH 65 MM)
(T5 END-MILL-20 D20 MM R0.8 MM REACH 60 MM, RADIAL)
G21

N1 (TURN D54)
G18 G40 G80 G99
G28 U0. V0.
G28 W0.
M34
T0101
G40 G80
G54 G18 G99
G50 S3000
G97 S1178 M3 P11
G0 Z2.
X54. Y0. M8
G96 S200 P11
G1 Z-48. F0.25
G2 X58. Z-50. I2. K0.
G1 X60.
M9
G28 U0. V0.
G28 W0.
G97 M5 P11
M1

N2 (TURN-MILL D50)
G18 G40 G80 G99
G28 U0. V0.
G28 W0.
M35
M90
G28 H0.
T0505
G40 G80
G54 G19 G98
G97 S3000 M3 P12
G0 Z-15.
X396. Y0.
Y8.
X56. M8
G1 X50. H360. F720.02
Z-27. H1080. F720.04
H360. F720.
G0 X80.
M9
X396.
Y0.
G28 U0. V0.
G28 W0.
M5 P12
G28 H0.
M34
G18 G99
M30
%
)");
}

TEST_CASE("System B has G92, G94 and G95, and increments in G91") {
  const std::string text = both_passes("fanuc-b");
  CHECK_THAT(text, Catch::Contains("G91 G28 X0. Y0.\nG91 G28 Z0.\nG90\n"));
  CHECK_THAT(text, Catch::Contains("G54 G18 G95\nG92 S3000\n"));
  CHECK_THAT(text, Catch::Contains("G91 G28 C0.\nG90\nT0505\nG90 G40 G80\nG54 G19 G94\n"));
  CHECK_THAT(text, Catch::Contains("G91 G1 X-6. C360. F720.02\nZ-12. C1080. F720.04\nC360. F720.\n"
                                   "G90 G0 X80.\n"));
}

TEST_CASE("LinuxCNC has its cap in G96, a second spindle, and F in every G93 block") {
  const std::string text = both_passes("linuxcnc");
  CHECK_THAT(text,
             Catch::Contains("G21\nG64 P0.005\n\nN1 (TURN D54)\nG18 G7 G40 G80 G90 G91.1 G94\n"));
  CHECK_THAT(text, Catch::Contains("T1 M6 G43\n") && Catch::Contains("G96 S200 D3000\n"));
  CHECK_THAT(text, Catch::Contains("G97 S3000 M3 $1\n") && Catch::Contains("M5 $1\n"));
  CHECK_THAT(text,
             Catch::Contains("G91 G93 G1 X-6. C360. F2.\nZ-12. C1080. F0.66666\nC360. F2.\n"));
}

}  // namespace turnmill::tests
