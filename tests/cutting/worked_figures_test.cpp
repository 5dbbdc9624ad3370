// The figures that the sources work out, and closed forms.
#include "cutting/life/contour_life.hpp"
#include "cutting/life/taylor_fit.hpp"
#include "cutting/milling/ball_end.hpp"
#include "cutting/milling/cbn.hpp"
#include "cutting/milling/face_mill.hpp"
#include "cutting/milling/vibration.hpp"
#include "cutting/surface/burnish.hpp"
#include "cutting/surface/marks.hpp"
#include "cutting/turn_milling/kinematics.hpp"
#include "cutting/turning/round_insert.hpp"
#include "cutting/turning/turning.hpp"
#include "tests/cutting/bench.hpp"

namespace turnmill::cutting {
namespace {

using namespace tests;
using shop::degrees;
using shop::pi;
using shop::radians;

TEST_CASE("the chord peaks where the offset meets the hollow") {
  const shop::Tool tool = plain_cutter(25, 5, 4);
  CHECK(cusp_free_pitch(tool, 0) == Approx(4));
  CHECK(cusp_free_pitch(tool, 21) == Approx(27.1).margin(0.05));
  CHECK(cusp_free_pitch(tool, 20.9) < cusp_free_pitch(tool, 21));
  CHECK(cusp_free_pitch(tool, 21.1) < cusp_free_pitch(tool, 21));
  TurnMillCut cut{Scheme::intersecting, 50, 0, 2, 27, 21, false, 1200, 2};
  CHECK(regime_figures(cut, tool).cusp_along == 0);
  CHECK(regime_figures(cut, tool).shoulder_band == Approx(25 - std::sqrt(625.0 - 441)));
  cut.pitch = 36;
  CHECK(regime_figures(cut, tool).cusp_along == Approx(0.131).epsilon(0.02));
}

TEST_CASE(
    "a sharp corner leaves steps on a cone, a corner radius a scallop, a tilted end nothing") {
  const double slope = radians(25);
  const double hx = 0.4 * std::sin(slope);
  const double hz = 0.4 * std::cos(slope);
  shop::Tool tool = plain_cutter(16, 3, 4);
  for (const Scheme scheme : {Scheme::parallel, Scheme::intersecting}) {
    const TurnMillCut cut{scheme, 40, slope, 1, 0.4, 0, false, 2000, 3};
    tool.corner_radius = 0;
    CHECK(regime_figures(cut, tool).cusp_along == Approx(hx * hz / 0.4).epsilon(1e-4));
    tool.corner_radius = 2;
    CHECK(regime_figures(cut, tool).cusp_along == Approx(2 - std::sqrt(4 - 0.04)).epsilon(1e-4));
  }
  CHECK(
      regime_figures({Scheme::intersecting, 40, slope, 1, 4, 0, true, 2000, 3}, tool).cusp_along ==
      0);
  CHECK(regime_figures({Scheme::crossed, 40, slope, 1, 4, 0, false, 2000, 3}, tool).cusp_along ==
        Approx(16 - std::sqrt(256.0 - 4)).epsilon(1e-4));
}

TEST_CASE("a crossed cutter stands on the profile's normal") {
  const shop::Tool tool = plain_cutter(10, 4);
  const auto y = [&](double slope) {
    return place({Scheme::crossed, 30, slope, 1, 1}, tool).tip.x;
  };
  CHECK(y(0) == Approx(40));
  CHECK(y(radians(60)) == Approx(35));
  CHECK(y(pi / 2) == Approx(30));
}

TEST_CASE("a spiral is as long as its polygon") {
  constexpr int steps = 20000;
  const auto point = [](int i) { return turned({10.0 * i / steps, 0, 0}, 5 * pi * i / steps); };
  double length = 0;
  for (int i = 0; i < steps; ++i) length += norm(point(i + 1) - point(i));
  CHECK(spiral_length(4, 10) == Approx(length));
}

TEST_CASE("a round insert's thickness sums to its area, and a nose follows it") {
  const RoundCut cut{6, 0.5, 0.4};
  const RoundChip chip = round_chip(cut);
  constexpr int steps = 4000;
  const double step = (chip.entering_angle + chip.trailing_angle) / steps;
  double area = 0;
  for (int i = 0; i < steps; ++i) {
    const double thickness = round_thickness(cut, (i + 0.5) * step - chip.trailing_angle);
    area += thickness * (6 - thickness / 2) * step;
  }
  CHECK(chip.area == Approx(area).epsilon(1e-4));
  CHECK(chip.area < 0.5 * 0.4);
  CHECK(round_thickness(cut, chip.thickest_angle) == Approx(chip.max_thickness));
  const NoseChip nose = nose_chip({6, radians(93), 0.5, 0.4});
  CHECK(nose.max_thickness == Approx(0.148362).epsilon(1e-5));
  CHECK(nose.width == Approx(2.66686).epsilon(1e-5));
  CHECK(nose_chip({0.8, radians(45), 4, 0.3}).max_thickness == Approx(0.3 * std::sin(pi / 4)));

  CHECK(chip.inverse_feed == Approx(6 * std::sin(chip.entering_angle)));
  CHECK(round_chip({6, 0.5, 3}).max_thickness == Approx(0.5));
  CHECK(scallop_step(6, 0.00333426) == Approx(0.4).epsilon(1e-5));
}

TEST_CASE("circles serve at a ball's equator and fail near its tip") {
  const BallCut cut{4, 2, 0.1};
  for (const double contact : {45, 90, 135}) {
    const BallPoint equator{pi / 2, radians(contact)};
    CHECK(circular_thickness(cut, equator) ==
          Approx(trochoid_thickness(cut, equator)).epsilon(0.016));
  }
  const BallPoint tip{radians(3), radians(150)};
  CHECK(circular_thickness(cut, tip) / trochoid_thickness(cut, tip) == Approx(0.5).margin(0.1));
  const double slow = contact_arc({4, 2, 0.05}, radians(2));
  CHECK(slow > radians(190));
  CHECK(contact_arc({4, 2, 0.15}, radians(2)) > slow + radians(10));
  CHECK(engaged_profile(cut, 2).max == Approx(radians(60)));
  CHECK(engaged_profile({4, 2, 0.1, radians(20)}, 2).min == Approx(radians(20)));
}

TEST_CASE("two trials give Taylor's law") {
  const TaylorFit fit = fit_taylor({{.speed = 160, .life = 5}, {.speed = 100, .life = 41}});
  CHECK(1 / fit.law.speed_exponent == Approx(0.223).margin(0.0005));
  CHECK(std::pow(fit.law.c, 1 / fit.law.speed_exponent) == Approx(229).margin(0.5));
  CHECK(fit.spare_trials == 0);
  CHECK_THROWS_WITH(fit_taylor({{100, 0.1, 1, 40}, {200, 0.2, 1, 3}}),
                    Catch::Contains("feed alone"));
  CHECK_THROWS_WITH(fit_taylor({{100, 1, 1, 4}, {200, 1, 1, 30}}), Catch::Contains("life falls"));
  CHECK_THROWS_WITH(fit_taylor({{100, 1, 1, 4}}), Catch::Contains("two different speeds"));
}

TEST_CASE("life over a face, an arc and an ellipse follows their integrals") {
  // With T = C / v², a pass uses (2πn/1000)² / (C·f·n) · ∫ r² ds.
  const auto integral = [](const Contour& contour) {
    const auto steps = contour_steps(contour, {.rpm = 500, .depth = 1, .feed = 0.2});
    CHECK(flank_wear_over(steps, {1e-6, 2}) == Approx(wear_over(steps, {1e6, 2}).life_used()));
    return wear_over(steps, {1e6, 2}).life_used() * 1e6 * 100 / (pi * pi);
  };
  CHECK(integral({{0, 50}, {0, 20}}) == Approx((125000.0 - 8000) / 3));
  CHECK(integral(arc_contour({0, 0}, {20, 20}, 20)) == Approx(8000 * pi / 4));
  CHECK(integral(arc_contour({20, 20}, {0, 0}, 20)) == Approx(8000 * pi / 4));
  CHECK(integral(arc_contour({0, 0}, {20, 20}, -20)) == Approx(8000 * (3 * pi / 4 - 2)));
  CHECK(integral(ellipse_contour({0, 0}, {20, 20}, Bulge::convex)) == Approx(8000 * pi / 4));
  CHECK(integral(ellipse_contour({0, 20}, {20, 0}, Bulge::concave)) ==
        Approx(8000 * (3 * pi / 4 - 2)));
  // The perimeter of an ellipse of 2 by 1 is 9.688448.
  const auto steps = contour_steps(ellipse_contour({0, 10}, {40, 30}, Bulge::convex),
                                   {.rpm = 100, .depth = 1, .feed = 0.1});
  CHECK(wear_over(steps, {1e6, 2}).minutes() == Approx(9.688448 * 20 / 4 / 10));
}

TEST_CASE("wear adds up, and says where it leaves the law's range") {
  Wear wear({1e5, 2, 0, 0, {50, 150}});
  wear.add({1, 100, 0.2, 1});
  CHECK(wear.warnings().empty());
  wear.add({0.5, 200, 0.2, 1});
  CHECK(wear.life_used() == Approx(0.1 + 0.2));
  CHECK(wear.flank_wear() == Approx(0.25 * 0.3));
  CHECK(wear.parts_per_edge() == 3);
  REQUIRE(wear.warnings().size() == 1);
  CHECK_THAT(wear.warnings()[0],
             Catch::Contains("50 to 150 m/min") && Catch::Contains("200 m/min"));
}

TEST_CASE("a tooth takes its error and what the last one missed") {
  const FaceEdge square{0, pi / 2};
  const auto radial = tooth_chips(face_teeth({{50, 2, 4}}, {0, 0.03, -0.1, 0}, {}), square, 0.4);
  CHECK(radial[0].feed == Approx(0.1));
  CHECK(radial[1].feed == Approx(0.13));
  CHECK(radial[2].idle());
  CHECK(radial[3].feed == Approx(0.17));
  const auto axial = tooth_chips(face_teeth({{50, 2, 4}}, {}, {0.02, 0, 0, 0}), square, 0.4);
  CHECK(axial[0].area == Approx(2 * 0.1 + 0.02 * 0.4));
  CHECK(axial[1].depth == Approx(2));

  const auto teeth = face_teeth({{100, 1, 4}, {98, 0.2, 1}}, {}, {});
  const auto stepped = tooth_chips(teeth, square, 0.4);
  for (std::size_t i = 0; i < teeth.size(); ++i) {
    CHECK(stepped[i].feed == Approx(teeth[i].step == 0 ? 0.1 : 0.4));
    CHECK(stepped[i].depth == Approx(teeth[i].step == 0 ? 1 : 0.2));
  }
}

TEST_CASE("an oblique round edge cuts with an ellipse") {
  const auto chip = [](double inclination) {
    return tooth_chips(face_teeth({{50, 10, 1}}, {}, {}), {10, pi / 2, inclination}, 0.2)[0];
  };
  CHECK(chip(0).width == Approx(10 * pi / 2).epsilon(1e-3));
  CHECK(chip(radians(60)).width == Approx(9.688448 * 5 / 4).epsilon(1e-3));
  CHECK(chip(radians(60)).area == Approx(10 * 0.2));
  CHECK(effective_rake(radians(-10), 0) == Approx(radians(-10)));
  CHECK(effective_rake(0, radians(45)) == Approx(radians(30)));
}

TEST_CASE("a wider face evens out a 36-tooth cutter's force") {
  const auto teeth = face_teeth({{50, 1, 36}}, {}, {});
  ToothForce force{std::vector<double>(36, 1)};
  const auto k = [&](double width) { return uniformity(force_over_turn(teeth, {width}, force)); };
  CHECK(k(40) == Approx(0.202).margin(0.001));
  CHECK(k(80) == Approx(0.067).margin(0.001));
  force.rise = force.decay = 0.01;
  CHECK(k(40) < 0.15);
}

TEST_CASE("entry shock is 2 for a step, and 1 for the shaped rise") {
  CHECK(ramp_shock(0) == 2);
  CHECK(shock_factor([](double t) { return t; }, 4) == Approx(ramp_shock(4)));
  for (const auto& [phase, expected] : {std::pair(2.25, 0.624), {2.5, 0.802}, {2.75, 0.913}}) {
    const double rise = shockless_rise(phase * pi).value_or(0);
    CHECK(rise / pi == Approx(expected).margin(0.0006));
    const auto load = [rise](double t) {
      return 0.5 + std::sin(rise * (t - 0.5)) / (2 * std::sin(rise / 2));
    };
    CHECK(shock_factor(load, phase * pi) == Approx(1).margin(1e-5));
  }
  CHECK_FALSE(shockless_rise(pi));
}

TEST_CASE("a harmonic force is magnified as the textbook has it") {
  std::vector<double> forces(2000);
  for (std::size_t i = 0; i < forces.size(); ++i) {
    forces[i] = 100 + 50 * std::sin(2 * pi * static_cast<double>(i) / 2000);
  }
  const double ratio = 0.8;
  const double gain = 1 / std::hypot(1 - ratio * ratio, 2 * 0.05 * ratio);
  CHECK(std::ranges::max(forced_vibration({1e4, 100, 0.05}, forces, 1 / 80.0)) ==
        Approx((100 + 50 * gain) / 1e4).epsilon(1e-4));
}

TEST_CASE("the monograph's roughness, tilt, balance and burnishing figures") {
  CHECK(1000 * sharp_mark(0.04, radians(45), radians(5)) == Approx(3.2).margin(0.05));
  CHECK(1000 * sharp_mark(0.057, radians(45), radians(5)) == Approx(4.6).margin(0.05));
  CHECK(1000 * scallop(10, 0.125) == Approx(0.195).margin(0.0005));
  CHECK(1000 * scallop(10, 0.25) == Approx(0.781).margin(0.0005));
  CHECK(1000 * scallop(10, 0.4) == Approx(2.0).margin(0.0005));
  CHECK(wiper_mark(0.5, 1, 0.8) == 0);
  CHECK(wiper_mark(0.6, 1, 0.8) > 0);
  CHECK(tilt_effect(130, 100, radians(10.0 / 60)).heel_lift == Approx(0.756).margin(0.0005));
  CHECK(tilt_effect(130, 100, radians(10.0 / 60)).hollow == Approx(10 * 0.0029089).epsilon(1e-4));
  const double balanced = balanced_entering_angle(0.4, 2, 0.2);
  CHECK(degrees(balanced) == Approx(108).margin(0.1));
  CHECK(nose_chip({0.4, balanced, 2, 0.2}).run == Approx(0).margin(1e-9));
  const BurnishingForces forces = burnishing_forces(550, 1.5, BurnishedWork::hardened);
  CHECK(forces.smoothing == Approx(11.66).margin(0.005));
  CHECK(forces.mixed == Approx(19.44).margin(0.005));
  CHECK(forces.hardening == Approx(27.21).margin(0.005));
  CHECK(burnishing_forces(550, 1.5, BurnishedWork::soft).smoothing == Approx(5.83).margin(0.005));
}

TEST_CASE("CBN speeds follow the hardness") {
  const auto top = [](char group, double hardness) {
    return cbn_data({.iso_group = group, .hardness = hardness}).value_or(CbnData{}).speed.max;
  };
  CHECK(top('P', 200) == 491);
  CHECK(top('P', 450) == 393);
  CHECK(top('H', 600) == 314);
  CHECK(top('H', 800) == 196);
  CHECK(top('K', 190) == 1178);
  CHECK(top('K', 500) == 628);
  CHECK(top('N', 100) == 0);
}

TEST_CASE("Mitsubishi's example needs 4.65 kW") {
  const shop::Material material{.kc11 = 3100};
  const double force = turning_forces({0, pi / 2, 3, 0.2}, material, 0).cutting;
  CHECK(force * 120 / 60e3 / 0.8 == Approx(4.65));
}

}  // namespace
}  // namespace turnmill::cutting
