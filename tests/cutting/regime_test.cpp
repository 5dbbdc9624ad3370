// The checks, and the searches that satisfy them.
#include <limits>

#include "cutting/checks/load.hpp"
#include "cutting/turn_milling/turn_mill.hpp"
#include "tests/cutting/bench.hpp"

namespace turnmill::cutting {
namespace {

using namespace tests;
using shop::pi;
using shop::radians;

std::string failures(const Checks& checks) {
  std::string names;
  for (const Check& check : checks) {
    if (!check.ok()) names += "[" + check.name + "]";
  }
  return names;
}

TEST_CASE("a check tells its margin and its remedy") {
  const Check power{"milling power", 7.2, 4.4, "kW", Bound::at_most, "Lower the depth."};
  CHECK(power.margin() == Approx(-2.8 / 4.4));
  CHECK(describe(power) == "milling power is 7.2 kW, over the limit of 4.4 kW. Lower the depth.");
  CHECK(Check{"rake", -10, -35, "°", Bound::at_least}.ok());
  CHECK_FALSE(Check{"chip", std::numeric_limits<double>::quiet_NaN(), 1}.ok());
  Checks worst{{"milling power", 1, 4.4}, {"chip", 1, 2}};
  keep_worst(worst, {power, {"chip", 0.5, 2}, {"rpm", 1, 9}});
  CHECK(worst.size() == 3);
  CHECK(binding(worst).value == 7.2);
  CHECK(named(worst, "chip").value == 1);
}

TEST_CASE("each turn-milling check fails for its own cause") {
  shop::Machine machine = bench().machine;
  shop::Tool tool = bench().tool("shoulder-mill-50");
  Conditions conditions{machine, bench().material, tool, held_bar(50, 40), false, 200, 0.15};
  TurnMillCut cut{Scheme::intersecting, 48, 0, 2, 20, 20.3, false, 1200, 2};
  REQUIRE(failures(check(cut, conditions)).empty());
  const auto only = [&](const std::string& name) {
    CHECK(failures(check(cut, conditions)) == "[" + name + "]");
  };
  const auto also = [&](const std::string& name) {
    CHECK_FALSE(named(check(cut, conditions), name).ok());
  };
  // clang-format off
  SECTION("offset") { cut.part_rpm = -2; also("downstream offset"); }
  SECTION("chord") { cut.offset = 0; also("pitch"); }
  SECTION("speed") { cut.tool_rpm = 1500; only("cutting speed"); }
  SECTION("tool rpm") { tool.cutter.max_rpm = 1000; only("milling rpm"); }
  SECTION("C rate") { machine.c.max_feed_rpm = 1; only("C-axis rate"); }
  SECTION("C torque") { machine.c.torque = 10; only("C-axis torque"); }
  SECTION("F") { machine.control.inverse_time = false; machine.control.max_rotary_feed = 700; only("rotary F"); }
  SECTION("power") { machine.milling_spindle.max_power = 0.1; also("milling power"); }
  SECTION("torque") { machine.milling_spindle.torque_curve = {{0, 1}, {9000, 1}}; also("milling torque"); }
  SECTION("chip") { cut.part_rpm = 9; also("chip thickness"); }
  SECTION("run-out") { tool.cutter.radial_runout = 0.2; only("peak tooth load"); }
  SECTION("heel") { tool.cutter.body_relief = 0.02; only("heel clearance"); }
  SECTION("periphery") { tool.clearance = radians(0.1); also("periphery clearance, worst point"); also("periphery clearance, reference point"); }
  SECTION("face") { tool.cutter.end_clearance = radians(0.02); also("face clearance, worst point"); also("face clearance, reference point"); }
  SECTION("rake") { tool.rake = radians(-40); only("working rake"); }
  SECTION("edge") { tool.cutter.edge_length = 1.5; only("engaged edge"); }
  SECTION("marks") { cut = {Scheme::parallel, 48, 0, 1, 5, 0, false, 1200, 4}; REQUIRE(failures(check(cut, conditions)).empty()); conditions.roughness = 3.5; only("roughness"); }
  SECTION("grip") { machine.chuck.clamp_force = 2000; only("chuck grip"); }
  SECTION("mass") { machine.chuck.max_mass = 1; only("work mass"); }
  SECTION("slender") { conditions.work = held_bar(50, 900); conditions.deflection = 0.01; also("deflection"); }
  SECTION("long tool") { tool.reach = 400; tool.cutter.neck_radius = 8; also("bending"); also("tool stress"); }
  SECTION("hollow") { cut = {Scheme::intersecting, 48, pi / 2, 6, 5, 0, false, 1200, 1}; only("engaged end edge"); }
  SECTION("ramp") { cut = {Scheme::intersecting, 48, radians(-5), 2, 0.5, 0, false, 1200, 1}; only("engaged end edge"); }
  SECTION("crossed") { cut = {Scheme::crossed, 48, 0, 3, 2, 0, false, 1200, 1}; only("engaged edge"); }
  SECTION("buried") { cut = {Scheme::parallel, 48, 0, 45, 1, 0, false, 1200, 1}; also("depth"); }
  // clang-format on
}

TEST_CASE("the worst engaged point can be far worse than the reference point") {
  const shop::Tool& tool = bench().tool("end-mill-16");
  const Checks checks =
      check(TurnMillCut{Scheme::intersecting, 20, radians(-30), 4, 3, 0, false, 3000, 20},
            bench().roughing(tool));
  CHECK(named(checks, "face clearance, worst point").value >
        named(checks, "face clearance, reference point").value);
}

TEST_CASE("a ball cuts at the speed of its engaged edge") {
  const TurnMillCut cut{Scheme::intersecting, 500, radians(30), 0.3, 0.01, 0, false, 4000, 1};
  const Checks checks = check(cut, bench().finishing(bench().tool("ball-end-12")));
  const double outermost = 6 * std::sin(radians(30) + std::acos(1 - 0.3 / 6));
  CHECK(named(checks, "cutting speed").value ==
        Approx(shop::speed_at(4000, outermost)).epsilon(0.01));
}

TEST_CASE("a CBN cutter takes its own speeds and feeds") {
  const shop::Material hard = shop::load_material("steel-hardened-55hrc");
  const Conditions conditions{
      bench().machine, hard, bench().tool("face-mill-63-cbn"), {}, true, 6.3};
  const auto [cut, passes, checks] =
      fastest(TurnMillCut{Scheme::intersecting, 50, 0, 0.2}, 80, conditions, {});
  CHECK(failures(checks).empty());
  CHECK(named(checks, "cutting speed").limit == 314);
  CHECK(2 * pi * 50 * std::abs(cut.part_rpm) / cut.tool_rpm <= 0.4);
  CHECK_THAT(advice(cut, conditions).back(), Catch::Contains("extrapolation"));
}

TEST_CASE("cuts that cannot exist are named") {
  const Conditions conditions = bench().roughing(bench().tool("shoulder-mill-50"));
  const auto refused = [&](const TurnMillCut& cut, const char* words) {
    CHECK_THROWS_WITH(check(cut, conditions), Catch::Contains(words));
  };
  refused({Scheme::parallel, 20, pi, 1, 1, 0, false, 1000, 1}, "does not fit a bore of 40");
  refused({Scheme::crossed, 60, pi, 1, 1, 0, false, 1000, 1}, "only parallel axes");
  refused({Scheme::crossed, 60, 0, 1, 1, 0, false, 1000, -1}, "shank's side");
  refused({Scheme::parallel, 60, -0.3, 1, 1, 0, false, 1000, 1}, "slope");
  refused({Scheme::parallel, 60, 0, 1, 1, 5, false, 1000, 1}, "offset");
  refused({Scheme::intersecting, 60, 0, 1, 1, 25, false, 1000, 1}, "offset is 25");
  refused({Scheme::parallel, 60, 0, std::nan(""), 1, 0, false, 1000, 1}, "depth");
  CHECK_THROWS_AS(fastest(TurnMillCut{Scheme::parallel, 20, pi, 1}, 10, conditions, {}),
                  DomainError);
}

TEST_CASE("turning's power, torque, marks and grip are those of their formulas") {
  shop::Tool tool = bench().tool("turn-cnmg12");
  tool.corner_radius = 0;
  tool.rake = 0;
  tool.insert.entering_angle = pi / 2;
  const Workholding work{40, 30, 10, 35, 85, 2e-5};
  const Checks checks = check(TurningCut{38, 0, 2, 0.3, 600}, bench().roughing(tool, work));
  // Kienzle's law for C45, and the friction of 0.3 mm of worn flank.
  const double force = 1780 * 2 * (std::pow(0.3, 0.76) + 0.2 * 0.3);
  CHECK(named(checks, "spindle torque").value == Approx(force * 0.039).epsilon(0.002));
  CHECK(named(checks, "spindle power").value ==
        Approx(force * 0.039 * 2 * pi * 10 / 1000).epsilon(0.002));
  CHECK(named(checks, "working clearance").value == Approx(shop::degrees(0.3 / (76 * pi))));

  const shop::Chuck& chuck = bench().machine.chuck;
  const double lever = 10 + chuck.friction * 20;
  // The work overhangs by 85 / 80 diameters, so the factor has risen a 32nd of the way to 4.
  CHECK(grip_needed({}, work, chuck) == Approx((2.25 + 1.75 / 32) * 98.1 * 50 / lever));
  CHECK(grip_needed({.torque = 40}, {40, 30}, chuck) == Approx(1.5 * 1.5 * 1000 / chuck.friction));
  const double rate = rpm_cap(bench().roughing(tool, work)) * pi / 30;
  CHECK(chuck.jaw_mass * (0.040 + chuck.jaw_height / 2000) * rate * rate < chuck.clamp_force / 2);
}

TEST_CASE("run-out thickens a tooth's chip, but adds nothing to the rubbing of its flank") {
  // At a creeping feed the flanks are nearly all of the force, and one tooth takes every chip.
  shop::Tool tool = bench().tool("shoulder-mill-50");
  const auto c_torque = [&](double runout, double part_rpm) {
    tool.cutter.radial_runout = tool.cutter.axial_runout = runout;
    const TurnMillCut cut{Scheme::parallel, 48, 0, 2, 5, 0, false, 1200, part_rpm};
    return named(check(cut, bench().roughing(tool)), "C-axis torque").value;
  };
  CHECK(c_torque(0.02, 0.01) == Approx(c_torque(0, 5 * 0.01)).epsilon(0.001));
  CHECK(c_torque(0.02, 0.01) < c_torque(0.02, 1));
}

TEST_CASE("slender work is turned in many light passes, where that beats a creeping feed") {
  const Conditions conditions = bench().roughing(bench().tool("turn-cnmg12"), held_bar(6, 70));
  const auto turns_per_mm = [&](const shop::FixedCuttingData& fixed_data) {
    const Regime<TurningCut> regime = fastest(TurningCut{6, 0, 2}, 8, conditions, fixed_data);
    REQUIRE(all_ok(regime.checks));
    return regime.passes / regime.cut.feed;
  };
  CHECK(turns_per_mm({}) < turns_per_mm({.depth = 2}));
}

TEST_CASE("a larger entering angle and a smaller nose push slender work less") {
  shop::Tool tool = bench().tool("turn-dnmg15");
  const auto deflection = [&] {
    return named(check(TurningCut{10, 0, 2, 0.2, 2000}, bench().roughing(tool, held_bar(10, 150))),
                 "deflection")
        .value;
  };
  const double usual = deflection();
  tool.corner_radius /= 2;
  CHECK(deflection() < 0.7 * usual);
  tool.insert.entering_angle = radians(45);
  CHECK(deflection() > 2 * usual);
}

struct Blank {
  double radius;
  double allowance;
  double length;
};
constexpr std::array<Blank, 5> blanks{
    {{2, 1.5, 12}, {6, 2, 70}, {20, 3, 60}, {50, 10, 150}, {115, 10, 120}}};

TEST_CASE("turning finds a regime that holds over the whole range, to the centre") {
  for (const auto [radius, allowance, length] : blanks) {
    for (const char* const id : {"turn-cnmg12", "turn-vbmt16", "turn-rcmt12", "turn-dcgt07"}) {
      for (const double slope : {0.0, 0.5, -0.3, pi / 2}) {
        CAPTURE(radius, id, slope);
        const Conditions conditions = bench().roughing(bench().tool(id), held_bar(radius, length));
        const double inner = slope == pi / 2 ? 0 : radius;
        const double outer = radius + allowance;
        const auto [cut, passes, checks] =
            fastest(TurningCut{inner, slope, allowance}, outer, conditions, {});
        // A worn round edge rubs so hard that the lightest cut along the Ø4 pin would break it off.
        if (radius == 2 && std::string_view(id) == "turn-rcmt12" && slope <= 0) {
          const TurningCut lightest{inner, slope, 0.02, 0.01, cut.rpm};
          CHECK(failures(check(lightest, conditions)) == "[work stress]");
          CHECK(failures(checks) == "[work stress]");
          continue;
        }
        CHECK(binding(checks).margin() > 0.019);
        CHECK(cut.depth * passes == Approx(allowance));
        for (int i = 0; i <= 20; ++i) {
          TurningCut here = cut;
          here.radius = std::lerp(inner, outer, i / 20.0);
          here.rpm = std::min(rpm_cap(conditions), cut.rpm * outer / std::max(here.radius, 1e-6));
          CHECK(failures(check(here, conditions)).empty());
          here.radius += cut.depth * std::cos(slope) / 2;
          CHECK(failures(measure(here, conditions).overloads).empty());
        }
      }
    }
  }
}

struct MillingCase {
  const char* tool;
  Scheme scheme;
  double slope;
  bool tilted = false;
};
constexpr std::array<MillingCase, 11> milling_cases{
    {{"shoulder-mill-50", Scheme::parallel, 0},
     {"end-mill-12", Scheme::parallel, 0},
     {"end-mill-20", Scheme::parallel, 20},
     {"shoulder-mill-32", Scheme::parallel, 90},
     {"shoulder-mill-50", Scheme::intersecting, 0},
     {"shoulder-mill-25", Scheme::intersecting, 25, true},
     {"end-mill-16", Scheme::intersecting, 90},
     {"ball-end-12", Scheme::intersecting, -55},
     {"long-edge-50", Scheme::crossed, 0},
     {"end-mill-20", Scheme::crossed, 30},
     {"end-mill-20", Scheme::crossed, 90}}};

double milling_time(const Regime<TurnMillCut>& regime, double length) {
  return regime.passes * ((length / regime.cut.pitch + 2) / std::abs(regime.cut.part_rpm) + 0.02);
}

TEST_CASE(
    "turn-milling finds a regime that holds in every pass, and none on a grid is much faster") {
  for (const auto [radius, allowance, length] : blanks) {
    for (const auto& [id, scheme, slope, tilted] : milling_cases) {
      CAPTURE(radius, id, scheme, slope);
      const Conditions conditions = bench().roughing(bench().tool(id), held_bar(radius, length));
      const TurnMillCut task{scheme, radius, radians(slope), allowance, 0, 0, tilted};
      const Regime<TurnMillCut> best = fastest(task, length, conditions, {});
      CHECK(binding(best.checks).margin() > 0.019);
      CHECK(best.cut.depth * best.passes == Approx(allowance));
      CHECK(fastest(task, length, conditions, {}).cut.part_rpm == best.cut.part_rpm);
      TurnMillCut pass = best.cut;
      for (int i = 0; i < best.passes; ++i, pass.radius += pass.depth * std::cos(task.slope)) {
        CHECK(failures(check(pass, conditions)).empty());
      }
      for (const int passes : {1, 2, 3, 5, 8}) {
        for (const double share : {0.1, 0.2, 0.4, 0.7, 1.0, 1.4, 2.0, 4.0}) {
          const double pitch = share * best.cut.pitch;
          if (pitch > std::min(length, (tilted ? 1 : pi) * radius)) continue;
          const Regime<TurnMillCut> other =
              fastest(task, length, conditions, {.depth = allowance / passes, .pitch = pitch});
          CAPTURE(passes, pitch, best.passes, best.cut.pitch);
          if (binding(other.checks).margin() > 0.02)
            CHECK(milling_time(best, length) < 1.15 * milling_time(other, length));
        }
      }
    }
  }
}

TEST_CASE("the checks' mesh is fine enough") {
  for (const Blank& blank : blanks) {
    for (const auto& [id, scheme, slope, tilted] : milling_cases) {
      CAPTURE(blank.radius, id, scheme, slope);
      const shop::Tool& tool = bench().tool(id);
      const TurnMillCut task{scheme, blank.radius, radians(slope), blank.allowance, 0, 0, tilted};
      const TurnMillCut cut = fastest(task, blank.length, bench().roughing(tool), {}).cut;
      const MillingForces coarse = ForceLaw(engage(cut, tool), tool, bench().material).at(0.002);
      const MillingForces fine = ForceLaw(engage(cut, tool, 64), tool, bench().material).at(0.002);
      CHECK(coarse.work == Approx(fine.work).epsilon(1.0 / 30));
      CHECK(coarse.across_tool == Approx(fine.across_tool).epsilon(0.1));
    }
  }
}

TEST_CASE("a bore is milled with a cutter that fits, and a face to its centre") {
  const Conditions conditions = bench().roughing(bench().tool("end-mill-16"));
  const Regime<TurnMillCut> bore =
      fastest(TurnMillCut{Scheme::parallel, 15, pi, 4}, 30, conditions, {});
  CHECK(failures(bore.checks).empty());
  CHECK(bore.cut.part_rpm < 0);
  for (const Scheme scheme : {Scheme::parallel, Scheme::intersecting, Scheme::crossed}) {
    TurnMillCut cut = fastest(TurnMillCut{scheme, 100, pi / 2, 2}, 100, conditions, {}).cut;
    for (const double radius : {50.0, 10.0, 1.0, 0.0}) {
      CAPTURE(scheme, radius);
      const double outer_rpm = std::abs(cut.part_rpm);
      cut.radius = radius;
      cut = with_fastest_part_rpm(cut, conditions);
      CHECK(std::abs(cut.part_rpm) >= outer_rpm);
      CHECK(failures(check(cut, conditions)).empty());
    }
  }
}

TEST_CASE("a finishing ratio staggers the marks, and an offset keeps to the Y travel") {
  shop::Machine machine = bench().machine;
  const Conditions conditions{machine, bench().material, bench().tool("shoulder-mill-50"), {}, true,
                              12.5};
  const TurnMillCut task{Scheme::intersecting, 60, 0, 0.3};
  const TurnMillCut cut = fastest(task, 200, conditions, {}).cut;
  CHECK(std::fmod(cut.tool_rpm / std::abs(cut.part_rpm) * 5, 1) == Approx(0.5));
  CHECK(cut.offset * cut.part_rpm > 0);
  CHECK(cut.pitch > 20);
  machine.y.travel = {};
  CHECK(fastest(task, 200, conditions, {}).cut.offset == 0);
}

TEST_CASE("pins are kept when they fail, and the nearest that pass change one of them") {
  const Conditions milling = bench().roughing(bench().tool("shoulder-mill-50"));
  const TurnMillCut task{Scheme::parallel, 50, 0, 3};
  const shop::FixedCuttingData fixed_data{.tool_rpm = 1200, .part_rpm = 5, .pitch = 20};
  const Regime<TurnMillCut> pinned = fastest(task, 100, milling, fixed_data);
  CHECK(pinned.cut.pitch == 20);
  CHECK(pinned.cut.part_rpm == 5);
  CHECK_FALSE(named(pinned.checks, "pitch").ok());
  const shop::FixedCuttingData near =
      nearest_passing(task, 100, milling, fixed_data).value_or(shop::FixedCuttingData{});
  CHECK(near.pitch.value_or(0) == Approx(15 - 0.8).margin(0.11));
  CHECK(near.part_rpm == 5);
  CHECK(near.tool_rpm == 1200);
  CHECK_FALSE(near.depth);

  const Conditions turning = bench().finishing(bench().tool("turn-dnmg15"));
  const shop::FixedCuttingData both =
      nearest_passing(TurningCut{30, 0, 0.3}, 30, turning, {.cutting_speed = 500, .feed = 0.5})
          .value_or(shop::FixedCuttingData{});
  CHECK(both.feed.value_or(1) <= 2 * std::sqrt(0.0125 * (1.6 - 0.0125)));
  CHECK(both.feed.value_or(0) > 0.275);
  CHECK(both.cutting_speed == 360);
  CHECK_FALSE(nearest_passing(TurningCut{30, 0, 0.3}, 30,
                              bench().finishing(turning.tool, held_bar(2, 400)), {.feed = 0.1}));
}

TEST_CASE("a measured load is an overload only beyond what the checks accept") {
  for (const char* const machine_id : {"mazak-integrex", "fanuc"}) {
    const shop::Machine machine = shop::load_machine(machine_id);
    for (const auto& [id, scheme, slope, tilted] : milling_cases) {
      CAPTURE(machine_id, id, scheme, slope);
      const Conditions conditions{machine, bench().material, bench().tool(id), {}, false, 200};
      const TurnMillCut cut =
          fastest(TurnMillCut{scheme, 120, radians(slope), 10, 0, 0, tilted}, 100, conditions, {})
              .cut;
      const double per_tooth =
          2 * pi * std::abs(cut.part_rpm) / cut.tool_rpm / conditions.tool.cutter.teeth;
      const Engagement fine = engage(cut, conditions.tool, 40);
      MillingLoad load{.tool_rpm = cut.tool_rpm, .lever = cut.radius};
      for (std::size_t cell = 0; cell < fine.volumes.size(); ++cell) {
        const double chip = per_tooth * fine.points[fine.corners(cell)[2]].into;
        load.removal_rate += fine.volumes[cell] * std::abs(cut.part_rpm);
        load.mean_chip += chip * fine.volumes[cell] * std::abs(cut.part_rpm);
        load.max_chip = std::max(load.max_chip, chip);
      }
      load.mean_chip /= load.removal_rate;
      CHECK(failures(measure(load, conditions).overloads).empty());
      load.removal_rate *= 1000;
      load.max_chip = 1;
      load.eta_face = radians(20);
      CHECK(failures(measure(load, conditions).overloads) ==
            "[chip thickness][milling power][milling torque][C-axis torque][face clearance, worst "
            "point]");
    }
  }
  const Conditions turning = bench().roughing(bench().tool("turn-cnmg12"));
  CHECK(failures(measure(TurningCut{100, 0, 5, 1, 300}, turning).overloads) ==
        "[chip thickness][spindle power][spindle torque]");
  CHECK(measure(TurningCut{}, turning).overloads.empty());
}

}  // namespace
}  // namespace turnmill::cutting
