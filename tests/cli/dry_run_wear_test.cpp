// The planner sums wear over the cuts that it means, and the dry run over the metal that it meets.
#include <catch2/catch.hpp>

#include "planner/planner.hpp"
#include "postprocessors/post.hpp"
#include "simulator/simulate.hpp"
#include "tests/planner/parts.hpp"

namespace turnmill {

TEST_CASE("On a long steady cut the dry run agrees with the plan on wear") {
  const std::string strategy = GENERATE("turning", "parallel", "intersecting", "crossed");
  // A parallel cutter reaches only so far along the work, so it gets a wide face.
  const bool disc = strategy == "parallel";
  const double radius = disc ? 120 : 60;
  const double length = disc ? 20 : 250;
  shop::Job job =
      testing::job_for({.stock = disc ? "bar:244x100" : "bar:128x340", .strategy = strategy});
  job.face_allowance = 2;  // A stub for the tailstock would add many short passes.
  const process::Plan plan = planner::make_plan(
      testing::part_of({{0, 0}, {radius, 0}, {radius, -length}, {0, -length}}), job);
  REQUIRE(plan.failures.empty());
  const std::string text =
      postprocessors::post(programs_of(plan).at(0), job.machine, job.units).text;
  const simulator::Result result = simulator::simulate({{"planned", text}}, plan.job, {});

  const process::Operation& longest =
      *std::ranges::max_element(plan.operations, {}, &process::Operation::removed_volume);
  REQUIRE(method(longest) == strategy);
  const int station = longest.toolpath.station.number;
  const auto planned = std::ranges::find(plan.tools, station, &process::ToolUse::station);
  const auto met = std::ranges::find(result.tools, station, &simulator::ToolUse::station);
  REQUIRE(planned != plan.tools.end());
  REQUIRE(met != result.tools.end());
  CAPTURE(strategy, planned->tool);
  const double share = met->life_used / planned->wear.life_used();
  CHECK(share < 1.05);
  // The plan counts a cutter as fully engaged also over its own width, where it enters or leaves.
  CHECK(share > (strategy == "turning" ? 0.95 : 0.5));
}

}  // namespace turnmill
