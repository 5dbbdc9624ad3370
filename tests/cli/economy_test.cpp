// The objectives, the feed along a pass, and `compare`.
#include <catch2/catch.hpp>
#include <set>

#include "planner/planner.hpp"
#include "tests/cli/ask.hpp"
#include "tests/planner/parts.hpp"
#include "tests/shop/scratch.hpp"

namespace turnmill::cli::economy_test {
namespace {

using Catch::Contains;
using nlohmann::json;
using tests::Answer;
using tests::ask;

Answer handle_with(const std::string& lines) {
  const tests::Scratch scratch;
  return ask({"validate", scratch.write("job.yaml", "version: 1\npart: " TURNMILL_SOURCE_DIR
                                                    "/samples/handle.step\n" +
                                                        lines)});
}

double edges_of(const Answer& plan) {
  double sum = 0;
  for (const json& tool : plan.json["tools"]) sum += tool["life_used"].get<double>();
  return sum;
}

TEST_CASE("each objective is the best at its own figure") {
  const std::string prices = "machine_rate: 30\nedge_price: 12\nedge_change_time: 2 min\n";
  const Answer time = handle_with(prices + "objective: time\n");
  const Answer cost = handle_with(prices);
  const Answer catalogue = handle_with(prices + "objective: catalogue\n");
  CHECK(time.json["cycle_time"] < cost.json["cycle_time"]);
  CHECK(time.json["cycle_time"] < catalogue.json["cycle_time"]);
  CHECK(cost.json["cost"] < time.json["cost"]);
  CHECK(cost.json["cost"] < catalogue.json["cost"]);
  CHECK(cost.json["cost"].get<double>() ==
        Approx(cost.json["cycle_time"].get<double>() / 2 + edges_of(cost) * (12 + 1)));
}

TEST_CASE("edges last the parts that are asked for, or the plan is refused") {
  const auto least = [](const Answer& plan) {
    int parts = INT_MAX;
    for (const json& tool : plan.json["tools"])
      parts = std::min<int>(parts, tool["parts_per_edge"]);
    return parts;
  };
  const Answer fast = handle_with("");
  const int wanted = 2 * least(fast) + 2;
  const Answer spared = handle_with("parts_per_edge: " + std::to_string(wanted));
  REQUIRE(spared.error().empty());
  CHECK(least(spared) >= wanted);
  CHECK(spared.json["cycle_time"] < 1.5 * fast.json["cycle_time"].get<double>());
  const Answer hopeless = handle_with("parts_per_edge: 100000");
  CHECK(hopeless.code == 1);
  CHECK_THAT(hopeless.error(), Contains("parts_per_edge") && Contains("not 100000"));
}

TEST_CASE("broken chips take rotating tools, if the job or its material asks") {
  const tests::Scratch scratch;
  const std::string material =
      "material: " +
      scratch.write("gummy.yaml", "version: 1\nextends: C45\nbroken_chips: true\n").string();
  const auto turn_mills = [](const Answer& plan) {
    REQUIRE(plan.code == 0);
    return std::ranges::any_of(plan.json["operations"], [](const json& each) {
      return each["regime"].value("pitch", 0.0) > 0;
    });
  };
  const Answer broken = handle_with(material);
  CHECK(turn_mills(broken));
  CHECK_THAT(broken.json["warnings"].dump(), Contains("turned all the same"));
  CHECK_FALSE(turn_mills(handle_with(material + "\nbroken_chips: false")));
}

TEST_CASE("roughing reports a bound that its turning does not beat") {
  int count = 0;
  for (const Answer plan = handle_with(""); const json& operation : plan.json["operations"]) {
    REQUIRE(operation.contains("bound") == (operation["stage"] == "rough"));
    if (!operation.contains("bound")) continue;
    CHECK(operation["bound"] > 0);
    CHECK(operation["simulated_time"] >= operation["bound"]);
    ++count;
  }
  CHECK(count > 1);
}

TEST_CASE("along a slender shaft the feed rises toward the chuck, in a few blocks") {
  shop::Job job = testing::job_for({.stock = "bar:30x220", .strategy = "turning"});
  job.grip = 45;
  job.overrides = {{.feature = 2, .rough = {.fixed_data = {.depth = 3}}}};
  const auto feeds_of = [&] {
    const process::Plan plan =
        planner::make_plan(testing::part_of({{0, 0}, {12, 0}, {12, -150}, {0, -150}}), job);
    const auto pass = std::ranges::find(plan.operations, geometry::FeatureKind::cylinder,
                                        &process::Operation::surface);
    REQUIRE(pass != plan.operations.end());
    std::vector<double> feeds;
    process::Position at = pass->toolpath.start;
    for (const process::Move& move : pass->toolpath.moves) {
      if (move.kind == process::MoveKind::rapid && !feeds.empty()) break;
      if (move.feed > 0 && move.to.z < at.z - 4) feeds.push_back(move.feed);
      at = move.to;
    }
    return feeds;
  };
  const std::vector<double> varied = feeds_of();
  REQUIRE(varied.size() >= 2);
  CHECK(varied.size() <= 6);
  CHECK(std::ranges::is_sorted(varied));
  job.economy.objective = shop::Objective::catalogue;
  CHECK(feeds_of().size() == 1);
}

TEST_CASE("where torque sets the depth, the inner passes are deeper") {
  shop::Job job = testing::job_for({.stock = "bar:240x110", .strategy = "turning"});
  job.setups = 1;
  job.front = shop::End::positive;
  job.machine.chuck.clamp_force *= 10;
  const process::Plan plan = planner::make_plan(
      testing::part_of({{0, 0}, {30, 0}, {30, -50}, {120, -50}, {120, -105}, {0, -105}}), job);
  std::vector<double> depths;
  for (const process::Operation& operation : plan.operations) {
    if (operation.stage == process::Stage::rough && operation.settings.passes > 1)
      depths.push_back(operation.settings.depth);
  }
  REQUIRE(depths.size() >= 2);
  CHECK(depths.back() > 1.15 * depths.front());
}

TEST_CASE("compare gives each strategy's figures or its reason, and says who wins") {
  const Answer all =
      ask({"compare", TURNMILL_SOURCE_DIR "/samples/handle.step", "--machine", "mazak-quickturn"});
  REQUIRE(all.code == 0);
  std::map<std::string, double> times;
  for (const json& entry : all.json["part"]["strategies"]) {
    if (entry["valid"]) times[entry["strategy"]] = entry["time"];
  }
  // C turns at 13 rpm there, and the work is thin.
  CHECK(all.json["part"]["winner"] == "turning");
  REQUIRE(times.size() > 2);
  for (const auto& [strategy, time] : times) CHECK(times.at("auto") <= 1.01 * time);
  CHECK(times.at("turning") == Approx(handle_with("machine: mazak-quickturn\nstrategy: turning")
                                          .json["cycle_time"]
                                          .get<double>()));
  REQUIRE_FALSE(all.json["features"].empty());
  for (const json& feature : all.json["features"]) {
    REQUIRE(feature["strategies"].size() == 4);
    for (const json& entry : feature["strategies"]) {
      for (const char* key :
           {"time", "removal_rate", "power", "parts_per_edge", "cost", "binding"}) {
        CHECK(entry.contains(key) != entry.contains("reason"));
      }
    }
  }
}

}  // namespace
}  // namespace turnmill::cli::economy_test
