// Users' own files: what they can say, and what a mistake in them is told.
#include "shop/files.hpp"

#include <algorithm>
#include <catch2/catch.hpp>

#include "shop/error.hpp"
#include "tests/shop/scratch.hpp"

namespace turnmill::shop {
namespace {

using Catch::Contains;
using tests::Scratch;

constexpr const char* full_job = R"(version: 1
part: "parts/a #1: b.step"
solid: 2
axis: {point: [1, 2.5, -3], direction: [0, 1, 0]}
front: negative
machine: lathe.yaml
material: stainless-304
tools: tools.yaml
stock: tube:60.3x40x100
face_allowance: 1.5
grip: 33.333333333333336
chuck: {jaw_length: 30}
tolerance: 0.02
roughness: 6.3
corner_radius: 0.4
finish_allowance: 0.2
strategy: crossed
units: inch
program_number: 42
objective: cost
parts_per_edge: 7
edge_change_time: 90
machine_rate: 65
edge_price: 4.5
broken_chips: true
features:
  - id: 3
    strategy: intersecting
    cutting_speed: 150
    roughness: 3.2
    rough: {tool: mine, depth: 4, tool_rpm: 900, part_rpm: 2, pitch: 20, offset: 18}
    finish: {strategy: turning, feed: 0.1}
stations:
  - {number: 7, tool: mine, mount: axial}
machined: [3, 4]
)";

void write_shop(const Scratch& scratch) {
  scratch.write("parts/a #1: b.step", "");
  scratch.write("lathe.yaml", "version: 1\nextends: fanuc\ny: none\nc: {max_feed_rpm: 40}\n");
  scratch.write("tools.yaml", "version: 1\ntools:\n  - {id: mine, extends: end-mill-20, LU: 70}\n");
}

void check_full_job(const Job& job, const Scratch& scratch) {
  CHECK(std::filesystem::equivalent(job.part, scratch.folder() / "parts/a #1: b.step"));
  CHECK(job.solid == 2);
  CHECK(job.axis.value_or(AxisOverride{}).point == std::array{1.0, 2.5, -3.0});
  CHECK(job.front == End::negative);
  CHECK(job.machine.id == "lathe");
  CHECK(job.machine.chuck.jaw_length == 30);
  CHECK(job.machine.chuck.radius == 127);
  CHECK(job.material.iso_group == 'M');
  CHECK(job.stock.value_or(Stock{}).radius == 30.15);
  CHECK(job.face_allowance == 1.5);
  CHECK(job.grip == 100.0 / 3);
  CHECK(std::vector{job.tolerance, job.roughness, job.corner_radius, job.finish_allowance} ==
        std::vector{0.02, 6.3, 0.4, 0.2});
  CHECK(job.strategy == Strategy::crossed);
  CHECK(job.units == Units::inch);
  CHECK(job.program_number == 42);
  CHECK(job.economy.objective == Objective::cost);
  CHECK(job.economy.demanded_parts == 7);
  CHECK(std::vector{job.economy.edge_change_time, job.economy.machine_rate,
                    job.economy.edge_price} == std::vector{1.5, 65.0, 4.5});
  CHECK(job.broken_chips);
  const FeatureOverride& feature = job.overrides.at(0);
  CHECK(feature.feature == 3);
  CHECK(feature.roughness == 3.2);
  CHECK(feature.rough.strategy == Strategy::intersecting);
  CHECK(feature.rough.tool == "mine");
  const FixedCuttingData& fixed_data = feature.rough.fixed_data;
  CHECK(std::vector{fixed_data.cutting_speed, fixed_data.depth, fixed_data.feed,
                    fixed_data.tool_rpm, fixed_data.part_rpm, fixed_data.pitch,
                    fixed_data.offset} ==
        std::vector<std::optional<double>>{150, 4, std::nullopt, 900, 2, 20, 18});
  CHECK(feature.finish.strategy == Strategy::turning);
  CHECK(feature.finish.fixed_data.cutting_speed == 150);
  CHECK(feature.finish.fixed_data.feed == 0.1);
  CHECK_FALSE(feature.finish.tool);
  CHECK(job.stations.at(0).tool.reach == 70);
  CHECK(job.stations.at(0).mount == Mount::axial);
  CHECK(job.machined == std::vector{3, 4});
  CHECK(job.assumed.empty());
}

/// The message that `load` gives for a file of this text.
template <typename Load>
std::string complaint(const std::string& text, Load load) {
  const Scratch scratch;
  try {
    load(scratch.write("my.yaml", text).string());
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

std::string job_complaint(const std::string& lines) {
  return complaint("version: 1\n" + lines, [](const std::string& file) { load_job(file); });
}

std::string machine_complaint(const std::string& lines) {
  return complaint("version: 1\n" + lines, [](const std::string& file) { load_machine(file); });
}

std::string tool_complaint(const std::string& keys) {
  return complaint("version: 1\ntools:\n  - {id: t, " + keys + "}\n",
                   [](const std::string& file) { load_tools(file); });
}

}  // namespace

TEST_CASE("A job file sets every field, and its text reads back the same from another folder") {
  const Scratch scratch;
  write_shop(scratch);
  const Job job = load_job(scratch.write("job.yaml", full_job));
  check_full_job(job, scratch);
  CHECK_THAT(job.overrides.at(0).place, Catch::EndsWith("job.yaml:27"));
  const std::string text = job_text(job, scratch.folder() / "out");
  CHECK_THAT(text, Contains("machine: ../lathe.yaml\n"));
  check_full_job(load_job(scratch.write("out/job.yaml", text)), scratch);
}

TEST_CASE("The command line wins over the file, and every default taken is listed") {
  const Scratch scratch;
  const auto file = scratch.write("job.yaml", "version: 1\nmachine: fanuc\nroughness: 25\n");
  const Job job = load_job(file, {.machine = "linuxcnc", .strategy = "turning"});
  CHECK(job.machine.control.dialect == Dialect::linuxcnc);
  std::vector<std::string> keys;
  keys.reserve(job.assumed.size());
  for (const std::string& line : job.assumed) keys.push_back(line.substr(0, line.find(':')));
  CHECK(keys == std::vector<std::string>{"material", "tools", "tolerance", "corner_radius",
                                         "finish_allowance", "units", "program_number", "objective",
                                         "edge_change_time", "machine_rate", "edge_price"});
  const Job bare = load_job("roll.STEP");
  CHECK(bare.part == "roll.STEP");
  CHECK(bare.machine.id == "mazak-integrex");
  CHECK(bare.material.id == "steel-c45");
}

TEST_CASE("A machine that extends another keeps its values, and those it sets count as verified") {
  const Scratch scratch;
  write_shop(scratch);
  const Machine machine = load_machine((scratch.folder() / "lathe.yaml").string());
  CHECK(machine.c.max_feed_rpm == 40);
  CHECK(machine.c.torque == 400);
  CHECK(machine.y.travel.max == 0);
  CHECK(std::ranges::count(machine.unverified, "c.max_feed_rpm") == 0);
  CHECK(std::ranges::count(machine.unverified, "c.torque") == 1);
}

TEST_CASE("A tool file can add to the shipped tools, and replace one") {
  const Scratch scratch;
  const std::vector<Tool> tools = load_tools(scratch.write(
      "tools.yaml",
      "version: 1\nwith_shipped: true\ntools:\n  - {id: bore-6, extends: bore-6, LU: 20}\n"));
  CHECK(tools.size() == load_tools().size());
  CHECK(std::ranges::find(tools, "bore-6", &Tool::id)->reach == 20);
}

TEST_CASE("Threads, burnishing and the second set-up read back the same") {
  const Scratch scratch;
  const Job first = load_job(scratch.write(
      "job.yaml",
      "version: 1\nsecond_grip: 12\ntailstock: false\nfeatures:\n  - {id: 2, burnish: true}\n"
      "  - {id: 3, thread: {size: '#10-32', length: 8, hand: left, tool: thread-60,\n"
      "                     cutting_speed: 40, passes: 9}}\n"));
  const Job job = load_job(scratch.write("again.yaml", job_text(first, scratch.folder())));
  CHECK(job.second_grip == 12);
  CHECK(job.tailstock == false);
  CHECK(job.overrides.at(0).burnish);
  const Thread thread = job.overrides.at(1).thread.value_or(Thread{});
  CHECK(thread.designation == "#10-32");
  CHECK(thread.length == 8);
  CHECK(thread.left_hand);
  CHECK(thread.tool == "thread-60");
  CHECK(thread.cutting_speed == 40);
  CHECK(thread.passes == 9);
}

TEST_CASE("A series stands for one tool of each size") {
  const Scratch scratch;
  const std::vector<Tool> tools = load_tools(scratch.write(
      "tools.yaml",
      "version: 1\ntools:\n  - {id: d2, extends: drill-5, DC: 2}\n"
      "  - {id: 'd{DC}', extends: drill-5, APMX: 5*DC+1, series: {DC: [1.9 to 2.2 by 0.1, 7]}}\n"));
  REQUIRE(tools.size() == 5);
  CHECK(tools[0].cutter.edge_length == 44);
  CHECK(tools[3].id == "d2.2");
  CHECK(tools[3].cutter.edge_length == 12);
  CHECK_THAT(tool_complaint("extends: drill-5, series: {DC: [1, 2]}"), Contains("'t' twice"));
  CHECK_THAT(tool_complaint("extends: drill-5, series: {DC: [1 to 2 by 0]}"),
             Contains("rising run"));
  CHECK_THAT(tool_complaint("extends: drill-5, series: {DC: [1], LU: [50, 60]}"),
             Contains("has 2 values"));
}

TEST_CASE("A mistake in a job is told with its line and a cure") {
  const auto [lines, message] = GENERATE(table<std::string, std::string>({
      {"tolerence: 0.1", "my.yaml:2: unknown key 'tolerence'. Did you mean 'tolerance'?"},
      {"grip: 20\ngrip: 30", "my.yaml:3: 'grip' is already set"},
      {"grip: 2,500", "my.yaml:2: grip is '2,500', whose comma may mark decimals or thousands"},
      {"grip: 2 kg", "my.yaml:2: grip is '2 kg', but it takes a number in one of: mm, in"},
      {"grip: 1 1/2 in", "but it takes a number"},
      {"chuck: {bore: 50,5}", "my.yaml:2: a comma between braces ends a value"},
      {"grip: .nan", "not a number"},
      {"grip: -1", "my.yaml:2: grip is -1, which is out of range"},
      {"grip:", "grip has no value"},
      {"grip: [1]", "takes a single value"},
      {"strategy: paralel", "my.yaml:2: strategy cannot be 'paralel'. Did you mean 'parallel'?"},
      {"machine: integrex", "Did you mean 'mazak-integrex'?"},
      {"stock: 50x100", "my.yaml:2: stock '50x100' is not understood"},
      {"part: gone.step", "gone.step, which does not exist"},
      {"features:\n  - {id: 1, rough: {pich: 2}}", "my.yaml:3: unknown key 'features.rough.pich'"},
      {"features: [{id: 1}, {id: 1}]", "has id 1 twice"},
      {"features: [{id: 1, thread: M21}]",
       "my.yaml:2: features.thread 'M21' is no metric or unified"},
      {"features: [{id: 1, thread: 1/2-20 UNC}]", "has 13 threads per inch"},
      {"features: [{id: 1, thread: 1/0-20}]", "is no metric or unified"},
      {"features: [{id: 1, thread: {size: M8 LH, hand: right}}]", "the size says LH"},
      {"features: [{id: 1, thread: M8, burnish: true}]", "would flatten the thread"},
      {"setups: 1\nsecond_grip: 9", "needs a second set-up"},
      {"features: [{id: 1.5}]", "'1.5', which is no feature id"},
      {"features: [{id: 1, tool: turn-cnmg13}]", "Did you mean 'turn-cnmg12'?"},
      {"stations: [{number: 1, tool: bore-6, mount: radial}]", "does not suit bore-6"},
      {"axis: {point: [0, 0, 0], direction: [0, 0, 0]}", "has no length"},
      {"chuck: {bore: 300}", "chuck.bore is 300"},
      {"grip: [1,\nfront: }", "not valid YAML"},
      {"chuck:\n\tbore: 30\n  friction: 1", "Line 3 has a tab"},
      {"part: W\344lze.step", "Wälze.step, which does not exist"},
      {"grip: 1\n---\ngrip: 2", "a second document"},
      {"features: &a [*a]", "an alias that repeats"},
  }));
  CHECK_THAT(job_complaint(lines), Contains(message));
}

TEST_CASE("A file may be saved with a byte-order mark, in UTF-16, and with any line ends") {
  const Scratch scratch;
  std::string wide = "\xff\xfe";
  for (const char c : std::string("version: 1\r\ngrip: 12.5\r\n")) wide.append({c, '\0'});
  for (const std::string& text : {wide, std::string("\xef\xbb\xbfversion: 1\ngrip: 12.5"),
                                  std::string("# \330\rversion: 1\rgrip: 12.5\r\x1a")}) {
    CHECK(load_job(scratch.write("job.YML", text)).grip == 12.5);
  }
}

TEST_CASE("A file must name a version that is known") {
  const auto load = [](const std::string& file) { load_material(file); };
  CHECK_THAT(complaint("kc11: 1500\n", load), Contains("Add a line 'version: 1'"));
  CHECK_THAT(complaint("version: 2\n", load), Contains("my.yaml:1: version is '2'"));
  CHECK_THAT(complaint("", load), Contains("holds no 'key: value' lines"));
}

TEST_CASE("A machine file cannot smuggle text into a program, or loop") {
  CHECK_THAT(machine_complaint("extends: fanuc\ncontrol: {coolant_on: \"M8\\nG0 X0.\"}"),
             Contains("my.yaml:3: control.coolant_on"));
  CHECK_THAT(machine_complaint("extends: my.yaml"), Contains("leads in a circle"));
  CHECK_THAT(machine_complaint("extends: fanuc\nx: {travel: [9, 1]}"), Contains("runs backward"));
  CHECK_THAT(machine_complaint("extends: fanuc\nmain_spindle: {torque: [[9, 1], [2, 1]]}"),
             Contains("out of order"));
  CHECK_THAT(machine_complaint("description: bare"), Contains("x is missing"));
}

TEST_CASE("A machine file that names no zero gets its dialect's, and one that does is checked") {
  const Scratch scratch;
  const auto load = [&](const std::string& lines) {
    return load_machine(scratch.write("lathe.yaml", "version: 1\n" + lines).string());
  };
  const Machine fanuc = load("extends: fanuc\nx: {travel: [-5, 100]}");
  CHECK(fanuc.zero().x == 100);
  CHECK(fanuc.home().x == 100);
  const Machine linuxcnc = load("extends: linuxcnc\ntool_change_position: {z: 300}");
  CHECK(linuxcnc.zero().x == 0);
  CHECK(linuxcnc.home().x == 245);
  CHECK(linuxcnc.home().z == 300);
  CHECK(load("extends: mazak-integrex").control.tailstock_home == "M232");
  CHECK(load("extends: mazak-integrex\ncontrol: {tailstock_retract: M79}")
            .control.tailstock_home.empty());
  CHECK_THAT(machine_complaint("extends: linuxcnc\nmachine_zero: {x: 245}"), Contains("G96"));
  CHECK_THAT(machine_complaint("extends: fanuc\ntool_change_position: {x: 300}"),
             Contains("tool_change_position.x"));
  CHECK_THAT(machine_complaint("extends: mazak-integrex\ncontrol: {forward_tool_suffix: A}"),
             Contains("one or two digits"));
}

TEST_CASE("A tool whose figures contradict each other is refused") {
  CHECK_THAT(tool_complaint("extends: turn-cnmg12, RE: 0.4"), Contains("CNMG120408 means 0.8"));
  CHECK_THAT(tool_complaint("extends: turn-cnmg12, insert: CNMG432"), Contains("ISO 1832"));
  CHECK_THAT(tool_complaint("extends: turn-cnmg12, KAPR: 101"), Contains("t.KAPR is 101"));
  CHECK_THAT(tool_complaint("extends: bore-20, DMIN: 18"), Contains("from 19"));
  CHECK_THAT(tool_complaint("extends: end-mill-12, RE: 7"), Contains("from 0 to 6"));
  CHECK_THAT(tool_complaint("extends: end-mill-12, KAPR: 90"), Contains("unknown key 't.KAPR'"));
}

}  // namespace turnmill::shop
