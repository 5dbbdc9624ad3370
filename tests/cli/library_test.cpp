// The shipped tools against one form of part, from the smallest size to the largest.
#include <catch2/catch.hpp>

#include "planner/planner.hpp"
#include "postprocessors/post.hpp"
#include "simulator/simulate.hpp"
#include "tests/planner/parts.hpp"

namespace turnmill::tests {
namespace {

/// A flanged bush with a groove and a chamfered, threaded nose, which is feature 3.
void check_bush(double diameter, const std::string& size) {
  const shop::Thread thread = shop::parse_thread(size);
  const double r = diameter / 2;
  const double nose = thread.major_diameter / 2;
  const double bore = 0.25 * nose < 1 ? 0.5 : 0.5 * nose;
  const double pitch = thread.pitch;
  const double end = -6 * pitch;
  const double wall = end - 3 * pitch - 1;
  const double back = wall - 0.2 * r - 3;
  const geometry::Part part = testing::part_of({{bore, 0},
                                                {nose - pitch / 2, 0},
                                                {nose, -pitch / 2},
                                                {nose, end},
                                                {nose - pitch, end},
                                                {nose - pitch, wall},
                                                {r, wall},
                                                {r, back},
                                                {bore, back}});
  shop::Job job = shop::load_job("", {.strategy = "turning"});
  job.overrides = {{.feature = 3, .thread = thread}};
  shop::Chuck& chuck = job.machine.chuck;
  if (r > chuck.grip_radius.max) {
    chuck.radius = chuck.grip_radius.max = 300;
    chuck.max_rpm = 1000;
    job.machine.x.travel.max += 200;
  }
  const process::Plan plan = planner::make_plan(part, job);
  REQUIRE_THAT(plan.failures, Catch::Equals(std::vector<std::string>()));
  for (const process::Unmachined& left : plan.unmachined) {
    FAIL_CHECK("feature " << left.feature << ": " << left.reason);
  }
  std::vector<simulator::ProgramText> texts;
  for (const process::Program& program : programs_of(plan)) {
    texts.push_back({program.name, postprocessors::post(program, job.machine, job.units).text});
  }
  const simulator::Result result = simulator::simulate(texts, plan.job, plan.part);
  for (const simulator::Finding& finding : result.findings) FAIL_CHECK(finding.message);
  CHECK(result.max_excess <= job.tolerance);
}

}  // namespace

TEST_CASE("The shipped tools finish a bush of 4 mm, and one of 500") {
  const auto [diameter, thread] = GENERATE(
      table<double, std::string>({{4, "M3"}, {16, "M12x1"}, {120, "M90x2"}, {500, "M420x6"}}));
  CAPTURE(diameter);
  check_bush(diameter, thread);
}

}  // namespace turnmill::tests
