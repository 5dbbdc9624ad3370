// Noses and dimples whose arc crosses the axis, and parts whose size betrays a wrong unit.
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <ShapeUpgrade_ShapeDivideAngle.hxx>
#include <catch2/catch.hpp>
#include <gp_Elips.hxx>

#include "geometry/region.hpp"
#include "tests/geometry/solids.hpp"

namespace turnmill::geometry::testing {
namespace {

using Catch::Contains;
using samples::Sketch;

/// What an arc of radius 26 sweeps over the 24 mm from its widest place to the axis, if its centre
/// lies at the radius `centre`: the integral of pi (centre + sqrt(26² - z²))².
double arc_volume(double centre) {
  const double area = (24 * 10 + 26 * 26 * std::asin(24.0 / 26)) / 2;
  return pi * ((centre * centre + 26 * 26) * 24 - 24 * 24 * 24 / 3.0 + 2 * centre * area);
}

const double ogive_degrees = std::asin(24.0 / 26) / degree;

TopoDS_Shape in_halves(const TopoDS_Shape& shape) {
  ShapeUpgrade_ShapeDivideAngle divider(pi, shape);
  divider.Perform();
  return divider.Result();
}

TEST_CASE("An ogive is read to its point") {
  const Part part = read_part(TURNMILL_SOURCE_DIR "/tests/data/faults/ogive.step");
  CHECK(part.volume == Approx(arc_volume(-10) + pi * 16 * 16 * 36).epsilon(1e-4));
  CHECK(part.length == Approx(60).margin(1e-3));
  CHECK(turned_profile(part) == "curve, cylinder 32, face");
}

TEST_CASE("Any arc may end on the axis, however the part is placed or split") {
  const double nose = arc_volume(-10);
  const auto [name, sketch, volume] = GENERATE_COPY(table<std::string, Sketch, double>(
      {{"ogive", Sketch({0, 0}).arc_to(16, -24, ogive_degrees).line_to(16, -60).line_to(0, -60),
        nose + pi * 16 * 16 * 36},
       {"lemon", Sketch({0, 0}).arc_to(0, -48, 2 * ogive_degrees), 2 * nose},
       {"ogive bore",
        Sketch({0, -24})
            .arc_to(16, 0, -ogive_degrees)
            .line_to(20, 0)
            .line_to(20, -40)
            .line_to(0, -40),
        pi * 20 * 20 * 40 - nose},
       // The ogive's curve turned about the other side: the rest of its circle sweeps an apple.
       {"apple", Sketch({0, 0}).arc_to(0, -48, 360 - 2 * ogive_degrees),
        2 * pi * 10 * pi * 26 * 26 + 2 * nose}}));
  const int form = GENERATE(0, 1, 2);
  CAPTURE(name, form);
  TopoDS_Shape shape = samples::spun(sketch.closed());
  if (form == 1) shape = placed(shape, gp_Ax2({5, -7, 11}, {1, 2, -3}));
  if (form == 2) shape = in_halves(shape);
  const Part part = round_trip(shape, {}, {.unit = form == 1 ? "INCH" : "MM"});
  CHECK(part.volume == Approx(volume).epsilon(1e-3));
  CHECK(Region(part.envelope).volume() == Approx(volume).epsilon(1e-3));
}

TEST_CASE("An elliptical nose is read to its point") {
  const gp_Elips ellipse(gp_Ax2({0, 0, -30}, {0, 1, 0}, {0, 0, 1}), 30, 10);
  BRepBuilderAPI_MakeWire wire(BRepBuilderAPI_MakeEdge(ellipse, 0, pi / 2).Edge());
  wire.Add(BRepBuilderAPI_MakeEdge(gp_Pnt(10, 0, -30), gp_Pnt(0, 0, -30)).Edge());
  wire.Add(BRepBuilderAPI_MakeEdge(gp_Pnt(0, 0, -30), gp_Pnt(0, 0, 0)).Edge());
  const Part part = round_trip(
      BRepPrimAPI_MakeRevol(BRepBuilderAPI_MakeFace(wire.Wire()).Face(), gp::OZ()).Shape());
  CHECK(part.volume == Approx(2 * pi / 3 * 10 * 10 * 30).epsilon(1e-3));
}

TopoDS_Shape plain_pin(double diameter, double length) {
  Sketch sketch({0, 0});
  sketch.line_to(diameter / 2, 0).line_to(diameter / 2, -length).line_to(0, -length);
  return samples::spun(sketch.closed());
}

TEST_CASE("A part that is out by a factor of a thousand is refused for its unit") {
  CHECK_THROWS_WITH(read_part(TURNMILL_SOURCE_DIR "/tests/data/faults/metres-as-mm.step"),
                    Contains("wrong unit") && Contains("it is 60 mm"));
  CHECK_THROWS_WITH(round_trip(plain_pin(0.08, 1.5)), Contains("wrong unit") && Contains("80 mm"));
  CHECK_THROWS_WITH(round_trip(plain_pin(40'000, 60'000)), Contains("written as metres"));
}

TEST_CASE("Sizes that suggest a mix-up of inches and millimetres bring a warning") {
  CHECK_THAT(round_trip(plain_pin(1.5, 4)).notes.at(0), Contains("Ø38.1 x 101.6"));
  CHECK_THAT(round_trip(plain_pin(4.375, 10)).notes.at(0), Contains("numbers are inches"));
  CHECK_THAT(round_trip(plain_pin(40 * 25.4, 60 * 25.4)).notes.at(0), Contains("Ø40 x 60"));
  CHECK(round_trip(plain_pin(4, 10)).notes.empty());
  CHECK(round_trip(plain_pin(2 * 25.4, 6 * 25.4)).notes.empty());
  CHECK(round_trip(plain_pin(600, 900)).notes.empty());
}

TEST_CASE("Areas that cannot be clipped are an error, and empty ones are none") {
  const double broken = GENERATE(std::nan(""), HUGE_VAL, 1e15);
  const Region square(Box{{0, 0}, {10, 10}});
  CHECK_THROWS_AS(Region(Polygon{{0, 0}, {broken, 0}, {1, 1}}), ShapeError);
  CHECK_THROWS_AS(square.offset(std::nan("")), ShapeError);
  CHECK((Region() | Region()).empty());
  CHECK(Region(Polygon{{0, 0}, {1, 1}, {2, 2}}).empty());
  CHECK((square - square).empty());
  CHECK(square.offset(-5.01).empty());
}

}  // namespace
}  // namespace turnmill::geometry::testing
