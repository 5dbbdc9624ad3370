// The exact limits of one mode, and the lobes that plans use.
#include "cutting/chatter/stability.hpp"

#include "cutting/chatter/milling_chatter.hpp"
#include "tests/cutting/bench.hpp"
#include "tests/cutting/delayed_cut.hpp"

namespace turnmill::tests {
namespace {

using cutting::OneModeCut;
using shop::MillingDirection;

/// That of Insperger and Stépán.
OneModeCut benchmark_cut(double immersion, MillingDirection direction = MillingDirection::down) {
  return {{922, 0.011, 1340.05}, 200, {{2, 600, immersion, direction}}};
}

void confirm_in_time(const OneModeCut& cut, double rpm) {
  const double limit = limit_depth(cut, rpm);
  CAPTURE(rpm, limit, cut.cycles(rpm), cut.mode.damping);
  CHECK(vibration_grows(cut, rpm, 1.02 * limit));
  for (const double share : {0.98, 0.7, 0.4}) CHECK_FALSE(vibration_grows(cut, rpm, share * limit));
}

TEST_CASE("Turning's lobes are those of the closed form") {
  const OneModeCut cut{{250, 0.03, 20000}, 1000};
  const cutting::Lobes lobes({{{cut.mode, cut.kn}}});
  const double floor = 2 * 20000 * 0.03 * 1.03 / 1000;
  CHECK(depth_stable_at_every_rpm(cut) == Approx(floor));
  CHECK(lobes.headroom_at_every_rpm() == Approx(floor).epsilon(0.002));
  // A lobe by its parameter r, near its bottom where no other lobe lies lower.
  for (const int waves : {0, 1, 4, 15}) {
    for (const double r : {1.02, 1.0296, 1.045}) {
      const std::complex<double> response = 1.0 / std::complex(1 - r * r, 0.06 * r) / 20000.0;
      const double phase = 3 * shop::pi + 2 * std::arg(response);
      const double rpm = 60 * 250 * r / (waves + phase / shop::full_turn);
      const double depth = -1 / (2 * 1000 * response.real());
      CHECK(limit_depth(cut, rpm) == Approx(depth));
      CHECK(lobes.headroom_at(rpm) == Approx(depth).epsilon(0.005));
    }
  }
  for (const double rpm : {700.0, 3000.0, 14000.0, 60000.0}) {
    confirm_in_time(cut, rpm);
    CHECK(lobes.headroom_at(rpm) == Approx(limit_depth(cut, rpm)).epsilon(0.02));
  }
}

TEST_CASE("A slot with four teeth is turning, since their force does not vary") {
  const OneModeCut slot{{600, 0.03, 15000}, 700, {{4, 1800, 1}}};
  const OneModeCut turning{slot.mode, 700};
  for (const double rpm : {2.0, 150.0, 1234.0, 9100.0, 80000.0}) {
    CHECK(limit_depth(slot, rpm) == Approx(limit_depth(turning, 4 * rpm)).epsilon(0.002));
  }
  CHECK(depth_stable_at_every_rpm(slot) ==
        Approx(depth_stable_at_every_rpm(turning)).epsilon(0.002));
}

TEST_CASE("Milling's limit is where a vibration first grows in time") {
  confirm_in_time(benchmark_cut(0.05), 18000);
  confirm_in_time(benchmark_cut(0.02, MillingDirection::up), 11200);
  confirm_in_time(benchmark_cut(0.5), 900);
  confirm_in_time(benchmark_cut(0.75), 70000);
  confirm_in_time({{300, 0.04, 40000}, 800, {{16, 2000, 0.7}}}, 410);
  Dice dice(13);
  for (int i = 0; i < 16; ++i) {
    const OneModeCut cut{{800, dice.between(0.01, 0.06), 9000},
                         dice.between(200, 900),
                         {{dice.from(1, 9), 1800, std::pow(dice.between(0.15, 1), 2),
                           i % 2 == 0 ? MillingDirection::up : MillingDirection::down}}};
    CAPTURE(i);
    confirm_in_time(cut, cut.cycles(1) / std::exp(dice.between(-1, 2.5)));
  }
}

TEST_CASE("The depth that is stable at every rpm is the bottom of the lobes") {
  for (const double immersion : {0.05, 0.5, 1.0}) {
    const OneModeCut cut = benchmark_cut(immersion);
    const double floor = depth_stable_at_every_rpm(cut);
    const double lowest =
        std::ranges::min(lobe_diagram(cut, {6000, 70000}), {}, &cutting::LobePoint::depth).depth;
    CAPTURE(immersion);
    CHECK(floor <= 1.001 * lowest);
    CHECK(floor >= 0.97 * lowest);
  }
}

TEST_CASE("A cutter's measured lobes agree with a cut in time, in slots and in skims") {
  shop::Tool tool = plain_cutter(10, 3);
  tool.modes = {{900, 0.025, 6000}};
  const cutting::Conditions conditions = bench().roughing(tool);
  // At 12300 and 7370 rpm the teeth of the skim drive a flip.
  for (const double immersion : {1.0, 0.5, 0.05}) {
    for (const double rpm : {3100.0, 5200.0, 7370.0, 8000.0, 12300.0, 14000.0}) {
      const cutting::ToothBite bite = cutting::end_mill_bite(1, 20 * immersion, 0.1, tool);
      const auto [kt, kn] = force_slopes(bite.chip, conditions);
      const OneModeCut cut{tool.modes.front(), kn, {{3, kt, immersion}}};
      const double limit = read_milling_chatter(bite, rpm, conditions).limit;
      CAPTURE(immersion, rpm, limit);
      CHECK_FALSE(vibration_grows(cut, rpm, 0.85 * limit, true));
      // Off its flips, the mean force makes a skim seem less stable than it is.
      if (immersion < 0.1 && rpm != 7370 && rpm != 12300) continue;
      CHECK(vibration_grows(cut, rpm, 1.25 * limit, true));
    }
  }
}

}  // namespace
}  // namespace turnmill::tests
