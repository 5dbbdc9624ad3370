// Threads and burnishing, from the job to the dry run. Sizes are measured in the posted text, and
// compared with the tables of ISO 965-2 and ASME B1.1.
#include <catch2/catch.hpp>
#include <cmath>

#include "planner/planner.hpp"
#include "postprocessors/post.hpp"
#include "shop/error.hpp"
#include "simulator/interpreter.hpp"
#include "simulator/simulate.hpp"
#include "tests/planner/parts.hpp"

namespace turnmill::tests {
namespace {

using Catch::Contains;
using process::Process;
using simulator::Motion;
using simulator::MotionKind;
using testing::part_of;

/// A plan, and what its programs do.
struct Proved : simulator::MotionSink {
  Proved(const geometry::Part& part, const shop::Job& job) : plan(planner::make_plan(part, job)) {
    REQUIRE_THAT(plan.failures, Catch::Equals(std::vector<std::string>()));
    const shop::Machine& machine = job.machine;
    std::vector<simulator::ProgramText> texts;
    for (const process::Program& program : programs_of(plan)) {
      texts.push_back({program.name, postprocessors::post(program, machine, job.units).text});
      text += texts.back().text;
      simulator::interpret(texts.back().text,
                           {machine, plan.job.stations, {machine.x.travel.max, 0, 400}}, *this);
    }
    result = simulator::simulate(texts, plan.job, plan.part);
    for (const simulator::Finding& finding : result.findings) findings += finding.message + '\n';
  }
  void move(const Motion& motion) override { motions.push_back(motion); }
  void find(simulator::Finding /*finding*/) override {}

  std::vector<Motion> of_kind(MotionKind kind) const {
    std::vector<Motion> some;
    std::ranges::copy_if(motions, std::back_inserter(some),
                         [kind](const Motion& motion) { return motion.kind == kind; });
    return some;
  }
  /// The thread's passes, without their pull-outs.
  std::vector<Motion> passes() const {
    std::vector<Motion> all = of_kind(MotionKind::thread);
    std::erase_if(all, [](const Motion& motion) { return motion.from.tip.x != motion.to.tip.x; });
    REQUIRE(all.size() > 2);
    return all;
  }
  const process::Operation& operation(Process process) const {
    const auto found = std::ranges::find(plan.operations, process, &process::Operation::process);
    REQUIRE(found != plan.operations.end());
    return *found;
  }
  /// A 60° point's flanks meet a nose radius beyond its tip, and half a triangle from there are
  /// half a pitch apart.
  double pitch_diameter() const {
    const shop::Tool& tool = operation(Process::thread).toolpath.station.tool;
    const Motion last = passes().back();
    const double beyond = std::sqrt(3) / 2 * last.feed_per_turn - 2 * tool.corner_radius;
    return 2 * last.to.tip.x + (tool.insert.inside ? -beyond : beyond);
  }
  std::string why_left() const {
    std::string reasons;
    for (const process::Unmachined& left : plan.unmachined) {
      reasons += std::to_string(left.feature) + ": " + left.reason + '\n';
    }
    return reasons;
  }
  void is_whole() const {
    CHECK_THAT(findings, Catch::Equals(""));
    CHECK_THAT(why_left(), Catch::Equals(""));
  }

  process::Plan plan;
  simulator::Result result;
  std::string text;
  std::string findings;
  std::vector<Motion> motions;
};

constexpr int threaded = 3;

shop::Job job_with(const std::string& thread, const std::string& machine = "fanuc") {
  shop::Job job = shop::load_job("", {.machine = machine, .strategy = "turning"});
  job.overrides = {{.feature = threaded, .place = "job.yaml:5"}};
  if (!thread.empty()) job.overrides[0].thread = shop::parse_thread(thread);
  return job;
}

/// A chamfered nose as feature 3, with a square relief of that width if any, and then a head.
geometry::Part screw(double diameter, double length, double relief = 0, double pitch = 1.5) {
  const double r = diameter / 2;
  const double head = 1.5 * r + 2;
  const double chamfer = 0.4 * pitch;
  std::vector<testing::Corner> corners{{0, 0}, {r - chamfer, 0}, {r, -chamfer}, {r, -length}};
  const double floor = relief > 0 ? r - 0.85 * pitch : r;
  if (relief > 0) corners.insert(corners.end(), {{floor, -length}, {floor, -length - relief}});
  const double back = -length - relief - r - 4;
  corners.insert(corners.end(), {{head, -length - relief}, {head, back}, {0, back}});
  return part_of(corners);
}

/// A ring whose bore is feature 3.
geometry::Part ring(double bore, double outside, double length) {
  return part_of({{outside / 2, 0}, {outside / 2, -length}, {bore / 2, -length}, {bore / 2, 0}});
}

/// A plug with a drilled hole. Its point is feature 2, its wall 3.
geometry::Part plug(double bore, double outside, double depth) {
  const double r = bore / 2;
  const double point = depth + r / std::tan(shop::radians(59));
  const double back = -point - 6;
  return part_of(
      {{outside / 2, back}, {0, back}, {0, -point}, {r, -depth}, {r, 0}, {outside / 2, 0}});
}

bool between(double value, double low, double high) { return value >= low && value <= high; }

}  // namespace

TEST_CASE("A screw gets its blank and its flanks, wherever the model draws it") {
  const auto [drawn, machine] = GENERATE(table<double, std::string>(
      {{20, "fanuc"}, {19.026, "mazak-integrex"}, {18.376, "linuxcnc"}, {18.16, "fanuc-b"}}));
  CAPTURE(drawn, machine);
  const Proved proved(screw(drawn, 20), job_with("M20x1.5", machine));
  proved.is_whole();
  CHECK(between(proved.pitch_diameter(), 18.854, 18.994));
  const auto finishes = [](const Motion& m) {
    return m.kind == MotionKind::feed && m.from.tip.x == m.to.tip.x && m.to.tip.z < -15 &&
           m.from.tip.z > -5;
  };
  const auto blank = std::find_if(proved.motions.rbegin(), proved.motions.rend(), finishes);
  REQUIRE(blank != proved.motions.rend());
  CHECK(between(2 * blank->to.tip.x, 19.732, 19.968));
  CHECK(proved.plan.part.features[threaded - 1].radius == drawn / 2);
  // The insert is 3.5 mm wide, and keeps off the shoulder.
  for (const Motion& pass : proved.of_kind(MotionKind::thread)) CHECK(pass.to.tip.z > -20 + 1.6);
  CHECK(proved.passes().back().to.tip.z < -20 + 4);
}

TEST_CASE("Passes go in along a flank at one rpm, with room to get up to speed") {
  shop::Job job = job_with("1/2-13 UNC", "mazak-quickturn");
  job.units = shop::Units::inch;
  const Proved proved(screw(12.7, 15, 6, 2), job);
  proved.is_whole();
  CHECK(between(proved.pitch_diameter() / 25.4, 0.4435, 0.4485));
  const std::vector<Motion> passes = proved.passes();
  const Motion& last = passes.back();
  CHECK(last.to.tip.x == passes[passes.size() - 2].to.tip.x);
  CHECK(last.to.tip.z < -15 - 25.4 / 13 / 2);
  for (std::size_t i = 0; i + 2 < passes.size(); ++i) {
    const Motion& pass = passes[i];
    CHECK(pass.feed_per_turn == Approx(25.4 / 13).epsilon(1e-5));
    CHECK(pass.state.surface_speed == 0);
    CHECK(pass.state.main.rpm == last.state.main.rpm);
    CHECK(pass.state.main.direction == 1);
    CHECK(between(pass.to.tip.x - passes[i + 1].to.tip.x, 0.03, 0.3));
    const double flank = (pass.from.tip.z - last.from.tip.z) / (pass.to.tip.x - last.to.tip.x);
    CHECK(between(flank, std::tan(shop::radians(24)), std::tan(shop::radians(30))));
    // The rule of thumb for a servo's lag: rpm times lead over 500.
    CHECK(pass.from.tip.z > 0.95 * pass.state.main.rpm * pass.feed_per_turn / 500);
  }
}

TEST_CASE("A left-hand thread reverses the spindle, or else the feed") {
  shop::Job job = job_with("M20x1.5 LH");
  const bool left_tool = GENERATE(true, false);
  if (!left_tool) {
    std::erase_if(job.tools, [](auto& tool) { return tool.rotation == shop::Rotation::reverse; });
    CHECK_THAT(Proved(screw(20, 15), job).why_left(), Contains("3: ") && Contains("relief"));
  }
  const Proved proved(screw(20, 15, 7), job);
  proved.is_whole();
  for (const Motion& pass : proved.passes()) {
    CHECK(pass.state.main.direction == (left_tool ? -1 : 1));
    CHECK((pass.to.tip.z < pass.from.tip.z) == left_tool);
  }
}

TEST_CASE("A hole is drilled for its tap, wherever the model draws it") {
  const auto [drawn, machine] = GENERATE(table<double, std::string>(
      {{8, "fanuc"}, {6.8, "mazak-integrex"}, {6.647, "linuxcnc"}, {6.466, "mazak-quickturn"}}));
  CAPTURE(drawn, machine);
  const Proved proved(plug(drawn, 20, 20), job_with("M8", machine));
  proved.is_whole();
  CHECK(between(2 * proved.operation(Process::drill).toolpath.station.tool.cutter.radius, 6.647,
                6.912));
  const std::vector<Motion> taps = proved.of_kind(MotionKind::tap);
  REQUIRE(taps.size() == 2);
  CHECK(between(taps[0].to.tip.z, -20, -18));
  CHECK(taps[0].feed_per_turn == 1.25);
  CHECK(taps[1].to.tip.z >= 2);
}

TEST_CASE("A tap that runs on keeps a pitch from the bottom, at any speed") {
  shop::Job job = job_with("M8", "linuxcnc");
  if (GENERATE(false, true)) job.overrides[0].thread->cutting_speed = 9;
  const Proved proved(plug(6.8, 20, 20), job);
  proved.is_whole();
  const Motion in = proved.of_kind(MotionKind::tap).at(0);
  const double rpm = in.state.main.rpm;
  CHECK(in.overrun == Approx(1.25 * rpm * rpm / (120 * 1000)));
  CHECK(in.to.tip.z >= -20 + 1.25 - 0.001);
}

TEST_CASE("A step between a thread and its tap drill's hole is not cut") {
  shop::Job job = job_with("M8");
  job.overrides[0].feature = 5;
  const double point = 20 + 3.4 / std::tan(shop::radians(59));
  const Proved proved(
      part_of(
          {{10, -30}, {0, -30}, {0, -point}, {3.4, -20}, {3.4, -12}, {4, -12}, {4, 0}, {10, 0}}),
      job);
  proved.is_whole();
  CHECK(between(proved.of_kind(MotionKind::tap).at(0).to.tip.z, -17, -12 - 2 * 1.25));
  CHECK_THAT(proved.plan.warnings.at(0).text, Contains("face 4 lies within a thread"));
}

TEST_CASE("A nut's thread goes right through") {
  const Proved large(ring(30, 45, 15), job_with("M30x2"));
  large.is_whole();
  CHECK(between(large.pitch_diameter(), 28.701, 28.925));
  CHECK(large.passes().back().to.tip.z < -16 + 0.01);
  const Proved small(ring(8.5, 18, 8), job_with("M10"));
  small.is_whole();
  CHECK(small.of_kind(MotionKind::tap).at(0).to.tip.z < -8 - 2 * 1.5);
}

TEST_CASE("A stated length is cut, and the rest of the cylinder keeps its size") {
  shop::Job job = job_with("M20x1.5");
  job.overrides[0].thread->length = 12;
  const Proved proved(screw(20, 30), job);
  proved.is_whole();
  CHECK(proved.passes().back().to.tip.z == Approx(-12).margin(0.1));
  CHECK(proved.result.max_gouge == 0);
}

TEST_CASE("The job may choose a thread's tool, speed and passes") {
  shop::Job job = job_with("M20x1.5");
  shop::Thread& thread = *job.overrides[0].thread;
  thread.tool = "thread-60-inside-16";
  thread.cutting_speed = 60;
  thread.passes = 11;
  const Proved proved(ring(18.5, 32, 10), job);
  proved.is_whole();
  CHECK(proved.operation(Process::thread).toolpath.station.tool.id == *thread.tool);
  CHECK(proved.passes().size() == 12);
  CHECK(proved.passes().back().state.main.rpm ==
        Approx(60'000 / (shop::pi * 19.12)).epsilon(0.002));
  thread.passes = 2;
  CHECK_THAT(Proved(ring(18.5, 32, 10), job).why_left(), Contains("chip thickness"));
}

TEST_CASE("A long thread is cut at the tailstock, and runs in clear of it") {
  shop::Job job = job_with("M24x2");
  job.tailstock = true;
  const Proved proved(screw(24, 260, 7, 2), job);
  proved.is_whole();
  for (const Motion& pass : proved.passes()) CHECK(pass.state.tailstock);
}

TEST_CASE("The jaws never close on a thread") {
  // The hole in the head needs a second set-up, and only the thread can be gripped for it.
  shop::Job job = job_with("M20x1.5");
  const Proved proved(part_of({{0, 0},
                               {9, 0},
                               {10, -1},
                               {10, -20},
                               {16, -20},
                               {16, -32},
                               {6, -32},
                               {6, -26},
                               {0, -26}}),
                      job);
  proved.is_whole();
  REQUIRE(proved.plan.setups.size() == 2);
  CHECK(proved.plan.setups.back().clamping.stock.radius == 16);
}

TEST_CASE("A thread that cannot be cut is listed, with its reason") {
  const auto reason = [](const geometry::Part& part, const shop::Job& job) {
    const Proved proved(part, job);
    CHECK_THAT(proved.findings, Catch::Equals(""));
    CHECK(std::ranges::count(proved.plan.job.machined, threaded) == 0);
    CHECK(proved.of_kind(MotionKind::thread).empty());
    return proved.why_left();
  };
  CHECK_THAT(reason(screw(20, 15, 1.2), job_with("M20x1.5")), Contains("insert nears a wall"));
  CHECK_THAT(reason(plug(2.5, 10, 6), job_with("M3 LH")), Contains("a bar that enters Ø2.5"));
  // No real chuck holds so thin a ring, and the grip would be named first.
  shop::Job gently_held = job_with("M30x2");
  gently_held.machine.chuck.min_clamp_force = 500;
  gently_held.machine.chuck.friction = 2;
  gently_held.machine.chuck.jaw_mass = 0;
  CHECK_THAT(reason(ring(28, 30.4, 10), gently_held), Contains("wall under the roots"));
  shop::Job job = job_with("M8");
  job.overrides[0].thread->length = 19;
  CHECK_THAT(reason(plug(6.8, 20, 20), job), Contains("nears the hole's bottom"));
  const geometry::Part spool =
      part_of({{14, 0}, {14, -5}, {10, -5}, {10, -15}, {14, -15}, {14, -20}, {0, -20}, {0, 0}});
  CHECK_THAT(reason(spool, job_with("M20x1.5")), Contains("nothing can be screwed to it"));
}

TEST_CASE("A thread that does not fit its feature is a mistake in the job") {
  shop::Job job = job_with("M16");
  CHECK_THROWS_WITH(planner::make_plan(screw(20, 20), job),
                    Contains("job.yaml:5: cylinder 3 is Ø20"));
  job.overrides[0].feature = 1;
  CHECK_THROWS_AS(planner::make_plan(screw(20, 20), job), shop::InputError);
}

TEST_CASE("A diamond is the last tool on a cylinder, a cone, a face, a curve and a bore") {
  // Face 1, cylinder 2, cone 3, curve 4, cylinder 5, back face 6, bore 7.
  const geometry::Part part =
      part_of({{12, 0}, {22, 0}, {22, -12}, {25, -22}, {27, -32, 0.3}, {27, -40}, {12, -40}});
  shop::Job job = job_with("", GENERATE("mazak-integrex", "linuxcnc"));
  job.overrides.clear();
  for (const int id : {1, 2, 3, 4, 7}) job.overrides.push_back({.feature = id, .burnish = true});
  const Proved proved(part, job);
  proved.is_whole();
  for (const shop::FeatureOverride& entry : job.overrides) {
    const auto& operations = proved.plan.operations;
    const auto last = std::find_if(operations.rbegin(), operations.rend(), [&](auto& operation) {
      return operation.setup == 1 && std::ranges::count(operation.features, entry.feature) > 0;
    });
    REQUIRE(last != operations.rend());
    CHECK(last->process == Process::burnish);
  }
  // π · 0.0015 · HV 200 · 3² kgf.
  CHECK_THAT(proved.text, Contains("SPRING TO 83 N"));
  const auto pressed = [&](double radius, double length) {
    return std::ranges::any_of(proved.motions, [&](const Motion& m) {
      return m.feed_per_turn == 0.05 && m.from.tip.x == Approx(radius) &&
             m.to.tip.x == Approx(radius) && m.from.tip.z - m.to.tip.z > length;
    });
  };
  CHECK(pressed(21.9, 10));
  CHECK(pressed(12.1, 40 - 3));  // Less a tip radius at the bottom of the bar's hole.
}

TEST_CASE("What no burnisher reaches is listed") {
  shop::Job job = job_with("");
  job.overrides[0].burnish = true;
  CHECK_THAT(Proved(ring(8, 20, 10), job).why_left(),
             Contains("3: it is not burnished") && Contains("enters Ø8"));
}

TEST_CASE("Every standard thread is cut in every form", "[.all-threads]") {
  const std::vector<std::string> machines = shop::shipped_machines();
  std::size_t count = 0;
  for (const shop::Thread& thread : shop::standard_threads()) {
    const double d = thread.major_diameter;
    const double p = thread.pitch;
    if (d < 2) continue;
    const double hole = std::array{d, thread.minor_diameter(), thread.tap_drill()}.at(count % 3);
    const double shank = count % 8 == 0 ? d : thread.minor_diameter();
    for (const geometry::Part& part :
         {screw(d, 1.5 * d, 3.5 * p + 0.5, p), screw(shank, 1.5 * d + 2, 0, p),
          ring(hole, 1.6 * d + 3, d), plug(hole, 1.6 * d + 3, std::min(1.5 * d + 2, 60.0))}) {
      const std::string& machine = machines[++count % machines.size()];
      DYNAMIC_SECTION(thread.designation << " form " << (count - 1) % 4) {
        CAPTURE(machine, hole, shank);
        Proved(part, job_with(thread.designation, machine)).is_whole();
      }
    }
  }
}

}  // namespace turnmill::tests
