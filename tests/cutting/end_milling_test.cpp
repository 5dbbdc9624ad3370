#include "cutting/milling/end_milling.hpp"

#include "tests/cutting/bench.hpp"

namespace turnmill::tests {

TEST_CASE("An end mill's chips and torque follow from its engagement", "[end_milling]") {
  const shop::Tool tool = plain_cutter(5, 4);
  const shop::Material& steel = bench().material;
  // 0.05 mm a tooth. In a slot the chip is a half sine wave, whose mean is 2/π of its peak.
  const auto slot = cutting::end_mill_load({3, 10, 0, 4000, 800}, tool, steel);
  CHECK(slot.max_chip == Approx(0.05));
  CHECK(slot.mean_chip == Approx(0.05 * 2 / shop::pi));
  // Power is the rate of removal times Kienzle's specific force.
  const double watts = 3 * 10 * 800 * steel.kc11 * std::pow(slot.mean_chip, -steel.mc) / 60e3;
  CHECK(slot.torque * shop::full_turn * 4000 / 60 == Approx(watts));

  // At a quarter of the diameter a tooth cuts through 60°.
  const auto side = cutting::end_mill_load({3, 2.5, 0, 4000, 800}, tool, steel);
  CHECK(side.max_chip == Approx(0.05 * std::sqrt(3) / 2));
  CHECK_THROWS_AS(cutting::end_mill_load({3, 0, 0, 4000, 800}, tool, steel), cutting::DomainError);
}

TEST_CASE("In a narrow cut only a short length of a helical flute is engaged", "[end_milling]") {
  shop::Tool tool = plain_cutter(5, 4);
  tool.inclination = 0;
  const cutting::EndMillCut skim{6, 0.05, 0, 4000, 800};
  const double straight = cutting::end_mill_load(skim, tool, bench().material).force;
  // At 45°, the flute climbs as far as it goes round: 5 mm × acos(0.99).
  tool.inclination = shop::radians(45);
  CHECK(cutting::end_mill_load(skim, tool, bench().material).force ==
        Approx(straight * 5 * std::acos(0.99) / 6));
}

TEST_CASE("A slender end mill takes more layers, and pins are kept though they fail",
          "[end_milling]") {
  const auto slot_with = [](const std::string& id, const shop::FixedCuttingData& fixed_data) {
    return cutting::fastest(cutting::EndMillCut{8, 4, 10}, bench().finishing(bench().tool(id)),
                            fixed_data);
  };
  const auto stub = slot_with("end-mill-4", {});
  const auto slender = slot_with("end-mill-4-long", {});
  CHECK(cutting::all_ok(stub.checks));
  CHECK(cutting::all_ok(slender.checks));
  CHECK(stub.passes * stub.cut.depth == Approx(8));
  CHECK(slender.passes > stub.passes);

  const auto pinned = slot_with("end-mill-4-long", {.depth = 8});
  CHECK(pinned.passes == 1);
  CHECK_FALSE(named(pinned.checks, "engaged edge").ok());
}

}  // namespace turnmill::tests
