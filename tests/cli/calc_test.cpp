#include <catch2/catch.hpp>
#include <fstream>
#include <iterator>
#include <nlohmann/json.hpp>
#include <sstream>

#include "cli/run.hpp"
#include "tests/shop/scratch.hpp"

namespace turnmill::cli {
namespace {

struct CalcAnswer {
  int exit = 0;
  nlohmann::json json;

  double operator[](const std::string& key) const { return json.at(key).get<double>(); }
  std::string error() const { return json.value("error", ""); }
};

std::vector<std::string> calc_words(const std::string& line) {
  std::istringstream stream(line);
  return {std::istream_iterator<std::string>(stream), {}};
}

CalcAnswer calc_of(std::vector<std::string> words) {
  words.insert(words.begin(), "calc");
  words.emplace_back("--json");
  std::ostringstream out;
  std::ostringstream err;
  const int exit = run(words, out, err);
  return {exit, nlohmann::json::parse(out.str())};
}

CalcAnswer calc_line(const std::string& line) { return calc_of(calc_words(line)); }

const std::string calc_cut =
    " --scheme parallel --diameter 120 --stock-diameter 126 --tool-diameter 32 --teeth 3 "
    "--tool-rpm 1250 --pitch 3 --part-rpm ";

TEST_CASE("calc gives the brute-force values") {
  std::ifstream file(TURNMILL_SOURCE_DIR "/tests/cli/calc_values.txt");
  std::string arguments;
  std::string values;
  std::getline(file, arguments);
  int cases = 0;
  for (; std::getline(file, arguments) && std::getline(file, values); ++cases) {
    const CalcAnswer answer = calc_line(arguments);
    const std::vector<std::string> words = calc_words(values);
    for (std::size_t i = 0; i < words.size(); i += 2) {
      CAPTURE(arguments, words[i]);
      CHECK(answer[words[i]] == Approx(std::stod(words[i + 1])).epsilon(0.001));
    }
  }
  CHECK(cases == 21);
}

TEST_CASE("calc stability gives the limits of semi-discretisation, and draws the lobes") {
  const std::string turning =
      "stability --frequency 250 --damping 0.03 --stiffness 20000 --kn 1000";
  const std::string milling =
      "stability --frequency 922 --damping 0.011 --stiffness 1340.05 --kn 200 --kt 600 --teeth 2";
  for (const auto& [line, depth] :
       {std::pair(turning + " --rpm 3000", 2.659), std::pair(turning + " --rpm 4000", 1.361),
        std::pair(milling + " --rpm 10000", 0.323), std::pair(milling + " --rpm 22000", 3.118),
        std::pair(milling + " --rpm 18000 --immersion 0.05 --milling down", 1.298)}) {
    CHECK(calc_line(line)["limit_depth"] == Approx(depth).epsilon(0.01));
  }
  CHECK(calc_line(turning + " --rpm 3000")["stable_depth"] == Approx(1.236));
  CHECK(calc_line(turning + " --rpm 3000 --depth 2").exit == 0);
  CHECK(calc_line(turning + " --rpm 4000 --depth 2").exit == 1);
  for (const std::string& wrong :
       {turning, turning + " --rpm 0", turning + " --rpm 3000 --teeth 2",
        turning + " --rpm 3000 --rpm-range 0:5000", milling + " --rpm 9000 --immersion 50",
        milling + " --rpm 9000 --milling climb", milling + " --rpm 1e9"}) {
    CAPTURE(wrong);
    CHECK(calc_line(wrong).exit == 2);
  }

  const tests::Scratch scratch;
  const std::string csv = scratch.folder() / "lobes.csv";
  const std::string files = " --csv " + csv + " --svg " + (scratch.folder() / "lobes.svg").string();
  // Twice, since it may replace its own files. The peak has just under two waves in a turn.
  CHECK(calc_line(turning + " --rpm 3000" + files).exit == 0);
  const CalcAnswer drawn = calc_line(turning + " --rpm 3000 --rpm-range 2000:9000" + files);
  CHECK(drawn["best_rpm"] == Approx(60 * 250 / 2.0).epsilon(0.02));
  std::ifstream table(csv);
  std::string heading;
  double rpm = 0;
  table >> heading >> rpm;
  CHECK(heading == "rpm,limit_depth");
  CHECK(rpm == 2000);
}

TEST_CASE("calc gives the Rz of a shoulder and the Ra of burnishing") {
  // The axial feed is 3 × 50 / (1250 × 3) = 0.04 mm a tooth, that of the monograph's example.
  const std::string cut = "turn-mill" + calc_cut + "50";
  CHECK(calc_line(cut + " --entering-angle 45")["shoulder_rz"] == Approx(3.2).epsilon(0.01));
  CHECK(calc_line(cut + " --corner-radius 0.8")["shoulder_rz"] == Approx(0.25).epsilon(0.01));
  CHECK(calc_line(cut + " --corner-radius 0.8 --axial-runout 0.01")["shoulder_rz"] ==
        Approx(2.25).epsilon(0.01));
  const std::string burnish = "burnish --hardness 550 --tip-radius 1.5";
  CHECK(calc_line(burnish + " --feed 0.06")["ra"] == Approx(0.24));
  CHECK(calc_line(burnish + " --feed 0.01")["ra"] == Approx(0.1));
  CHECK(calc_line(burnish + " --ra 0.2")["max_feed"] == Approx(0.055).epsilon(0.01));
  CHECK(calc_line(burnish + " --ra 0.01").exit == 2);
}

TEST_CASE("calc turn-mill checks only what it is asked to") {
  CHECK(calc_line("turn-mill" + calc_cut + "12").json["checks"].empty());
  CHECK(calc_line("turn-mill" + calc_cut + "12 --clearance 8").exit == 0);
  const CalcAnswer rubbing = calc_line("turn-mill" + calc_cut + "12 --clearance 3");
  CHECK(rubbing.exit == 1);
  CHECK_THAT(rubbing.error(), Catch::Contains("flank rubs"));
  CHECK(calc_line("turn-mill" + calc_cut + "3 --machine fanuc").exit == 0);
  CHECK_THAT(calc_line("turn-mill" + calc_cut + "12 --material steel-c45").error(),
             Catch::Contains("chip thickness"));
  CHECK_THAT(calc_line("turn-mill" + calc_cut + "14 --machine fanuc").error(),
             Catch::Contains("C-axis rate is 14 rpm"));
  CHECK(calc_line("turn-mill" + calc_cut + "12 --tilted").json["warnings"][0] ==
        "--tilted has no effect with these options.");
}

TEST_CASE("calc names a value outside a model's domain") {
  for (const auto& [line, words] : std::vector<std::pair<std::string, std::string>>{
           {"round-insert --radius 4 --depth 5 --feed 0.2", "depth is 5"},
           {"turn-mill" + calc_cut + "600", "loop"},
           {"turn-mill --scheme parallel --surface bore --diameter 30 --stock-diameter 28 "
            "--tool-diameter 32 --teeth 3 --tool-rpm 1250 --pitch 3 --part-rpm 2",
            "does not fit"},
           {"force-balance --nose-radius 0.8 --depth 0.5 --feed 0.2", "smaller nose"},
           {"face-mill --tool-diameter 50 --teeth 5 --depth 1 --width 60 --feed-per-tooth 0.1",
            "width"},
           {"tool-life --start-diameter 90 --length 9 --rpm 500 --feed 0.2 --stock-diameter 80 "
            "--material steel-c45",
            "outside the stock"}}) {
    const CalcAnswer answer = calc_line(line);
    CHECK(answer.exit == 2);
    CHECK_THAT(answer.error(), Catch::Contains(words));
  }
}

TEST_CASE("no number makes calc answer with something that is none") {
  const std::string radial =
      " --scheme intersecting --surface cone --half-angle 10 --tilted --diameter 90 --depth 2 "
      "--tool-diameter 40 --teeth 4 --wiper 4 --corner-radius 1 --offset 15 --edge-length 9 "
      "--axial-runout 0.01 --tool-rpm 1200 --part-rpm 2 --pitch 3";
  // NOLINTBEGIN(bugprone-suspicious-missing-comma): a long command line is one string.
  for (const std::string& line : std::vector<std::string>{
           "turn-mill" + calc_cut + "3 --material steel-c45 --roughness 10 --rake 5",
           "turn-mill" + radial + " --machine fanuc --clearance 7",
           "surface" + radial + " --points 3", "trajectory" + calc_cut + "3 --turns 1 --points 8",
           "round-insert --radius 6 --depth 0.5 --feed 0.4 --inclination 5 --roughness 9",
           "ball-end --radius 4 --teeth 2 --feed-per-tooth 0.1 --slope 5 --profile-angle 3 "
           "--contact-angle 150 --depth 1 --rpm 900",
           "tool-life --start-diameter 75 --end-diameter 90 --length 50 --arc-radius 80 --rpm 300 "
           "--feed 0.5 --chip-area 1 --depth 1 --taylor-c 5e11 --speed-exponent 5 --allowed-wear "
           "0.4",
           "face-mill --tool-diameter 100 --teeth 4 --depth 1 --width 60 --offset 5 "
           "--feed-per-tooth 0.1 "
           "--corner-radius 1 --inclination 5 --rake 5 --tilt 0.1 --material steel-c45 --rpm 500 "
           "--rise-time 1 --frequency 300 --stiffness 40 --damping 0.05",
           "force-balance --nose-radius 0.4 --depth 2 --feed 0.2 --entering-angle 95 --diameter 20 "
           "--overhang 99",
           "burnish --hardness 550 --tip-radius 1.5 --feed 0.06"}) {
    // NOLINTEND(bugprone-suspicious-missing-comma)
    const std::vector<std::string> words = calc_words(line);
    REQUIRE(calc_of(words).exit == 0);
    for (std::size_t i = 0; i < words.size(); ++i) {
      if (std::isdigit(static_cast<unsigned char>(words[i][0])) == 0) continue;
      for (const char* const number : {"nan", "-3", "0", "1e-300", "1e-8", "1e8", "1e300"}) {
        std::vector<std::string> spoiled = words;
        spoiled[i] = number;
        const CalcAnswer answer = calc_of(spoiled);
        CAPTURE(words[0], words[i - 1], number);
        CHECK_THAT(answer.json.dump(), !Catch::Contains("null") && !Catch::Contains(" nan"));
        if (answer.exit == 2) CHECK_THAT(answer.error(), Catch::EndsWith("."));
      }
    }
  }
}

TEST_CASE("calc writes the paths and the height map") {
  const tests::Scratch scratch;
  const auto content = [&](const char* name) {
    std::ifstream file(scratch.folder() / name);
    return std::string(std::istreambuf_iterator<char>(file), {});
  };
  const auto with_files = [&](const std::string& line) {
    std::vector<std::string> words = calc_words(line);
    words.insert(words.end(),
                 {"--csv", scratch.folder() / "a.csv", "--svg", scratch.folder() / "a.svg"});
    return calc_of(words);
  };
  REQUIRE(with_files("trajectory" + calc_cut + "12 --turns 1 --points 36").exit == 0);
  CHECK(std::ranges::count(content("a.csv"), '\n') == 1 + 3 * 37);
  CHECK_THAT(content("a.csv"), Catch::Contains("eta_xz\n1,0.000000000,0.0000,0.000000,60.000000,"));
  CHECK_THAT(content("a.svg"), Catch::EndsWith("</svg>\n") && !Catch::Contains("nan"));
  const CalcAnswer surface = with_files("surface" + calc_cut + "12.5 --points 61");
  CHECK(surface["rz"] == Approx(surface["rz_bound"]).epsilon(0.05));
  CHECK(std::ranges::count(content("a.csv"), '\n') == 1 + 61 * 61);
  CHECK(calc_line("trajectory" + calc_cut + "12 --svg /no/such/folder/a.svg").exit == 2);
}

TEST_CASE("fit-taylor reads trials as people save them") {
  const tests::Scratch scratch;
  const auto fit = [&](const std::string& text) {
    return calc_of({"fit-taylor", scratch.write("trials.csv", text)});
  };
  std::string wide = "\xFF\xFE";
  for (const char c : std::string("speed\tlife\r\n160\t5\r\n100\t41\r\n")) wide += {c, '\0'};
  for (const std::string& text :
       std::vector<std::string>{"speed,life\n160,5\n100,41", wide,
                                "\xEF\xBB\xBFTrials, May\r\n\r\n\"Tool life (min)\";Note;Cutting "
                                "speed [m/min]\r\n5,0;\"a;b\";160\r\n;;\r\n41;;100\r\n",
                                "vc (sfm), life (s)\r524.934,300\r328.084,2460\r"}) {
    CAPTURE(text);
    CHECK(fit(text)["speed_constant"] == Approx(229).margin(0.5));
  }
  CHECK_THAT(fit("speed,life\n160,5\n100,long\n").error(),
             Catch::Contains("trials.csv:3: the life 'long'"));
  CHECK_THAT(fit("speed,life\n160,5,5\n100,41\n").error(), Catch::Contains("semicolons"));
  CHECK_THAT(fit("speed;life\n1,600;5\n100;41\n").error(), Catch::Contains("thousands"));
  CHECK_THAT(fit("speed (km/h),life\n16,5\n10,41\n").error(), Catch::Contains("unit"));
  CHECK_THAT(fit("speed,life\n160,0\n100,41\n").error(),
             Catch::Contains("trials.csv:2: the life is 0"));
  CHECK_THAT(fit("speed,life\n# May\n#N/A,5\n100,41\n").error(), Catch::Contains(":3: the speed"));
  CHECK_THAT(fit("160,5\n100,41\n").error(), Catch::Contains("'speed,life'"));
}

TEST_CASE("tool-life takes a contour from a file") {
  const tests::Scratch scratch;
  std::vector<std::string> words = calc_words(
      "tool-life --rpm 300 --feed 0.5 --depth 1 --taylor-c 5e11 --speed-exponent 5 --feed-exponent "
      "1.75 --speed-range 80:120 --contour");
  words.push_back(scratch.write("cone.csv", "z,diameter\n0,75\n-53.033,117.5\n-106.066,160\n"));
  const CalcAnswer answer = calc_of(words);
  CHECK(answer["life_used"] == Approx(0.0109627).epsilon(0.001));
  CHECK(answer.json["warnings"].size() == 1);
}

}  // namespace
}  // namespace turnmill::cli
