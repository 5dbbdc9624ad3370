// Tools are chosen as a shop would: by time, by what is loaded, and by the size of the work.
#include "tests/cli/edited_job.hpp"

namespace turnmill::tool_selector {
namespace {

using nlohmann::json;

json validated(const std::string& part, const std::string& keys) {
  const tests::Scratch scratch;
  const auto job = scratch.write(
      "job.yaml", "version: 1\npart: " TURNMILL_SOURCE_DIR "/" + part + "\n" + keys + "\n");
  const tests::Answer answer = tests::ask({"validate", job});
  INFO(answer.error());
  REQUIRE(answer.code == 0);
  return answer.json;
}

bool uses(const json& plan, const std::string& tool) {
  return std::ranges::any_of(plan["tools"], [&](const json& use) { return use["tool"] == tool; });
}

TEST_CASE("a hexagon is milled no more slowly than the largest loaded cutter would", "[selector]") {
  const std::string loaded =
      "strategy: turning\nstations:\n  - {number: 1, tool: end-mill-8}\n  - {number: 2, tool: "
      "end-mill-16}\n";
  const auto minutes = [&](const std::string& more) {
    return tests::operation_in(validated("samples/stud.step", loaded + more),
                               "hexagon-36-af")["time"]
        .get<double>();
  };
  CHECK(minutes("") <= minutes("features: [{id: 26-31, tool: end-mill-16}]"));
}

TEST_CASE("a small bar is roughed by a loaded tool, not by the heavy one", "[selector]") {
  const std::string objective = GENERATE("cost", "time");
  const json plan =
      validated("tests/data/faults/bush.step", "machine: fanuc\nobjective: " + objective);
  CHECK((uses(plan, "turn-cnmg12") || uses(plan, "turn-dnmg15")));
  CHECK_FALSE(uses(plan, "turn-cnmg19"));
}

TEST_CASE("allowing a second set-up leaves no more metal than one does", "[selector]") {
  const auto left = [](const std::string& keys) {
    return validated("tests/data/faults/wavy-roller.step", keys)["verification"]["final_volume"]
        .get<double>();
  };
  constexpr double feed_marks = 50;  // mm³
  CHECK(left("setups: 2") < left("setups: 1") + feed_marks);
}

}  // namespace
}  // namespace turnmill::tool_selector
