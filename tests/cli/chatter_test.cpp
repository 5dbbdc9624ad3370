// Chatter in whole plans.
#include <catch2/catch.hpp>

#include "tests/cli/edited_job.hpp"

namespace turnmill::tests {
namespace {

std::vector<std::string> chatter_warnings(const nlohmann::json& plan) {
  std::vector<std::string> warnings = plan["warnings"];
  std::erase_if(warnings,
                [](const std::string& line) { return !line.starts_with("Quality: Chatter"); });
  return warnings;
}

Answer validate_shaft(const std::string& more) {
  const Scratch scratch;
  return ask({"validate", scratch.write("job.yaml", "version: 1\npart: " TURNMILL_SOURCE_DIR
                                                    "/samples/shaft.step\nmachine: fanuc\n"
                                                    "strategy: turning\n" +
                                                        more)});
}

TEST_CASE("An estimate of chatter is one warning, and no check") {
  const Answer plan = ask({"validate", TURNMILL_SOURCE_DIR "/samples/stud.yaml"});
  REQUIRE(plan.code == 0);
  const std::vector<std::string> warnings = chatter_warnings(plan.json);
  REQUIRE(warnings.size() == 1);
  int number = 0;
  for (const auto& operation : plan.json["operations"]) {
    const bool deep = operation.value("chatter_depth", 0.0) > operation.value("stable_depth", 0.0);
    const std::string name = "#" + std::to_string(++number) + " ";
    CHECK((warnings.front().find(name) != std::string::npos) == deep);
    for (const auto& check : operation["checks"]) CHECK(check["name"] != "chatter");
  }
}

TEST_CASE("Measured modes of the work are a check that plan and dry run both hold") {
  const Answer free = validate_shaft("");
  REQUIRE(free.code == 0);
  const Answer held = validate_shaft("modes: [{frequency: 150, damping: 0.03, stiffness: 9000}]\n");
  INFO(held.error());
  REQUIRE(held.code == 0);
  int checked = 0;
  for (const auto& operation : held.json["operations"]) {
    for (const auto& check : operation["checks"]) {
      if (check["name"] != "chatter") continue;
      ++checked;
      CHECK(check["value"] <= check["limit"]);
    }
  }
  CHECK(checked >= 3);
  CHECK(held.json["cycle_time"] > free.json["cycle_time"]);
}

}  // namespace
}  // namespace turnmill::tests
