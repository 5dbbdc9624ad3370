#include "cutting/life/economy.hpp"

#include <catch2/catch.hpp>

#include "cutting/bound.hpp"
#include "cutting/checks/regime.hpp"
#include "shop/files.hpp"

namespace turnmill::cutting::economy_test {
namespace {

struct Bench {
  shop::Machine machine = shop::load_machine("mazak-integrex");
  shop::Material material = shop::load_material("steel-c45");
  shop::Tool tool = machine.stations.front().tool;

  Conditions worth(std::optional<double> minutes) const {
    return {.machine = machine, .material = material, .tool = tool, .edge_worth = minutes};
  }
};

TEST_CASE("At the economic speed an edge lasts m - 1 times its worth, as Taylor found") {
  const Bench bench;
  const shop::TaylorLaw& law = bench.material.taylor;
  const double worth = GENERATE(1.0, 4.0, 10.0);
  const double speed = economic_speed({1, 0, 0.3, 2.5}, {10, 1000}, bench.worth(worth));
  CHECK(taylor_life(law, speed, 0.3, 2.5) == Approx((law.speed_exponent - 1) * worth));
  const auto cost = [&](double v) {
    return cost_per_minute({1, v, 0.3, 2.5}, bench.worth(worth)) / v;
  };
  CHECK(cost(speed) < cost(1.02 * speed));
  CHECK(cost(speed) < cost(0.98 * speed));
}

TEST_CASE("The speed keeps to the catalogue's range") {
  const Bench bench;
  CHECK(economic_speed({1, 0, 0.3, 2.5}, {150, 230}, bench.worth(0)) == Approx(0.98 * 230));
  CHECK(economic_speed({1, 0, 0.3, 2.5}, {150, 230}, bench.worth(1e4)) == 150);
  CHECK(economic_speed({1, 0, 0.3, 2.5}, {150, 230}, bench.worth({})) == 190);
}

TEST_CASE("No regime on a fine grid is faster than the one found, or than the bound") {
  const Bench bench;
  const Conditions limits = bench.worth(0);
  const double radius = GENERATE(15.0, 40.0, 110.0);
  const double allowance = 9;
  const auto found = fastest(TurningCut{radius, 0, allowance}, radius, limits, {});
  REQUIRE(all_ok(found.checks));
  const auto rate = [&](const TurningCut& cut) {
    return shop::full_turn * radius * cut.rpm * cut.feed * cut.depth;
  };
  double best = 0;
  for (int passes = 1; passes <= 6; ++passes) {
    for (int feed = 10; feed <= 60; ++feed) {
      for (int speed = 150; speed <= 230; speed += 4) {
        const TurningCut cut{radius, 0, allowance / passes, feed / 100.0,
                             shop::rpm_for(speed, radius)};
        if (binding(check(cut, limits)).margin() >= 0.02) best = std::max(best, rate(cut));
      }
    }
  }
  // The search counts the return of each pass too, and the grid does not.
  CHECK(rate(found.cut) >= 0.97 * best);
  CHECK(best > 0);
  CHECK(highest_removal_rate(limits, radius, allowance) >= best);
}

TEST_CASE("Where power binds, the bound is the power over Kienzle's force at the thickest chip") {
  Bench bench;
  bench.machine.main_spindle.max_power = 2;
  // To Kienzle's law for C45, 0.3 mm of worn flank adds 0.2 × kc1.1 of friction.
  const double chip = bench.tool.max_chip;
  const double force = 1780 * std::pow(chip, -0.24) * (1 - shop::degrees(bench.tool.rake) / 100) +
                       0.2 * 1780 * 0.3 / chip;
  CHECK(highest_removal_rate(bench.worth(0), 30, 5) == Approx(2 * 0.85 * 6e7 / force));
}

}  // namespace
}  // namespace turnmill::cutting::economy_test
