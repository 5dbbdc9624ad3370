#include <catch2/catch.hpp>
#include <fstream>
#include <sstream>

#include "cli/run.hpp"
#include "shop/files.hpp"
#include "tests/shop/scratch.hpp"

namespace turnmill::cli {
namespace {

/// The exit code, then all that was printed.
std::string transcript(const std::vector<std::string>& arguments) {
  std::ostringstream printed;
  const int code = run(arguments, printed, printed);
  return std::to_string(code) + '\n' + printed.str();
}

}  // namespace

TEST_CASE("list shows what is shipped") {
  using Catch::Contains;
  CHECK_THAT(transcript({"list", "machines"}),
             Catch::StartsWith("0") && Contains("mazak-integrex") && Contains("B -30 to 210°"));
  CHECK_THAT(transcript({"list", "materials", "--json"}), Contains(R"("id": "steel-c45")"));
  CHECK_THAT(transcript({"list", "tools"}), Contains("CNMG120408") && Contains("ball-end-12"));
  CHECK_THAT(transcript({"list", "machines", "--machine", "fanuk"}),
             Catch::StartsWith("2") && Contains("Did you mean 'fanuc'?"));
}

TEST_CASE("init writes a job that loads, also with its keys uncommented, and never overwrites") {
  const tests::Scratch scratch;
  const std::string part = TURNMILL_SOURCE_DIR "/samples/roll.step";
  const std::string file = (scratch.folder() / "roll.yaml").string();
  REQUIRE_THAT(transcript({"init", part, "--out", file, "--machine", "fanuc"}),
               Catch::StartsWith("0"));
  CHECK_THAT(transcript({"init", part, "--out", file}),
             Catch::StartsWith("2") && Catch::Contains("never overwrites"));
  const shop::Job job = shop::load_job(file);
  CHECK(std::filesystem::equivalent(job.part, part));
  CHECK(job.machine.id == "fanuc");

  std::string opened;
  bool in_features = false;
  std::ifstream lines(file);
  for (std::string line; std::getline(lines, line);) {
    in_features = (in_features && !line.empty()) || line == "# features:";
    const bool key = line.starts_with("# ") &&
                     line.find(':') == line.find_first_not_of("abcdefghijklmnopqrstuvwxyz_", 2) &&
                     !line.starts_with("# roll:") && line.find(':') != std::string::npos;
    opened += (key || in_features ? line.substr(2) : line) + '\n';
  }
  scratch.write("my-tools.yaml", "version: 1\nwith_shipped: true\ntools: []\n");
  const shop::Job edited = shop::load_job(scratch.write("edited.yaml", opened));
  CHECK(edited.assumed.empty());
  CHECK(edited.overrides.at(0).rough.strategy == shop::Strategy::rotating);
}

}  // namespace turnmill::cli
