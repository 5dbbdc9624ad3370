// Chatter in the choice of a regime: estimated from the beams, and checked with measured modes.
#include "cutting/chatter/milling_chatter.hpp"
#include "cutting/chatter/turning_chatter.hpp"
#include "cutting/milling/end_milling.hpp"
#include "cutting/turning/grooving.hpp"
#include "tests/cutting/bench.hpp"
#include "tests/cutting/delayed_cut.hpp"

namespace turnmill::tests {
namespace {

cutting::ChatterEstimate turned(const std::string& id, double depth, double feed,
                                std::optional<cutting::Workholding> work = {}) {
  const shop::Tool& tool = bench().tool(id);
  const cutting::Conditions conditions = bench().roughing(tool, std::move(work));
  return cutting::TurningChatter({0, tool.insert.inside ? shop::pi : 0, depth, feed}, conditions)
      .estimate(180);
}

double milled_load(const shop::Tool& tool, double depth, double width, double feed_per_tooth) {
  const double rpm = shop::rpm_for(180, tool.cutter.radius);
  const cutting::EndMillCut cut{depth, width, 0, rpm, feed_per_tooth * tool.cutter.teeth * rpm};
  return estimate_chatter(cut, bench().roughing(tool)).load();
}

double parted_load(const std::string& id, cutting::Workholding work) {
  const shop::Tool& tool = bench().tool(id);
  return estimate_chatter({{0, work.grip_radius}, tool.insert.width}, {120, 3000, 0.1},
                          bench().roughing(tool, work))
      .load();
}

TEST_CASE("The cuts of every shop are estimated stable, and the known bad ones are not") {
  CHECK(turned("turn-cnmg12", 4, 0.35, held_bar(25, 120)).load() < 1);
  CHECK(turned("turn-cnmg12", 2, 0.3, held_bar(10, 60)).load() < 1);
  CHECK(turned("bore-32", 1, 0.15).load() < 1);
  CHECK(turned("bore-20", 0.3, 0.1).load() < 1);
  CHECK(turned("bore-32-long", 0.3, 0.1).load() < 1);
  CHECK(parted_load("groove-3", held_bar(20, 30)) < 1);
  CHECK(milled_load(bench().tool("end-mill-12"), 6, 12, 0.06) < 1);
  shop::Tool large = bench().tool("shoulder-mill-63");
  large.cutter.radius = 40;
  large.cutter.teeth = 7;
  CHECK(milled_load(large, 5, 60, 0.15) < 1);

  const cutting::ChatterEstimate slender = turned("turn-cnmg12", 1, 0.2, held_bar(10, 160));
  CHECK(slender.load() > 1);
  CHECK(slender.of_work);
  const cutting::ChatterEstimate bar = turned("bore-16-long", 1, 0.15, held_bar(40, 50));
  CHECK(bar.load() > 1);
  CHECK_FALSE(bar.of_work);
  CHECK(parted_load("groove-3-deep", held_bar(45, 30)) > 1);
  CHECK(parted_load("groove-3", held_bar(10, 100)) > 1);
  CHECK(milled_load(bench().tool("end-mill-8-reach"), 2, 8, 0.04) > 1);
  CHECK(milled_load(bench().tool("end-mill-20-long"), 10, 20, 0.08) > 1);
}

TEST_CASE("A mode is driven by the edge that faces it") {
  // A sharp corner at 90° faces along the work, and a blade faces across it.
  shop::Tool tool = bench().tool("turn-cnmg12");
  tool.corner_radius = 0;
  tool.insert.entering_angle = shop::pi / 2;
  tool.rake = 0;
  cutting::Workholding work = held_bar(25, 100);
  work.modes = {{400, 0.03, 5000}};
  const double slope = 0.5 * 840 / std::sqrt(0.2);  // Of C45's thrust, 840·√h.
  const double floor = 2 * 5000 * 0.03 * 1.03 / slope;
  const auto limit = [&](double surface) {
    const cutting::Conditions conditions = bench().roughing(tool, work);
    return cutting::TurningChatter({25, surface, 1, 0.2}, conditions).read({}).limit;
  };
  CHECK(limit(0) == Approx(floor / cutting::endwise_share).epsilon(0.01));
  tool.insert.width = 3;
  CHECK(limit(shop::pi / 2) == Approx(floor).epsilon(0.01));
}

TEST_CASE("An estimate fails no check, and costs a bounded share of the time") {
  for (const double length : {100.0, 120.0, 140.0, 180.0}) {
    const shop::Tool& tool = bench().tool("turn-cnmg12");
    cutting::Workholding work = held_bar(14, length);
    const auto minutes = [&] {
      const auto regime =
          fastest(cutting::TurningCut{9, 0, 5}, 14, bench().roughing(tool, work), {});
      CHECK(all_ok(regime.checks));
      return regime.passes / (regime.cut.feed * regime.cut.rpm);
    };
    const double estimated = minutes();
    work.modes = {{1000, 0.1, 1e8}};  // Rigid, in place of the estimate.
    CHECK(estimated <= 1.26 * minutes());
  }
}

TEST_CASE("With measured modes, turning stays under the lobes or runs in one") {
  shop::Tool tool = bench().tool("turn-cnmg12");
  const cutting::Conditions conditions = bench().roughing(tool);
  const cutting::TurningCut task{12, 0, 4};
  const int free_passes = fastest(task, 16, conditions, {}).passes;
  tool.modes = {{120, 0.02, 15000}};

  const auto sweeping = fastest(task, 16, conditions, {.cutting_speed = 180});
  CHECK(named(sweeping.checks, "chatter").ok());
  CHECK_FALSE(sweeping.cut.in_lobe);
  CHECK(sweeping.passes > free_passes);

  const auto lobed = fastest(task, 16, conditions, {});
  REQUIRE(all_ok(lobed.checks));
  CHECK(lobed.cut.in_lobe);
  CHECK(lobed.passes < sweeping.passes);
  const cutting::OneModeCut cut{tool.modes.front(),
                                force_slopes(lobed.cut.feed, conditions).normal};
  CHECK_FALSE(vibration_grows(cut, lobed.cut.rpm, lobed.cut.depth));

  // Three waves and three quarters in a turn are the bottom of a lobe.
  const double worst = 60 * 120 * 1.02 / 3.75;
  CHECK(vibration_grows(cut, worst, lobed.cut.depth));
  const auto pinned = fastest(task, 16, conditions, {.depth = lobed.cut.depth, .part_rpm = worst});
  CHECK_FALSE(named(pinned.checks, "chatter").ok());
}

TEST_CASE("With measured modes, a blade takes a constant rpm if it must") {
  shop::Tool tool = bench().tool("groove-3");
  tool.modes = {{100, 0.02, 45000}};
  const cutting::Conditions conditions = bench().roughing(tool);
  const cutting::BladeCut cut{{10, 15}, 3, 5};
  const cutting::BladeRegime sweeping = fastest(cut, conditions, {});
  CHECK_FALSE(named(check(cut, sweeping, conditions), "chatter").ok());
  const cutting::BladeRegime lobed = in_stable_lobe(cut, sweeping, conditions, {});
  CHECK(all_ok(check(cut, lobed, conditions)));
  CHECK(lobed.rpm(10) == lobed.rpm(15));
  CHECK_FALSE(vibration_grows({tool.modes.front(), force_slopes(lobed.feed, conditions).normal},
                              lobed.max_rpm, 3));
}

TEST_CASE("With measured modes, an end mill takes the rpm of a lobe") {
  shop::Tool tool = bench().tool("end-mill-12");
  const cutting::Conditions conditions = bench().roughing(tool);
  const cutting::EndMillCut task{12, 12, 20};
  const double usual_rpm = fastest(task, conditions, {}).cut.rpm;
  int gains = 0;
  for (const double waves : {0.9, 1.15, 1.4, 1.65, 2.15}) {
    CAPTURE(waves);
    tool.modes = {{usual_rpm * 4 / 60 * waves, 0.03, 40000}};
    const auto pinned = fastest(task, conditions, {.tool_rpm = usual_rpm});
    const auto free = fastest(task, conditions, {});
    CHECK(named(pinned.checks, "chatter").ok());
    CHECK(named(free.checks, "chatter").ok());
    const auto [kt, kn] = force_slopes(free.cut.feed / free.cut.rpm / 4 * shop::pi / 4, conditions);
    const cutting::OneModeCut slot{tool.modes.front(), kn, {{4, kt, 1}}};
    CHECK_FALSE(vibration_grows(slot, free.cut.rpm, free.cut.depth, true));
    if (free.passes / free.cut.feed > 0.8 * pinned.passes / pinned.cut.feed) continue;
    ++gains;
    CHECK(vibration_grows(slot, usual_rpm, free.cut.depth, true));
  }
  CHECK(gains >= 2);
}

TEST_CASE("Turn-milling on parallel axes chatters as the same side milling does") {
  shop::Tool tool = plain_cutter(16, 4);
  tool.cutter.neck_radius = 15;
  tool.reach = 120;
  const cutting::Conditions conditions = bench().roughing(tool);
  // On so large a part the surface is flat, and passes at 0.15 mm for each tooth.
  const double radius = 5000;
  const double part_rpm = 0.15 * 4 * 1800 / (shop::full_turn * radius);
  for (const double depth : {1.0, 8.0, 20.0}) {
    CAPTURE(depth);
    tool.modes.clear();
    const cutting::Engagement engagement =
        cutting::engage({.radius = radius, .depth = depth, .pitch = 6, .part_rpm = 1}, tool);
    const cutting::TurnMillChatter chatter(engagement, conditions);
    const cutting::ToothBite side = cutting::end_mill_bite(6, depth, 0.15, tool);
    const cutting::ChatterEstimate estimate = chatter.estimate(1800, part_rpm, conditions);
    CHECK(estimate.depth == Approx(6).epsilon(0.08));
    CHECK(estimate.load() ==
          Approx(end_mill_estimate(side, 1800, conditions).load()).epsilon(0.15));
    cutting::Readings readings;
    chatter.read(readings, 1800, part_rpm, conditions);
    CHECK(readings.empty());
    CHECK(chatter.stable_rpms({1200, 2200}, conditions).empty());

    tool.modes = {{420, 0.03, 200000}};
    const cutting::TurnMillChatter measured(engagement, conditions);
    CHECK(measured.estimate(1800, part_rpm, conditions).stable_depth == 0);
    const double best = measured.stable_rpms({1200, 2200}, conditions).at(0);
    measured.read(readings, 1800, part_rpm, conditions);
    measured.read(readings, best, part_rpm * best / 1800, conditions);
    CHECK(readings.at(0).limit ==
          Approx(read_milling_chatter(side, 1800, conditions).limit).epsilon(0.1));
    // The best lobe has a whole number of waves between two teeth.
    CHECK(best == Approx(60.0 * 420 / (4 * 3)).epsilon(0.04));
    CHECK(readings.at(1).limit > 1.3 * readings.at(0).limit);
  }
}

TEST_CASE("A cutter that sinks with its whole edge takes less in a turn, if it would chatter") {
  shop::Tool tool = plain_cutter(10, 4);
  const cutting::Conditions conditions = bench().roughing(tool);
  const cutting::TurnMillCut cut{
      .radius = 25, .depth = 1, .pitch = 8, .tool_rpm = 3400, .part_rpm = 15};
  CHECK(stable_sinking(cut, 40, 0.2, conditions) == 0.2);
  const auto margin = [&](double depth) {
    const cutting::TurnMillCut sinking{.radius = 25, .depth = depth, .pitch = 40, .part_rpm = 15};
    cutting::Readings readings;
    cutting::TurnMillChatter(engage(sinking, tool), conditions)
        .read(readings, 3400, 15, conditions);
    return readings.at(0).margin();
  };
  int slowed = 0;
  for (int step = 0; step < 16; ++step) {
    tool.modes = {{900, 0.03, 20000 * std::pow(1.15, step)}};
    const std::optional<double> depth = stable_sinking(cut, 40, 0.2, conditions);
    CHECK((margin(depth.value_or(0.2 / 8)) >= 0) == depth.has_value());
    if (depth.value_or(0.2) == 0.2) continue;
    ++slowed;
    CHECK(margin(0.2) < 0);
  }
  CHECK(slowed > 0);
}

}  // namespace
}  // namespace turnmill::tests
