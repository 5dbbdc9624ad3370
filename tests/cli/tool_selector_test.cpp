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

TEST_CASE("a hexagon takes the large cutter that is loaded, not a small one", "[selector]") {
  const json plan = validated("samples/stud.step",
                              "strategy: turning\nstations:\n"
                              "  - {number: 1, tool: end-mill-8}\n"
                              "  - {number: 2, tool: end-mill-16}");
  CHECK(tests::operation_in(plan, "hexagon-36-af")["tool"] == "end-mill-16");
}

TEST_CASE("a small bar is roughed by the loaded tool, not by the heavy one", "[selector]") {
  const std::string objective = GENERATE("cost", "time");
  const json plan =
      validated("tests/data/faults/bush.step", "machine: fanuc\nobjective: " + objective);
  CHECK(uses(plan, "turn-cnmg12"));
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
