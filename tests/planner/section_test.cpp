#include <catch2/catch.hpp>
#include <random>

#include "planner/stock/sweep.hpp"
#include "planner/stock/track.hpp"
#include "planner/stock/workpiece.hpp"

using namespace turnmill;
using namespace turnmill::planner;
using shop::pi;

namespace {

// A Ø20 journal, a shoulder at Z-10 and a Ø40 collar.
Skyline step_profile() { return Skyline::level(10, -10, 0) | Skyline::level(20, -30, -10); }

Skyline random_ground(std::mt19937& random) {
  std::uniform_real_distribution<double> share(0, 1);
  Path path;
  Point at{10, 0};
  for (int i = 0; i < 8; ++i) {
    const Point next{5 + 10 * share(random), at.z - (share(random) < 0.3 ? 0 : 6 * share(random))};
    const bool arc = next.z != at.z && share(random) < 0.5;
    path.push_back({at, next, arc ? share(random) - 0.5 : 0});
    at = next;
  }
  return Skyline(path);
}

// The height at which `shape` rests at `z`, from points of its boundary alone.
double resting_height(const Shape& shape, const Skyline& ground, double z) {
  double height = -infinity;
  const auto rest_on = [&](Point p) { height = std::max(height, ground.at(z + p.z) - p.r); };
  const std::size_t count = shape.vertices.size();
  for (std::size_t i = 0; i < count; ++i) {
    const Segment side{shape.vertices[i], shape.vertices[(i + 1) % count]};
    for (int k = 0; k <= 1000; ++k) {
      rest_on(side.start + shape.rounding * rotated(Point{1, 0}, 2 * pi * k / 1000));
      rest_on(side.at(k / 1000.0) + shape.rounding * side.normal(0));
      rest_on(side.at(k / 1000.0) - shape.rounding * side.normal(0));
    }
  }
  return height;
}

}  // namespace

TEST_CASE("a nose rolls over a shoulder on one true arc") {
  const Path path = drop({.rounding = 0.8}, step_profile()).between(-25, -5).path();
  REQUIRE(path.size() == 4);
  CHECK(path[0].start.r == Approx(10.8));
  CHECK(path[1].start.z == Approx(-9.2));
  CHECK(path[2].sweep == Approx(pi / 2));
  CHECK(path[2].radius() == Approx(0.8));
  CHECK(norm(path[2].centre() - Point{20, -10}) < 1e-6);
  CHECK(path[3].end.r == Approx(20.8));
}

TEST_CASE("a nose leaves its own radius in an inside corner") {
  const Shape nose{.rounding = 0.8};
  const Skyline left = underside(nose, drop(nose, step_profile()).path());
  CHECK(left.at(-9.2 - 0.8 * std::sqrt(0.5)) == Approx(10.8 - 0.8 * std::sqrt(0.5)));
  CHECK(left.at(-5) == Approx(10));
  CHECK(step_profile().between(-25, -5).overlap(left.shifted({0, 1e-5})) < 1e-6);
}

TEST_CASE("a convex R0.5 that runs into a concave R2.5 keeps both arcs") {
  const Skyline ground(Path{{{5, 0}, {5, -4}},
                            {{5, -4}, {7.5, -6.5}, -pi / 2},
                            {{7.5, -6.5}, {8, -7}, pi / 2},
                            {{8, -7}, {8, -12}}});
  const Path path = grown(ground, 0.4).between(-11, -1).path();
  REQUIRE(path.size() == 4);
  CHECK(path[1].radius() == Approx(2.1));
  CHECK(path[2].radius() == Approx(0.9));
}

TEST_CASE("the offset of a cone with a sharp tip has no false arc") {
  const Path path = grown(Skyline(Path{{{0, 0}, {10, -10}}}), 0.25).between(-9, 1).path();
  REQUIRE(path.size() == 2);
  CHECK(path[0].radius() == Approx(0.25));
  CHECK(path[0].sweep == Approx(pi / 4));
  CHECK_FALSE(path[1].is_arc());
}

TEST_CASE("a dropped insert rests where brute force finds it") {
  std::mt19937 random(7);
  const Shape insert{{{0, 0}, {3, 5}, {9, 5.3}, {6, 0.3}}, 0.8};
  for (int trial = 0; trial < 12; ++trial) {
    const Skyline ground = random_ground(random);
    const Skyline floor = drop(insert, ground);
    for (int i = 0; i < 12; ++i) {
      const double z = ground.pieces().front().back.z * (i + 0.37) / 12;
      const double found = resting_height(insert, ground, z);
      // Sampling can only miss a peak, so it is a lower bound; a step aside it is nearly exact.
      CHECK(floor.at(z) >= found - 1e-6);
      const double near = std::max({found, resting_height(insert, ground, z - 0.01),
                                    resting_height(insert, ground, z + 0.01)});
      CHECK(floor.at(z) <= near + 0.02);
    }
  }
}

TEST_CASE("the stretch of a path under a dome is its chord") {
  const Skyline dome(Path{{{0, 5}, {0, -5}, pi}});
  const std::vector<Span> spans = covered({{{3, 10}, {3, -10}}}, dome);
  REQUIRE(spans.size() == 1);
  CHECK(spans[0].from == Approx(6));
  CHECK(spans[0].to == Approx(14));
  CHECK(dome.overlap(Skyline(Path{{{0, 6}, {12, -6}}})) == Approx(5 * std::sqrt(2) - 6));
}

TEST_CASE("a workpiece has the volume and the stiffness of its closed forms") {
  Workpiece work({.stock = {20, 10, 130}, .front = 0, .grip = 30});
  CHECK(work.volume() == Approx(pi * (400 - 100) * 130));
  const auto beam = work.holding(0, {.density = 7850, .modulus = 210000}, {.jaw_length = 45});
  CHECK(beam.compliance == Approx(1e6 / (3 * 210000 * pi / 4 * (160000 - 10000))));
  CHECK(beam.mass == Approx(pi * 300 * 130 * 7.85e-6));
  CHECK(beam.mass_overhang == Approx(35));

  work.cut(Side::outside, Skyline(Path{{{14, 0}, {20, -30}}}));
  CHECK(work.volume() == Approx(pi * (400 * 100 + 10 * (196 + 280 + 400) - 100 * 130)));
  CHECK(work.depth(Side::outside, {{12, -15}, {1, 0}}) == Approx(5).margin(1e-3));
}
