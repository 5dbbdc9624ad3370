// An override is honoured or refused. It is never ignored, and never adjusted.
#include <fmt/core.h>

#include "engine/forging.hpp"
#include "planner/planner.hpp"
#include "report/plan.hpp"
#include "shop/error.hpp"
#include "shop/files.hpp"
#include "tests/cli/edited_job.hpp"

namespace turnmill::overrides {
namespace {

using Catch::Contains;
using nlohmann::json;
using tests::Answer;

const std::string faults = TURNMILL_SOURCE_DIR "/tests/data/faults/";
const std::string samples = TURNMILL_SOURCE_DIR "/samples/";

struct Subject {
  std::string kind;
  std::string part;
  int id;
  std::string tool;    ///< One that might cut it, but that the planner would not take.
  std::string thread;  ///< One of its size, if there is any.
};

const std::vector<Subject> subjects{{"face", faults + "bush.step", 1, "turn-vnmg16", "M8"},
                                    {"cone", faults + "bush.step", 2, "turn-vnmg16", "M8"},
                                    {"cylinder", faults + "bush.step", 3, "turn-vnmg16", "M30x1.5"},
                                    {"groove", faults + "bush.step", 5, "groove-2", "M26x1.5"},
                                    {"bore", faults + "bush.step", 11, "bore-8", "M14x2"},
                                    {"curve", samples + "handle.step", 2, "turn-vnmg16", "M8"},
                                    {"flat", faults + "oneflat.step", 4, "end-mill-8", "M8"},
                                    {"hole", faults + "onehole.step", 4, "drill-4-118", "M5"},
                                    {"pocket", faults + "multi.step", 13, "end-mill-3", "M8"},
                                    {"slot", samples + "stud.step", 25, "end-mill-6", "M8"},
                                    {"eccentric", samples + "crank.step", 16, "end-mill-10", "M8"}};

/// What `validate` would answer, but for the dry run, which would take most of the time.
Answer with_override(const Subject& subject, const std::string& keys, const std::string& ids = "") {
  static std::map<std::string, geometry::Part> parts;
  const tests::Scratch scratch;
  const std::string text =
      fmt::format("version: 1\npart: {}\nstrategy: turning\nfeatures:\n  - {{id: {}, {}}}\n",
                  subject.part, ids.empty() ? std::to_string(subject.id) : ids, keys);
  try {
    shop::Job job = shop::load_job(scratch.write("asked.yaml", text), {});
    if (!parts.contains(subject.part))
      parts.emplace(subject.part, engine::read_part_and_forging(job));
    const process::Plan plan = planner::make_plan(parts.at(subject.part), job);
    if (!plan.failures.empty()) return {1, {{"error", plan.failures.front()}}};
    return {0, report::plan_json({plan})};
  } catch (const shop::InputError& error) {
    return {2, {{"error", error.what()}}};
  }
}

/// Whether the answer is a refusal. One must name the line of the job that it refuses.
bool is_refused(const Answer& answer) {
  if (answer.code == 0) return false;
  CHECK_THAT(answer.error(), Contains("asked.yaml:5"));
  return true;
}

template <typename Test>
bool any_operation_on(const Subject& subject, const Answer& answer, Test test) {
  return std::ranges::any_of(answer.json["operations"], [&](const json& operation) {
    return std::ranges::count(operation["features"], json(subject.id)) > 0 && test(operation);
  });
}

bool is_reported_left(const Subject& subject, const Answer& answer) {
  return std::ranges::any_of(answer.json["unmachined"],
                             [&](const json& left) { return left["feature"] == subject.id; });
}

TEST_CASE("all cutting data on every kind of feature is honoured or refused", "[overrides]") {
  const Subject subject = GENERATE(from_range(subjects));
  int honoured = 0;
  for (const auto& asked : std::map<std::string, double>{{"cutting_speed", 71},
                                                         {"depth", 0.25},
                                                         {"feed", 0.05},
                                                         {"tool_rpm", 2100},
                                                         {"part_rpm", 7},
                                                         {"pitch", 1.1},
                                                         {"offset", 0.5}}) {
    const std::string key = asked.first;
    const double value = asked.second;
    const Answer answer = with_override(subject, fmt::format("{}: {}", key, value));
    INFO(subject.kind << ", " << key << ": " << answer.error());
    if (is_refused(answer)) continue;
    ++honoured;
    CHECK(any_operation_on(subject, answer, [&](const json& operation) {
      const double got = operation["regime"].value(key == "part_rpm" ? "max_part_rpm" : key, 0.0);
      // `depth` is the most that a pass takes, since the stock is shared evenly among the passes.
      return key == "depth" ? got > 0 && got < value + 1e-6 : got == Approx(value).epsilon(0.01);
    }));
  }
  INFO(subject.kind);
  CHECK(honoured > 0);
}

TEST_CASE("every other override on every kind of feature is honoured or refused", "[overrides]") {
  const Subject subject = GENERATE(from_range(subjects));
  const auto check = [&](const std::string& keys, const auto& shows_it) {
    const Answer answer = with_override(subject, keys);
    INFO(subject.kind << ", " << keys << ": " << answer.error());
    if (is_refused(answer) || is_reported_left(subject, answer)) return;
    CHECK(any_operation_on(subject, answer, shows_it));
  };
  check("tool: " + subject.tool, [&](const json& cut) { return cut["tool"] == subject.tool; });
  check("strategy: intersecting",
        [](const json& cut) { return cut["strategy"] == "intersecting"; });
  check("thread: " + subject.thread,
        [](const json& cut) { return cut["kind"] == "threading" || cut["kind"] == "tapping"; });
  check("burnish: true", [](const json& cut) { return cut["kind"] == "burnishing"; });
  check("roughness: 4", [](const json& cut) {
    return std::ranges::any_of(cut["checks"], [](const json& each) {
      return each["name"] == "roughness" && each["limit"] <= 4;
    });
  });
  INFO(subject.kind << ", with a tap");
  CHECK(is_refused(with_override(subject, "tool: tap-m20")));
}

TEST_CASE("the overrides that were dropped in silence change the program or are refused",
          "[overrides]") {
  const auto [asked, plain] =
      GENERATE(table<std::string, std::string>({{"groove-depth.yaml", "bush.yaml"},
                                                {"bore-rough-speed.yaml", "bush.yaml"},
                                                {"hole-roughness.yaml", "onehole.yaml"},
                                                {"flat-feed.yaml", "oneflat.yaml"},
                                                {"flat-speed.yaml", ""},
                                                {"groove-bad-pin.yaml", ""}}));
  const tests::Scratch scratch;
  const auto plan = [&](const std::string& job) {
    return tests::ask({"plan", faults + job, "--out", scratch.folder() / job});
  };
  const Answer answer = plan(asked);
  INFO(asked << ": " << answer.error());
  if (answer.code == 0 && !plain.empty()) {
    CHECK(tests::programs_text(answer.json) != tests::programs_text(plan(plain).json));
  } else {
    CHECK_THAT(answer.error(), Contains(asked + ":"));
  }
}

TEST_CASE("an override's id may be a range or a list", "[overrides]") {
  const std::string ids = GENERATE("7-9", "[7, 8-9]");
  const Answer answer = with_override(subjects.front(), "cutting_speed: 71", ids);
  INFO(answer.error());
  REQUIRE(answer.code == 0);
  for (const int id : {7, 8, 9}) {
    CHECK(any_operation_on({.id = id}, answer, [](const json& cut) {
      return cut["regime"]["cutting_speed"].get<double>() == Approx(71).epsilon(0.01);
    }));
  }
}

}  // namespace
}  // namespace turnmill::overrides
