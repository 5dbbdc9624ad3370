// The rules that hold for every program, and the refusals.
#include <catch2/catch.hpp>
#include <cmath>
#include <sstream>

#include "postprocessors/words.hpp"
#include "tests/postprocessors/programs.hpp"

namespace turnmill::tests {
namespace {

using Catch::Contains;
using process::Toolpath;
using shop::load_machine;

/// The value of every word with this letter, outside comments and the blocks of the way home.
std::vector<double> values_of(char letter, const std::string& text) {
  std::vector<double> values;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    if (line.find("G28") != std::string::npos || line.find("G53") != std::string::npos) continue;
    std::istringstream words(line.substr(0, line.find('(')));
    for (std::string word; words >> word;) {
      if (word.front() == letter) values.push_back(std::stod(word.substr(1)));
    }
  }
  return values;
}

double sum_of(const std::vector<double>& values) {
  double sum = 0;
  for (const double value : values) sum += value;
  return sum;
}

Toolpath milling_with(std::vector<process::Move> moves) {
  Toolpath toolpath = milling_pass();
  toolpath.moves = std::move(moves);
  return toolpath;
}

}  // namespace

TEST_CASE("An inch program scales lengths, but not angles or times") {
  shop::Machine machine = load_machine("fanuc");
  const auto inch = [&] {
    return posted({turning_pass(), milling_pass()}, machine, shop::Units::inch);
  };
  CHECK_THAT(inch(),
             Contains("G20\n") && Contains("X2.126 Y0. M8\nG96 S656 P11\nG1 Z-1.8898 F0.00984\n"));
  CHECK_THAT(inch(), Contains("G1 X1.9685 H360. F720.\nZ-1.063 H1080.\nH360.\n"));
  // With a degree counting as a millimetre: hypot(12, 1080) / 25.4 / 1.5. C alone is still degrees.
  machine.control.inch_degree_weight = 1 / 25.4;
  CHECK_THAT(inch(), Contains("Z-1.063 H1080. F28.348\nH360. F720.\n"));
}

TEST_CASE("A mixed block takes the planned time under each control's rule") {
  // 40 mm and 30 degrees in a twelfth of a minute.
  const Toolpath path = milling_with({helix_to({28, 8, -55}, 1.0 / 12, 1)});
  shop::Machine machine = load_machine("fanuc");
  CHECK(values_of('F', posted({path}, machine)) == std::vector{50.0 * 12});
  machine.control.mixed_feed = shop::MixedFeed::rotary;
  CHECK(values_of('F', posted({path}, machine)) == std::vector{30.0 * 12});
  machine.control.mixed_feed = shop::MixedFeed::linear;
  CHECK(values_of('F', posted({path}, machine)) == std::vector{40.0 * 12});
  machine.control.inverse_time = true;
  CHECK_THAT(posted({path}, machine), Contains("G93 G1 Z-55. H-30. F12.\n"));
}

TEST_CASE("F is stated again after G93") {
  const Toolpath path = milling_with(
      {line_to({27, 8, -15}, 2), helix_to({27, 8, -15}, 1, 2), line_to({26, 8, -15}, 2)});
  CHECK_THAT(posted({path}, load_machine("linuxcnc")),
             Contains("G1 X54. F2.\nG91 G93 C-360. F2.\nG90 G94 X52. F2.\n"));
}

TEST_CASE("C is never unwound, and is split as the machine file says") {
  const Toolpath path = milling_with({helix_to({28, 8, -75}, -20, 5)});
  shop::Machine machine = load_machine("mazak-integrex");
  CHECK(values_of('C', posted({path, turning_pass(), path}, machine)) == std::vector(2, 7200.0));
  machine.control.max_block_angle = shop::radians(179);
  const std::vector<double> angles = values_of('C', posted({path}, machine));
  CHECK(angles.size() == 41);
  CHECK(std::ranges::max(angles) <= 179);
  CHECK(sum_of(angles) == Approx(7200).epsilon(0).margin(1e-6));
}

TEST_CASE("Increments add up without drift") {
  std::vector<process::Move> moves;
  for (int i = 1; i <= 3000; ++i) moves.push_back(helix_to({28, 8, -15 - i / 300.0}, -1.0 / 7, 5));
  const std::string text = posted({milling_with(moves)}, load_machine("fanuc-b"));
  CHECK(sum_of(values_of('C', text)) == Approx(3000 * 360.0 / 7).epsilon(0).margin(0.0005));
  CHECK(sum_of(values_of('Z', text)) == Approx(-25).epsilon(0).margin(1e-6));
}

TEST_CASE("The senses of C and Y, and each tool's rotation, follow the files") {
  shop::Machine machine = load_machine("mazak-quickturn");
  machine.c.sense = 1;
  machine.y_sense = -1;
  std::vector toolpaths{turning_pass(), milling_pass()};
  for (Toolpath& toolpath : toolpaths) toolpath.station.tool.rotation = shop::Rotation::reverse;
  CHECK_THAT(posted(toolpaths, machine), Contains("S1178 M4\n") && Contains("S3000 M204\n") &&
                                             Contains("\nY-8.\n") && Contains("H-1080."));
}

TEST_CASE("The same tool goes straight on, around the outside") {
  Toolpath second = turning_pass();
  second.title = "Again";
  second.turning = {250, 3000};
  second.start = {26, 0, 2};
  second.moves = {line_to({26, 0, -40}, 0.1)};
  CHECK_THAT(posted({turning_pass(), second}, load_machine("fanuc")),
             Contains("G1 X60.\n\n(AGAIN)\nG96 S250 P11\nG0 Z2.\nX52.\nG1 Z-40. F0.1\nM9\n"));
}

TEST_CASE("A B head tilts at home, and G68 turns the frame with it") {
  Toolpath tilted = milling_with({helix_to({28, 8, -25}, -1, 2)});
  tilted.b = shop::radians(30);
  shop::Machine machine = load_machine("mazak-integrex");
  // X = 28 cos 30° + 15 sin 30° and Z = 28 sin 30° - 15 cos 30°; then 10 mm toward the chuck. The
  // first rapid ends at a radius of 490 - (150 + 170) sin 30° - 20 mm.
  CHECK_THAT(posted({milling_pass(), tilted}, machine),
             Contains("G69\nG0 G53 X0.\nG53 Y0.\nG53 Z0.\nM108\nG0 G53 B30.\nM107\n"
                      "G68 X0. Y0. Z0. I0. J1. K0. R30.\nG0 G43 P0 H5 X275.968 Y8. Z142.01\n"
                      "X31.749 Z1.01\nG91 G1 X5. Z-8.661 C360. F720.\nM9\nG90\nG69\n"));
  machine.control.tilted_frame = shop::TiltedFrame::none;
  CHECK_THAT(posted({tilted}, machine),
             Contains("G0 G43 P0 H5 Z-15.\nY8.\nX28. M8\nG91 G1 Z-10. C360.") && !Contains("G68"));
}

TEST_CASE("An arc too short for the words to hold cannot become a whole circle") {
  Toolpath path = turning_pass();
  const double angle = 0.0002;
  path.moves = {arc_to({26 + std::cos(angle), 0, 2 - std::sin(angle)}, {26, 0, 2},
                       shop::degrees(angle), 0.1)};
  CHECK(values_of('I', posted({path}, load_machine("fanuc"))).empty());
}

TEST_CASE("An arc whose radius disagrees slightly with its ends is taken, and no worse one") {
  Toolpath path = turning_pass();
  path.moves[1].centre.x += 0.001;
  CHECK_THAT(posted({path}, load_machine("fanuc")), Contains("G2 X58. Z-50. I2.001 K0.\n"));
  path.moves[1].centre.x += 0.01;
  CHECK_THROWS_WITH(posted({path}, load_machine("fanuc")), Contains("misses its end"));
}

TEST_CASE("Each dialect has its own words for a dwell, a thread and a tap") {
  const auto [id, dwell, thread, radial_tap] =
      GENERATE(table<std::string, std::string, std::string, std::string>(
          {{"fanuc", "G4 P500", "G32 Z-20. F1.9538\nG32 X20.5 Z-21. F1.9538",
            "M29 S400 P12\nG88 X30. F1.25\nG80"},
           {"fanuc-b", "G4 P500", "G33 Z-20. F1.9538", "G88 X30. F1.25\nG80"},
           {"mazak-quickturn", "G98 G4 U0.5", "G99 G32 Z-20. F1.9538", "G88.2 X30. F1.25\nG80"},
           {"mazak-integrex", "G94 G4 P500", "G95 G32 Z-20. F1.9538", "G84.2 Z15. R28. F1.25\nG80"},
           {"linuxcnc", "G4 P0.5", "G33 Z-20. K1.9538\nG33 X20.5 Z-21. K2.4423",
            "G33.1 X30. K1.25 $1"}}));
  CHECK_THAT(posted({thread_pass(), tapped_holes().back()}, load_machine(id)),
             Contains(dwell + '\n') && Contains(thread + '\n') && Contains(radial_tap + '\n'));
}

TEST_CASE("A machine with no Y axis gets no Y word") {
  shop::Machine machine = load_machine("fanuc");
  machine.y.travel = {};
  const std::string text = posted({turning_pass()}, machine);
  CHECK_THAT(text, !Contains("Y0.") && !Contains("V0."));
  CHECK_THROWS_WITH(posted({milling_pass()}, machine), Contains("needs Y 8 mm"));
}

TEST_CASE("Numbers keep their point, and comments stay comments") {
  using postprocessors::comment_lines;
  using postprocessors::word;
  using Lines = std::vector<std::string>;
  CHECK(word('X', 70000, 3) == "X70.");
  CHECK(word('Z', -5, 3) == "Z-0.005");
  CHECK(word('Z', 0, 4) == "Z0.");
  CHECK(word('F', 1200, 0) == "F1200.");
  CHECK(comment_lines("a) G0 X0 (b\nM30\r%;") == Lines{"(A G0 X0 B M30 PCT)"});
  CHECK(comment_lines(" py,print") == Lines{"(- PY,PRINT)"});
  CHECK(comment_lines("вал").empty());
  CHECK(comment_lines("5/16-18 UNC") == Lines{"(5_16-18 UNC)"});
  const Lines wrapped = comment_lines(std::string(300, 'x'));
  CHECK(wrapped.size() == 5);
  CHECK(wrapped.front().size() == 74);
}

TEST_CASE("What the control cannot do is refused, with the operation's name") {
  const shop::Machine machine = load_machine("mazak-quickturn");
  const auto refuses = [&](const Toolpath& toolpath, const std::string& reason) {
    CHECK_THROWS_WITH(posted({toolpath}, machine), Contains(toolpath.title) && Contains(reason));
  };
  refuses(milling_with({helix_to({28, 8, -135}, 1, 13)}), "at most F4800");
  refuses(milling_with({helix_to({28, 8, -15}, 1, 14)}), "at most 13");
  refuses(milling_with({line_to({28, 8, -20}, 9000)}), "the Z feed");
  refuses(milling_with({line_to({28, 8, -20}, 0.001)}), "too fine");
  refuses(milling_with({line_to({28, 8, -20}, 0)}), "a feed of 0");
  refuses(milling_with({line_to({NAN, 8, -20}, 100)}), "no position");
  refuses(milling_with({rapid_to({40, 8, 0})}), "moves 2 axes");
  Toolpath path = milling_pass();
  path.b = 1;
  refuses(path, "stands at 90°");
  path = milling_pass();
  path.tool_rpm = 7000;
  refuses(path, "at most 6000");
  path = turning_pass();
  path.moves[1].sweep *= -1;
  refuses(path, "misses its end");
  path = thread_pass();
  path.turning->cutting_speed = 100;
  refuses(path, "a constant rpm");
  path = thread_pass();
  path.moves[2].to.x = 11;
  refuses(path, "within 45° of Z");
  path = tapped_holes().back();
  path.moves[0].to.z = -31;
  refuses(path, "along its own axis");
  path = polar_square();
  path.moves[2].to = {-20, -20, -3};
  refuses(path, "from the axis");
  path = turning_pass();
  path.station.number = 5;
  CHECK_THROWS_WITH(posted({path, milling_pass()}, machine), Contains("station 5 holds both"));
  CHECK_THROWS_AS(posted({}, machine), postprocessors::PostError);
}

}  // namespace turnmill::tests
