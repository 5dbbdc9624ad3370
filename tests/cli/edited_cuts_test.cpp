// An edited entry cuts its own work and no other, and a refusal names the key that causes it.
#include <set>

#include "shop/units.hpp"
#include "tests/cli/edited_job.hpp"

namespace turnmill::edited_cuts {
namespace {

using Catch::Contains;
using nlohmann::json;
using tests::Answer;
using tests::operation_in;

/// A job for a Ø36 bush with a groove Ø26 × 3 (features 4 to 6) in its Ø30 (3 and 7).
Answer bush(const std::string& keys) {
  const tests::Scratch scratch;
  const std::string head =
      "version: 1\npart: " TURNMILL_SOURCE_DIR "/tests/data/faults/bush.step\nmachine: fanuc\n";
  return tests::ask({"validate", scratch.write("bush.yaml", head + keys)});
}

json plan_of(const Answer& answer) {
  INFO(answer.error());
  REQUIRE(answer.code == 0);
  return answer.json;
}

std::string cause_of(const Answer& answer) {
  CHECK(answer.code == 1);
  return answer.error();
}

std::set<int> left_by(const json& plan) {
  std::set<int> ids;
  for (const json& left : plan["unmachined"]) ids.insert(left["feature"].get<int>());
  return ids;
}

double ring_volume(double outside, double inside, double width) {
  return shop::pi / 4 * (outside * outside - inside * inside) * width;
}

TEST_CASE("a groove that is cut before turning takes only the stock over it", "[list]") {
  const std::string features = GENERATE("", ", features: 4-6");
  const json plan = plan_of(bush("front: positive\noperations:\n  - {kind: grooving" + features +
                                 "}\n  - {kind: facing}\n  - {kind: turning}\n"
                                 "  - {kind: drilling}\n  - {kind: parting}\n"));
  const json groove = operation_in(plan, "grooving");
  CHECK(groove["removed_volume"].get<double>() == Approx(ring_volume(38, 26, 3)).epsilon(0.02));
  CHECK(groove["features"] == json{4, 5, 6});
  CHECK(left_by(plan).empty());
}

TEST_CASE("the stud's blade keeps to its groove, and its part-off is missed", "[list]") {
  static const tests::EditedJob unedited("stud.yaml", {"--strategy", "turning"});
  tests::EditedJob job = unedited;
  SECTION("a groove between roughing and finishing") {
    const std::string id = "groove-24x3.5";
    std::rotate(job.entry("finish-face"), job.entry(id), job.entry(id) + 1);
    const json plan = plan_of(job.validate());
    CHECK(operation_in(plan, id)["features"] == json{9, 10, 11});
    CHECK(operation_in(plan, id)["time"] <
          1.3 * operation_in(job.proposed, id)["time"].get<double>());
    CHECK(operation_in(plan, "groove-17.6x4")["removed_volume"] > 0);
    CHECK(left_by(plan).empty());
  }
  SECTION("no part-off before the second set-up") {
    job.entries.erase(job.entry("part-off"));
    CHECK_THAT(cause_of(job.validate()),
               Contains("not parted off in set-up 1") && Contains("kind: parting"));
  }
}

TEST_CASE("parting off does not take over dropped work", "[list]") {
  const json no_groove = plan_of(
      bush("operations: [{kind: facing}, {kind: turning}, {kind: drilling}, {kind: parting}]\n"));
  CHECK(left_by(no_groove) == std::set{4, 5, 6});
  // With the flange in front, all the rest lies behind the largest diameter.
  const std::set<int> alone =
      left_by(plan_of(bush("front: negative\noperations: [{kind: parting}]")));
  for (const int id : {3, 4, 5, 6, 7, 8}) CHECK(alone.contains(id));
  CHECK_FALSE(alone.contains(2));  // The chamfer at the back.
  CHECK_FALSE(left_by(plan_of(bush("front: negative\noperations: [{kind: parting, rest: true}]")))
                  .contains(5));
}

TEST_CASE("a blade that is wider than its groove is refused", "[list]") {
  const std::string features = GENERATE("", ", features: 4-6");
  CHECK_THAT(cause_of(bush("features: [{id: 3, feed: 0.1}]\noperations:\n  - {kind: facing}\n"
                           "  - {kind: turning, features: [2, 3, 7, 8, 9]}\n"
                           "  - {kind: grooving, tool: groove-4" +
                           features + "}\n")),
             Contains("operation grooving: groove-4 reaches nothing"));
}

TEST_CASE("a refusal names the keys that cannot be kept", "[overrides]") {
  const auto [keys, one, other] = GENERATE(table<std::string, std::string, std::string>(
      {{"features: [{id: 3, tool: turn-cnga12-cbn}]", "turn-cnga12-cbn", "steel-c45"},
       {"features: [{id: 5, tool: turn-cnga12-cbn}]", "turn-cnga12-cbn", "steel-c45"},
       {"operations: [{kind: facing, tool: turn-cnga12-cbn}]", "turn-cnga12-cbn", "steel-c45"},
       {"features: [{id: 3, tool: drill-10}]", "drill-10", "no tool for turning"},
       {"features: [{id: 3, tool_rpm: 1500, strategy: turning}]", "`tool_rpm`",
        "strategy: turning"},
       {"features: [{id: 3, pitch: 2, tool: turn-dnmg15}]", "`pitch`", "tool: turn-dnmg15"},
       {"features: [{id: 3, feed: 0.1, strategy: crossed}]", "`feed`", "strategy: crossed"},
       {"operations: [{kind: turning, tool_rpm: 1500}]", "`tool_rpm`", "stands still"}}));
  CHECK_THAT(cause_of(bush(keys)), Contains(one) && Contains(other));
}

TEST_CASE("an inch job's nearest values can be typed in, and pass", "[overrides]") {
  const auto [before, asked, unit] = GENERATE(table<std::string, std::string, std::string>(
      {{"features: [{id: 3, ", "cutting_speed: 3000 sfm", " sfm"},
       {"operations: [{kind: facing}, {kind: turning, stage: rough, ", "feed: 0.05 ipr", " ipr"}}));
  const std::string head = "units: inch\n" + before;
  const std::string refusal = cause_of(bush(head + asked + "}]"));
  INFO(refusal);
  const std::size_t from = refusal.rfind(asked.substr(0, asked.find(' ')));
  const std::size_t to = refusal.find(unit, from);
  REQUIRE(to != std::string::npos);
  plan_of(bush(head + refusal.substr(from, to - from) + unit + "}]"));
}

TEST_CASE("what parting leaves says why no second set-up takes it") {
  const auto reason = [](const std::string& keys) {
    const tests::Scratch scratch;
    const auto job = scratch.write("roller.yaml", "version: 1\npart: " TURNMILL_SOURCE_DIR
                                                  "/tests/data/faults/wavy-roller.step\n"
                                                  "machine: fanuc\nstrategy: turning\n" +
                                                      keys);
    return plan_of(tests::ask({"validate", job}))["unmachined"][0]["reason"].get<std::string>();
  };
  CHECK_THAT(reason(""), Contains("no finished cylinder can be gripped"));
  CHECK_THAT(reason("setups: 1"), Contains("allows only one set-up"));
}

}  // namespace
}  // namespace turnmill::edited_cuts
