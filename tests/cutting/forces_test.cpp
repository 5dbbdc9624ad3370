// The forces on a new and on a worn edge, and the roughness that it can promise.
#include <cmath>

#include "cutting/kienzle.hpp"
#include "cutting/surface/roughness.hpp"
#include "cutting/turning/turning.hpp"
#include "tests/cutting/bench.hpp"

namespace turnmill::cutting::forces_test {
namespace {

using tests::bench;
using tests::named;

TEST_CASE("Cutting force and thrust each follow their own Kienzle law") {
  // The fits to the orthogonal cuts of Klippel and others (ETH Zurich), which had no rake.
  const auto [id, kc11, mc, kf11, mf] = GENERATE(table<std::string, double, double, double, double>(
      {{"steel-c45", 1780, 0.24, 840, 0.5}, {"titanium-ti6al4v", 1163, 0.25, 307, 0.66}}));
  const double chip = GENERATE(0.04, 0.2, 1.0);
  const shop::Material material = shop::load_material(id);
  const EdgeForce force = EdgeLaw(material).force(3, chip, 0);
  CHECK(force.cutting == Approx(3 * kc11 * std::pow(chip, 1 - mc)));
  CHECK(force.thrust == Approx(3 * kf11 * std::pow(chip, 1 - mf)));
}

TEST_CASE("The thinner the chip in steel, the larger the thrust's share") {
  // Those cuts gave 1.08 at the thinnest chips, and 0.55 at the thickest.
  const auto share = [](double chip) {
    const EdgeForce force = EdgeLaw(bench().material).force(1, chip, 0);
    return force.thrust / force.cutting;
  };
  CHECK(share(0.04) == Approx(1.08).epsilon(0.1));
  CHECK(share(0.4) == Approx(0.55).epsilon(0.1));
}

TEST_CASE("A material with no thrust constants has at least the share of carbon steel") {
  shop::Material unknown = bench().material;
  unknown.kf11 = 0;
  unknown.mf = 0;
  const double chip = GENERATE(0.02, 0.2, 0.8);
  CHECK(EdgeLaw(unknown).force(1, chip, 0).thrust >= 840 * std::sqrt(chip));
}

TEST_CASE("A negative rake raises the thrust more than the cutting force") {
  const EdgeLaw law(bench().material);
  const EdgeForce flat = law.force(1, 0.2, 0);
  const EdgeForce negative = law.force(1, 0.2, shop::radians(-6));
  // Kienzle's correction is 1% a degree.
  CHECK(negative.cutting == Approx(1.06 * flat.cutting));
  CHECK(negative.thrust > 1.07 * flat.thrust);
}

TEST_CASE("Flank wear adds a force that follows the length of edge, and not the chip") {
  const auto force = [](double wear, double width, double chip) {
    return EdgeLaw(bench().material, wear).force(width, chip, 0);
  };
  // Vicomtech and Mondragon Unibertsitatea measured 1.2 and 1.8 times at 0.3 mm of wear.
  CHECK(force(0.3, 1, 0.2).cutting / force(0, 1, 0.2).cutting == Approx(1.2).margin(0.05));
  CHECK(force(0.3, 1, 0.2).thrust / force(0, 1, 0.2).thrust == Approx(1.8).margin(0.05));
  const auto added = [&](double wear, double width, double chip) {
    return force(wear, width, chip).thrust - force(0, width, chip).thrust;
  };
  CHECK(added(0.3, 1, 0.02) == Approx(added(0.3, 1, 0.4)));
  CHECK(added(0.3, 4, 0.2) == Approx(12 * added(0.1, 1, 0.2)));
  CHECK(EdgeLaw(bench().material, 0.3).specific_work(0.2, 0) * 4 * 0.2 ==
        Approx(force(0.3, 4, 0.2).cutting));
}

TEST_CASE("A cut is checked with the wear that its tool is allowed") {
  shop::Tool tool = bench().tool("turn-cnmg12");
  const auto torque = [&](std::optional<double> wear) {
    Conditions conditions = bench().roughing(tool);
    conditions.flank_wear = wear;
    return named(check(TurningCut{38, 0, 2, 0.3, 600}, conditions), "spindle torque").value;
  };
  CHECK(torque({}) > 1.1 * torque(0));
  CHECK(torque({}) == Approx(torque(0.3)));
  tool.wear_limit = 0.15;
  CHECK(torque({}) == Approx((torque(0) + torque(0.3)) / 2));
}

TEST_CASE("The checks keep a margin over the forces predicted in titanium") {
  const shop::Material titanium = shop::load_material("titanium-ti6al4v");
  const Conditions conditions{.machine = bench().machine,
                              .material = titanium,
                              .tool = bench().tool("turn-cnmg12"),
                              .flank_wear = 0};
  const EdgeForce force = EdgeLaw(conditions).force(1, 1, 0);
  CHECK(force.cutting == Approx(1.2 * 1163));
  CHECK(force.thrust == Approx(1.2 * 307));
}

TEST_CASE("The thrust of a sharp edge is square to it") {
  // At 60°, a depth of 2 and a feed of 0.3 make a chip of 2 / sin 60° by 0.3 · sin 60°.
  const double sine = std::sqrt(3) / 2;
  const double thrust = 840 * (2 / sine) * std::sqrt(0.3 * sine);
  const TurningForces force = turning_forces({0, shop::pi / 3, 2, 0.3}, bench().material, 0);
  CHECK(force.feed == Approx(thrust * sine));
  CHECK(force.push == Approx(thrust / 2));
}

TEST_CASE("Roughness is that of the feed marks down to a floor") {
  const shop::Tool& carbide = bench().tool("turn-dnmg15");
  const shop::Tool& cbn = bench().tool("turn-dnga15-cbn");
  CHECK(expected_rz(0.01, carbide) == Approx(10));
  CHECK(expected_rz(0.0004, carbide) == 3);
  CHECK(expected_rz(0.0004, cbn) == 1.6);
  // The mean deviation of a row of parabolic arcs is 4 / (9·√3) of their height.
  CHECK(expected_ra(0.01) == Approx(10 * 4 / (9 * std::sqrt(3))).epsilon(0.002));
  // Souza and others found a floor near Ra 0.3.
  CHECK(expected_ra(0.0001) >= 0.3);
  CHECK(expected_ra(0.0001) == expected_ra(0.001));
}

TEST_CASE("No feed is lowered for a roughness under the floor") {
  Conditions conditions = bench().finishing(bench().tool("turn-dnmg15"));
  conditions.roughness = 0.4;
  const Regime<TurningCut> regime = fastest(TurningCut{30, 0, 0.3}, 30, conditions, {});
  // Marks of f²/8r are 3 µm high at this feed.
  CHECK(regime.cut.feed == Approx(std::sqrt(8 * 0.8 * 0.003)).epsilon(0.02));
  CHECK(named(regime.checks, "roughness").value >= 3);
}

}  // namespace
}  // namespace turnmill::cutting::forces_test
