// A job's feature ids keep their meaning when the STEP file is revised.
#include <TopoDS_Shape.hxx>

#include "samples/model.hpp"
#include "tests/cli/edited_job.hpp"

namespace turnmill::revision {
namespace {

using Catch::Contains;
using nlohmann::json;
using tests::Answer;

const std::string faults = TURNMILL_SOURCE_DIR "/tests/data/faults/";

/// A folder with part.step, and the job.yaml that `plan` writes for it.
class PlannedPart {
 public:
  std::filesystem::path model() const { return scratch_.folder() / "part.step"; }

  void copy_model(const std::string& file) const {
    copy_file(faults + file, model(), std::filesystem::copy_options::overwrite_existing);
  }

  /// A shaft of steps, each a radius and a length, from the front.
  void draw_model(const std::vector<std::pair<double, double>>& steps) const {
    samples::Sketch sketch({0, 0});
    double z = 0;
    for (const auto& [radius, length] : steps) {
      sketch.line_to(radius, z);
      sketch.line_to(radius, z -= length);
    }
    samples::write_step(samples::spun(sketch.line_to(0, z).closed()), model());
  }

  Answer plan(const std::string& features) const {
    const auto job = scratch_.write(
        "first.yaml", "version: 1\npart: part.step\nstrategy: turning\nfeatures: " + features);
    return tests::ask({"plan", job, "--out", scratch_.folder() / "first"});
  }

  Answer plan_again() const {
    return tests::ask(
        {"plan", scratch_.folder() / "first/job.yaml", "--out", scratch_.folder() / "again"});
  }

 private:
  tests::Scratch scratch_;
};

json threaded_features(const Answer& plan) {
  INFO(plan.error());
  REQUIRE(plan.code == 0);
  const json& all = plan.json["operations"];
  const auto thread =
      std::ranges::find_if(all, [](const json& cut) { return cut["kind"] == "threading"; });
  REQUIRE(thread != all.end());
  return (*thread)["features"];
}

TEST_CASE("a thread stays on its diameter when the model is turned over", "[revision]") {
  const PlannedPart part;
  part.copy_model("multi.step");
  CHECK(threaded_features(part.plan("[{id: 3, thread: M40x1.5}]")) == json{3});
  part.copy_model("multi-flip.step");
  const Answer again = part.plan_again();
  // The Ø40 of 18 mm, behind the chamfer.
  CHECK(threaded_features(again) == json{8});
  CHECK_THAT(again.json["warnings"].dump(), Contains("end for end"));
}

TEST_CASE("a job follows a revised shaft, or is refused", "[revision]") {
  const PlannedPart part;
  part.draw_model({{8, 20}, {12, 25}, {18, 30}});
  CHECK(threaded_features(part.plan("[{id: 4, thread: M24x1.5}]")) == json{4});

  SECTION("the same model changes nothing") {
    const Answer again = part.plan_again();
    CHECK(threaded_features(again) == json{4});
    CHECK_THAT(again.json["warnings"].dump(), !Contains("model has changed"));
  }
  SECTION("a new step in front moves the id on by two") {
    part.draw_model({{5, 6}, {8, 14}, {12, 25}, {18, 30}});
    const Answer again = part.plan_again();
    CHECK(threaded_features(again) == json{6});
    CHECK_THAT(again.json["warnings"].dump(), Contains("is new") && Contains("was feature 4"));
  }
  SECTION("the threaded diameter is gone") {
    part.draw_model({{8, 45}, {18, 30}});
    const Answer again = part.plan_again();
    CHECK(again.code != 0);
    CHECK_THAT(again.error(), Contains("job.yaml:") && Contains("the model has changed"));
  }
}

}  // namespace
}  // namespace turnmill::revision
