#include <catch2/catch.hpp>

#include "planner/planner.hpp"
#include "planner/stock/workpiece.hpp"
#include "tests/planner/parts.hpp"

#include "planner/operations/plan_types.hpp"

namespace turnmill::planner {
namespace {

using Catch::Contains;
using testing::part_of;

shop::Job turning_job() { return shop::load_job("", {.strategy = "turning"}); }

/// Ø16 for 220 mm, and a short Ø22 head.
geometry::Part long_bolt() {
  return part_of({{0, 0}, {8, 0}, {8, -220}, {11, -220}, {11, -232}, {0, -232}});
}

std::string reasons(const Plan& plan) {
  std::string all;
  for (const Unmachined& left : plan.unmachined) all += left.reason + "\n";
  return all;
}

TEST_CASE("work between chuck and centre bends as a propped cantilever") {
  const shop::Job job = turning_job();
  const double span = 240;
  const shop::Clamping clamping{{10, 0, span + 30}, 0, 30};
  const Workpiece work = Workpiece(clamping).pulled_out(clamping, Skyline::level(10, -300, 0));
  const cutting::Workholding held = work.holding(0, job.material, job.machine.chuck);
  // The beam tables' greatest: 0.0098 PL³/EI under the load, and 0.1925 PL at the root.
  const double stiffness = job.material.modulus * shop::pi * 1e4 / 4;
  CHECK(held.compliance == Approx(0.0098 * span * span * span / stiffness).epsilon(0.01));
  CHECK(held.cut_overhang == Approx(0.1925 * span).epsilon(0.01));
}

TEST_CASE("a centre hole is added only if the job allows it") {
  shop::Job job = turning_job();
  job.front = shop::End::positive;
  const Plan unasked = make_plan(long_bolt(), job);
  CHECK_FALSE(unasked.job.centre_hole);
  CHECK_THAT(reasons(unasked), Contains("`tailstock: true`"));

  job.tailstock = true;
  const Plan plan = make_plan(long_bolt(), job);
  CHECK(reasons(plan).empty());
  CHECK(plan.job.centre_hole);
  const std::vector<Program> programs = programs_of(plan);
  REQUIRE(programs.size() == 3);
  for (std::size_t i = 0; i < programs.size(); ++i) {
    for (const Toolpath& toolpath : programs[i].toolpaths) CHECK(toolpath.tailstock == (i == 1));
  }
}

TEST_CASE("a program's head speaks its unit, and a builder's number gets a warning") {
  shop::Job job = turning_job();
  job.units = shop::Units::inch;
  job.stock = shop::parse_stock("bar:50.8x127");
  job.program_number = 9010;
  const Plan plan = make_plan(part_of({{0, 0}, {20, 0}, {20, -30}, {0, -30}}), job);
  CHECK_THAT(programs_of(plan).at(0).notes.at(0), Contains("dia 2 inch, length 5 inch"));
  std::string warnings;
  for (const process::Warning& warning : plan.warnings) warnings += warning.text;
  CHECK_THAT(warnings, Contains("their own macros"));
}

TEST_CASE("a rod of a bright bar's size has only its ends cut, and the plan says so") {
  const Plan plan = make_plan(part_of({{0, 0}, {6, 0}, {6, -500}, {0, -500}}), turning_job());
  CHECK(reasons(plan).empty());
  CHECK(plan.job.stock.value_or(shop::Stock{}).radius == 6);
  REQUIRE(plan.warnings.size() == 3);
  CHECK_THAT(plan.warnings[0].text, Contains("set-up 1") && Contains("whip"));
  CHECK_THAT(plan.warnings[1].text, Contains("set-up 2") && Contains("whip"));
  CHECK_THAT(plan.warnings[2].text, Contains("cylinder 2 is not cut"));
}

TEST_CASE("the second end is gripped on a finished diameter, clear of its cuts") {
  const Plan plan = make_plan(
      part_of({{0, 0}, {30, 0}, {30, -40}, {45, -40}, {45, -60}, {20, -60}, {20, -110}, {0, -110}}),
      turning_job());
  CHECK(reasons(plan).empty());
  REQUIRE(plan.setups.back().arrival == process::Arrival::flip);
  const shop::Clamping second = plan.setups.back().clamping;
  CHECK((second.stock.radius == 30 || second.stock.radius == 20 || second.stock.radius == 45));
  const std::vector<Program> programs = programs_of(plan);
  for (const Toolpath& toolpath : programs.back().toolpaths) {
    for (const Move& move : toolpath.moves) CHECK(move.to.z > second.jaw_front());
  }
}

}  // namespace
}  // namespace turnmill::planner
