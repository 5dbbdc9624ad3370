// Default plans keep the work in the chuck, and their edges last.
#include <regex>

#include "tests/cli/edited_job.hpp"

namespace turnmill::workholding {
namespace {

using nlohmann::json;

const std::string faults = TURNMILL_SOURCE_DIR "/tests/data/faults/";

json planned(const std::string& input, const tests::Scratch& scratch) {
  const tests::Answer plan = tests::ask({"plan", input, "--out", scratch.folder() / "out"});
  INFO(plan.error());
  REQUIRE(plan.code == 0);
  return plan.json;
}

TEST_CASE("a heavy roll of Inconel is run slowly, and no edge is used past its life", "[holding]") {
  const tests::Scratch scratch;
  const json plan = planned(faults + "heavy-roll.yaml", scratch);
  const std::string text = tests::programs_text(plan);
  const std::regex cap(R"(G(?:50|92) S(\d+))");
  std::vector<int> caps;
  for (std::sregex_iterator each(text.begin(), text.end(), cap), end; each != end; ++each)
    caps.push_back(std::stoi((*each)[1]));
  REQUIRE_FALSE(caps.empty());
  CHECK(std::ranges::max(caps) <= 1500);
  for (const json& tool : plan["verification"]["tools"]) {
    INFO(tool.dump());
    CHECK(tool["life_used"].get<double>() <= 1 + tool["edge_changes"].get<int>());
  }
}

TEST_CASE("a ring is bored through before its second end is faced", "[holding]") {
  const tests::Scratch scratch;
  const json plan = planned(faults + "ring.step", scratch);
  CHECK(plan["unmachined"].empty());
  for (const json& finding : plan["verification"]["findings"])
    CHECK(finding["kind"] != "loose_piece");
}

TEST_CASE("a set-up states the force that it needs, which a light cut lowers", "[holding]") {
  const tests::Scratch scratch;
  const auto force = [&](const std::string& keys) {
    const auto job = scratch.write("pin.yaml", "version: 1\npart: " + faults + "pin.step\n" + keys);
    const tests::Answer plan = tests::ask({"validate", job});
    INFO(plan.error());
    REQUIRE(plan.code == 0);
    return plan.json["setups"][0]["clamp_force"].get<double>();
  };
  const double usual = force("");
  CHECK(usual < 100'000);  // The greatest of the default machine's chuck.
  CHECK(force("material: aluminium-6082\nworkholding: [{max_rpm: 1000}]\n") < usual);
}

}  // namespace
}  // namespace turnmill::workholding
