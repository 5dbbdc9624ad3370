// A program is planned and posted, and then spoiled in one line. The dry run must name that line,
// or, where the fault is one of state, the first line that suffers from it.
#include <fmt/format.h>

#include <catch2/catch.hpp>
#include <functional>
#include <map>
#include <sstream>

#include "planner/planner.hpp"
#include "postprocessors/post.hpp"
#include "simulator/interpreter.hpp"
#include "simulator/simulate.hpp"
#include "tests/cli/ten_inch_machines.hpp"
#include "tests/planner/parts.hpp"

namespace turnmill::mutation {
namespace {

using simulator::Motion;
using simulator::MotionKind;
using Choice = std::function<bool(const Motion&)>;

/// Face 1, cylinder 2, face 3, cylinder 4 and the back.
constexpr double journal = 40;
constexpr double shoulder = -100;
geometry::Part journal_part(double radius) {
  return testing::part_of(
      {{0, 0}, {radius, 0}, {radius, shoulder}, {54, shoulder}, {54, -125}, {0, -125}});
}

/// A posted program, and the motions that it had before it was edited. Lines count from 1.
class Posted : simulator::MotionSink {
 public:
  Posted(const shop::Job& job, double radius)
      : plan(planner::make_plan(journal_part(radius), job)) {
    REQUIRE_THAT(plan.failures, Catch::Equals(std::vector<std::string>()));
    const shop::Machine& machine = plan.job.machine;
    const std::string text = postprocessors::post(programs_of(plan).at(0), machine, job.units).text;
    std::istringstream stream(text);
    for (std::string one; std::getline(stream, one);) lines_.push_back(one);
    simulator::interpret(text, {machine, plan.job.stations, {machine.x.travel.max, 0, 400}}, *this);
  }

  Motion first(const Choice& choice, int after = 0) const {
    const auto found =
        std::ranges::find_if(motions_, [&](auto& m) { return m.line > after && choice(m); });
    REQUIRE(found != motions_.end());
    return *found;
  }
  Motion last(const Choice& choice) const {
    const auto found = std::find_if(motions_.rbegin(), motions_.rend(), choice);
    REQUIRE(found != motions_.rend());
    return *found;
  }

  std::string& line(int number) { return lines_.at(number - 1); }
  void insert(int before, const std::string& text) {
    lines_.insert(lines_.begin() + before - 1, text);
  }

  /// Changes the number of the word with one of `letters` that is in force on line `number`.
  void change(int number, std::string_view letters, const std::function<double(double)>& to) {
    for (; number > 0; --number) {
      std::string& text = line(number);
      const std::size_t at = text.substr(0, text.find('(')).find_first_of(letters);
      if (at == std::string::npos) continue;
      std::size_t length = 0;
      const double value = to(std::stod(text.substr(at + 1), &length));
      text.replace(at + 1, length, fmt::format("{:.{}f}", value, text[at] == 'S' ? 0 : 3));
      return;
    }
    FAIL("no word with " << letters);
  }
  void add(int number, std::string_view letters, double amount) {
    change(number, letters, [amount](double value) { return value + amount; });
  }
  void scale(int number, std::string_view letters, double factor) {
    change(number, letters, [factor](double value) { return value * factor; });
  }

  /// Replaces `words` where they last stand before line `number`, and returns that line.
  int exchange(int number, const std::string& words, const std::string& others) {
    for (; number > 0; --number) {
      const std::size_t at = (" " + line(number) + " ").find(" " + words + " ");
      if (at == std::string::npos) continue;
      line(number).replace(at, words.size(), others);
      return number;
    }
    throw std::runtime_error("no " + words);
  }

  std::vector<simulator::Finding> errors() const {
    const simulator::Result result = simulator::simulate(
        {{"spoiled", text()}}, plan.job, with_part ? std::optional(plan.part) : std::nullopt);
    std::vector<simulator::Finding> found = result.findings;
    std::erase_if(found, [](auto& f) { return f.severity != simulator::Severity::error; });
    return found;
  }

  /// Line `number` has an error of this kind with `words` in it, and no earlier line has any.
  void expect(const std::string& kind, int number, const std::string& words = "") const {
    const std::vector<simulator::Finding> found = errors();
    std::string all;
    for (auto& f : found) all += fmt::format("{} {}: {}\n", f.line, f.kind, f.message);
    INFO(text() << "wanted " << kind << " on line " << number << ", and found:\n" << all);
    REQUIRE(std::ranges::any_of(found, [&](const simulator::Finding& f) {
      return f.kind == kind && f.line == number && f.message.find(words) != std::string::npos;
    }));
    CHECK(found.front().line == number);
  }

  process::Plan plan;
  bool with_part = true;

 private:
  void move(const Motion& motion) override { motions_.push_back(motion); }
  void find(simulator::Finding /*finding*/) override {}
  std::string text() const { return fmt::format("{}\n", fmt::join(lines_, "\n")); }

  std::vector<std::string> lines_;
  std::vector<Motion> motions_;
};

/// With a pitch to finish at, a Ø50 cutter with a hollow centre makes a journal of Ø100. The rest
/// is turned.
Posted posted(const std::string& machine, std::optional<double> pitch = {}) {
  static std::map<std::pair<std::string, bool>, Posted> made;
  shop::Job job =
      testing::job_for({.machine = machine, .stock = "bar:110x190", .strategy = "turning"});
  // Full cuts at full speed, so that a spoiled one soon meets the spindle's limits.
  job.machine.chuck.friction = 0.6;
  job.economy.objective = shop::Objective::time;
  if (pitch) {
    job.overrides.push_back(
        {.feature = 2,
         .rough = {shop::Strategy::intersecting, "shoulder-mill-50", {.pitch = 20, .offset = 22}},
         .finish = {
             shop::Strategy::intersecting, "shoulder-mill-50", {.pitch = pitch, .offset = 22}}});
  }
  return made.try_emplace({machine, pitch.has_value()}, job, pitch ? 50 : journal).first->second;
}

bool feeds(const Motion& m) { return m.kind == MotionKind::feed; }
bool rapid(const Motion& m) { return m.kind == MotionKind::rapid && !m.machine_move; }
bool along_journal(const Motion& m) {
  return feeds(m) && m.from.tip.x == m.to.tip.x && m.from.tip.z - m.to.tip.z > -shoulder / 2;
}
bool turns_c(const Motion& m) { return feeds(m) && m.from.c != m.to.c; }

}  // namespace

TEST_CASE("A spoiled turning program is caught on the right line", "[mutation]") {
  const std::string machine = GENERATE(from_range(tests::ten_inch_machines()));
  CAPTURE(machine);
  Posted program = posted(machine);
  shop::Control& control = program.plan.job.machine.control;
  const int facing = program.first(feeds).line;
  const int rough = program.first([](auto& m) { return along_journal(m) && m.to.tip.x < 52; }).line;
  const Motion finishing =
      program.last([](auto& m) { return along_journal(m) && m.to.tip.x < journal + 0.01; });
  const int finish = finishing.line;

  SECTION("not at all") { CHECK(program.errors().empty()); }
  SECTION("a gouge of 0.02 mm") {
    program.line(finish) += fmt::format(" X{:.3f}", 2 * (journal - 0.02));
    program.expect("gouge", finish, "0.020 mm into cylinder 2");
  }
  SECTION("metal left") {
    // An arc that bulges by 0.2 mm.
    program.insert(finish, "G1 Z-40.\nG3 Z-50. R62.6\nG1");
    program.expect("excess", finish + 1, "cylinder 2");
  }
  SECTION("G0 for G1") {
    program.exchange(rough, "G1", "G0");
    program.expect("rapid_into_stock", rough);
  }
  SECTION("a rapid that only its dog-leg takes through the stock") {
    // The straight line passes the shoulder's corner 5 mm above it.
    const int next = program.first(rapid, finish).line;
    program.insert(next, "G0 X130.\nZ-120.\nX84. Z-20.\nX130.");
    control.dog_leg_rapids = false;
    CHECK(program.errors().empty());
    control.dog_leg_rapids = true;
    program.expect("rapid_into_stock", next + 2);
  }
  SECTION("a cut deeper than the insert is long") {
    program.add(rough, "X", -60);
    program.expect("collision", rough, "hits the stock");
  }
  SECTION("a pass into the jaws") {
    program.add(rough, "Z", -70);
    program.expect("collision", rough, "hits the jaws");
  }
  SECTION("facing against the tailstock") {
    control.tailstock_advance = "M78";
    program.insert(program.first(rapid).line, "M78");
    // With a part, the first error would be that the centre has no hole.
    program.with_part = false;
    const int inward = program.first([](auto& m) { return feeds(m) && m.to.tip.x <= 0; }).line;
    program.expect("collision", inward + 1, "hits the tailstock");
  }
  SECTION("the spindle not started") {
    program.exchange(facing, control.turning.forward, "");
    program.expect("spindle_off", program.first(feeds).line);
  }
  SECTION("the spindle reversed") {
    program.exchange(facing, control.turning.forward, control.turning.reverse);
    program.expect("spindle_direction", facing);
  }
  SECTION("a retract beyond the travel") {
    const int next = program.last(feeds).line + 1;
    program.insert(next, "G0 X1500.");
    program.expect("over_travel", next, "X1500.000");
  }
  SECTION("no cap on G96") {
    const Motion under_g96 = program.first([](auto& m) { return m.state.surface_speed > 0; });
    const std::string cap = fmt::format("{:.0f}", under_g96.state.rpm_cap);
    const bool on_g96 = control.dialect == shop::Dialect::linuxcnc;
    const bool g50 = control.dialect == shop::Dialect::fanuc_a ||
                     control.dialect == shop::Dialect::mazak_quickturn;
    const int capping = program.exchange(under_g96.line,
                                         (on_g96 ? "D"
                                          : g50  ? "G50 S"
                                                 : "G92 S") +
                                             cap,
                                         "");
    if (!on_g96) program.line(capping).clear();
    program.expect("no_speed_cap", under_g96.line);
  }
  SECTION("too thick a chip") {
    program.line(rough) = program.line(rough).substr(0, program.line(rough).find('F')) + " F2.";
    program.expect("overload", rough, "chip thickness");
  }
  SECTION("too much power") {
    program.insert(rough, "S900");
    program.expect("overload", rough + 1, "spindle power");
  }
  SECTION("too much torque") {
    program.add(rough, "X", -16);
    program.insert(rough, "S20");
    program.expect("overload", rough + 1, "spindle torque");
  }
  SECTION("a feed that uses up the clearance") {
    program.line(rough) = program.line(rough).substr(0, program.line(rough).find('F')) + " F60.";
    program.expect("overload", rough, "working clearance");
  }
}

TEST_CASE("A spoiled turn-milling program is caught on the right line", "[mutation]") {
  const std::string machine = GENERATE(from_range(tests::ten_inch_machines()));
  CAPTURE(machine);
  Posted program = posted(machine, 10);
  const shop::Control& control = program.plan.job.machine.control;
  const int first = program.first(turns_c).line;
  const auto is_helix = [](auto& m) { return turns_c(m) && along_journal(m); };
  const int rough = program.first(is_helix).line;
  const int helix = program.last(is_helix).line;
  const int closing = program.first(turns_c, helix).line;

  SECTION("not at all") { CHECK(program.errors().empty()); }
  SECTION("no closing turn") {
    program.scale(closing, "CH", 0);
    program.expect("excess", helix, "cylinder 2");
  }
  SECTION("too large a pitch") {
    program.scale(helix, "CH", 0.25);
    program.expect("excess", helix, "cylinder 2");
  }
  SECTION("the wrong sign of C") {
    program.scale(rough, "CH", -1);
    program.expect("collision", rough, "non-cutting centre");
  }
  SECTION("the wrong sign of Y") {
    program.scale(first, "Y", -1);
    program.expect("collision", first, "non-cutting centre");
  }
  SECTION("the cutter not started") {
    program.exchange(first, control.milling.forward, "");
    program.expect("spindle_off", first);
  }
  SECTION("the cutter reversed") {
    program.exchange(first, control.milling.forward, control.milling.reverse);
    program.expect("spindle_direction", first);
  }
  SECTION("C clamped") {
    if (control.c_clamp.empty()) return;
    program.insert(helix, control.c_clamp);
    program.expect("c_clamped", helix + 1);
  }
  SECTION("C not engaged") {
    program.insert(
        helix, control.c_engage.empty() ? "S100 " + control.turning.forward : control.c_release);
    program.expect("c_disengaged", helix + 1);
  }
  SECTION("a cutter too slow for its feed") {
    program.scale(first, "S", 0.01);
    program.expect("overload", first, "chip thickness");
    program.expect("overload", first, "clearance");
  }
}

}  // namespace turnmill::mutation
