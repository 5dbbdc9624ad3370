#include <catch2/catch.hpp>

#include "planner/planner.hpp"
#include "planner/stock/track.hpp"
#include "shop/error.hpp"
#include "tests/planner/parts.hpp"

using namespace turnmill;
using namespace turnmill::planner;
using namespace turnmill::process;
using Catch::Contains;
using geometry::FeatureKind;
using shop::pi;
using shop::Strategy;
using testing::job_for;
using testing::part_of;
using testing::stepped_part;

namespace {

const Operation* find_operation(const Plan& plan, Stage stage, int feature) {
  const auto found = std::ranges::find_if(plan.operations, [&](const Operation& operation) {
    return operation.stage == stage && std::ranges::count(operation.features, feature) > 0;
  });
  return found == plan.operations.end() ? nullptr : &*found;
}

std::string why_left(const Plan& plan, int feature) {
  const auto left = std::ranges::find(plan.unmachined, feature, &Unmachined::feature);
  return left == plan.unmachined.end() ? "" : left->reason;
}

int feeds_of(const Plan& plan) {
  int count = 0;
  for (const Operation& operation : plan.operations) count += operation.settings.passes;
  return count;
}

}  // namespace

TEST_CASE("turning removes the volume between the bar and the part") {
  const Plan plan =
      make_plan(stepped_part(), job_for({.stock = "bar:80x160", .strategy = "turning"}));
  REQUIRE(plan.failures.empty());
  double removed = 0;
  for (const Operation& operation : plan.operations) {
    CHECK(operation.strategy == Strategy::turning);
    CHECK(cutting::all_ok(operation.checks));
    if (operation.process == Process::profile) removed += operation.removed_volume;
  }
  const double part = pi * (400 * 20 + 625 * 12 + 10 * (625 + 875 + 1225) + 1225 * 18);
  const double bar = pi * 1600 * (80 + plan.job.face_allowance.value_or(0));
  // The cut runs a millimetre and a nose radius past the part's end.
  CHECK(removed > bar - part);
  CHECK(removed < bar - part + pi * (1600 - 1225) * 3);
  CHECK(plan.job.machined == std::vector{1, 2, 3, 4, 5, 6, 7});
}

TEST_CASE("each scheme cuts a cylinder, a cone and a face") {
  const std::string strategy = GENERATE("parallel", "intersecting", "crossed");
  const Plan plan = make_plan(stepped_part(), job_for({.strategy = strategy}));
  REQUIRE(plan.failures.empty());
  for (const FeatureKind kind : {FeatureKind::cylinder, FeatureKind::cone, FeatureKind::face}) {
    INFO(strategy << " on a " << name(kind));
    CHECK(std::ranges::any_of(plan.operations, [&](const Operation& operation) {
      return operation.surface == kind && name(operation.strategy) == strategy;
    }));
  }
  CHECK(plan.job.machined == std::vector{1, 2, 3, 4, 5, 6, 7});
}

TEST_CASE("every helix ends in a closing turn, and its offset is downstream") {
  const Plan plan = make_plan(stepped_part(), job_for({.strategy = "intersecting"}));
  int closings = 0;
  for (const Operation& operation : plan.operations) {
    const std::vector<Move>& moves = operation.toolpath.moves;
    for (std::size_t i = 1; i + 1 < moves.size(); ++i) {
      if (moves[i].turn == 0) continue;
      CHECK(moves[i].turn * moves[i].to.y >= 0);
      if (moves[i + 1].turn != 0) continue;
      CHECK(std::abs(moves[i].turn) >= 2 * pi);
      CHECK(moves[i].to.z == moves[i - 1].to.z);
      CHECK(moves[i].to.x == moves[i - 1].to.x);
      ++closings;
    }
  }
  CHECK(closings >= 5);
}

TEST_CASE("crossed axes stand a cutter's radius off a cone along its normal") {
  const Plan plan = make_plan(stepped_part(), job_for({.strategy = "crossed"}));
  const Operation* const cone = find_operation(plan, Stage::finish, 5);
  REQUIRE(cone);
  REQUIRE(cone->strategy == Strategy::crossed);
  const auto last = std::ranges::find_if(cone->toolpath.moves.rbegin(), cone->toolpath.moves.rend(),
                                         [](const Move& move) { return move.turn != 0; });
  const double off_cone = (3 * (last->to.y - 25) + (last->to.z + 32)) / std::sqrt(10);
  CHECK(off_cone == Approx(cone->toolpath.station.tool.cutter.radius));
}

TEST_CASE("crossed axes are refused where Y travel is too short") {
  const auto roll = part_of({{0, 0}, {70, 0}, {70, -40}, {0, -40}});
  const Plan plan = make_plan(roll, job_for({.machine = "mazak-quickturn", .strategy = "crossed"}));
  const Operation* const finish = find_operation(plan, Stage::finish, 2);
  REQUIRE(finish);
  CHECK(finish->strategy != Strategy::crossed);
  CHECK(std::ranges::any_of(finish->rejected, [](const Rejection& r) {
    return r.strategy == Strategy::crossed && r.reason.find("travels 50 mm") != std::string::npos;
  }));
  CHECK_FALSE(plan.warnings.empty());
}

TEST_CASE("a bore in a tube is cut with parallel axes, or by a bar") {
  const auto sleeve = part_of({{30, 0}, {45, 0}, {45, -30}, {30, -30}});
  const std::string strategy = GENERATE("parallel", "turning");
  const Plan plan = make_plan(sleeve, job_for({.stock = "tube:95x50x80", .strategy = strategy}));
  const Operation* const bore = find_operation(plan, Stage::finish, 4);
  REQUIRE(bore);
  CHECK(name(bore->strategy) == strategy);
  CHECK(why_left(plan, 4).empty());
}

TEST_CASE("a ball-end cutter turn-mills a curve") {
  const auto knob = part_of({{0, 0}, {10, 0}, {30, -20, pi / 2}, {30, -40}, {0, -40}});
  shop::Job job = job_for();
  job.overrides = {{.feature = 2, .finish = {Strategy::intersecting, "ball-end-12"}}};
  const Plan plan = make_plan(knob, job);
  CAPTURE(plan.failures);
  REQUIRE(plan.failures.empty());
  const Operation* const curve = find_operation(plan, Stage::finish, 2);
  REQUIRE(curve);
  CHECK(curve->strategy == Strategy::intersecting);
  const std::vector<Move>& moves = curve->toolpath.moves;
  const auto on_arc = std::ranges::count_if(moves, [](const Move& move) {
    return move.turn != 0 && std::hypot(move.to.x + 6 - 10, move.to.z + 20) == Approx(26);
  });
  CHECK(on_arc == std::ranges::count_if(moves, [](const Move& move) { return move.turn != 0; }));
  CHECK(on_arc > 20);
}

TEST_CASE("a pinned regime that fails gives its value, its limit and a regime that passes") {
  shop::Job job = job_for({.stock = "bar:80x160"});
  job.overrides = {{.feature = 6,
                    .place = "job.yaml:9",
                    .rough = {Strategy::turning, "turn-cnmg12", {.feed = 1.5}}}};
  const Plan plan = make_plan(stepped_part(), job);
  REQUIRE(plan.failures.size() == 1);
  CHECK_THAT(plan.failures[0], Contains("job.yaml:9: cylinder 6") && Contains("limit"));
  const Operation* const failed = find_operation(plan, Stage::rough, 6);
  REQUIRE(failed);
  REQUIRE(failed->nearest);
  job.overrides[0].rough.fixed_data = failed->nearest.value_or(shop::FixedCuttingData{});
  CHECK(make_plan(stepped_part(), job).failures.empty());
}

TEST_CASE("an override that names no feature, or that no operation uses, is not passed over") {
  shop::Job job = job_for();
  job.overrides = {{.feature = 99}};
  CHECK_THROWS_AS(make_plan(stepped_part(), job), shop::InputError);
  job.overrides = {{.feature = 7, .finish = {Strategy::crossed}}};
  std::erase_if(job.tools, [](const auto& tool) { return tool.kind == shop::ToolKind::grooving; });
  const Plan plan = make_plan(stepped_part(), job);
  REQUIRE(plan.failures.size() == 1);
  CHECK_THAT(plan.failures[0], Contains(" 7: it cannot be finished as the job asks"));
}

TEST_CASE("stock that does not hold the part is refused") {
  const auto [stock, cause] =
      GENERATE(table<std::string, std::string>({{"bar:60x160", "thinner"},
                                                {"bar:80x70", "shorter"},
                                                {"tube:80x10x160", "hollow"},
                                                {"bar:400x160", "limit"}}));
  const Plan plan = make_plan(stepped_part(), job_for({.stock = stock}));
  REQUIRE(plan.failures.size() == 1);
  CHECK_THAT(plan.failures[0], Contains(cause));
}

TEST_CASE("a wall exactly at a pass's level gets the passes of one just off it") {
  const auto passes = [](double radius) {
    const auto part = part_of({{0, 0}, {radius, 0}, {radius, -20}, {28, -20}, {28, -40}, {0, -40}});
    return feeds_of(make_plan(part, job_for({.stock = "bar:60x110", .strategy = "turning"})));
  };
  CHECK(passes(20) == passes(20.001));
  CHECK(passes(20) >= 4);
}

TEST_CASE("a slender rod is cut only as far as it can stand out of the chuck") {
  const Plan plan = make_plan(part_of({{0, 0}, {6.5, 0}, {6.5, -500}, {0, -500}}), job_for());
  REQUIRE(plan.failures.empty());
  REQUIRE(plan.job.stock);
  const shop::Stock stock = plan.job.stock.value_or(shop::Stock{});
  CHECK(stock.length - plan.job.grip.value_or(0) <= 4 * 2 * stock.radius);
  CHECK_THAT(why_left(plan, 2), Contains("tailstock"));
}

TEST_CASE("a tighter tolerance on slender work brings a cut that bends it less") {
  const auto pin = part_of({{0, 0}, {4, 0}, {4, -40}, {8, -40}, {8, -45}, {0, -45}});
  const auto deflection = [&](double tolerance) {
    shop::Job job = job_for({.strategy = "turning"});
    job.tolerance = tolerance;
    const Plan plan = make_plan(pin, job);
    const Operation* const finish = find_operation(plan, Stage::finish, 2);
    REQUIRE(finish);
    const auto check = std::ranges::find(finish->checks, "deflection", &cutting::Check::name);
    REQUIRE(check != finish->checks.end());
    return check->value;
  };
  CHECK(deflection(0.02) <= 0.02);
  CHECK(deflection(0.2) > 0.02);
}
