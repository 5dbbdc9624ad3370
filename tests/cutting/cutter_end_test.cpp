// What the end of a cutter allows and leaves: a dish, a hollow on a helix, and rising edges.
#include "cutting/surface/marks.hpp"
#include "cutting/turn_milling/ramp.hpp"
#include "cutting/turn_milling/turn_mill.hpp"
#include "tests/cutting/bench.hpp"

namespace turnmill::tests {
namespace {

using cutting::Scheme;
using cutting::TurnMillCut;
using shop::degrees;
using shop::radians;

shop::Tool dished_cutter(double dish) {
  shop::Tool tool = plain_cutter(9.2, 4);
  tool.cutter.wiper_length = 0;
  tool.cutter.dish = radians(dish);
  return tool;
}

double ridge_of(const shop::Tool& tool, double radius, double pitch, double offset = 0) {
  const TurnMillCut cut{Scheme::intersecting, radius, 0, 1, pitch, offset};
  return cutting::cusp_along(cutting::place(cut, tool), tool, cut);
}

/// The highest of the lowest points that the end's cone reaches, over all turns and a fine grid.
double swept_ridge(const shop::Tool& tool, double radius, double pitch, double offset) {
  const double rim = tool.cutter.radius;
  const int turns = static_cast<int>(rim / pitch) + 2;
  double highest = 0;
  for (int station = 0; station < 60; ++station) {
    double lowest = 1;
    for (int turn = -turns; turn <= turns; ++turn) {
      const double z = pitch * (turn + station / 60.0);
      if (std::abs(z) > rim) continue;
      const double half = std::sqrt(rim * rim - z * z);
      for (int i = -200; i <= 200; ++i) {
        const double y = half * i / 200;
        const double x = radius + (rim - std::hypot(y, z)) * std::tan(tool.cutter.dish);
        lowest = std::min(lowest, std::hypot(x, y + offset) - radius);
      }
    }
    highest = std::max(highest, lowest);
  }
  return highest;
}

TEST_CASE("A dished end leaves a ridge of q tan δ - ρ tan²δ / 2 at the full pitch") {
  const double rise = std::tan(radians(1));
  CHECK(ridge_of(dished_cutter(1), 100, 18.4) ==
        Approx(9.2 * rise - 50 * rise * rise).epsilon(0.001));
  CHECK(ridge_of(dished_cutter(1), 100, 18.4) == Approx(0.145).epsilon(0.01));
  CHECK(ridge_of(plain_cutter(9.2, 4), 100, 18.4) == 0);
}

TEST_CASE("The ridges of a dish are never lower than a sweep of its cone finds them") {
  const auto [pitch, offset] =
      GENERATE(table<double, double>({{1, 0}, {7, 0}, {3, 5.5}, {5, 8.7}, {12, 5.5}}));
  const shop::Tool tool = dished_cutter(1.5);
  const double swept = swept_ridge(tool, 40, pitch, offset);
  CAPTURE(pitch, offset);
  CHECK(ridge_of(tool, 40, pitch, offset) >= 0.97 * swept);
  // Only the rim's leading side is counted on, and the trailing one may halve the ridges.
  CHECK(ridge_of(tool, 40, pitch, offset) <= 3.5 * swept);
}

TEST_CASE("A solid end mill finishes at a fine pitch, and one that is ground flat at a wide one") {
  const TurnMillCut task{Scheme::intersecting, 100, 0, 0.3};
  const auto pitch_of = [&](const std::string& id) {
    const auto regime =
        cutting::fastest(task, 60, bench().finishing(bench().tool(id)), {.offset = 0});
    CHECK(cutting::all_ok(regime.checks));
    return regime.cut.pitch;
  };
  CHECK(pitch_of("end-mill-20") < 0.0125 / std::tan(radians(1.5)) + 0.15);
  CHECK(pitch_of("end-mill-20-flat") > 10);
}

TEST_CASE("A helix through 29.7 mm of stock ramps at 1.7°, and lifts 1.35 mm into the hollow") {
  const cutting::HelixRamp ramp = cutting::helix_ramp(40, 90.3, 9.24, {50.3, 80});
  CHECK(degrees(ramp.angle) == Approx(1.675).margin(0.001));
  CHECK(ramp.descent == Approx(1.35).margin(0.005));
}

TEST_CASE("Ramp angle and hollow depth limit a deep cut on parallel axes, not the end edge") {
  shop::Tool tool = bench().tool("shoulder-mill-80-close");
  const auto checks_at = [&](double pitch) {
    return cutting::check(TurnMillCut{Scheme::parallel, 50.3, 0, 29.7, pitch, 0, false, 700, 1},
                          bench().roughing(tool));
  };
  CHECK(cutting::all_ok(checks_at(5)));
  CHECK(named(checks_at(5), "ramp angle").value ==
        Approx(degrees(std::atan(5 / (2 * shop::pi * 50.3)))).epsilon(0.01));
  CHECK_FALSE(named(checks_at(10), "ramp angle").ok());
  tool.cutter.hollow_depth = 0.5;
  CHECK_FALSE(named(checks_at(5), "hollow depth").ok());
  tool.cutter.ramp_angle = 0;
  CHECK_FALSE(named(checks_at(5), "engaged end edge").ok());
}

TEST_CASE("The rising edges of a high-feed cutter thin its chip by the sine of their angle") {
  const shop::Tool& tool = bench().tool("high-feed-80");
  // Across a face of so large a radius, a cut of more than half the cutter has the whole feed.
  const TurnMillCut cut{Scheme::parallel, 3000, shop::pi / 2, 1.5, 50, 0, false, 800, 0.3};
  const double per_tooth = 2 * shop::pi * (3000 + 32) * 0.3 / (800 * 8);
  CHECK(named(cutting::check(cut, bench().roughing(tool)), "chip thickness").value ==
        Approx(per_tooth * std::sin(std::atan2(2, 8))).epsilon(0.03));
  CHECK_THROWS_WITH(cutting::place({Scheme::parallel, 50, 0, 1, 1}, tool),
                    Catch::Contains("only with its end"));
}

TEST_CASE("The shipped library has the cutters of the trade") {
  const auto has = [](auto test) {
    return std::ranges::any_of(bench().tools, [&](const shop::Tool& tool) {
      return tool.kind == shop::ToolKind::mill && test(tool.cutter, tool);
    });
  };
  for (const double diameter : {63, 80, 100, 125}) {
    CHECK(has(
        [&](auto& cutter, auto&) { return 2 * cutter.radius == diameter && cutter.teeth >= 8; }));
  }
  CHECK(has([](auto& cutter, auto&) {
    return cutter.inserts >= 4 * cutter.teeth && cutter.edge_length > 50;
  }));
  CHECK(has(
      [](auto& cutter, auto& tool) { return !cutter.centre_cutting && tool.corner_radius >= 6; }));
  CHECK(
      has([](auto& cutter, auto&) { return !cutter.centre_cutting && cutter.wiper_length >= 8; }));
  CHECK(bench().tool("stepped-mill-125").edge_count() == 11);
}

}  // namespace
}  // namespace turnmill::tests
