// The toolpaths of each set-up, with what the operator must know at their head.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "process/instructions.hpp"
#include "process/legs.hpp"
#include "process/steps.hpp"
#include "shop/text.hpp"

namespace turnmill::process {
namespace {

/// A stop, or the user's own G-code.
Toolpath interlude_of(const Step& step) {
  const auto option = [&](const char* key) {
    const auto found = step.entry.options.find(key);
    return found == step.entry.options.end() ? "" : found->second;
  };
  if (step.entry.kind == stop_kind) return {.stop_before = option("message")};
  return {.title = step.entry.id, .own_lines = shop::lines_of(option("lines"))};
}

/// Only the first has a title, and each that follows a stop.
std::vector<Toolpath> toolpaths_of(const Step& step, const Plan& plan) {
  if (is_interlude(step.entry)) return {interlude_of(step)};
  std::vector<Toolpath> all;
  for (std::size_t i = step.first; i < step.end; ++i) {
    for (Toolpath& leg : legs_of(plan.operations[i])) {
      const bool begins =
          all.empty() || leg.stop_before || leg.station.number != all.back().station.number;
      leg.title = begins ? step.name : "";
      all.push_back(std::move(leg));
    }
  }
  return all;
}

std::vector<std::string> first_notes(const shop::Job& job) {
  const auto size = [&](double mm) { return shop::size_text(mm, job.units); };
  const shop::Stock stock = job.stock.value_or(shop::Stock{});
  const std::string bore = stock.bore_radius > 0 ? ", bore " + size(2 * stock.bore_radius) : "";
  return {
      fmt::format("{} {}, dia {}{}, length {}", stock.forged() ? "forging" : "stock",
                  job.material.id, size(2 * stock.radius), bore, size(stock.length)),
      size(stock.length - job.grip.value_or(0)) + " out of the jaws",
      fmt::format("Z0 is {} inside the front of the stock", size(job.face_allowance.value_or(0)))};
}

std::vector<std::string> pulled_notes(const shop::Clamping& clamping, shop::Units units) {
  return {fmt::format("pull the work out until its front is {} from the jaws",
                      shop::size_text(-clamping.jaw_front(), units)),
          "set the tailstock to meet its centre hole", "set Z0 again, on the finished front"};
}

std::vector<std::string> second_notes(const shop::Clamping& clamping, double length,
                                      shop::Units units) {
  const auto size = [units](double mm) { return shop::size_text(mm, units); };
  return {fmt::format("turn over, grip dia {} with soft jaws", size(2 * clamping.stock.radius)),
          fmt::format("the finished end is {} behind the front of the jaws", size(clamping.grip)),
          fmt::format("Z0 is {} from the finished end", size(length))};
}

std::vector<std::string> arrival_notes(const PlannedSetup& setup, const Plan& plan) {
  if (setup.arrival == Arrival::load) return first_notes(plan.job);
  if (setup.arrival == Arrival::pull) return pulled_notes(setup.clamping, plan.job.units);
  return second_notes(setup.clamping, plan.part.length, plan.job.units);
}

std::vector<std::string> holding_notes(const PlannedSetup& held) {
  std::vector<std::string> notes{fmt::format("clamp with {:g} kN, and keep under {:g} rpm",
                                             held.clamp_force / 1000, held.max_rpm)};
  if (held.max_clamp_force) {
    notes.push_back(
        fmt::format("more than {:g} kN marks or distorts the work", *held.max_clamp_force / 1000));
  }
  if (held.jaws == shop::Jaws::wrap_around) notes.emplace_back("use wrap-around jaws or a collet");
  if (held.liner) notes.emplace_back("the bar may whip - fit a spindle liner");
  if (held.tailstock && held.arrival != Arrival::pull) {
    notes.emplace_back("set the tailstock to meet the hole in the front");
  }
  return notes;
}

std::string unmachined_note(const std::vector<Unmachined>& left) {
  constexpr std::size_t most_named = 20;
  std::string note = left.size() > 1 ? "left unmachined: features" : "left unmachined: feature";
  for (std::size_t i = 0; i < std::min(left.size(), most_named); ++i) {
    note += fmt::format(" {}", left[i].feature);
  }
  return left.size() > most_named ? fmt::format("{} and {} more", note, left.size() - most_named)
                                  : note;
}

}  // namespace

std::vector<Program> programs_of(const Plan& plan) {
  const shop::Job& job = plan.job;
  std::vector<Program> programs;
  int number = job.program_number;
  for (const PlannedSetup& setup : plan.setups) {
    programs.push_back({plan.part.name, number++, arrival_notes(setup, plan)});
    std::ranges::move(holding_notes(setup), std::back_inserter(programs.back().notes));
  }
  for (std::size_t i = 0; programs.size() > 1 && i < programs.size(); ++i) {
    programs[i].name += fmt::format(" set-up {}", i + 1);
  }
  if (!plan.unmachined.empty()) {
    const std::string note = unmachined_note(plan.unmachined);
    for (Program& program : programs) program.notes.push_back(note);
  }
  for (const Step& step : steps_of(plan)) {
    std::ranges::move(toolpaths_of(step, plan),
                      std::back_inserter(programs.at(step.setup() - 1).toolpaths));
  }
  const auto indexes = [](const Program& program) {
    return std::ranges::any_of(program.toolpaths,
                               [](const Toolpath& t) { return t.c.has_value(); });
  };
  if (std::ranges::count_if(programs, indexes) > 1) {
    bool marked = false;
    for (Program& program : programs) {
      if (!indexes(program)) continue;
      program.notes.emplace_back(
          std::exchange(marked, true)
              ? "clock the part - the marked side must face the X home at C0"
              : "before unclamping, mark the side that faces the X home at C0");
    }
  }
  int setup = 0;
  for (Program& program : programs) {
    for (const Warning& warning : operator_warnings(plan, ++setup)) {
      if (std::ranges::count(program.notes, warning.instruction) > 0) continue;
      program.notes.push_back(warning.instruction);
    }
  }
  return programs;
}

}  // namespace turnmill::process
