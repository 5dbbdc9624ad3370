// Drilling, boring and plain turning from the plan to the dry run, which shares no code with it.
#include <catch2/catch.hpp>

#include "planner/planner.hpp"
#include "postprocessors/post.hpp"
#include "simulator/simulate.hpp"
#include "tests/planner/parts.hpp"

namespace turnmill::tests {
namespace {

using Catch::Contains;
using process::Move;
using process::MoveKind;
using process::Operation;
using process::Plan;
using process::Stage;
using shop::pi;
using shop::ToolKind;
using testing::part_of;
using Profile = std::vector<testing::Corner>;

shop::Job turning_job(const std::string& machine = "fanuc") {
  static std::map<std::string, shop::Job> jobs;
  if (!jobs.contains(machine)) {
    jobs.emplace(machine, shop::load_job("", {.machine = machine, .strategy = "turning"}));
  }
  shop::Job job = jobs.at(machine);
  job.front = shop::End::positive;
  return job;
}

/// Takes out all tools of `kinds` but `ids`.
void keep_only(shop::Job& job, const std::vector<ToolKind>& kinds,
               const std::vector<std::string>& ids) {
  std::erase_if(job.tools, [&](const shop::Tool& tool) {
    return std::ranges::count(kinds, tool.kind) > 0 && std::ranges::count(ids, tool.id) == 0;
  });
}

struct Turned {
  Plan plan;
  simulator::Result run;

  std::vector<const Operation*> by(ToolKind kind) const {
    std::vector<const Operation*> found;
    for (const Operation& operation : plan.operations) {
      if (operation.toolpath.station.tool.kind == kind) found.push_back(&operation);
    }
    return found;
  }
  std::string why_left() const {
    std::string reasons;
    for (const process::Unmachined& left : plan.unmachined) reasons += left.reason + '\n';
    return reasons;
  }
};

/// Plans, posts and dry-runs, and requires that all three are in order.
Turned turned(const Profile& profile, const shop::Job& job = turning_job()) {
  Plan plan = planner::make_plan(part_of(profile), job);
  CAPTURE(plan.failures);
  REQUIRE(plan.failures.empty());
  std::vector<simulator::ProgramText> texts;
  for (const process::Program& program : programs_of(plan)) {
    texts.push_back({program.name, postprocessors::post(program, job.machine, job.units).text,
                     !texts.empty(), plan.job.second_grip});
  }
  simulator::Result run = simulator::simulate(texts, plan.job, plan.part);
  for (const simulator::Finding& finding : run.findings) {
    if (finding.severity == simulator::Severity::error) FAIL_CHECK(finding.message);
  }
  return {std::move(plan), std::move(run)};
}

/// The same for a part that must be finished whole.
Turned whole(const Profile& profile, const shop::Job& job = turning_job()) {
  Turned result = turned(profile, job);
  INFO(result.why_left());
  CHECK(result.plan.unmachined.empty());
  CHECK(result.run.max_excess <= job.tolerance);
  return result;
}

/// A bore of `radius` to `depth` with a flat bottom, in a Ø50 part that is 10 mm longer.
Profile cup(double radius, double depth) {
  return {{radius, 0}, {25, 0}, {25, -depth - 10}, {0, -depth - 10}, {0, -depth}, {radius, -depth}};
}

Profile sleeve(double bore, double radius, double length) {
  return {{bore, 0}, {radius, 0}, {radius, -length}, {bore, -length}};
}

TEST_CASE("Bores of each shape are finished, and leave the volume of their closed form") {
  const double cone = pi * 50 / 3 * (400 + 120 + 36);
  const auto [name, profile, volume] = GENERATE_COPY(table<std::string, Profile, double>({
      {"through", sleeve(13.37, 20, 30), pi * (400 - 13.37 * 13.37) * 30},
      {"flat bottom", cup(6.685, 25), pi * (625 * 35 - 6.685 * 6.685 * 25)},
      {"wide flat bottom", cup(21, 12), pi * (625 * 22 - 441 * 12)},
      {"stepped",
       {{20, 0}, {30, 0}, {30, -60}, {6, -60}, {6, -40}, {12.3, -40}, {12.3, -20}, {20, -20}},
       pi * (900 * 60 - 20 * (400 + 12.3 * 12.3 + 36))},
      {"cone", {{20, 0}, {30, 0}, {30, -50}, {6, -50}}, pi * 900 * 50 - cone},
      {"half a sphere",
       {{20, 0, -pi / 2}, {30, 0}, {30, -40}, {0, -40}, {0, -20}},
       pi * (900 * 40 - 16000.0 / 3)},
      {"chamber",
       {{20, 0}, {35, 0}, {35, -50}, {20, -50}, {20, -40}, {24, -35}, {24, -15}, {20, -10}},
       pi * (1225 * 50 - 400 * 20 - 576 * 20 - 10.0 / 3 * (400 + 480 + 576))},
      {"tiny", sleeve(0.5, 2, 6), pi * 3.75 * 6},
      {"tiny and stepped",
       {{1.5, 0}, {2.5, 0}, {2.5, -12}, {0.6, -12}, {0.6, -4}, {1.5, -4}},
       pi * (6.25 * 12 - 2.25 * 4 - 0.36 * 8)},
      {"large", sleeve(85, 110, 40), pi * (12100 - 7225) * 40},
  }));
  INFO(name);
  CHECK(whole(profile).run.final_volume == Approx(volume).epsilon(0.01));
}

TEST_CASE("A bore that widens at both ends is cut from both, on every machine") {
  const std::string machine = GENERATE("mazak-integrex", "mazak-quickturn", "fanuc", "linuxcnc");
  INFO(machine);
  const Turned part =
      whole({{15, 0}, {25, 0}, {25, -70}, {17.2, -70}, {17.2, -55}, {8, -55}, {8, -20}, {15, -20}},
            turning_job(machine));
  for (const int setup : {1, 2}) {
    CHECK(std::ranges::count(part.by(ToolKind::boring), setup, &Operation::setup) > 0);
  }
}

TEST_CASE("A deep hole is piloted, and pecked with a full retreat after each peck") {
  const Turned part = whole(sleeve(2, 15, 70));
  const std::vector<const Operation*> drills = part.by(ToolKind::drill);
  REQUIRE(drills.size() >= 2);
  const shop::Cutter& pilot = drills[0]->toolpath.station.tool.cutter;
  CHECK(pilot.radius == Approx(2).margin(0.005));
  CHECK(pilot.edge_length <= 12 * 4);
  double bottom = 0;
  int pecks = 0;
  for (const Operation* drill : {drills[0], drills[1]}) {
    const std::vector<Move>& moves = drill->toolpath.moves;
    for (std::size_t i = 0; i < moves.size(); ++i) {
      if (moves[i].kind == MoveKind::rapid) continue;
      CHECK(bottom - moves[i].to.z <= (pecks == 0 ? 3 : 1.1) * 4);
      REQUIRE(i + 1 < moves.size());
      CHECK(moves[i + 1].to.z > 0);
      bottom = moves[i].to.z;
      ++pecks;
    }
  }
  CHECK(pecks >= (70 - 12) / 4.4);
}

TEST_CASE("A drill that is larger than the hole is never taken for it") {
  const Turned part = whole(sleeve(0.685, 2, 6));
  for (const Operation* drill : part.by(ToolKind::drill)) {
    CHECK(drill->toolpath.station.tool.cutter.radius < 0.685 + 0.01);
  }
}

TEST_CASE("The stiffest bar that fits and reaches does the boring") {
  const auto [length, bar] =
      GENERATE(table<double, std::string>({{40, "bore-32"}, {120, "bore-32-long"}}));
  shop::Job job = turning_job();
  keep_only(job, {ToolKind::boring},
            {"bore-16", "bore-20-long", "bore-32", "bore-32-long", "bore-50"});
  const Turned part = whole(sleeve(20.2, 30, length), job);
  REQUIRE_FALSE(part.by(ToolKind::boring).empty());
  CHECK(std::ranges::count(part.plan.tools, bar, &process::ToolUse::tool) == 1);
  // The short bar of that size may take what it reaches.
  for (const Operation* cut : part.by(ToolKind::boring))
    CHECK_THAT(cut->toolpath.station.tool.id, Catch::StartsWith("bore-32"));
}

TEST_CASE("A bar takes a drill's point out of a bottom in passes across it") {
  shop::Job job = turning_job();
  keep_only(job, {ToolKind::drill, ToolKind::mill, ToolKind::boring}, {"drill-20", "bore-10"});
  const Turned part = whole(cup(11, 20), job);
  CHECK(part.run.final_volume == Approx(pi * (625 * 30 - 121 * 20)).epsilon(0.002));
}

TEST_CASE("A bottom whose centre no bar reaches is reported, and no pip passes for finished") {
  shop::Job job = turning_job();
  keep_only(job, {ToolKind::drill, ToolKind::mill, ToolKind::boring}, {"drill-20", "bore-20"});
  const Turned part = turned(cup(11, 20), job);
  CHECK_THAT(part.why_left(), Contains("Ø22 flat-bottom drill"));
  CHECK(part.run.max_excess <= job.tolerance);
}

TEST_CASE("A micro bar roughs down to a layer that its edge can finish") {
  shop::Job job = turning_job();
  keep_only(job, {ToolKind::drill, ToolKind::mill, ToolKind::boring}, {"drill-2.5", "bore-2"});
  const Turned part = whole(sleeve(1.66, 5, 6), job);
  REQUIRE(part.by(ToolKind::boring).size() >= 2);
  for (const Operation* cut : part.by(ToolKind::boring)) CHECK(cut->settings.depth <= 0.16);
}

TEST_CASE("A tube is bored without a drill") {
  shop::Job job = turning_job();
  job.stock = shop::Stock{32.5, 20, 90};
  const Turned part = whole(sleeve(22, 30, 40), job);
  CHECK(part.by(ToolKind::drill).empty());
}

TEST_CASE("Parallel axes turn-mill a bore that was drilled in a bar") {
  shop::Job job = turning_job("mazak-integrex");
  keep_only(job, {ToolKind::mill}, {"end-mill-20"});
  job.overrides = {{.feature = 4, .finish = {shop::Strategy::parallel}}};
  const Turned part = whole(sleeve(20.2, 30, 20), job);
  CHECK(std::ranges::any_of(part.by(ToolKind::mill), [](const Operation* operation) {
    return operation->strategy == shop::Strategy::parallel && operation->stage == Stage::finish;
  }));
}

TEST_CASE("A fine finish is bored, though a drill has the hole's size") {
  shop::Job job = turning_job();
  CHECK(whole(sleeve(10, 20, 30), job).by(ToolKind::boring).empty());
  job.roughness = 4;
  CHECK_FALSE(whole(sleeve(10, 20, 30), job).by(ToolKind::boring).empty());
}

TEST_CASE("A hole that no tool makes is left, with the tool that would") {
  const Turned part = turned(sleeve(0.15, 3, 4));
  CHECK_THAT(part.why_left(), Contains("Ø0.3 drill") && Contains("4 mm"));
}

TEST_CASE("A waist with steep cones is turned without a blade") {
  shop::Job job = turning_job();
  keep_only(job, {ToolKind::grooving, ToolKind::mill}, {});
  const Turned part =
      whole({{0, 0}, {20, 0}, {20, -8}, {14, -11}, {14, -60}, {20, -63}, {20, -90}, {0, -90}}, job);
  CHECK(part.run.final_volume ==
        Approx(pi * (400 * 35 + 196 * 49 + 2 * (400 + 280 + 196))).epsilon(0.002));
}

TEST_CASE("A left-hand tool turns a wall that looks to the chuck, and feeds away from it") {
  shop::Job job = turning_job();
  keep_only(job, {ToolKind::grooving, ToolKind::mill}, {});
  const Turned part =
      whole({{0, 0}, {20, 0}, {20, -8}, {16, -8}, {16, -50}, {20, -50}, {20, -80}, {0, -80}}, job);
  int cuts = 0;
  for (const Operation* operation : part.by(ToolKind::turning)) {
    if (!operation->toolpath.station.tool.insert.left_hand) continue;
    process::Position at = operation->toolpath.start;
    for (const Move& move : operation->toolpath.moves) {
      // Only the half-millimetre back-off goes the other way.
      if (move.kind != MoveKind::rapid) CHECK(move.to.z - at.z > -0.501);
      // Its reference point is on the wall's side of the nose.
      if (move.kind != MoveKind::rapid && move.to.x < 19) CHECK(move.to.z < -8 + 1e-3);
      at = move.to;
    }
    ++cuts;
  }
  CHECK(cuts > 0);
}

TEST_CASE("Roughing leaves the allowance on a shoulder as on a cylinder") {
  shop::Job job = turning_job();
  job.finish_allowance = 0.4;
  const Turned part = whole({{0, 0}, {10, 0}, {10, -20}, {25, -20}, {25, -45}, {0, -45}}, job);
  double least_x = 25;
  double least_z = 0;
  for (const Operation* operation : part.by(ToolKind::turning)) {
    if (operation->stage != Stage::rough || operation->setup != 1) continue;
    for (const Move& move : operation->toolpath.moves) {
      if (move.to.x < 23) least_z = std::min(least_z, move.to.z);
      if (move.to.z < -5) least_x = std::min(least_x, move.to.x);
    }
  }
  CHECK(least_x == Approx(10.4).margin(0.001));
  CHECK(least_z == Approx(-19.6).margin(0.001));
}

TEST_CASE("The way from one finishing pass to the next stays clear of a collar") {
  shop::Job job = turning_job();
  job.overrides = {{.feature = 2, .place = "job.yaml:3", .roughness = 3}};
  const Turned part = whole({{0, 0},
                             {10, 0},
                             {10, -15},
                             {20, -15},
                             {20, -20},
                             {16, -30},
                             {16, -45},
                             {22, -45},
                             {22, -60},
                             {0, -60}},
                            job);
  const auto passes = std::ranges::count_if(part.by(ToolKind::turning), [](const Operation* o) {
    return o->stage == Stage::finish && o->surface != geometry::FeatureKind::face;
  });
  CHECK(passes >= 2);
}

TEST_CASE("A cone is turned to its sharp tip with an allowance of 0.25") {
  shop::Job job = turning_job();
  job.finish_allowance = 0.25;
  const Turned part = whole({{0, 0}, {10, -20}, {10, -40}, {0, -40}}, job);
  CHECK(part.run.final_volume == Approx(pi * 100 * (20 + 20.0 / 3)).epsilon(0.002));
}

TEST_CASE("A convex R0.5 and the concave R2.5 that follows it are both programmed as arcs") {
  const Turned part = whole(
      {{0, 0}, {7.5, 0}, {8, -0.5, pi / 2}, {10.5, -3, -pi / 2}, {14, -3}, {14, -25}, {0, -25}});
  std::vector<double> radii;
  for (const Operation* operation : part.by(ToolKind::turning)) {
    const double nose = operation->toolpath.station.tool.corner_radius;
    for (const Move& move : operation->toolpath.moves) {
      if (operation->stage != Stage::finish || move.kind != MoveKind::arc) continue;
      const double path = std::hypot(move.to.x - move.centre.x, move.to.z - move.centre.z);
      radii.push_back(move.sweep > 0 ? path - nose : -path - nose);
    }
  }
  for (const double radius : {0.5, -2.5}) {
    CHECK(std::ranges::any_of(radii, [&](double r) { return std::abs(r - radius) < 1e-3; }));
  }
}

TEST_CASE("Parts of Ø4 and of Ø500 are finished") {
  whole({{0, 0}, {1, 0}, {1, -6}, {2, -6}, {2, -14}, {1.25, -14}, {1.25, -18}, {0, -18}});
  shop::Job job = turning_job("mazak-integrex");
  job.machine.chuck.radius = job.machine.chuck.grip_radius.max = job.machine.max_turning_radius =
      280;
  job.machine.chuck.max_rpm = 1200;
  job.machine.x.travel.max += 200;
  const Turned ring = whole(
      {{200, 0}, {230, 0}, {230, -15}, {250, -15}, {250, -60}, {170, -60}, {170, -30}, {200, -30}},
      job);
  CHECK(ring.run.final_volume ==
        Approx(pi * (52900 * 15 + 62500 * 45 - 30 * (40000 + 28900))).epsilon(0.002));
}

}  // namespace
}  // namespace turnmill::tests
