// Grooves and parting from the plan to the dry run, which shares no code with the planner.
#include <catch2/catch.hpp>

#include "planner/planner.hpp"
#include "postprocessors/post.hpp"
#include "simulator/simulate.hpp"
#include "tests/planner/parts.hpp"

namespace turnmill::tests {
namespace {

using Catch::Contains;
using process::MoveKind;
using process::Operation;
using process::Plan;
using process::Process;
using shop::pi;
using testing::Corner;
using testing::part_of;
using Profile = std::vector<Corner>;

shop::Job groove_job(const std::string& machine = "fanuc") {
  static std::map<std::string, shop::Job> jobs;
  if (!jobs.contains(machine)) {
    jobs.emplace(machine, testing::job_for({.machine = machine, .strategy = "turning"}));
  }
  return jobs.at(machine);
}

void keep_blades(shop::Job& job, const std::vector<std::string>& ids) {
  std::erase_if(job.tools, [&](const shop::Tool& tool) {
    return (tool.kind == shop::ToolKind::grooving || tool.kind == shop::ToolKind::mill) &&
           std::ranges::count(ids, tool.id) == 0;
  });
}

/// Ø40 × 30, with `groove` in its outside.
Profile shaft_with(const Profile& groove) {
  Profile profile{{0, 0}, {20, 0}};
  profile.insert(profile.end(), groove.begin(), groove.end());
  profile.insert(profile.end(), {{20, -30}, {0, -30}});
  return profile;
}

/// Ø40 × 20 with a bore of Ø26, and `groove` in that.
Profile bush_with(const Profile& groove) {
  Profile profile{{13, 0}, {20, 0}, {20, -20}, {13, -20}};
  profile.insert(profile.end(), groove.begin(), groove.end());
  return profile;
}

/// Ø60 × 15, with `groove` in its front.
Profile disc_with(const Profile& groove) {
  Profile profile{{0, 0}};
  profile.insert(profile.end(), groove.begin(), groove.end());
  profile.insert(profile.end(), {{30, 0}, {30, -15}, {0, -15}});
  return profile;
}

struct Made {
  Plan plan;
  simulator::Result run;

  std::vector<const Operation*> all(Process process) const {
    std::vector<const Operation*> found;
    for (const Operation& operation : plan.operations) {
      if (operation.process == process) found.push_back(&operation);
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
Made made(const Profile& profile, const shop::Job& job = groove_job()) {
  Plan plan = planner::make_plan(part_of(profile), job);
  CAPTURE(plan.failures);
  REQUIRE(plan.failures.empty());
  std::vector<simulator::ProgramText> texts;
  for (const process::Program& program : programs_of(plan)) {
    texts.push_back({program.name, postprocessors::post(program, job.machine, job.units).text,
                     !texts.empty(), plan.job.second_grip});
  }
  simulator::Result run = simulator::simulate(texts, plan.job, plan.part);
  for (const simulator::Finding& finding : run.findings) FAIL_CHECK(finding.message);
  CHECK(run.max_gouge < 0.005);
  return {std::move(plan), std::move(run)};
}

Made finished(const Profile& profile, const shop::Job& job = groove_job()) {
  Made result = made(profile, job);
  CHECK_THAT(result.why_left(), Catch::Equals(""));
  CHECK(result.run.max_excess <= job.tolerance);
  return result;
}

const std::string& tool_of(const Operation* operation) {
  return operation->toolpath.station.tool.id;
}

TEST_CASE("Grooves of each shape are finished outside, in a bore and in a face") {
  // By Pappus: the area of the groove's section, times the way of its centroid.
  const auto ring = [](double area, double radius) { return 2 * pi * radius * area; };
  const double shaft = pi * 400 * 30;
  const double bush = pi * (400 - 169) * 20;
  const double disc = pi * 900 * 15;
  const double half_round = 4 * 2 / (3 * pi);  // The centroid of a half disc of radius 2.
  const auto [name, profile, blank,
              groove] = GENERATE_COPY(table<std::string, Profile, double, double>({
      {"square", shaft_with({{20, -8}, {15, -8}, {15, -17}, {20, -17}}), shaft, ring(45, 17.5)},
      {"V", shaft_with({{20, -8}, {14, -11}, {20, -14}}), shaft, ring(18, 18)},
      {"round", shaft_with({{20, -8}, {20, -12, -pi}}), shaft, ring(2 * pi, 20 - half_round)},
      {"inside", bush_with({{13, -10}, {16, -10}, {16, -5}, {13, -5}}), bush, ring(15, 14.5)},
      {"inside round", bush_with({{13, -9}, {13, -5, -pi}}), bush, ring(2 * pi, 13 + half_round)},
      {"face", disc_with({{14, 0}, {14, -6}, {22, -6}, {22, 0}}), disc, ring(48, 18)},
      {"face V", disc_with({{14, 0}, {17, -3}, {20, 0}}), disc, ring(9, 17)},
  }));
  CAPTURE(name);
  const Made result = finished(profile);
  // A pointed insert reaches all of these two.
  CHECK(result.all(Process::groove).empty() == (name == "V" || name == "round"));
  // The corners of the blades stay in sharp ones.
  CHECK(blank - result.run.final_volume == Approx(groove).epsilon(0.04));
}

TEST_CASE("A part with a groove in each view is finished on every machine") {
  shop::Job job = groove_job(GENERATE(from_range(shop::shipped_machines())));
  if (job.machine.id == "mazak-quickturn") job.units = shop::Units::inch;
  CAPTURE(job.machine.id);
  const Made result = finished({{10, 0},
                                {16, 0},
                                {16, -3},
                                {20, -3},
                                {20, 0},
                                {25, 0},
                                {25, -6},
                                {23, -6},
                                {23, -8.2},
                                {25, -8.2},
                                {25, -20},
                                {10, -20},
                                {10, -11},
                                {12, -11},
                                {12, -8},
                                {10, -8}},
                               job);
  CHECK(result.all(Process::groove).size() == 3);
}

TEST_CASE("A groove as wide as the blade is one plunge, and a dwell rounds its bottom") {
  const Made result = finished(shaft_with({{20, -8}, {19, -8}, {19, -9}, {20, -9}}));
  const auto grooves = result.all(Process::groove);
  REQUIRE(grooves.size() == 1);
  CHECK(grooves[0]->toolpath.station.tool.insert.width == 1);
  const process::Toolpath& toolpath = grooves[0]->toolpath;
  int dwells = 0;
  for (const process::Move& move : toolpath.moves) {
    CHECK(move.to.z == Approx(-9).margin(0.001));
    if (move.kind != MoveKind::dwell) continue;
    ++dwells;
    CHECK(move.to.x == Approx(19));
    const double rpm = 1000 * grooves[0]->settings.cutting_speed / (pi * 38);
    CHECK(move.seconds > 60 / rpm);
  }
  CHECK(dwells == 1);
}

TEST_CASE("A groove smaller than the corner radius that may stay is still cut") {
  const Made result = finished(shaft_with({{20, -8}, {19.7, -8}, {19.7, -8.6}, {20, -8.6}}));
  CHECK(result.all(Process::groove).size() == 1);
}

TEST_CASE("A narrower blade cuts only what the wide one has left") {
  // 12 × 6, with 1.2 × 1 in its floor.
  const Made result = finished(shaft_with(
      {{20, -8}, {14, -8}, {14, -13}, {13, -13}, {13, -14.2}, {14, -14.2}, {14, -20}, {20, -20}}));
  const auto grooves = result.all(Process::groove);
  REQUIRE(grooves.size() == 2);
  CHECK(grooves[0]->removed_volume == Approx(pi * (400 - 196) * 12).epsilon(0.01));
  CHECK(grooves[1]->toolpath.station.tool.insert.width <= 1.2);
  CHECK(grooves[1]->removed_volume == Approx(pi * (196 - 169) * 1.2).epsilon(0.1));
}

TEST_CASE("A wide blade roughs all of a V, though it finishes only one flank") {
  shop::Job job = groove_job();
  job.setups = 2;
  keep_blades(job, {"groove-3", "groove-1-deep"});
  const Made pulley = made({{10, 0},
                            {20, 0},
                            {20, -4},
                            {60, -4},
                            {60, -12.868},
                            {48, -17},
                            {60, -21.132},
                            {60, -30},
                            {20, -30},
                            {20, -34},
                            {10, -34}},
                           job);
  const auto cuts = pulley.all(Process::groove);
  REQUIRE(cuts.size() >= 2);
  CHECK(tool_of(cuts[1]) == "groove-1-deep");
  CHECK(cuts[0]->removed_volume > 2 * cuts[1]->removed_volume);
}

TEST_CASE("An undercut with a wall that looks to the chuck is cut") {
  finished({{0, 0}, {10, 0}, {10, -14}, {3, -14}, {7, -22}, {10, -22}, {10, -30}, {0, -30}});
}

TEST_CASE("A relief groove at a shoulder is cut") {
  finished({{0, 0},
            {10, 0},
            {10, -11},
            {8.8, -13},
            {8.8, -14.2},
            {9.6, -15, -pi / 2},
            {16, -15},
            {16, -25},
            {0, -25}});
}

TEST_CASE("A groove of Ø13.4 × 1.5 is cut in a tube with a bore of Ø11") {
  shop::Job job = groove_job();
  job.stock = shop::Stock{10, 5.5, 60};
  const Made result = finished(
      {{5.5, 0}, {9, 0}, {9, -12}, {5.5, -12}, {5.5, -4.5}, {6.7, -4.5}, {6.7, -3}, {5.5, -3}},
      job);
  CHECK(result.all(Process::drill).empty());
  CHECK(result.run.final_volume ==
        Approx(pi * (81 - 30.25) * 12 - pi * (44.89 - 30.25) * 1.5).epsilon(0.003));
}

TEST_CASE("A recess steeper than any insert's back edge is left to a blade") {
  const Profile profile = shaft_with({{20, -8}, {14, -10}, {14, -16}, {20, -18}});
  CHECK_FALSE(finished(profile).all(Process::groove).empty());
  shop::Job job = groove_job();
  keep_blades(job, {});
  CHECK_THAT(made(profile, job).why_left(), Contains("blade") && Contains("6 mm deep"));
}

TEST_CASE("When no tool fits, the plan says which would") {
  const auto [profile, words] = GENERATE(table<Profile, std::string>({
      {shaft_with({{20, -8}, {8, -8}, {8, -9.1}, {20, -9.1}}), "blade 1 mm wide that cuts 12 mm"},
      {bush_with({{13, -6.1}, {18.5, -6.1}, {18.5, -5}, {13, -5}}), "into a bore of Ø26"},
      {disc_with({{14, 0}, {14, -9}, {14.6, -9}, {14.6, 0}}), "face-grooving blade 0.5 mm wide"},
      {shaft_with({{20, -8}, {17, -7}, {17, -13}, {20, -12}}), "dovetail form tool"},
  }));
  CHECK_THAT(made(profile).why_left(), Contains(words));
}

TEST_CASE("A groove takes the job's tool and feed, or says which check they fail") {
  const Profile profile = shaft_with({{20, -8}, {15, -8}, {15, -17}, {20, -17}});
  shop::Job job = groove_job();
  job.overrides = {{.feature = 4, .finish = {.tool = "groove-2", .fixed_data = {.feed = 0.05}}}};
  const Made result = finished(profile, job);
  const auto grooves = result.all(Process::groove);
  REQUIRE(grooves.size() == 1);
  CHECK(tool_of(grooves[0]) == "groove-2");
  CHECK(grooves[0]->settings.feed == 0.05);
  job.overrides[0].finish.fixed_data.feed = 0.6;
  CHECK_THAT(planner::make_plan(part_of(profile), job).failures.at(0),
             Contains("groove-2") && Contains("limit"));
}

TEST_CASE("Parallel axes cut a face groove in helices at fixed radii, each with a closing turn") {
  shop::Job job = groove_job(GENERATE("mazak-integrex", "linuxcnc"));
  job.overrides = {{.feature = 3, .finish = {shop::Strategy::parallel}}};
  const Made result = finished(disc_with({{14, 0}, {14, -4}, {22, -4}, {22, 0}}), job);
  const auto grooves = result.all(Process::groove);
  REQUIRE(grooves.size() == 1);
  CHECK(grooves[0]->strategy == shop::Strategy::parallel);
  const double radius = grooves[0]->toolpath.station.tool.cutter.radius;
  const std::vector<process::Move>& moves = grooves[0]->toolpath.moves;
  shop::Range swept{30, 0};
  for (std::size_t i = 1; i + 1 < moves.size(); ++i) {
    const process::Position from = moves[i - 1].to;
    const process::Move& move = moves[i];
    if (move.turn == 0) continue;
    CHECK(move.to.x == from.x);
    CHECK(move.to.z == Approx(-4));
    CHECK(std::atan((from.z - move.to.z) / (move.turn * from.x)) <= shop::radians(3));
    if (moves[i + 1].turn == 0) CHECK((move.turn >= 2 * pi && move.to.z == from.z));
    swept = {std::min(swept.min, from.x - radius), std::max(swept.max, from.x + radius)};
  }
  CHECK(swept.min == Approx(14).margin(0.001));
  CHECK(swept.max == Approx(22).margin(0.001));
}

TEST_CASE("An end mill cuts a face groove that no blade fits") {
  shop::Job job = groove_job();
  keep_blades(job, {"groove-4", "end-mill-4"});
  const Made result = finished(disc_with({{14, 0}, {14, -3}, {18, -3}, {18, 0}}), job);
  const auto grooves = result.all(Process::groove);
  REQUIRE(grooves.size() == 1);
  CHECK(tool_of(grooves[0]) == "end-mill-4");
  CHECK(grooves[0]->settings.passes == 1);
}

TEST_CASE("A V in a face falls back to a blade, and says why") {
  const Profile profile = disc_with({{14, 0}, {17, -3}, {20, 0}});
  shop::Job job = groove_job();
  // A feature's own strategy is kept or refused; the job's is a preference.
  job.overrides = {{.feature = 2, .finish = {shop::Strategy::parallel}}};
  CHECK_THAT(planner::make_plan(part_of(profile), job).failures.at(0),
             Contains("`strategy: parallel` does not cut it"));
  job.overrides.clear();
  job.strategy = shop::Strategy::parallel;
  const Made result = finished(profile, job);
  const Operation& first = *result.all(Process::groove).at(0);
  CHECK(first.strategy == shop::Strategy::turning);
  REQUIRE(first.rejected.size() == 1);
  CHECK(first.rejected[0].strategy == shop::Strategy::parallel);
}

TEST_CASE("A thin wheel has both its faces recessed, though the jaws hold nearly all its rim") {
  shop::Job job = groove_job();
  job.setups = 2;
  const Made result = finished({{4, 0},
                                {7, 0},
                                {7, -2},
                                {16, -2},
                                {16, 0},
                                {20, 0},
                                {20, -10},
                                {16, -10},
                                {16, -8},
                                {7, -8},
                                {7, -10},
                                {4, -10}},
                               job);
  CHECK(result.run.final_volume == Approx(pi * ((400 - 16) * 10 - (256 - 49) * 4)).epsilon(0.005));
}

TEST_CASE("A groove in the bottom of a bore is cut") {
  finished({{16, 0},
            {25, 0},
            {25, -40},
            {0, -40},
            {0, -30},
            {8, -30},
            {8, -32.5},
            {11, -32.5},
            {11, -30},
            {16, -30}});
}

TEST_CASE("A blade that grooves is also the one that parts") {
  // Thicker bar needs a deep blade, which grooves so slowly that a second one pays.
  const Made result =
      finished({{0, 0}, {17, 0}, {17, -8}, {14, -8}, {14, -13}, {17, -13}, {17, -30}, {0, -30}});
  CHECK(tool_of(result.all(Process::groove).at(0)) == tool_of(result.all(Process::part_off).at(0)));
}

TEST_CASE("Parting off is last, after its blade has cut the chamfer at the back") {
  const double bore = GENERATE(0.0, 5.0);
  const Made result = finished({{bore, 0}, {10, 0}, {10, -19}, {9, -20}, {bore, -20}});
  const Operation& last = result.plan.operations.back();
  REQUIRE(result.all(Process::part_off) == std::vector{&last});
  CHECK(result.run.final_volume ==
        Approx(pi * (100 - bore * bore) * 20 - pi * (10 - 1.0 / 3)).epsilon(0.001));
  std::vector<process::Move> cuts;
  std::ranges::copy_if(last.toolpath.moves, std::back_inserter(cuts),
                       [](const process::Move& move) { return move.feed > 0; });
  REQUIRE(cuts.size() >= 2);
  CHECK(cuts.back().feed < 0.6 * cuts.front().feed);
  CHECK(cuts.back().to.x <= bore - last.toolpath.station.tool.corner_radius);
}

TEST_CASE("What the parting blade cannot finish at the back is reported") {
  // The cone runs down to a point, and something must hold the piece.
  const Made result = made({{0, 0}, {10, 0}, {10, -14}, {1, -20}, {0, -20}});
  CHECK(result.plan.operations.back().process == Process::part_off);
  CHECK_THAT(result.why_left(), Contains("second set-up"));
}

}  // namespace
}  // namespace turnmill::tests
