// Toleranced diameters, from the job file to the dry run. The limits are those of ISO 286-2.
#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <fstream>
#include <regex>

#include "engine/engine.hpp"
#include "geometry/resized.hpp"
#include "tests/cli/edited_job.hpp"
#include "tests/planner/parts.hpp"

namespace turnmill::sizes {
namespace {

using Catch::Contains;
using tests::Answer;

struct SizedJob {
  SizedJob(const std::string& sample, const std::string& features, const std::string& keys = "")
      : answer(tests::ask(
            {"plan",
             scratch.write("sized.yaml",
                           fmt::format("version: 1\npart: {}/samples/{}.step\nfeatures: [{}]\n{}",
                                       TURNMILL_SOURCE_DIR, sample, features, keys)),
             "--out", scratch.folder() / "out"})) {}

  std::string written(const std::string& name) const {
    return shop::file_bytes(scratch.folder() / "out" / name, 100, "a file");
  }

  /// The dry run of the programs, with every match of `pattern` replaced.
  Answer spoiled(const std::string& pattern, const std::string& with) {
    std::vector<std::string> call{"simulate", "--job", answer.json["job"]};
    for (const std::filesystem::path file : answer.json["programs"]) {
      call.push_back(scratch.write(file.filename(), std::regex_replace(written(file.filename()),
                                                                       std::regex(pattern), with)));
    }
    return tests::ask(call);
  }

  tests::Scratch scratch;
  Answer answer;
};

TEST_CASE("A fit is cut to its middle in one pass, by an edge that did not rough", "[sizes]") {
  SizedJob stud("stud", "{id: 12, tolerance: k6, roughness: Ra 0.8}");
  INFO(stud.answer.error());
  REQUIRE(stud.answer.code == 0);
  const auto& size = stud.answer.json["sizes"].at(0);
  CHECK(size["lower"] == Approx(28.002).margin(1e-9));
  CHECK(size["upper"] == Approx(28.015).margin(1e-9));
  CHECK(size["measured"].get<double>() == Approx(28.0085).epsilon(0).margin(0.0006));
  std::vector<std::string> roughers;
  std::vector<nlohmann::json> finishing;
  for (const auto& operation : stud.answer.json["operations"]) {
    if (operation["stage"] == "rough") roughers.push_back(operation["tool"]);
    if (operation["stage"] == "finish" &&
        std::ranges::count(operation["features"].get<std::vector<int>>(), 12) > 0)
      finishing.push_back(operation);
  }
  REQUIRE(finishing.size() == 1);
  CHECK(std::ranges::count(roughers, finishing[0]["tool"].get<std::string>()) == 0);
  CHECK_THAT(stud.written("inspection.csv"), Contains(R"("Ø28 k6","28.0020","28.0150")"));
  CHECK_THAT(stud.written("report.html"), Contains("stud: inspection"));

  const std::string seat = R"(X28\.00[89])";
  CHECK(stud.spoiled(seat, "X28.014").code == 0);
  for (const char* beyond : {"X28.016", "X28.001"}) {
    const Answer run = stud.spoiled(seat, beyond);
    CHECK(run.code == 1);
    const auto& finding = run.json["findings"].at(0);
    CHECK(finding["kind"] == "size");
    const auto lines =
        shop::lines_of(stud.written(finding["program"].get<std::filesystem::path>().filename()));
    const int line = finding["line"];
    CHECK_THAT(lines.at(line - 2) + lines.at(line - 1), Contains("X28.00"));
  }
}

TEST_CASE("A size anywhere in a wide band is no gouge and no excess", "[sizes]") {
  SizedJob shaft("shaft", "{id: 3, tolerance: [-0.1, 0]}");
  REQUIRE(shaft.answer.code == 0);
  const std::string pass = R"((X31\.95 .*\n)G1 Z-18\.)";
  const Answer within = shaft.spoiled(pass, "$1G1 X31.91 Z-3.\nZ-18.");
  CHECK(within.json["findings"].empty());
  CHECK(within.json["sizes"][0]["measured"] == 31.91);
  CHECK(shaft.spoiled(pass, "$1G1 X31.89 Z-3.\nZ-18.").code == 1);
}

TEST_CASE("A bore with a fit is bored, and a band that bending fills is warned of", "[sizes]") {
  const SizedJob flange("flange", "{id: 9, tolerance: H5}, {id: 3, tolerance: g6, leave: 0.15}");
  REQUIRE(flange.answer.code == 0);
  REQUIRE(flange.answer.json["sizes"].size() == 1);
  CHECK(flange.answer.json["sizes"][0]["measured"].get<double>() ==
        Approx(40.0055).epsilon(0).margin(0.0006));
  CHECK_THAT(flange.written("inspection.csv"), Contains("\"bore-"));
  CHECK_THAT(flange.answer.json["warnings"].dump(),
             Contains("Ø40 H5 (feature 9) may not be held. Its band is 11 µm") &&
                 Contains("must still be ground to Ø70 g6"));
  // 70 - 0.0195 + 2 × 0.15.
  CHECK(
      std::regex_search(tests::programs_text(flange.answer.json), std::regex(R"(X70\.28[01]?\b)")));
}

TEST_CASE("A fit is kept in one set-up, or the plan says that it is not", "[sizes]") {
  const auto warnings = [](const std::string& fit, const std::string& keys) {
    const SizedJob shaft("shaft", "{id: 11, tolerance: " + fit + "}", keys);
    REQUIRE(shaft.answer.code == 0);
    return shaft.answer.json["warnings"].dump();
  };
  CHECK(warnings("h6", "") == "[]");
  CHECK_THAT(warnings("h6", "grip: 45\nfront: positive\nstock: bar:75x133\n"),
             Contains("in two set-ups"));
  CHECK_THAT(warnings("js9", "stock: bar:70x133\n"),
             Contains("must measure Ø69.9630 mm to Ø70.0370 mm"));
}

TEST_CASE("A fit between two grooves is turned, and a face groove's wall takes one", "[sizes]") {
  const geometry::Part part = testing::part_of({{0, 0},
                                                {10, 0},
                                                {10, -6},
                                                {14, -6},
                                                {14, 0},
                                                {20, 0},
                                                {20, -10},
                                                {18, -10},
                                                {18, -13},
                                                {20, -13},
                                                {20, -30},
                                                {18, -30},
                                                {18, -33},
                                                {20, -33},
                                                {20, -40},
                                                {0, -40}});
  shop::Job job = testing::job_for();
  job.overrides = {{.feature = 10, .tolerance = shop::SizeTolerance{"g6"}}};
  const engine::VerifiedPlan made = engine::plan_and_verify(part, job);
  CHECK(made.refusal.empty());
  REQUIRE(made.result.sizes.size() == 1);
  CHECK(made.result.sizes[0].measured.value() == Approx(39.983).epsilon(0).margin(0.0006));
  CHECK(geometry::with_cylinder_at(part, 2, 9.99));
  CHECK_FALSE(geometry::with_cylinder_at(part, 2, 14.5));
}

TEST_CASE("A requirement that cannot be met gets its line and a cure", "[sizes]") {
  const auto [entry, cure] = GENERATE(table<const char*, const char*>({
      {"{id: 3, tolerance: q6}", "Write one such as h6"},
      {"{id: 3, tolerance: H7}", "Write its letter small"},
      {"{id: 3, tolerance: [0.02, -0.01]}", "Write [-0.01, 0.02]"},
      {"{id: 3, tolerance: 0.01}", "two deviations"},
      {"{id: 4, tolerance: h7}", "Name a turned cylinder"},
      {"{id: 3, tolerance: h7, thread: M32x1.5}", "whose class sets its sizes"},
      {"{id: 3, thread: M32x1.5-7H}", "has a nut's class"},
      {"{id: 3, roughness: Ra fine}", "not a number"},
  }));
  const SizedJob shaft("shaft", entry);
  CHECK(shaft.answer.code == 2);
  CHECK_THAT(shaft.answer.error(), Contains("sized.yaml:3") && Contains(cure));
}

TEST_CASE("A thread is cut to its class, and the dry run gauges it by that class", "[sizes]") {
  SizedJob stud("stud", "{id: 3, thread: M20x1.5-4h}");
  REQUIRE(stud.answer.code == 0);
  // The middles of 4h and 6e are 18.981 and 18.889, and neither lies in the other's band.
  const std::string job = std::regex_replace(stud.written("job.yaml"), std::regex("-4h"), "-6e");
  std::ofstream(stud.answer.json["job"].get<std::string>()) << job;
  CHECK_THAT(stud.spoiled("M30", "M30").json["findings"].dump(), Contains("wrong_thread"));
}

TEST_CASE("`edge_break` chamfers each sharp turned edge, and the dry run finds one that is left",
          "[sizes]") {
  // The shaft's sharp edges lie between features 4 and 5, and between 11 and 12.
  const SizedJob shaft("shaft", "", "edge_break: 0.4\ntolerance: ISO 2768-f\n");
  INFO(shaft.answer.error());
  REQUIRE(shaft.answer.code == 0);
  CHECK(shaft.answer.json["unmachined"].empty());
  CHECK_THAT(shaft.written("job.yaml"), Contains("tolerance: 0.025"));
  const SizedJob sharp("shaft", "");
  std::vector<std::string> call{"simulate", "--job", shaft.answer.json["job"]};
  for (const std::string file : sharp.answer.json["programs"]) call.push_back(file);
  const Answer run = tests::ask(call);
  CHECK(run.json["unfinished"] == std::vector{16, 17});
  // A corner stands half the chamfer's hypotenuse over it.
  CHECK(run.json["max_excess"].get<double>() == Approx(0.4 / std::sqrt(2)).margin(0.01));
}

TEST_CASE("A chamfer and a fillet move with their cylinder", "[sizes]") {
  const geometry::Part shaft = geometry::read_part(TURNMILL_SOURCE_DIR "/samples/shaft.step");
  // Feature 2 is the chamfer of cylinder 3, and 8 the fillet between cylinder 7 and face 9.
  const auto [cylinder, blend] = GENERATE(std::pair(3, 2), std::pair(7, 8));
  const geometry::Part moved =
      geometry::with_cylinder_at(shaft, cylinder, shaft.features[cylinder - 1].radius + 0.1)
          .value();
  const geometry::Segment before = shaft.features[blend - 1].path.front();
  const geometry::Segment after = moved.features[blend - 1].path.front();
  CHECK(after.start.r == Approx(before.start.r + 0.1));
  CHECK(after.end.r == Approx(before.end.r + 0.1));
  CHECK(after.length() == Approx(before.length()));
  CHECK(moved.max_radius == shaft.max_radius);
  // The step to cylinder 5 is 5 mm high.
  CHECK_FALSE(geometry::with_cylinder_at(shaft, 3, 21.5));
}

}  // namespace
}  // namespace turnmill::sizes
