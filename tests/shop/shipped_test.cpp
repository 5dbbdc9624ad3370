// The shipped files, and the arithmetic of the values that they give.
#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>
#include <set>

#include "shop/error.hpp"
#include "shop/files.hpp"
#include "shop/shapes.hpp"

namespace turnmill::shop {
namespace {

Tool shipped_tool(const std::string& id) {
  const std::vector<Tool> tools = load_tools();
  const auto found = std::ranges::find(tools, id, &Tool::id);
  REQUIRE(found != tools.end());
  return *found;
}

/// Positive if `c` lies left of the line from `a` to `b`, with +Z right and the radius up.
double turn_of(Outline::Vertex a, Outline::Vertex b, Outline::Vertex c) {
  return (b.z - a.z) * (c.r - a.r) - (b.r - a.r) * (c.z - a.z);
}

bool is_convex(const Outline& outline) {
  const auto& v = outline.vertices;
  for (std::size_t i = 0; i < v.size(); ++i) {
    if (turn_of(v[i], v[(i + 1) % v.size()], v[(i + 2) % v.size()]) < -1e-9) return false;
  }
  return true;
}

}  // namespace

TEST_CASE("Every shipped machine has a rougher in station 1 and cautious C figures") {
  REQUIRE(shipped_machines().size() == 6);
  for (const std::string& id : shipped_machines()) {
    CAPTURE(id);
    const Machine machine = load_machine(id);
    CHECK(machine.id == id);
    REQUIRE(machine.stations.size() == 12);
    CHECK(machine.stations[0].number == 1);
    CHECK(machine.stations[0].tool.kind == ToolKind::turning);
    CHECK(machine.stations[0].tool.duty == Duty::roughing);
    CHECK(machine.c.max_feed_rpm == (id == "mazak-integrex" ? 30 : 13));
    CHECK(machine.c.torque == machine.main_spindle.torque_curve.front().torque);
    CHECK(std::ranges::count(machine.unverified, "c.max_feed_rpm") == 1);
    CHECK(std::ranges::count(machine.unverified, "chuck.clamp_force") == 1);
    CHECK(machine.x.travel.min < 0);
  }
}

TEST_CASE("The two Mazak kinds have each other's spindle codes") {
  const Control integrex = load_machine("mazak-integrex").control;
  const Control quickturn = load_machine("mazak-quickturn").control;
  CHECK(integrex.turning.forward == "M203");
  CHECK(integrex.milling.forward == "M3");
  CHECK(quickturn.turning.forward == "M3");
  CHECK(quickturn.milling.forward == "M203");
}

TEST_CASE("A file's diameters, degrees and seconds become radii, radians and minutes") {
  const Machine machine = load_machine("mazak-integrex");
  CHECK(machine.max_turning_radius == 329);
  REQUIRE(machine.b_travel);
  CHECK(machine.b_travel.value_or(Range{}).min == Approx(-pi / 6));
  CHECK(machine.tool_change_time == Approx(5.0 / 60));
  const Tool mill = shipped_tool("shoulder-mill-50");
  CHECK(mill.cutter.radius == 25);
  CHECK(mill.cutter.wiper_length == 4);
  const Tool rougher = shipped_tool("turn-cnmg12");
  CHECK(rougher.corner_radius == 0.8);
  CHECK(rougher.insert.point_angle == Approx(pi * 4 / 9));
}

TEST_CASE("A spindle gives its curve's torque until its power binds") {
  const Spindle spindle{.max_rpm = 5000,
                        .max_power = 20,
                        .torque_curve = {{100, 200}, {300, 400}, {5000, 400}},
                        .efficiency = 0.8};
  CHECK(spindle.torque_at(0) == Approx(160));
  CHECK(spindle.torque_at(200) == Approx(240));
  CHECK(spindle.power_at(200) == Approx(240 * 200 / 9549.3));
  CHECK(spindle.power_at(3000) == Approx(16));
  CHECK(spindle.torque_at(3000) == Approx(16 * 9549.3 / 3000));
}

TEST_CASE("Every ISO group has a material, a rougher, a finisher, a boring bar and a mill") {
  std::set<char> groups;
  for (const std::string& id : shipped_materials()) {
    const Material material = load_material(id);
    CHECK_FALSE(material.source.empty());
    groups.insert(material.iso_group);
  }
  CHECK(groups == std::set{'P', 'M', 'K', 'N', 'S', 'H'});
  const std::vector<Tool> tools = load_tools();
  for (const char group : groups) {
    const auto has = [&](ToolKind kind, Duty duty) {
      return std::ranges::any_of(tools, [&](const Tool& tool) {
        return tool.kind == kind && (tool.duty == duty || tool.duty == Duty::both) &&
               tool.groups.find(group) != std::string::npos;
      });
    };
    CAPTURE(group);
    CHECK(has(ToolKind::turning, Duty::roughing));
    CHECK(has(ToolKind::turning, Duty::finishing));
    CHECK(has(ToolKind::boring, Duty::finishing));
    CHECK(has(ToolKind::mill, Duty::roughing));
  }
}

TEST_CASE("An 80 degree insert at 95 degrees clears a shoulder and a cylinder by 5 degrees") {
  const InsertShape shape = insert_shape(shipped_tool("turn-cnmg12"), load_machine("fanuc"));
  const auto& v = shape.edge.vertices;
  REQUIRE(v.size() == 4);
  CHECK(v[0].r == 0.8);
  CHECK(v[0].z == 0.8);
  CHECK(degrees(std::atan2(v[1].r - v[0].r, v[1].z - v[0].z)) == Approx(5));
  CHECK(degrees(std::atan2(v[3].z - v[0].z, v[3].r - v[0].r)) == Approx(5));
  // Across its flats a size 12 insert measures half an inch.
  const double side = std::hypot(v[1].r - v[0].r, v[1].z - v[0].z);
  CHECK(turn_of(v[0], v[1], v[3]) / side + 2 * shape.edge.rounding == Approx(12.7).margin(0.01));
}

TEST_CASE("No holder stands where its insert cuts") {
  const Machine machine = load_machine("mazak-integrex");
  for (const Tool& tool : load_tools()) {
    if (tool.spins()) continue;
    CAPTURE(tool.id);
    const InsertShape shape = insert_shape(tool, machine);
    const double outward = tool.insert.inside ? -1 : 1;
    const auto& edge = shape.edge.vertices;
    CHECK(is_convex(shape.edge));
    CHECK(shape.nose_centre.r == outward * tool.corner_radius);
    for (const Outline& outline : shape.body) {
      CAPTURE(outline.name);
      CHECK(is_convex(outline));
      if (outline.name == "head" || (tool.insert.inside && outline.name == "holder")) continue;
      for (const Outline::Vertex& vertex : outline.vertices) {
        if (!tool.insert.face || outline.name == "blade") CHECK(outward * vertex.r > 0);
        const double behind = tool.insert.left_hand ? -vertex.z : vertex.z;
        if (tool.insert.entering_angle >= pi / 2) CHECK(behind > 0);
        if (tool.insert.inside) CHECK(-vertex.r <= tool.insert.min_bore);
        if (outline.name != "seat" || edge.size() == 1) continue;
        // A neutral holder widens on both sides, beyond the insert.
        const bool neutral = tool.kind == ToolKind::turning && tool.insert.entering_angle < pi / 2;
        if (neutral && vertex.r > tool.insert.edge_length) continue;
        CHECK(turn_of(edge[0], edge[1], vertex) > -1e-9);
        CHECK(turn_of(edge[0], edge.back(), vertex) < 1e-9);
      }
    }
  }
}

TEST_CASE("A face blade points at the chuck, and its shank stays behind its depth of cut") {
  const InsertShape shape = insert_shape(shipped_tool("groove-3-face-40"), load_machine("fanuc"));
  CHECK(std::ranges::max(shape.edge.vertices, {}, &Outline::Vertex::r).r == Approx(3 - 0.3));
  for (const Outline& outline : shape.body) {
    for (const Outline::Vertex& vertex : outline.vertices) {
      CHECK((vertex.z >= 20 || (vertex.r > 0 && vertex.r < 3)));
    }
  }
}

TEST_CASE("Every shipped tap has a drill, and a neck that passes its thread") {
  const std::vector<Tool> tools = load_tools();
  for (const Tool& tap : tools) {
    if (tap.kind != ToolKind::tap) continue;
    CAPTURE(tap.id);
    const double hole = 2 * tap.cutter.radius - tap.cutter.pitch;
    CHECK(2 * tap.cutter.neck_radius < hole);
    CHECK(std::ranges::any_of(tools, [&](const Tool& drill) {
      return drill.kind == ToolKind::drill && !drill.cutter.spotting &&
             std::abs(2 * drill.cutter.radius - hole) < 0.08 * tap.cutter.pitch;
    }));
  }
}

TEST_CASE("Thread designations give the sizes of the standards") {
  const auto [text, diameter, pitch] =
      GENERATE(table<std::string, double, double>({{"M8", 8, 1.25},
                                                   {"m20 × 1.5", 20, 1.5},
                                                   {"M2.5-6H", 2.5, 0.45},
                                                   {"1/2-13 UNC", 12.7, 25.4 / 13},
                                                   {"1/4 UNF", 6.35, 25.4 / 28},
                                                   {"#10-32", 4.826, 25.4 / 32},
                                                   {"4-40 UNC-2B", 2.8448, 0.635},
                                                   {"1-8", 25.4, 3.175},
                                                   {"1-1/4-7 UNC", 31.75, 25.4 / 7},
                                                   {"0.75-16", 19.05, 1.5875}}));
  CAPTURE(text);
  CHECK(parse_thread(text).major_diameter == Approx(diameter));
  CHECK(parse_thread(text).pitch == Approx(pitch));
  CHECK(parse_thread(text + " LH").left_hand);
  CHECK(parse_thread("M10").minor_diameter() == Approx(8.376).margin(0.0005));  // ISO 724.
}

TEST_CASE("A cutter's body runs unbroken from its edges to the head") {
  const std::vector<Barrel> body =
      cutter_body(shipped_tool("shoulder-mill-50-long"), load_machine("mazak-integrex"));
  REQUIRE(body.size() == 3);
  CHECK(body[0].from == 15);
  CHECK(body[0].radius == 23);
  CHECK(body[0].to == 120);
  CHECK(body[1].from == 120);
  CHECK(body[2].from == body[1].to);
  CHECK(body[2].radius == 80);
}

TEST_CASE("The jaws stand on the stock, and the chuck behind them") {
  const Chuck chuck{
      .radius = 100, .body_length = 80, .bore_radius = 30, .jaw_length = 40, .jaw_height = 50};
  const std::vector<Outline> shape = chuck_shape(chuck, {{20, 0, 100}, 1, 25});
  const auto corners = [](const Outline& outline) {
    const auto [low, high] = std::pair(outline.vertices[0], outline.vertices[2]);
    return std::vector{low.r, high.r, low.z, high.z};
  };
  CHECK(corners(shape.at(0)) == std::vector<double>{20, 70, -114, -74});
  CHECK(corners(shape.at(1)) == std::vector<double>{30, 100, -194, -114});
}

TEST_CASE("Stock is read, written and chosen") {
  CHECK(to_string(parse_stock("bar:50.8x120")) == "bar:50.8x120");
  CHECK(parse_stock("Tube: 60 × 40 X 100").bore_radius == 20);
  for (const char* text : {"", "bar", "bar:50", "bar:50x", "bar:-5x9", "bar:nanx9", "bar:5,500x9",
                           "tube:40x60x100", "rod:5x9", "bar:5x6x7"}) {
    CAPTURE(text);
    CHECK_THROWS_AS(parse_stock(text), InputError);
  }
  CHECK(standard_bar_radius(0.5) == 1.5);
  CHECK(standard_bar_radius(12.5) == 12.5);
  CHECK(standard_bar_radius(12.51) == 14);
  CHECK(standard_bar_radius(20.1) == 22.5);
  CHECK(standard_bar_radius(101) == 105);
}

}  // namespace turnmill::shop
