// Turn-milling from the job to the dry run: each scheme, each kind of cutter, and its faults.
#include <fmt/format.h>

#include <catch2/catch.hpp>
#include <regex>

#include "engine/engine.hpp"
#include "tests/cli/edited_job.hpp"
#include "tests/planner/parts.hpp"

namespace turnmill::turn_milling {
namespace {

using Catch::Contains;
using engine::VerifiedPlan;
using geometry::FeatureKind;
using process::Operation;
using process::Stage;
using shop::Strategy;

VerifiedPlan verified(const geometry::Part& part, const shop::Job& job) {
  VerifiedPlan made = engine::plan_and_verify(part, job);
  INFO(made.refusal);
  REQUIRE(made.refusal.empty());
  for (const process::Warning& warning : made.plan.warnings)
    CHECK_THAT(warning.text, !Contains("dry run rejected") && !Contains("does not give these"));
  CHECK(made.result.findings.empty());
  return made;
}

std::vector<Operation> cuts_of(const VerifiedPlan& made, int feature, Stage stage, Strategy by) {
  std::vector<Operation> found = made.plan.operations;
  std::erase_if(found, [&](const Operation& each) {
    return each.stage != stage || each.strategy != by || each.features != std::vector{feature};
  });
  return found;
}

/// Face 1, journal 2, shoulder 3, and a body that is the stock's own.
geometry::Part journal(double radius = 50.3, double body = 80) {
  return testing::part_of(
      {{0, 0}, {radius, 0}, {radius, -50}, {body, -50}, {body, -130}, {0, -130}});
}

shop::Job journal_job(const shop::JobOptions& options = {.stock = "bar:160x130"}) {
  shop::Job job = testing::job_for(options);
  job.face_allowance = 0;
  job.grip = job.machine.chuck.jaw_length;
  return job;
}

/// The findings once the first match of `pattern` in the program is replaced.
std::string spoiled(const VerifiedPlan& made, const std::string& pattern, const std::string& with) {
  auto programs = made.programs;
  programs[0].text = std::regex_replace(programs[0].text, std::regex(pattern), with,
                                        std::regex_constants::format_first_only);
  REQUIRE(programs[0].text != made.programs[0].text);
  std::string text;
  for (const auto& finding : simulator::simulate(programs, made.plan.job, made.plan.part).findings)
    text += finding.kind + ": " + finding.message + "\n";
  return text;
}

TEST_CASE("Each scheme roughs and finishes a cylinder, a cone and a face", "[turn-milling]") {
  const Strategy scheme = GENERATE(Strategy::parallel, Strategy::intersecting, Strategy::crossed);
  // Face 1, cylinder 2, cone 3, and a body that is the stock's own.
  const geometry::Part part =
      testing::part_of({{0, 0}, {25, 0}, {25, -35}, {40, -70}, {40, -170}, {0, -170}});
  shop::Job job = testing::job_for({.stock = "bar:80x172"});
  job.face_allowance = 2;
  job.grip = 45;
  job.strategy = scheme;
  const VerifiedPlan made = verified(part, job);
  for (const int feature : {1, 2, 3}) {
    CAPTURE(name(scheme), feature);
    CHECK_FALSE(cuts_of(made, feature, Stage::rough, scheme).empty());
    CHECK_FALSE(cuts_of(made, feature, Stage::finish, scheme).empty());
  }
}

TEST_CASE("Parallel axes cut a bore's cone and face, and rough the cone in steps",
          "[turn-milling]") {
  // Inside, from the back: cylinder 4, face 5, cylinder 6 and cone 7.
  const geometry::Part part =
      testing::part_of({{60, 0}, {70, 0}, {70, -90}, {20, -90}, {20, -45}, {30, -45}, {30, -35}});
  shop::Job job = testing::job_for({.stock = "tube:140x40x90", .strategy = "parallel"});
  job.face_allowance = 0;
  job.grip = 45;
  const VerifiedPlan made = verified(part, job);
  const std::vector<Operation> roughing = cuts_of(made, 7, Stage::rough, Strategy::parallel);
  REQUIRE(roughing.size() == 2);
  CHECK(roughing.front().turn_mill->slope == Approx(shop::pi));
  CHECK(roughing.front().removed_volume > roughing.back().removed_volume);
  CHECK_FALSE(cuts_of(made, 7, Stage::finish, Strategy::parallel).empty());
  CHECK_FALSE(cuts_of(made, 5, Stage::finish, Strategy::parallel).empty());
}

TEST_CASE("An indexable cutter takes the sample journal's 30 mm on parallel axes",
          "[turn-milling]") {
  const tests::Answer plan = tests::ask({"validate", TURNMILL_SOURCE_DIR "/samples/journal.yaml"});
  INFO(plan.error());
  REQUIRE(plan.error().empty());
  const nlohmann::json roughing = plan.json["operations"][0];
  CHECK(roughing["strategy"] == "parallel");
  CHECK_THAT(roughing["tool"].get<std::string>(), Contains("shoulder-mill"));
  CHECK(roughing["regime"]["passes"] <= 3);
  CHECK(roughing["removed_volume"].get<double>() ==
        Approx(shop::pi * (80 * 80 - 50.6 * 50.6) * 49.7).epsilon(0.01));
}

TEST_CASE("A cutter that may not ramp feeds in on flat spirals", "[turn-milling]") {
  shop::Job job = journal_job();
  job.overrides = {{.feature = 2, .rough = {Strategy::parallel, "long-edge-63"}}};
  const Operation roughing = verified(journal(), job).plan.operations.front();
  CHECK(roughing.removed_volume == Approx(shop::pi * (80 * 80 - 50.6 * 50.6) * 49.7).epsilon(0.01));
  process::Position at = roughing.toolpath.start;
  for (const process::Move& move : roughing.toolpath.moves) {
    if (move.turn != 0) CHECK(move.to.z == at.z);
    at = move.to;
  }
}

TEST_CASE("The dry run finds a helix that is steeper than the cutter may ramp", "[turn-milling]") {
  shop::Job job = journal_job();
  job.overrides = {{.feature = 2, .rough = {Strategy::parallel, "shoulder-mill-80-close"}}};
  const VerifiedPlan made = verified(journal(), job);
  // Fifty mm in four turns is 2.3°, and the cutter is rated for 1.6°.
  CHECK_THAT(spoiled(made, R"((G91 G1 Z-[0-9.]+ C-?)[0-9.]+ F[0-9.]+)", "$011440. F200."),
             Contains("overload: shoulder-mill-80-close ramps at 2.3°"));
}

TEST_CASE("The dry run finds the ridges of a dished end", "[turn-milling]") {
  shop::Job job = journal_job({.stock = "bar:104x130"});
  job.overrides = {{.feature = 2, .finish = {Strategy::intersecting, "end-mill-20-flat"}}};
  VerifiedPlan made = verified(journal(50, 52), job);
  for (shop::Station& station : made.plan.job.stations) {
    if (station.tool.id == "end-mill-20-flat") station.tool.cutter.wiper_length = 0;
    station.tool.cutter.dish = shop::radians(1);
  }
  const auto findings = simulator::simulate(made.programs, made.plan.job, made.plan.part).findings;
  REQUIRE(findings.size() == 1);
  CHECK(findings[0].kind == "roughness");
  CHECK_THAT(findings[0].message, Contains("on cylinder 2") && Contains("flat wiper"));
}

TEST_CASE("High-feed, stepped, round-insert and wiper cutters all cut", "[turn-milling]") {
  const auto [tool, stage] =
      GENERATE(table<std::string, Stage>({{"high-feed-63", Stage::rough},
                                          {"stepped-mill-125", Stage::rough},
                                          {"round-insert-63", Stage::rough},
                                          {"wiper-mill-40", Stage::finish}}));
  CAPTURE(tool);
  // A Ø150 roller, 100 long, whose stub is in the jaws.
  const geometry::Part part = testing::part_of({{0, 0}, {75, 0}, {75, -100}, {0, -100}});
  shop::Job job = journal_job({.machine = "mazak-integrex-large", .stock = "bar:156x320"});
  job.overrides = {{.feature = 2}};
  (stage == Stage::rough ? job.overrides[0].rough : job.overrides[0].finish) = {
      Strategy::intersecting, tool};
  const std::vector<Operation> cuts =
      cuts_of(verified(part, job), 2, stage, Strategy::intersecting);
  REQUIRE(cuts.size() == 1);
  const double outer = stage == Stage::rough ? 78 : 75.3;
  const double inner = stage == Stage::rough ? 75.3 : 75;
  CHECK(cuts[0].removed_volume > 0.9 * shop::pi * (outer * outer - inner * inner) * 100);
}

TEST_CASE("A job can ask for up-milling", "[turn-milling]") {
  const Strategy scheme = GENERATE(Strategy::parallel, Strategy::intersecting);
  shop::Job job = journal_job({.stock = "bar:110x130"});
  job.overrides = {{.feature = 2, .rough = {scheme}}};
  const auto sense = [&] {
    return std::copysign(1, verified(journal(50, 55), job).plan.operations[0].turn_mill->part_rpm);
  };
  const double down = sense();
  job.turn_milling = shop::MillingDirection::up;
  CHECK(sense() == -down);
}

TEST_CASE("With a measured mode, a cutter turn-mills in a stable lobe", "[turn-milling]") {
  shop::Job job = journal_job({.stock = "bar:110x130"});
  job.overrides = {{.feature = 2, .rough = {Strategy::parallel, "end-mill-20"}}};
  const shop::Mode mode{700, 0.02, 6000};
  std::ranges::find(job.tools, "end-mill-20", &shop::Tool::id)->modes = {mode};
  const VerifiedPlan made = verified(journal(50, 55), job);
  const Operation& roughing = made.plan.operations.front();
  CHECK(std::ranges::count(roughing.checks, "chatter", &cutting::Check::name) == 1);
  // A lobe stands where a whole number of waves fits between two teeth.
  const double waves = 60 * mode.frequency / (4 * roughing.settings.tool_rpm);
  CHECK(std::abs(waves - std::round(waves)) < 0.2);
  const int valley = static_cast<int>(60 * mode.frequency / (4 * (std::round(waves) + 0.5)));
  CHECK_THAT(spoiled(made, "G97 S[0-9]+ M3", fmt::format("G97 S{} M3", valley)),
             Contains("chatter: "));
}

TEST_CASE("Where turning is weak the planner turn-mills, and says why", "[turn-milling]") {
  shop::Job job = journal_job({.machine = "mazak-integrex-large", .stock = "bar:400x130"});
  const geometry::Part part = journal(180, 200);
  std::string because;
  SECTION("an interrupted blank") {
    job.blank.interrupted = true;
    because = "the blank interrupts the cut";
  }
  SECTION("an unbalanced blank") {
    job.blank.off_centre = 150;
    job.machine.chuck.max_unbalance = 500;
    because = "unbalanced work may spin at only";
  }
  SECTION("chips that must break") {
    job.broken_chips = true;
    because = "the chips must break";
  }
  const Operation roughing = verified(part, job).plan.operations.front();
  CHECK(roughing.strategy != Strategy::turning);
  CHECK_THAT(roughing.chosen_because, Contains(because));
}

TEST_CASE("Stock that is too large gets the name of a machine that takes it", "[turn-milling]") {
  const auto refusal = [](double radius) {
    return engine::plan_and_verify(journal(radius - 20, radius), testing::job_for()).refusal;
  };
  CHECK_THAT(refusal(290), Contains("`--machine mazak-integrex-large` takes it"));
  CHECK_THAT(refusal(400), Contains("No known machine takes it"));
}

TEST_CASE("Heavy work is roughed against a centre in stock that is faced off later",
          "[turn-milling]") {
  shop::Job job = shop::load_job(TURNMILL_SOURCE_DIR "/samples/roll.step", {.strategy = "turning"});
  const geometry::Part roll = geometry::read_part(job.part);
  const VerifiedPlan made = verified(roll, job);
  CHECK(made.plan.unmachined.empty());
  CHECK(made.result.final_volume == Approx(roll.volume).epsilon(0.001));
  CHECK(made.result.max_gouge <= 0.01);
  double supported = 0;
  for (const Operation& each : made.plan.operations)
    supported += each.toolpath.tailstock ? each.removed_volume : 0;
  CHECK(supported > 0.9 * made.result.removed_volume);
  // Without the two drills, the centre has nothing to sit in.
  VerifiedPlan undrilled = made;
  undrilled.programs[0].text = std::regex_replace(
      made.programs[0].text, std::regex(R"(G1 Z[13]\.[0-9]+ F0\.[12])"), "G1 Z12. F0.1");
  CHECK_THAT(spoiled(undrilled, "M30", "M30 (END)"), Contains("no centre hole"));
  job.tailstock = false;
  CHECK(verified(roll, job).result.cycle_time > 1.5 * made.result.cycle_time);
}

TEST_CASE("A wide stub is turned down while the centre holds it", "[turn-milling]") {
  shop::Job job = testing::job_for({.stock = "bar:200x310", .strategy = "turning"});
  job.front = shop::End::positive;
  job.setups = 1;
  job.grip = 45;
  job.operations = {{.kind = "centring"},
                    {.kind = "turning", .stage = Stage::rough, .tailstock = true},
                    {.kind = "facing"}};
  const VerifiedPlan made = verified(
      testing::part_of({{0, 0}, {90, 0}, {90, -200}, {100, -200}, {100, -280}, {0, -280}}), job);
  CHECK(made.plan.job.face_allowance == 11);
  double overhung = 0;
  for (const Operation& each : made.plan.operations)
    overhung += each.toolpath.tailstock ? 0 : each.removed_volume;
  CHECK(overhung < shop::pi * 90 * 90 * 11 / 4);
}

TEST_CASE("A named cutter takes shallower passes where a shoulder overloads it", "[turn-milling]") {
  shop::Job job = shop::load_job(TURNMILL_SOURCE_DIR "/samples/journal.yaml");
  job.overrides = {{.feature = 2, .rough = {Strategy::crossed, "long-edge-63"}}};
  const VerifiedPlan made = verified(geometry::read_part(job.part), job);
  CHECK(made.plan.operations.front().toolpath.station.tool.id == "long-edge-63");
}

TEST_CASE("A finishing cut that would take hours is not valid", "[turn-milling]") {
  shop::Job job = journal_job({.stock = "bar:110x130"});
  std::erase_if(job.tools, [](const shop::Tool& tool) {
    return tool.kind == shop::ToolKind::mill && tool.id != "ball-end-6";
  });
  job.roughness = 2;
  job.overrides = {{.feature = 2, .finish = {Strategy::intersecting}}};
  const VerifiedPlan made = engine::plan_and_verify(journal(50, 55), job);
  CHECK_THAT(made.refusal, Contains("it would take") && Contains("min, at a pitch of"));
}

TEST_CASE("Keys that the plan cannot honour are warned of", "[turn-milling]") {
  shop::Job job = journal_job({.stock = "bar:164x130", .strategy = "turning"});
  job.setups = 1;
  std::string expected;
  SECTION("a skin that falls inside the part") {
    job.blank.out_of_round = 5;
    expected = "its skin falls to Ø154, inside the part's Ø160";
  }
  SECTION("a mode of a set-up that is not there") {
    job.modes = {{{150, 0.03, 9000}, 2}};
    expected = "the plan has no set-up 2";
  }
  std::string warnings;
  const VerifiedPlan made = verified(journal(70, 80), job);
  for (const process::Warning& each : made.plan.warnings) warnings += each.text;
  CHECK_THAT(warnings, Contains(expected));
}

}  // namespace
}  // namespace turnmill::turn_milling
