// What keeps the work in the chuck, against closed forms.
#include "cutting/checks/workholding.hpp"

#include <cmath>

#include "tests/cutting/bench.hpp"

namespace turnmill::cutting::workholding_test {
namespace {

using shop::pi;

constexpr shop::Chuck chuck{.jaw_length = 45,
                            .jaw_height = 50,
                            .clamp_force = 100e3,
                            .friction = 0.15,
                            .jaw_mass = 4.5,
                            .max_mass = 300};

const shop::Material& steel() { return tests::bench().material; }

double angular_rate(double rpm) { return rpm * pi / 30; }

/// A uniform steel beam has ω = (βL)² / L² · k · √(E/ρ), where k is its radius of gyration.
double beam_rpm(double beta_length, double length, double gyration) {
  const double sound_speed = 1000 * std::sqrt(210e9 / 7850);
  return beta_length * beta_length / (length * length) * gyration * sound_speed * 30 / pi;
}

TEST_CASE("The jaws lose m·r·ω² of their grip") {
  // 4.5 kg at 40 + 25 mm and 50 turns a second.
  CHECK(centrifugal_loss(chuck, 40, 3000) == Approx(4.5 * 0.065 * 100 * pi * 100 * pi));
  CHECK(centrifugal_loss(chuck, 40, 0) == 0);
}

TEST_CASE("Friction holds torque and thrust together") {
  const Workholding work{.grip_radius = 40, .grip_length = 30};
  // 24 N·m are 600 N at the jaws, square to a thrust of 800 N.
  CHECK(holding_force({.torque = 24}, work, chuck) == Approx(600 / 0.15));
  CHECK(holding_force({.axial = 800, .torque = 24}, work, chuck) == Approx(1000 / 0.15));
}

TEST_CASE("The cut, the weight and the unbalance all tilt the work") {
  // The moments count from the middle of the grip, and are held on 30 / 3 + 0.15 × 40 / 2 mm.
  Workholding work{.grip_radius = 40, .grip_length = 30, .mass_overhang = 35, .cut_overhang = 85};
  CHECK(holding_force({.across = 1300}, work, chuck) == Approx(1300 * 100 / 13.0));
  work.mass = 10;
  CHECK(holding_force({}, work, chuck) == Approx(98.1 * 50 / 13));
  work.eccentricity = 0.5;
  CHECK(holding_force({.rpm = 3000 / pi}, work, chuck) == Approx((98.1 + 50) * 50 / 13));
}

TEST_CASE("Work that reaches behind the jaws is held by their length only") {
  const Workholding work{.grip_radius = 40, .grip_length = 500, .cut_overhang = 77.5};
  CHECK(holding_force({.across = 1800}, work, chuck) == Approx(1800 * 100 / (45 / 3.0 + 3)));
}

TEST_CASE("The clamping force has both safety factors of VDI 3106, and more for overhang") {
  // The static force is 1.5 × (1.5 × the force that holds the cut + the centrifugal force).
  const double holding = 1000 / 0.15;
  const double centrifugal = 4.5 * 0.065 * 100 * 100;
  const auto needed = [](double stick_out, bool tailstock) {
    return grip_needed(
        {.torque = 40, .rpm = 3000 / pi},
        {.grip_radius = 40, .grip_length = 30, .stick_out = stick_out, .tailstock = tailstock},
        chuck);
  };
  CHECK(needed(80, false) == Approx(1.5 * (1.5 * holding + centrifugal)));
  CHECK(needed(800, true) == Approx(1.5 * (1.5 * holding + centrifugal)));
  // Röhm asks for 4 on unsupported overhung work, which here is three diameters or more.
  CHECK(needed(240, false) == Approx(4 * holding + 1.5 * centrifugal));
  CHECK(needed(800, false) == Approx(4 * holding + 1.5 * centrifugal));
  CHECK(needed(160, false) == Approx((2.25 + 4) / 2 * holding + 1.5 * centrifugal));
}

TEST_CASE("A chuck gives the force that it is set to, up to its greatest") {
  CHECK(grip_available({}, chuck) == 100e3);
  CHECK(grip_available({.clamp_force = 20e3}, chuck) == 20e3);
  CHECK(grip_available({.clamp_force = 200e3}, chuck) == 100e3);
}

TEST_CASE("73 kg at 0.5 mm pull with 0.9 kN at 1500 rpm, and 5.6 kN at 3730") {
  const Workholding work{.mass = 73, .eccentricity = 0.5};
  CHECK(unbalance_force(work, 1500) == Approx(900.6).margin(0.05));
  CHECK(unbalance_force(work, 3730) == Approx(5569).margin(0.5));
}

TEST_CASE("A uniform bar or tube whips at its first bending mode") {
  // βL is the first root of cos·cosh = -1 for a free end, and of tan = tanh for a pinned one.
  const auto [support, beta_length] =
      GENERATE(table<Support, double>({{Support::overhung, 1.875104},  //
                                       {Support::tailstock, 3.926602}}));
  const auto whip = [held = support](const std::vector<BeamSlice>& slices) {
    return critical_rpm(slices, held, steel());
  };
  const double bar = beam_rpm(beta_length, 500, 10.0 / 2);
  CHECK(whip({{500, 10}}) == Approx(bar).epsilon(0.002));
  CHECK(whip({{7, 10}, {0, 3}, {493, 10}}) == Approx(bar).epsilon(0.002));
  CHECK(whip({{500, 20, 15}}) == Approx(beam_rpm(beta_length, 500, 25.0 / 2)).epsilon(0.002));
  // What lies beyond a parting cut does not count.
  CHECK(whip({{500, 10}, {3, 0}, {40, 10}}) == Approx(bar).epsilon(0.002));
  CHECK(whip({}) == 0);
}

TEST_CASE("A heavy head on a thin stem whips like a mass on a spring") {
  // Rayleigh: ω² = 3EI / (L³·(M + 33/140 of the stem's mass)), in tonnes, N and mm.
  const double head = 7.85e-9 * pi * 100 * 100 * 2;
  const double stem = 7.85e-9 * pi * 5 * 5 * 200;
  const double spring = 3 * 210e3 * (pi * 625 / 4) / std::pow(201, 3);
  CHECK(angular_rate(critical_rpm({{200, 5}, {2, 100}}, Support::overhung, steel())) ==
        Approx(std::sqrt(spring / (head + 33 * stem / 140))).epsilon(0.002));
}

TEST_CASE("A set-up's rpm limit is the lowest of its causes") {
  shop::Machine machine;
  machine.main_spindle.max_rpm = 3000;
  machine.chuck = chuck;
  Workholding work{.grip_radius = 40, .grip_length = 30};
  const auto limited = [&](RpmCause cause, double rpm) {
    const RpmLimit limit = rpm_limit(work, machine);
    CHECK(name(limit.cause) == name(cause));
    CHECK(limit.rpm == Approx(rpm));
  };
  SECTION("spindle") { limited(RpmCause::spindle, 3000); }
  SECTION("chuck") {
    machine.chuck.max_rpm = 2500;
    limited(RpmCause::chuck, 2500);
  }
  SECTION("grip") {
    // 1.5 × the centrifugal force takes half of the clamping force.
    work.clamp_force = 20e3;
    limited(RpmCause::grip, std::sqrt(10e3 / (1.5 * 4.5 * 0.065)) * 30 / pi);
  }
  SECTION("unbalance") {
    work.mass = 73;
    work.eccentricity = 0.5;
    limited(RpmCause::unbalance, std::sqrt(300 * 9.81 / 4 / (73 * 0.0005)) * 30 / pi);
    machine.chuck.max_unbalance = 365;
    limited(RpmCause::unbalance, 3000 / pi);
  }
  SECTION("whip") {
    work.critical_rpm = 2400;
    limited(RpmCause::whip, 1200);
  }
  SECTION("a weight that the chuck cannot hold") {
    work.mass = 200;
    work.mass_overhang = 500;
    limited(RpmCause::grip, 0);
  }
}

TEST_CASE("A thin ring is out of round by the three-lobed part of the jaws' load") {
  // A load of F·cos(nφ)/πR around a ring bends it by F·R³·cos(nφ) / (πEI·(n² - 1)²). Three jaws
  // have n = 3, 6, 9 and so on, of which the odd ones differ between crest and trough.
  constexpr double force = 9000;
  const Ring ring{.radius = 51, .bore_radius = 49, .width = 30};
  const auto out_of_round = [](double jaw_degrees) {
    double sum = 0;
    for (int n = 3; n < 100; n += 6) {
      const double half = n * shop::radians(jaw_degrees) / 2;
      sum += 2 * (half > 0 ? std::sin(half) / half : 1) / std::pow(n * n - 1, 2);
    }
    return sum * force * 50 * 50 * 50 / (pi * 210e3 * 30 * 8 / 12);
  };
  // The hoop force is F/2π.
  const double shrinkage = 50 * force / (2 * pi) / (210e3 * 30 * 2);
  CHECK(ring_distortion(ring, force, shop::Jaws::standard, steel()) ==
        Approx(out_of_round(0) + shrinkage).epsilon(0.001));
  // For jaws that each bear on 110°, the model may err only on the safe side.
  const double wrapped = ring_distortion(ring, force, shop::Jaws::wrap_around, steel());
  CHECK(wrapped >= out_of_round(110) + shrinkage);
  CHECK(wrapped <= 1.15 * (out_of_round(110) + shrinkage));
  CHECK(ring_distortion({.radius = 51, .width = 30}, force, shop::Jaws::standard, steel()) == 0);
}

TEST_CASE("A piece that is parted off has at most 5 J, whether it spins or tumbles") {
  const auto joules = [](const LoosePiece& piece) {
    const double radius = piece.radius / 1000;
    const double length = piece.length / 1000;
    const double spinning = piece.mass * radius * radius / 2;
    const double tumbling = piece.mass * (radius * radius / 4 + length * length / 12);
    return std::max(spinning, tumbling) * std::pow(angular_rate(part_off_rpm_limit(piece)), 2) / 2;
  };
  CHECK(joules({.mass = 0.12, .length = 1, .radius = 70}) == Approx(5).epsilon(0.001));
  CHECK(joules({.mass = 0.31, .length = 500, .radius = 5}) == Approx(5).epsilon(0.001));
  CHECK(joules({.mass = 0.39, .length = 40, .radius = 20}) <= 5);
}

}  // namespace
}  // namespace turnmill::cutting::workholding_test
