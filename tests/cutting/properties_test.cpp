// Seeded properties: each model against another that shares none of its formulas.
#include "cutting/kienzle.hpp"
#include "cutting/life/contour_life.hpp"
#include "cutting/life/taylor_fit.hpp"
#include "cutting/milling/ball_end.hpp"
#include "cutting/surface/marks.hpp"
#include "cutting/surface/surface.hpp"
#include "cutting/turn_milling/kinematics.hpp"
#include "cutting/turn_milling/turn_mill.hpp"
#include "tests/cutting/bench.hpp"

namespace turnmill::cutting {
namespace {

using namespace tests;
using shop::pi;
using shop::radians;

struct DrawnCut {
  TurnMillCut cut;
  shop::Tool tool;
};

/// A cylinder, with a whole number of cutter turns to a part turn.
DrawnCut draw_cut(Dice& dice, Scheme scheme) {
  const double radius = dice.between(8, 25);
  const double part_rpm = dice.between(2, 10);
  const double sense = scheme == Scheme::crossed || dice.from(0, 1) == 0 ? 1 : -1;
  return {{scheme, dice.between(40, 120), 0, dice.between(0.5, 3), dice.between(0.5, 3), 0, false,
           part_rpm * dice.from(150, 400), sense * part_rpm},
          plain_cutter(radius, dice.from(2, 6), dice.between(3, 5))};
}

double angle_per_tooth(const DrawnCut& drawn) {
  return 2 * pi * std::abs(drawn.cut.part_rpm) / drawn.cut.tool_rpm / drawn.tool.cutter.teeth;
}

double ring_rate(const TurnMillCut& cut) {
  const double stock = cut.radius + cut.depth * std::cos(cut.slope);
  return pi * (cut.radius + stock) * cut.depth * cut.pitch * std::abs(cut.part_rpm);
}

TEST_CASE("chip section times speed is the removal rate") {
  Dice dice(1);
  for (int i = 0; i < 60; ++i) {
    auto [cut, tool] = draw_cut(dice, static_cast<Scheme>(i % 3));
    if (cut.scheme == Scheme::parallel && i % 2 == 0) cut.slope = pi;
    if (cut.scheme == Scheme::intersecting && i % 2 == 0) {
      cut.offset = std::copysign(tool.hollow_radius() + 0.1, cut.part_rpm);
    }
    CAPTURE(i);
    const ChipFlow flow = chip_flow(engage(cut, tool, 64), cut);
    // A crossed cutter leaves its scallops, whose mean height is h²/24r.
    if (cut.scheme == Scheme::crossed)
      cut.depth -= cut.pitch * cut.pitch / (24 * tool.cutter.radius);
    CHECK(flow.removal_rate == Approx(ring_rate(cut)).epsilon(0.01));
    // End edges are slower than the periphery, by at most their length.
    const double rate_at_periphery = flow.section * 2 * pi * tool.cutter.radius * cut.tool_rpm;
    const double slowest =
        cut.scheme == Scheme::intersecting ? tool.hollow_radius() : tool.cutter.radius;
    CHECK(rate_at_periphery > 0.99 * ring_rate(cut));
    CHECK(rate_at_periphery < 1.01 * ring_rate(cut) * tool.cutter.radius / slowest);
  }
}

TEST_CASE("on cones and faces too, with corner radii, the edges remove the whole layer") {
  Dice dice(8);
  for (int i = 0; i < 60; ++i) {
    auto [cut, tool] = draw_cut(dice, static_cast<Scheme>(i % 3));
    // So large a part that it is no matter where across the cutter the layer lies, and so fine a
    // pitch that the cusps are nothing.
    cut.radius = 2000;
    cut.pitch /= 4;
    cut.slope = i % 2 == 0 ? pi / 2 : radians(dice.between(10, 60));
    cut.tilted = i % 4 == 1;
    if (cut.scheme != Scheme::parallel && i % 4 == 3) cut.slope = -cut.slope;
    tool.corner_radius = dice.between(1, 2);
    CAPTURE(i);
    CHECK(chip_flow(engage(cut, tool, 64), cut).removal_rate ==
          Approx(ring_rate(cut)).epsilon(0.03));
  }
}

TEST_CASE("the closed forms of parallel axes agree with the vector model") {
  Dice dice(2);
  for (int i = 0; i < 60; ++i) {
    DrawnCut drawn = draw_cut(dice, Scheme::parallel);
    TurnMillCut& cut = drawn.cut;
    const shop::Tool& tool = drawn.tool;
    const double side = i % 2 == 0 ? 1 : -1;
    cut.slope = side > 0 ? 0 : pi;
    CAPTURE(i);
    const double r = tool.cutter.radius;
    const double a = cut.radius + side * r;
    const double ratio = cut.tool_rpm / std::abs(cut.part_rpm);
    const RegimeFigures figures = regime_figures(cut, tool);
    // The cutter turns negatively about Z.
    CHECK(std::sin(figures.eta.periphery) ==
          Approx(a / (r * (ratio + (cut.part_rpm < 0 ? -1 : 1)))));
    CHECK(figures.eta.face == Approx(std::atan(cut.pitch / (ratio * 2 * pi * r))).epsilon(0.12));

    const double arc = figures.engagement_angle.value_or(0);
    const double chip = a * angle_per_tooth(drawn) * std::sin(arc);
    Conditions new_edge = bench().roughing(tool);
    new_edge.flank_wear = 0;
    const TurnMill mill(cut, new_edge);
    CHECK(mill.edge_load(1 / ratio).advance == Approx(chip).epsilon(0.002));
    CHECK(wear_step(cut, tool, 1).minutes == Approx(arc / (2 * pi)).epsilon(0.02));

    // Kienzle on one straight edge, as wide as the pitch.
    const shop::Material& steel = bench().material;
    const auto force = [&](double angle) {
      const double eta = std::atan(a * std::sin(angle) / (r * ratio));
      return steel.kc11 * cut.pitch *
             std::pow(chip * std::sin(angle) / std::sin(arc), 1 - steel.mc) *
             (1 - shop::degrees(eta) / 100);
    };
    double work = 0;
    for (int j = 0; j < 200; ++j) work += force((j + 0.5) * arc / 200) * r * arc / 200;
    const MillingForces forces = mill.forces(1 / ratio);
    CHECK(forces.work == Approx(work * ratio * tool.cutter.teeth / 1000).epsilon(0.01));
    if (figures.teeth_in_cut < 1) {
      const double thrust = steel.kf11 * cut.pitch * std::pow(chip, 1 - steel.mf);
      CHECK(forces.across_tool == Approx(std::hypot(force(arc), thrust)).epsilon(0.05));
    }
  }
}

TEST_CASE("the thickest chips of radial cutters are those of their geometry") {
  Dice dice(3);
  for (int i = 0; i < 60; ++i) {
    DrawnCut drawn = draw_cut(dice, i % 2 == 0 ? Scheme::crossed : Scheme::intersecting);
    const auto& [cut, tool] = drawn;
    CAPTURE(i);
    const double r = tool.cutter.radius;
    const double stock = cut.radius + cut.depth;
    // Brute force along the stock's surface, behind the front of the last turn.
    double into = 0;
    for (int j = 0; j <= 2000; ++j) {
      const double back = cut.pitch * j / 2000;
      if (cut.scheme == Scheme::crossed) {
        const double z = half_chord(r, r - cut.depth) - back;
        const double y = cut.radius + r - half_chord(r, z);
        into = std::max(into,
                        (half_chord(stock, y) * half_chord(r, z) + cut.pitch / (2 * pi) * z) / r);
      } else if (const double y = half_chord(r, r - back); y < half_chord(stock, cut.radius)) {
        into = std::max(into, (half_chord(stock, y) * y + cut.pitch / (2 * pi) * (r - back)) / r);
      }
    }
    const TurnMill mill(cut, bench().roughing(tool));
    CHECK(mill.edge_load(std::abs(cut.part_rpm) / cut.tool_rpm).advance ==
          Approx(into * angle_per_tooth(drawn)).epsilon(0.02));
  }
}

TEST_CASE("the closed forms agree with the height map") {
  Dice dice(4);
  for (int i = 0; i < 24; ++i) {
    auto [cut, tool] = draw_cut(dice, static_cast<Scheme>(i % 3));
    if (cut.scheme == Scheme::parallel && i % 2 == 0) cut.slope = pi;
    if (cut.scheme != Scheme::parallel) {
      // The radial cutters' forms leave out the trochoid, which a fast cutter makes small, and the
      // second cut by the rear of the ring, which falls on the first if the teeth are even.
      cut.tool_rpm *= 20;
      tool.cutter.teeth += tool.cutter.teeth % 2;
    }
    CAPTURE(i);
    const RegimeFigures figures = regime_figures(cut, tool);
    // A sample may lie half a step from a cusp's peak, which is 2% lower.
    if (cut.scheme == Scheme::crossed) {
      CHECK(texture(height_map(cut, tool, 301, 2)).form_error ==
            Approx(figures.cusp_along).epsilon(0.025));
    } else {
      CHECK(texture(height_map(cut, tool, 4, 301)).rz_around ==
            Approx(figures.cusp_around).epsilon(0.025));
    }
  }
}

TEST_CASE("the height map shows the ring's cusp and the gain of a staggered ratio") {
  const shop::Tool ring = plain_cutter(25, 5, 4);
  CHECK(
      texture(height_map({Scheme::intersecting, 50, 0, 2, 36, 21, false, 1200, 0.1}, ring, 600, 4))
          .rz == Approx(0.131).epsilon(0.03));
  CHECK(texture(height_map({Scheme::intersecting, 50, 0, 2, 27, 21, false, 1200, 2}, ring, 200, 4))
            .rz < 2e-4);

  shop::Tool tool = plain_cutter(16, 3);
  tool.cutter.edge_length = 6.5;
  TurnMillCut cut{Scheme::parallel, 60, 0, 3, 3, 0, false, 1200, 6};
  const double whole = texture(height_map(cut, tool, 6, 601)).rz;
  cut.part_rpm = cut.tool_rpm / staggered_ratio(200, 3);
  CHECK(texture(height_map(cut, tool, 6, 601)).rz == Approx(whole / 4).epsilon(0.15));
}

TEST_CASE("no height map of a chosen finishing regime is rougher than its check") {
  struct Case {
    const char* tool;
    Scheme scheme;
    double slope;
    bool tilted = false;
  };
  for (const Case& each :
       {Case{"shoulder-mill-50", Scheme::parallel, 0},
        Case{"shoulder-mill-25", Scheme::parallel, 180},
        Case{"shoulder-mill-32", Scheme::parallel, 90}, Case{"bull-nose-16", Scheme::parallel, 30},
        Case{"shoulder-mill-50", Scheme::intersecting, 0},
        Case{"shoulder-mill-50", Scheme::intersecting, 20, true},
        Case{"end-mill-16", Scheme::intersecting, 0}, Case{"end-mill-16", Scheme::intersecting, 90},
        Case{"ball-end-12", Scheme::intersecting, -40},
        Case{"ball-end-12", Scheme::intersecting, 0}, Case{"end-mill-20", Scheme::crossed, 0},
        Case{"end-mill-20", Scheme::crossed, 30}, Case{"end-mill-20", Scheme::crossed, 90}}) {
    CAPTURE(each.tool, each.scheme, each.slope);
    const shop::Tool& tool = bench().tool(each.tool);
    const TurnMillCut task{each.scheme, 100, radians(each.slope), 0.3, 0, 0, each.tilted};
    const TurnMillCut cut = fastest(task, 100, bench().finishing(tool), {}).cut;
    CHECK(texture(height_map(cut, tool, 60, 40)).rz <= 1.02 * mark_height(cut, tool) + 1e-6);
  }
}

TEST_CASE("the trochoid tends to the circle as the feed falls") {
  Dice dice(5);
  for (int i = 0; i < 100; ++i) {
    BallCut cut{dice.between(2, 8), dice.from(1, 4), 0.1, radians(dice.between(-20, 0))};
    const BallPoint point{radians(dice.between(5, 90)), radians(dice.between(20, 160))};
    CAPTURE(i);
    for (const double feed : {1e-2, 1e-3, 1e-4}) {
      cut.feed = feed;
      // The error is of the first order in the feed over the point's own radius.
      const double order = feed / (cut.radius * std::sin(point.profile));
      CHECK(trochoid_thickness(cut, point) / circular_thickness(cut, point) ==
            Approx(1).margin(2 * order / std::sin(point.profile) / std::sin(point.contact)));
    }
  }
}

TEST_CASE("a constant regime gives Taylor's life, and trials of a law give it back") {
  Dice dice(6);
  for (int i = 0; i < 30; ++i) {
    const shop::TaylorLaw law{dice.between(1e9, 1e12), dice.between(3, 5), dice.between(1, 2),
                              dice.between(0.3, 1)};
    std::vector<Trial> trials;
    for (int j = 0; j < 6; ++j) {
      const double speed = dice.between(80, 300);
      const double feed = dice.between(0.1, 0.6);
      const double depth = dice.between(0.5, 4);
      const double life = law.c * std::pow(speed, -law.speed_exponent) *
                          std::pow(feed, -law.feed_exponent) * std::pow(depth, -law.depth_exponent);
      const Contour cone{{0, dice.between(10, 90)}, {50, dice.between(10, 90)}};
      const auto steps =
          contour_steps(cone, {.cutting_speed = speed, .depth = depth, .feed = feed});
      CHECK(wear_over(steps, law).equivalent_life() == Approx(life));
      trials.push_back({speed, feed, depth, life});
    }
    const shop::TaylorLaw fitted = fit_taylor(trials).law;
    CHECK(fitted.c == Approx(law.c));
    CHECK(fitted.speed_exponent == Approx(law.speed_exponent));
    CHECK(fitted.feed_exponent == Approx(law.feed_exponent));
    CHECK(fitted.depth_exponent == Approx(law.depth_exponent));
  }
}

TEST_CASE("a tooth's path has the working angles that are reported along it") {
  Dice dice(7);
  for (int i = 0; i < 9; ++i) {
    const auto [cut, tool] = draw_cut(dice, static_cast<Scheme>(i % 3));
    const std::vector<ToothSample> path = tooth_paths(cut, tool, 1, 720)[0];
    CAPTURE(i);
    CHECK(std::hypot(path[0].position.x, path[0].position.y) == Approx(cut.radius));
    CHECK((cut.scheme == Scheme::crossed ? path[0].position.y : path[0].position.x) ==
          Approx(cut.radius));
    CHECK(path.back().position.z - path[0].position.z ==
          Approx(-cut.pitch * std::abs(cut.part_rpm) / cut.tool_rpm));
    // The angle between the path and the cutter's axis, which turns with the part's frame.
    const Vec axis = cut.scheme == Scheme::parallel ? Vec{0, 0, -1} : Vec{-1, 0, 0};
    for (std::size_t j = 1; j + 1 < path.size(); j += 37) {
      const Vec step = path[j + 1].position - path[j - 1].position;
      const double along_axis = dot(step, turned(axis, -path[j].part_angle)) / norm(step);
      const Eta eta = path[j].eta;
      CHECK(along_axis ==
            Approx(std::tan(eta.face) / std::hypot(1, std::tan(eta.face), std::tan(eta.periphery)))
                .margin(1e-5));
    }
  }
}

}  // namespace
}  // namespace turnmill::cutting
