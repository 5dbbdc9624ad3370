// `plan` and `validate` as a user calls them, on the samples.
#include <catch2/catch.hpp>

#include "tests/cli/ask.hpp"
#include "tests/shop/scratch.hpp"

namespace turnmill::cli {
namespace {

namespace fs = std::filesystem;
using Catch::Contains;
using tests::Answer;
using tests::ask;
using tests::Scratch;

std::string sample_file(const std::string& name) { return TURNMILL_SOURCE_DIR "/samples/" + name; }

std::string bytes_of(const fs::path& file) {
  std::ostringstream text;
  text << std::ifstream(file, std::ios::binary).rdbuf();
  return text.str();
}

std::string shaft_job(const Scratch& scratch, const std::string& more) {
  return scratch.write("shaft.yaml", "version: 1\npart: " + sample_file("shaft.step") +
                                         "\nfront: positive\nstrategy: turning\n" + more);
}

TEST_CASE("each scheme cuts a cylinder, a cone and a face of the roll, with a clean dry run") {
  const std::string scheme = GENERATE("parallel", "intersecting", "crossed");
  const Answer plan = ask({"validate", sample_file("roll.step"), "--strategy", scheme});
  INFO(scheme << ": " << plan.error());
  REQUIRE(plan.code == 0);
  for (const std::string surface : {"cylinder", "cone", "face"}) {
    INFO(surface);
    CHECK(std::ranges::any_of(plan.json["operations"], [&](const nlohmann::json& operation) {
      return operation["surface"] == surface && operation["strategy"] == scheme;
    }));
  }
  CHECK(plan.json["unmachined"].empty());
  CHECK(plan.json["verification"]["max_gouge"] <= 0.01);
  CHECK(plan.json["verification"]["max_excess"] <= 0.05);
}

TEST_CASE("the same input gives the same bytes, and so does the resolved job") {
  const Scratch scratch;
  const auto programs = [&](const std::string& input, const std::string& folder) {
    const Answer plan = ask({"plan", input, "--out", scratch.folder() / folder});
    INFO(plan.error());
    REQUIRE(plan.code == 0);
    std::string all;
    for (const std::string file : plan.json["programs"]) all += bytes_of(file);
    return all;
  };
  const std::string first = programs(sample_file("flange.yaml"), "a");
  REQUIRE_THAT(first, Contains("M30"));
  CHECK(programs(sample_file("flange.yaml"), "b") == first);
  CHECK(bytes_of(scratch.folder() / "a/job.yaml") == bytes_of(scratch.folder() / "b/job.yaml"));
  CHECK(programs(scratch.folder() / "a/job.yaml", "c") == first);
}

TEST_CASE("the written programs, simulated with the resolved job, leave the part's volume") {
  const Scratch scratch;
  const std::string name = GENERATE("shaft", "flange", "handle");
  const Answer plan = ask({"plan", sample_file(name + ".yaml"), "--out", scratch.folder()});
  INFO(name << ": " << plan.error());
  REQUIRE(plan.code == 0);
  CHECK(plan.json["unmachined"].dump() == "[]");
  std::vector<std::string> call = plan.json["programs"];
  call.insert(call.begin(), "simulate");
  call.insert(call.end(), {"--job", plan.json["job"]});
  const Answer dry_run = ask(call);
  REQUIRE(dry_run.code == 0);
  const double volume = ask({"inspect", sample_file(name + ".step")}).json["volume"];
  CHECK(dry_run.json["final_volume"].get<double>() == Approx(volume).epsilon(0.005));
}

TEST_CASE("a pinned regime that fails gives exit 1, the figures, a remedy and no program") {
  const Scratch scratch;
  const std::string job = shaft_job(scratch, "features:\n  - id: 3\n    finish: {feed: 0.9}\n");
  const Answer plan = ask({"plan", job, "--out", scratch.folder() / "out"});
  CHECK(plan.code == 1);
  CHECK_THAT(plan.error(), Contains("shaft.yaml:6") && Contains("limit") &&
                               Contains("nearest regime that passes"));
  CHECK(plan.json["programs"].empty());
  CHECK_FALSE(fs::exists(scratch.folder() / "out"));
}

TEST_CASE("a cutting speed that the set-up's rpm limit does not allow is refused, not lowered") {
  const Scratch scratch;
  const Answer plan =
      ask({"validate",
           shaft_job(scratch, "features:\n  - id: 3\n    finish: {cutting_speed: 2000}\n")});
  CHECK(plan.code == 1);
  CHECK_THAT(plan.error(), Contains("shaft.yaml:6") && Contains("`cutting_speed: 2000`") &&
                               Contains("rpm limit"));
}

TEST_CASE("what is left is a warning, and under --strict a refusal") {
  const Scratch scratch;
  const std::string job = shaft_job(scratch, "setups: 1\nstock: bar:75x165\ngrip: 45\n");
  const Answer lenient = ask({"validate", job});
  INFO(lenient.error());
  CHECK(lenient.code == 0);
  CHECK_FALSE(lenient.json["unmachined"].empty());
  CHECK_THAT(lenient.json["warnings"].dump(), Contains("NOT COMPLETE"));
  CHECK(ask({"plan", job, "--strict", "--out", scratch.folder() / "out"}).code == 1);
  CHECK_FALSE(fs::exists(scratch.folder() / "out"));
}

TEST_CASE("a program's head names what is left, and the corner that a blade is set on") {
  const Scratch scratch;
  const auto program = [&](const std::string& more) {
    const fs::path out = scratch.folder() / "out";
    REQUIRE(ask({"plan", shaft_job(scratch, "setups: 1\n" + more), "--out", out}).code == 0);
    return bytes_of(out / "shaft.eia");
  };
  CHECK_THAT(program("stock: bar:75x165\ngrip: 45\n"), Contains("(LEFT UNMACHINED - FEATURE"));
  // In steel the part would be too heavy to part off.
  CHECK_THAT(program("material: aluminium-6082\nstock: bar:75x230\ngrip: 45\n"),
             Contains("SET ON THE CHUCK SIDE"));
}

TEST_CASE("a job without a part is a wrong call") {
  const Scratch scratch;
  const Answer plan = ask({"plan", scratch.write("job.yaml", "version: 1\n")});
  CHECK(plan.code == 2);
  CHECK_THAT(plan.error(), Contains("names no part"));
}

}  // namespace
}  // namespace turnmill::cli
