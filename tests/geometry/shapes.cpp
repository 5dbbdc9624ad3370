// The shapes of features off the axis and the real surface, against solids with closed forms.
#include <fmt/core.h>

#include <BRepPrimAPI_MakeCone.hxx>
#include <catch2/catch.hpp>
#include <cstdlib>
#include <set>

#include "geometry/eccentric.hpp"
#include "geometry/milled.hpp"
#include "tests/geometry/solids.hpp"

namespace turnmill::geometry::testing {
namespace {

/// Facets stand within 0.003 of their faces, so an area may be out by that much along its rim.
Approx area_of(double area, double rim) { return Approx(area).margin(facet_tolerance * rim); }

bool same(Vec a, Vec b) { return norm(a - b) < 0.002; }

std::vector<Milled> shapes_of(const TopoDS_Shape& shape) {
  return milled_features(round_trip(shape, {.axis = Axis{}}));
}

Milled only_shape(const TopoDS_Shape& shape) {
  const std::vector<Milled> all = shapes_of(shape);
  REQUIRE(all.size() == 1);
  return all.front();
}

double length_of_sides(const Prism& prism, bool walls) {
  double sum = 0;
  for (const auto& loop : prism.outline) {
    for (const PrismSide& side : loop) sum += side.wall == walls ? side.segment.length() : 0;
  }
  return sum;
}

TEST_CASE("a counterbored hole is drilled from its wide end", "[shapes]") {
  TopoDS_Shape shape =
      bar(40, 20) - rod({0, 30, -20}, gp::DZ(), 3, 20) - rod({0, 30, -5}, gp::DZ(), 5, 5);
  if (GENERATE(false, true)) shape = as_splines(shape);
  const Milled hole = only_shape(shape);
  REQUIRE(hole.accesses.size() == 2);
  CHECK(hole.accesses[1].halves);
  const Drilling& drilling = hole.accesses[0].drillings.at(0);
  CHECK(same(drilling.mouth, {0, 30, 0}));
  CHECK(same(drilling.direction, {0, 0, -1}));
  CHECK(drilling.through);
  REQUIRE(drilling.profile.size() == 3);
  CHECK(norm(drilling.profile[0].end - Point{5, -5}) < 0.002);
  CHECK(norm(drilling.profile[2].end - Point{3, -20}) < 0.002);
}

TEST_CASE("a blind radial hole ends in its point, and a cross hole is open at both ends",
          "[shapes]") {
  const TopoDS_Shape point = BRepPrimAPI_MakeCone(gp_Ax2({0, 7, -15}, -gp::DY()), 3, 0, 1.8);
  const Milled blind = only_shape(bar(15, 40) - (rod({0, 7, -15}, gp::DY(), 3, 10) + point));
  REQUIRE(blind.accesses.size() == 1);
  const Drilling& drilling = blind.accesses[0].drillings.at(0);
  CHECK(same(drilling.mouth, {0, 15, -15}));
  CHECK(same(drilling.direction, {0, -1, 0}));
  CHECK_FALSE(drilling.through);
  CHECK(norm(drilling.profile.back().end - Point{0, -9.8}) < 0.002);

  const Milled cross = only_shape(bar(10, 40) - rod({-10, 0, -15}, gp::DX(), 2.5, 20));
  REQUIRE(cross.accesses.size() == 3);
  CHECK(cross.accesses[2].halves);
  CHECK(cross.accesses[0].drillings.at(0).through);
  CHECK(cross.accesses[0].drillings[0].profile.back().end.z == Approx(-20).margin(0.002));
}

TEST_CASE("a drill may pass the end of a hole until it meets the part again", "[shapes]") {
  const TopoDS_Shape spool = bar(8, 12) + bar(30, 5) + rod({0, 0, -12}, gp::DZ(), 30, 5);
  const Milled hole = only_shape(spool - rod({20, 0, -6}, gp::DZ(), 3, 6));
  CHECK(hole.accesses.at(0).drillings.at(0).overrun == Approx(2).margin(0.005));
  const Milled open = only_shape(bar(30, 5) - rod({20, 0, -6}, gp::DZ(), 3, 6));
  CHECK(open.accesses.at(0).drillings.at(0).overrun == Approx(4));
}

TEST_CASE("a hole between two collars has no way in", "[shapes]") {
  const TopoDS_Shape spool = bar(8, 50) + bar(30, 5) + rod({0, 0, -27}, gp::DZ(), 30, 5) +
                             rod({0, 0, -50}, gp::DZ(), 30, 5);
  const Milled hole = only_shape(spool - rod({20, 0, -30}, gp::DZ(), 3, 10));
  CHECK(hole.accesses.empty());
  CHECK_THAT(hole.why_not, Catch::Contains("in the way"));
}

TEST_CASE("a keyway is one radial prism with walls all round", "[shapes]") {
  const TopoDS_Shape cutter = block({11, -4, -40}, {20, 4, -15}) +
                              rod({11, 0, -40}, gp::DX(), 4, 9) + rod({11, 0, -15}, gp::DX(), 4, 9);
  TopoDS_Shape shape = bar(15, 60) - turned(cutter, gp::OZ(), 30 * degree);
  if (GENERATE(false, true)) shape = as_splines(shape);
  const Milled keyway = only_shape(shape);
  REQUIRE(keyway.accesses.size() == 1);
  const Prism& prism = keyway.accesses[0].prisms.at(0);
  CHECK(same(prism.origin, {11 * std::cos(30 * degree), 5.5, 0}));
  CHECK(prism.height == Approx(4).margin(0.002));
  CHECK_FALSE(prism.through);
  const double rim = 50 + 8 * pi;
  CHECK(prism.area.area() == area_of(200 + 16 * pi, rim));
  CHECK(length_of_sides(prism, true) == Approx(rim).margin(0.05));
  CHECK(length_of_sides(prism, false) == 0);
}

TEST_CASE("a flat can be milled from the side or from the end", "[shapes]") {
  const Milled flat = only_shape(bar(10, 40) - block({8, -10, -12}, {11, 10, 0}));
  REQUIRE(flat.accesses.size() >= 2);
  const Prism& radial = flat.accesses[0].prisms.at(0);
  CHECK(same(radial.origin, {8, 0, 0}));
  CHECK(radial.area.area() == area_of(12 * 12, 48));
  CHECK(length_of_sides(radial, true) == Approx(12).margin(0.05));

  const auto axial =
      std::ranges::find(flat.accesses, 1, [](auto& way) { return way.prisms[0].w.z; });
  REQUIRE(axial != flat.accesses.end());
  CHECK(axial->prisms[0].origin.z == Approx(-12));
  CHECK(axial->prisms[0].area.area() == area_of(100 * std::acos(0.8) - 8 * 6, 25));
}

TEST_CASE("a stepped pocket is a prism for each floor, the highest first", "[shapes]") {
  const Milled pocket =
      only_shape(bar(40, 20) - block({15, -8, -4}, {31, 8, 0}) - block({19, -4, -20}, {27, 4, 0}));
  REQUIRE(pocket.accesses.size() == 1);
  const std::vector<Prism>& prisms = pocket.accesses[0].prisms;
  REQUIRE(prisms.size() == 2);
  CHECK(prisms[0].origin.z == Approx(-4));
  CHECK(prisms[0].area.area() == area_of(256, 64));
  CHECK_FALSE(prisms[0].through);
  CHECK(prisms[1].area.area() == area_of(64, 32));
  CHECK(prisms[1].through);
}

TEST_CASE("a ball-shaped dimple is no prism", "[shapes]") {
  const Milled dimple = only_shape(bar(20, 30) - ball({22, 0, -15}, gp::DZ(), 6));
  CHECK(dimple.accesses.empty());
  CHECK_FALSE(dimple.why_not.empty());
}

TEST_CASE("shapes follow the part when it is tilted in its file or turned over", "[shapes]") {
  const TopoDS_Shape shape = bar(40, 20) - rod({18, 24, -8}, gp::DZ(), 3, 8);
  const Part part = round_trip(placed(shape, {{5, 6, 7}, {1, 2, 3}}));
  const Drilling near = milled_features(part).at(0).accesses.at(0).drillings.at(0);
  const Drilling far = milled_features(flipped(part)).at(0).accesses.at(0).drillings.at(0);
  CHECK(std::hypot(near.mouth.x, near.mouth.y) == Approx(30));
  CHECK(same(far.mouth, {near.mouth.x, -near.mouth.y, -20 - near.mouth.z}));
  CHECK(same(far.direction, -1 * near.direction));
}

TEST_CASE("a crank pin is an eccentric, spun about its own axis", "[shapes]") {
  TopoDS_Shape shape =
      bar(30, 10) + rod({6, 8, -40}, gp::DZ(), 12, 30) + rod({0, 0, -60}, gp::DZ(), 25, 20);
  if (GENERATE(false, true)) shape = as_splines(shape);
  const Part part = round_trip(shape, {.axis = Axis{}});
  REQUIRE(eccentrics(part).size() == 1);
  const Eccentric pin = eccentrics(part).front();
  CHECK(same({pin.x, pin.y, 0}, {6, 8, 0}));
  CHECK(same({pin.z_min, pin.z_max}, {-40, -10}));
  CHECK_FALSE(pin.overhangs_shoulder);
  CHECK(Region(std::vector<Path>{pin.envelope}).volume() ==
        Approx(pi * (40 * 40 * 10 + 12 * 12 * 30 + 35 * 35 * 20)).epsilon(1e-4));
  const Eccentric turned_over = eccentrics(flipped(part)).at(0);
  CHECK(same({turned_over.x, turned_over.y, turned_over.z_max}, {6, -8, -20}));
}

TEST_CASE("a cam overhangs its shaft, and a pocket's island is no eccentric", "[shapes]") {
  const Part cam = round_trip(bar(10, 28) + rod({7, 0, -40}, gp::DZ(), 14, 12), {.axis = Axis{}});
  CHECK(eccentrics(cam).at(0).overhangs_shoulder);
  const TopoDS_Shape pocket = block({-20, -15, -6}, {20, 15, 0}) - rod({8, 0, -6}, gp::DZ(), 4, 6);
  CHECK(eccentrics(round_trip(bar(30, 20) - pocket, {.axis = Axis{}})).empty());
}

TEST_CASE("surface points lie on the real faces, and name their features", "[shapes]") {
  const Part part = round_trip(bar(10, 40) - block({8, -10, -12}, {11, 10, 0}));
  const int flat = all_of_kind(part, FeatureKind::flat).at(0).id;
  const std::vector<SurfacePoint> points = surface_points(part, 2);
  std::set<int> named;
  for (const auto& [point, normal, feature] : points) {
    const bool on_flat = std::abs(point.x - 8) < 1e-6 && point.z > -12 && same(normal, {1, 0, 0});
    const bool on_shoulder = std::abs(point.z + 12) < 1e-6 && point.x > 8 && normal.z > 0.999;
    const bool on_end = std::abs(point.z + 20 - 20 * normal.z) < 1e-6;
    const bool on_round = same(normal, {point.x / 10, point.y / 10, 0});
    REQUIRE((on_flat || on_shoulder || on_end || on_round));
    REQUIRE((feature == flat) == (on_flat || on_shoulder));
    named.insert(feature);
  }
  CHECK(named.size() == part.features.size());
  CHECK(surface_points(round_trip(bar(10, 40)), 2).empty());
}

std::string told(const Access& way) {
  std::string text;
  for (const auto& [mouth, into, profile, through, overrun] : way.drillings) {
    text += fmt::format(" drill ({:.2f} {:.2f} {:.2f}) Ø{:.3f} x {:.3f}{}", into.x, into.y, into.z,
                        2 * profile.front().start.r, -profile.back().end.z, through ? " open" : "");
  }
  for (const Prism& prism : way.prisms) {
    text += fmt::format(" mill ({:.2f} {:.2f} {:.2f}) {:.2f} mm² x {:.3f}, walls {:.1f}{}",
                        -prism.w.x, -prism.w.y, -prism.w.z, prism.area.area(), prism.height,
                        length_of_sides(prism, true), prism.through ? " open" : "");
  }
  return text;
}

TEST_CASE("the shapes of the files in $TURNMILL_PARTS", "[.shapes-survey]") {
  const char* const directory = std::getenv("TURNMILL_PARTS");
  REQUIRE(directory != nullptr);
  for (const auto& entry : std::filesystem::directory_iterator(directory)) {
    if (entry.path().extension() != ".step") continue;
    try {
      const Part part = read_part(entry.path());
      const Catch::Timer timer = [] {
        Catch::Timer started;
        started.start();
        return started;
      }();
      const std::vector<Milled> all = milled_features(part);
      const unsigned shapes_ms = timer.getElapsedMilliseconds();
      const std::vector<SurfacePoint> points = surface_points(part, part.max_radius / 30);
      fmt::print("{}: shapes {} ms; {} points, {} of no feature, {} ms\n", part.name, shapes_ms,
                 points.size(), std::ranges::count(points, 0, &SurfacePoint::feature),
                 timer.getElapsedMilliseconds() - shapes_ms);
      for (const Milled& milled : all) {
        CHECK(milled.accesses.empty() != milled.why_not.empty());
        fmt::print("  {}:{}", label(part.features.at(milled.feature - 1)), milled.why_not);
        for (const Access& way : milled.accesses) fmt::print("{};", told(way));
        fmt::print("\n");
      }
    } catch (const std::runtime_error& error) {
      fmt::print("{}\n", error.what());
    }
  }
}

}  // namespace
}  // namespace turnmill::geometry::testing
