// The list of operations in job.yaml: written, run again, and edited.
#include <random>
#include <set>

#include "tests/cli/edited_job.hpp"

namespace turnmill::operation_list {
namespace {

using Catch::Contains;
using nlohmann::json;
using tests::Answer;
using tests::EditedJob;
using tests::ids_of;
using tests::operation_in;
using tests::programs_text;

EditedJob::Lines::iterator after(EditedJob& job, const std::string& id) {
  return job.entry(id) + 1;
}

json accepted(const Answer& answer) {
  INFO(answer.error());
  REQUIRE(answer.code == 0);
  return answer.json;
}

json planned(const EditedJob& job, const std::vector<std::string>& options = {}) {
  return accepted(job.validate(options));
}

json written(const EditedJob& job) { return accepted(job.plan()); }

std::string refusal(const EditedJob& job, int code = 1) {
  const Answer answer = job.validate();
  CHECK(answer.code == code);
  return answer.error();
}

std::set<int> unmachined(const json& plan) {
  std::set<int> ids;
  for (const json& left : plan["unmachined"]) ids.insert(left["feature"].get<int>());
  return ids;
}

std::size_t occurrences(const std::string& text, const std::string& word) {
  std::size_t count = 0;
  for (std::size_t at = 0; (at = text.find(word, at)) != std::string::npos; ++at) ++count;
  return count;
}

const std::vector<std::string> by_turning{"--strategy", "turning"};

TEST_CASE("planning a sample's job.yaml gives the same bytes", "[list]") {
  const std::string sample = GENERATE("crank.yaml", "flange.yaml", "handle.yaml", "roll.yaml",
                                      "shaft.yaml", "shaft-forged.yaml", "stud.yaml");
  INFO(sample);
  const EditedJob job(sample);
  CHECK(job.proposed["unmachined"].empty());
  const json again = written(job);
  CHECK_THAT(again["assumed"].dump(), !Contains("proposed afresh"));
  CHECK(programs_text(again) == programs_text(job.proposed));
  const std::vector<std::string> ids = ids_of(again);
  CHECK(ids == ids_of(job.proposed));
  CHECK(std::set(ids.begin(), ids.end()).size() == job.entries.size());
}

TEST_CASE("the stud's operations can be edited", "[list]") {
  static const EditedJob unedited("stud.yaml", by_turning);
  EditedJob job = unedited;
  const std::string thread = "thread-m20x1.5";

  SECTION("one tool roughs the outside in one operation") {
    const json rough = operation_in(job.proposed, "rough-outside");
    // The Ø20, the Ø28 and the Ø41 of the drawing.
    for (const int id : {3, 8, 15}) CHECK(std::ranges::count(rough["features"], json(id)) == 1);
  }
  SECTION("a dropped operation leaves its feature unmachined, and says so") {
    job.entries.erase(job.entry(thread));
    const json plan = planned(job);
    CHECK(unmachined(plan) == std::set{3});
    CHECK_THAT(plan["unmachined"][0]["reason"], Contains("--replan"));
    CHECK(unmachined(planned(job, {"--replan"})).empty());
  }
  SECTION("two operations are swapped") {
    const auto first = job.entry("rough-face");
    std::iter_swap(first, job.entry("rough-outside"));
    const std::vector<std::string> ids = ids_of(planned(job));
    CHECK(std::ranges::find(ids, "rough-outside") < std::ranges::find(ids, "rough-face"));
  }
  SECTION("a thread cannot come before its blank") {
    std::rotate(job.entries.begin(), job.entry(thread), after(job, thread));
    CHECK_THAT(refusal(job), Contains("job.yaml:") && Contains("operation " + thread) &&
                                 Contains("not finished yet"));
  }
  SECTION("an operation in a set-up that cannot reach it is refused") {
    job.set(thread, "setup", "2");
    CHECK_THAT(refusal(job), Contains("operation " + thread) && Contains("out of reach"));
  }
  SECTION("a set-up that does not exist is refused") {
    job.set(thread, "setup", "5");
    CHECK_THAT(refusal(job), Contains("operation " + thread) && Contains("set-up 5"));
  }
  SECTION("another tool and other cutting data are used") {
    job.set("rough-outside", "tool", "turn-dnmg15");
    job.set("rough-outside", "feed", "0.21");
    job.set("rough-outside", "cutting_speed", "165");
    const json plan = written(job);
    const json rough = operation_in(plan, "rough-outside");
    CHECK(rough["tool"] == "turn-dnmg15");
    CHECK(rough["regime"]["feed"].get<double>() == Approx(0.21));
    CHECK_THAT(programs_text(plan), Contains("F0.21") && Contains("S165"));
  }
  SECTION("cutting data that fails a check is refused, not adjusted") {
    job.set("finish-outside", "feed", "0.9");
    CHECK_THAT(refusal(job), Contains("operation finish-outside") && Contains("roughness"));
  }
  SECTION("cutting data that does not apply is refused") {
    job.set(thread, "offset", "2");
    CHECK_THAT(refusal(job), Contains("operation " + thread) && Contains("`offset`"));
  }
  SECTION("a tool that cannot do the work is refused") {
    job.set("rough-outside", "tool", "groove-3");
    CHECK_THAT(refusal(job), Contains("operation rough-outside") && Contains("groove-3"));
  }
  SECTION("what an entry leaves out, the planner chooses") {
    *job.entry(thread) = "{kind: threading, features: 3}";
    const json plan = planned(job);
    CHECK(operation_in(plan, "threading")["tool"] == operation_in(job.proposed, thread)["tool"]);
    CHECK(unmachined(plan).empty());
  }
  SECTION("a stop shows its message, and own lines are verified") {
    job.entries.insert(after(job, "finish-outside"), "{kind: stop, message: Measure the seat}");
    job.entries.insert(job.entry(thread), "{id: blow-off, kind: gcode, lines: [M9, G4 X1.5]}");
    const std::string text = programs_text(written(job));
    CHECK_THAT(text, Contains("MEASURE THE SEAT") && Contains("\nG4 X1.5\n"));
    CHECK(occurrences(text, "\nM0\n") == occurrences(programs_text(job.proposed), "\nM0\n") + 1);

    *job.entry("blow-off") = "{id: blow-off, kind: gcode, lines: [G0 X0. Z-30.]}";
    CHECK_THAT(refusal(job), Contains("operation blow-off") && Contains("G0 X0. Z-30."));
  }
  SECTION("a repeated operation and a spring pass cut the same path again") {
    const json finish = operation_in(job.proposed, "finish-outside");
    job.entries.insert(after(job, "finish-outside"), *job.entry("finish-outside"));
    job.entries.insert(after(job, thread), "{id: chase, kind: spring_pass}");
    const json plan = planned(job);
    const json again = plan["operations"][job.entry("finish-outside") - job.entries.begin() + 1];
    CHECK(again["time"].get<double>() == Approx(finish["time"].get<double>()));
    CHECK(again["removed_volume"] == 0);
    CHECK(operation_in(plan, "chase")["regime"]["passes"] == 1);
    CHECK(operation_in(plan, "chase")["tool"] == operation_in(plan, thread)["tool"]);
  }
  SECTION("roughing has no spring pass") {
    job.entries.insert(after(job, "rough-outside"), "{id: again, kind: spring_pass}");
    CHECK_THAT(refusal(job), Contains("operation again") && Contains("no finishing pass"));
  }
  SECTION("a kind, a key or a feature that does not exist is bad input") {
    const auto [line, word] = GENERATE(table<std::string, std::string>(
        {{"{kind: knurling}", "no kind 'knurling'"},
         {"{kind: turning, fed: 0.2}", "no key `fed`"},
         {"{kind: turning, features: [99]}", "no feature 99"},
         {"{kind: turning, features: [32]}", "hole 32 is not cut by turning"},
         {"{kind: gcode}", "no G-code"},
         {"{kind: gcode, lines: [M9, M30]}", "would end the program"}}));
    job.entries.push_back(line);
    CHECK_THAT(refusal(job, 2), Contains("job.yaml:") && Contains(word));
  }
}

TEST_CASE("an unedited list follows its job, and an edited one stands", "[list]") {
  EditedJob job("shaft.yaml", by_turning);
  const std::string usual = "roughness: 12.5";
  job.head.replace(job.head.find(usual), usual.size(), "roughness: 10");
  CHECK_THAT(planned(job)["assumed"].dump(), Contains("proposed afresh"));

  job.entries.push_back("{kind: stop, message: Wash the part}");
  const json plan = planned(job);
  CHECK_THAT(plan["assumed"].dump(), !Contains("proposed afresh"));
  CHECK(plan["operations"].back()["kind"] == "stop");
  CHECK_THAT(job.plan({"--strategy", "rotating"}).error(), Contains("--replan"));
}

TEST_CASE("a short list written by hand is filled in", "[list]") {
  const tests::Scratch scratch;
  const auto job = scratch.write("shaft.yaml", "version: 1\npart: " TURNMILL_SOURCE_DIR
                                               "/samples/shaft.step\nfront: positive\n"
                                               "operations:\n"
                                               "  - {kind: facing}\n"
                                               "  - {kind: turning, features: 2-11}\n"
                                               "  - {kind: turning, features: [15, 12-14]}\n");
  const Answer plan = tests::ask({"validate", job});
  INFO(plan.error());
  REQUIRE(plan.code == 0);
  CHECK(plan.json["unmachined"].empty());
  REQUIRE(plan.json["operations"].size() == 3);
  CHECK(plan.json["operations"][1]["setup"] == 1);
  CHECK(plan.json["operations"][2]["setup"] == 2);
}

TEST_CASE("operations dropped and swapped at random give a cause or a verified program", "[list]") {
  const std::string sample = GENERATE("stud.yaml", "flange.yaml");
  EditedJob job(sample);
  const EditedJob::Lines proposed = job.entries;
  int programs = 0;
  for (unsigned seed = 1; seed <= 9; ++seed) {
    std::mt19937 dice(seed);
    const auto any = [&] {
      return job.entries.begin() + static_cast<long>(dice() % job.entries.size());
    };
    job.entries = proposed;
    if (seed % 3 != 0) job.entries.erase(any());
    if (seed % 3 != 1) {
      const auto one = any();
      std::iter_swap(one, any());
    }
    const Answer answer = job.validate();
    INFO(sample << ", seed " << seed << ": " << answer.error());
    if (answer.code != 0) {
      CHECK(answer.code == 1);
      CHECK_THAT(answer.error(), Contains("operation ") || Contains("set-up "));
      continue;
    }
    ++programs;
    CHECK(answer.json["operations"].size() == job.entries.size());
    const json& run = answer.json["verification"];
    for (const json& finding : run["findings"]) CHECK(finding["severity"] != "error");
    CHECK(run["removed_volume"] > 0);
    CHECK(run["max_gouge"] <= 0.01);
  }
  CHECK(programs > 0);
}

}  // namespace
}  // namespace turnmill::operation_list
