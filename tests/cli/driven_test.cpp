// Parts with features off the axis, from the STEP file to the dry run. Volumes are closed forms.
#include <catch2/catch.hpp>
#include <cmath>
#include <fstream>
#include <nlohmann/json.hpp>
#include <random>
#include <sstream>

#include "cli/run.hpp"
#include "tests/geometry/solids.hpp"

namespace turnmill::cli::driven {
namespace {

using namespace geometry::testing;
using Catch::Contains;
using nlohmann::json;
using samples::Sketch;

/// The Fanuc lathe, less its Y axis.
const std::string without_y = "version: 1\nextends: fanuc\ny: {travel: [0, 0]}\n";

struct Planned {
  json result;
  std::string gcode;  ///< Of all set-ups.

  std::vector<json> driven() const {
    std::vector<json> found;
    for (const json& operation : result["operations"]) {
      const std::string surface = operation["surface"];
      if (surface == "hole" || surface == "flat" || surface == "slot" || surface == "pocket") {
        found.push_back(operation);
      }
    }
    return found;
  }
  std::string tools() const {
    std::string all;
    for (const json& operation : driven()) {
      all += (all.empty() ? "" : ", ") + operation["tool"].get<std::string>();
    }
    return all;
  }
};

/// `machine` is a shipped one, or the text of a file. `job` goes after the job's other keys.
Planned planned(const TopoDS_Shape& shape, const std::string& machine,
                const std::string& job = "") {
  const ScratchFile unique;
  const std::filesystem::path folder = unique.path().string() + ".driven";
  std::filesystem::create_directory(folder);
  samples::write_step(shape, folder / "part.step");
  const bool own = machine.find(':') != std::string::npos;
  if (own) std::ofstream(folder / "lathe.yaml") << machine;
  std::ofstream(folder / "part.yaml") << "version: 1\npart: part.step\nstrategy: turning\nmachine: "
                                      << (own ? "lathe.yaml" : machine) << '\n'
                                      << job;
  std::ostringstream out;
  std::ostringstream log;
  const int code = run({"plan", folder / "part.yaml", "--json", "--out", folder / "out"}, out, log);
  Planned plan{json::parse(out.str())};
  for (const json& program : plan.result.value("programs", json::array())) {
    std::ostringstream text;
    text << std::ifstream(program.get<std::string>()).rdbuf();
    plan.gcode += text.str();
  }
  INFO(folder.string() << ": " << plan.result.value("error", ""));
  REQUIRE(code == 0);
  std::filesystem::remove_all(folder);
  return plan;
}

/// The plan finishes all, and its driven tools take `removed` out of the turned `envelope`.
void check_whole(const Planned& plan, double envelope, double removed) {
  CHECK(plan.result["unmachined"] == json::array());
  const json& seen = plan.result["verification"];
  CHECK(seen["max_gouge"] <= 0.01);
  CHECK(seen["max_excess"] <= 0.05);
  CHECK(envelope - seen["final_volume"].get<double>() == Approx(removed).epsilon(0.05));
  double planned_volume = 0;
  for (const json& operation : plan.driven())
    planned_volume += operation["removed_volume"].get<double>();
  CHECK(planned_volume == Approx(removed).epsilon(0.05));
}

double cylinder(double radius, double length) { return pi * radius * radius * length; }

/// The area of a circle beyond a chord at `distance` from its centre.
double cap(double radius, double distance) {
  return radius * radius * std::acos(distance / radius) -
         distance * std::sqrt(radius * radius - distance * distance);
}

/// `count` copies of a cutter that is drawn about Z, on a circle of `radius`.
TopoDS_Shape with_circle(TopoDS_Shape shape, const TopoDS_Shape& hole, double radius, int count) {
  for (int i = 0; i < count; ++i) {
    const double angle = 0.3 + 2 * pi * i / count;
    shape = shape - placed(hole, gp_Ax2({radius * std::cos(angle), radius * std::sin(angle), 0},
                                        {0, 0, 1}));
  }
  return shape;
}

/// Ø20 x 12 in front of Ø30 x 18.
TopoDS_Shape stub_shaft() { return bar(10, 12) + rod({0, 0, -12}, {0, 0, -1}, 15, 18); }
const double stub_shaft_volume = cylinder(10, 12) + cylinder(15, 18);

/// A stepped shaft with two features of random kind and size, which may run into each other.
TopoDS_Shape random_part(unsigned seed) {
  std::mt19937 random(seed);
  const auto any = [&](double low, double high) {  // In tenths of a millimetre.
    return std::round(10 * std::lerp(low, high, static_cast<double>(random() % 1000) / 999)) / 10;
  };
  const double small = any(7, 20);
  const double large = small + any(3, 14);
  const double step = any(12, 30);
  const double length = step + any(6, 20);
  TopoDS_Shape shape = bar(small, step) + rod({0, 0, -step}, {0, 0, -1}, large, length - step);
  if (random() % 3 == 0) shape = shape - bar(any(2, small / 2), length);
  for (int i = 0; i < 2; ++i) {
    const double r = any(1, small / 3);
    const double depth = any(1, small / 3);
    const double z = -any(r + 1, step - r - 1);
    const double x = any(0, small - r - 1);
    const double y = any(-small / 3, small / 3);
    const double ring = (small + large) / 2;
    const double bolt = any(0.7, (large - small) / 4);
    const std::array<TopoDS_Shape, 10> cutters{
        rod({-99, y, z}, {1, 0, 0}, r, 200),
        rod({small - depth, 0, z}, {1, 0, 0}, r, 99) + rod({0, 0, z}, {1, 0, 0}, r / 2, 99),
        rod({x, y / 2, 1}, {0, 0, -1}, r, 1 + 2 * depth),
        rod({ring, 0, 1}, {0, 0, -1}, bolt, 99) +
            rod({ring, 0, 1 - length}, {0, 0, -1}, 1.6 * bolt, 9),
        block({small - depth, -99, z}, {99, 99, 1}),
        block({small - depth, -99, z - r}, {99, 99, z + r}),
        block({small - depth, -r, z}, {99, r, 1}) + rod({small - depth, 0, z}, {1, 0, 0}, r, 99),
        block({-99, y - r, -depth}, {99, y + r, 1}),
        block({ring, -r, -99}, {99, r, 1}),
        block({x - r, -1.5 * r, -depth}, {x + r, 1.5 * r, 1})};
    const TopoDS_Shape& cutter = cutters[random() % cutters.size()];
    shape = shape - turned(cutter, gp::OZ(), i * any(1.5, 3.5));
  }
  return shape;
}

void check_random_part(unsigned seed) {
  const std::array<std::string, 4> machines{"mazak-integrex", "linuxcnc", without_y,
                                            "mazak-quickturn"};
  CAPTURE(seed);
  const Planned plan = planned(random_part(seed), machines[seed % machines.size()]);
  CHECK(plan.result["verification"]["max_gouge"] <= 0.01);
  CHECK(plan.result["verification"]["max_excess"] <= 0.05);
  for (const json& left : plan.result["unmachined"]) {
    WARN(seed << ": " << left.dump());
  }
}

}  // namespace

TEST_CASE("Many random parts with holes and hollows get a clean dry run", "[.][random_driven]") {
  check_random_part(Catch::rngSeed() + GENERATE(range(0U, 20U)));
}

TEST_CASE("A counterbored bolt circle is one operation for each tool", "[driven]") {
  const TopoDS_Shape hole = bar(3.3, 12) + bar(5.5, 5);
  const std::string machine = GENERATE("mazak-integrex", "linuxcnc");
  const Planned plan = planned(with_circle(bar(25, 12), hole, 16, 3), machine);
  check_whole(plan, cylinder(25, 12), 3 * (cylinder(5.5, 5) + cylinder(3.3, 7)));
  CHECK(plan.tools() == "drill-6.6, drill-11-flat");
  for (const json& operation : plan.driven()) CHECK(operation["features"].size() == 3);
}

TEST_CASE("A hole that is countersunk at both ends is drilled once, and clocked", "[driven]") {
  const TopoDS_Shape hole = samples::spun(Sketch({0, 0})
                                              .line_to(5, 0)
                                              .line_to(3, -2)
                                              .line_to(3, -18)
                                              .line_to(5, -20)
                                              .line_to(0, -20)
                                              .closed());
  const Planned plan = planned(with_circle(bar(20, 20), hole, 11, 2), "mazak-quickturn");
  const double cone = pi * 2 * (25 + 15 + 9) / 3;
  check_whole(plan, cylinder(20, 20), 2 * (cylinder(3, 16) + 2 * cone));
  CHECK(plan.tools() == "drill-6, spot-10, spot-10");
  CHECK_THAT(plan.gcode, Contains("must face the X home", Catch::CaseSensitive::No));
}

TEST_CASE("A hole of a size that no drill has is milled, with Y or with C", "[driven]") {
  const std::string machine = GENERATE(std::string("fanuc"), without_y);
  const Planned plan = planned(with_circle(bar(25, 8), bar(7.37, 2), 14, 1), machine);
  check_whole(plan, cylinder(25, 8), cylinder(7.37, 2));
  CHECK_THAT(plan.tools(), Contains("end-mill"));
  CHECK((plan.gcode.find("G12.1") != std::string::npos) == (machine == without_y));
}

TEST_CASE("A hole is tapped whether the model shows its crests or its roots", "[driven]") {
  const double drawn = GENERATE(2.5, 3.0);
  const Planned plan = planned(with_circle(bar(15, 8), bar(drawn, 8), 9, 1), "linuxcnc",
                               "features:\n  - {id: 4, thread: M6}\n");
  CHECK(plan.result["unmachined"] == json::array());
  CHECK_THAT(plan.tools(), Catch::StartsWith("drill-5") && Catch::EndsWith(", tap-m6"));
  CHECK_THAT(plan.gcode, Contains("G33.1") && Contains("K1."));
}

TEST_CASE("A thread that a blind hole has no room for is refused", "[driven]") {
  const Planned plan = planned(with_circle(bar(15, 16), bar(2.5, 10), 9, 1), "fanuc",
                               "features:\n  - {id: 4, thread: {size: M6, length: 9.5}}\n");
  CHECK_THAT(plan.result["unmachined"].dump(), Contains("of full thread"));
}

TEST_CASE("The second grip leaves room for a drill to come out behind a flange", "[driven]") {
  // The holder cannot reach the holes past the long shaft, so they wait for the second set-up.
  const TopoDS_Shape shaft =
      bar(4, 40) + rod({0, 0, -44}, {0, 0, 1}, 11, 4) + rod({0, 0, -46}, {0, 0, 1}, 3, 2);
  const Planned plan =
      planned(shaft - rod({7.5, 0, -45}, {0, 0, 1}, 1.1, 6), "mazak-integrex", "front: positive\n");
  CHECK(plan.result["unmachined"] == json::array());
  CHECK(plan.driven().at(0)["setup"] == 2);
}

TEST_CASE("A cross hole beyond the travel of X is drilled from both ends", "[driven]") {
  const TopoDS_Shape shaft = bar(25, 30) - rod({-99, 0, -12}, {1, 0, 0}, 3.4, 200);
  const Planned plain = planned(shaft, "fanuc");
  check_whole(plain, cylinder(25, 30), cylinder(3.4, 50));
  CHECK(plain.tools() == "drill-6.8");
  CHECK_THAT(plain.driven().at(0)["advice"].dump(), Contains("from both ends"));

  // One tap cannot go through 50 mm, and two would not meet in step.
  const Planned through = planned(shaft, "fanuc", "features:\n  - {id: 4, thread: M8}\n");
  CHECK(through.result["unmachined"].at(0)["feature"] == 4);
  CHECK_THAT(through.tools(), !Contains("tap"));
  // This machine drills a thinner shaft through from one end, but the tap is still too short.
  const TopoDS_Shape thinner = bar(21, 30) - rod({-99, 0, -12}, {1, 0, 0}, 3.4, 200);
  CHECK_THAT(planned(thinner, "mazak-integrex", "features:\n  - {id: 4, thread: M8}\n")
                 .result["unmachined"]
                 .dump(),
             Contains("no screw would pass"));
  const Planned tapped =
      planned(shaft, "fanuc", "features:\n  - {id: 4, thread: {size: M8, length: 12}}\n");
  CHECK(tapped.tools() == "drill-6.8, tap-m8");
}

TEST_CASE("A tap drill wider than the drawn hole is no gouge in the faces that it passes",
          "[driven]") {
  // Drawn at the roots of the screw, as some CAD systems do, and drilled at Ø2.7 and Ø5.
  const auto [drawn, thread] =
      GENERATE(table<double, std::string>({{2.529, "6-32"}, {4.773, "M6"}}));
  const Planned plan = planned(with_circle(bar(15, 5), bar(drawn / 2, 5), 9, 1), "mazak-integrex",
                               "features:\n  - {id: 4, thread: " + thread + "}\n");
  CHECK(plan.result["unmachined"] == json::array());
  CHECK(plan.result["verification"]["max_gouge"] < 0.01);
}

TEST_CASE("A driven tap that runs on stops short of a blind hole's bottom", "[driven]") {
  const std::string speed = GENERATE("", ", cutting_speed: 20");
  const Planned plan = planned(with_circle(bar(15, 16), bar(2.5, 12), 9, 1), "linuxcnc",
                               "features:\n  - {id: 4, thread: {size: M6" + speed + "}}\n");
  REQUIRE(plan.result["unmachined"] == json::array());
  const std::size_t tap = plan.gcode.find("G33.1 Z");
  const double depth = -std::stod(plan.gcode.substr(tap + 7));
  const double rpm = std::stod(plan.gcode.substr(plan.gcode.rfind("G97 S", tap) + 5));
  // The live tool brakes by 5000 rpm a second, and the tip keeps a pitch from the bottom.
  CHECK(depth + rpm * rpm / (120 * 5000) == Approx(12 - 1).margin(0.01));
}

TEST_CASE("A short drill begins the hole for a very long one", "[driven]") {
  const Planned plan = planned(with_circle(bar(15, 42), bar(1.5, 42), 9, 1), "mazak-integrex");
  CHECK(plan.result["unmachined"] == json::array());
  CHECK_THAT(plan.tools(), Catch::StartsWith("drill-3") && Catch::EndsWith(", drill-3-long"));
}

TEST_CASE("A hexagon beside the jaws is not left to a tiny cutter", "[driven]") {
  const double radius = 16 / std::cos(pi / 6);
  const Planned plan = planned(hexagon(32, 30) - bar(5, 30), "mazak-integrex");
  check_whole(plan, cylinder(radius, 30) - cylinder(5, 30), 6 * 30 * cap(radius, 16));
  for (const json& operation : plan.driven()) CHECK(operation["time"] < 5);
}

TEST_CASE("A flat-bottomed hole takes a flat drill, and no mill", "[driven]") {
  const Planned plan = planned(with_circle(bar(15, 16), bar(2.65, 10), 9, 1), "mazak-integrex");
  check_whole(plan, cylinder(15, 16), cylinder(2.65, 10));
  CHECK(plan.tools() == "drill-5.3-flat");
}

TEST_CASE("A cross hole breaks through the far side", "[driven]") {
  const Planned plan = planned(stub_shaft() - rod({-20, 0, -6}, {1, 0, 0}, 3, 40), "fanuc");
  // Two cylinders that cross, by the series in the square of the ratio of their radii.
  const double ratio = 0.09;
  check_whole(plan, stub_shaft_volume, cylinder(3, 20) * (1 - ratio / 8 - ratio * ratio / 64));
  CHECK(plan.tools() == "drill-6");
}

TEST_CASE("Wrench flats are milled up to a shoulder, with Y or without", "[driven]") {
  const std::string machine = GENERATE(std::string("mazak-integrex"), without_y);
  const TopoDS_Shape shape =
      stub_shaft() - block({7, -12, -9}, {12, 12, 1}) - block({-12, -12, -9}, {-7, 12, 1});
  check_whole(planned(shape, machine), stub_shaft_volume, 2 * 9 * cap(10, 7));
}

TEST_CASE("A keyway takes the cutter of its width, and needs no Y", "[driven]") {
  const TopoDS_Shape keyway = block({6, -3, -20}, {12, 3, -8}) + rod({6, 0, -8}, {1, 0, 0}, 3, 6) +
                              rod({6, 0, -20}, {1, 0, 0}, 3, 6);
  const Planned plan = planned(bar(10, 30) - keyway, without_y);
  // Under y = 3 the circle's mean height is 10 - y²/60, and over a disc of that radius 10 - y²/80.
  check_whole(plan, cylinder(10, 30), 12 * 6 * (4 - 9.0 / 60) + cylinder(3, 4 - 9.0 / 80));
  CHECK_THAT(plan.tools(), Contains("end-mill-6"));
}

TEST_CASE("A hex socket keeps the corner radius of the job, and says so", "[driven]") {
  const Planned plan = planned(bar(10, 12) - hexagon(10, 4), "mazak-integrex");
  CHECK(plan.result["unmachined"] == json::array());
  CHECK(plan.result["verification"]["max_excess"] <= 0.05);
  CHECK(cylinder(10, 12) - plan.result["verification"]["final_volume"].get<double>() ==
        Approx(std::sqrt(3) / 2 * 100 * 4).epsilon(0.05));
  CHECK_THAT(plan.driven().back().dump(), Contains("keep a radius of 0.75 mm"));
}

TEST_CASE("What no tool makes is listed with its reason and its volume", "[driven]") {
  const auto left = [](const TopoDS_Shape& shape, const std::string& machine) {
    const Planned plan = planned(shape, machine);
    REQUIRE(plan.result["unmachined"].size() == 1);
    CHECK(plan.driven().empty());
    return plan.result["unmachined"][0];
  };
  const json slit = left(bar(10, 12) - block({2, -0.15, -1}, {12, 0.15, 1}), "fanuc");
  CHECK_THAT(slit["reason"].get<std::string>(), Contains("end mill of at most Ø0.3"));
  CHECK(slit["volume"].get<double>() == Approx(8 * 0.3).epsilon(0.03));

  const json beside = left(stub_shaft() - rod({-20, 4, -6}, {1, 0, 0}, 1.5, 40), without_y);
  CHECK_THAT(beside["reason"].get<std::string>(), Contains("needs Y 4.0 mm"));
  CHECK(beside["volume"].get<double>() == Approx(cylinder(1.5, 2 * std::sqrt(84))).epsilon(0.03));
}

TEST_CASE("A slanting hole needs a B head", "[driven]") {
  const TopoDS_Shape shape = bar(15, 20) - rod({5, 0, -22}, {1, 0, 1}, 2, 40);
  CHECK(planned(shape, "mazak-integrex").result["unmachined"] == json::array());
  CHECK_THAT(planned(shape, "fanuc").result["unmachined"].dump(), Contains("45.0° to the axis"));
}

}  // namespace turnmill::cli::driven
