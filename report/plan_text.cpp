#include <fmt/format.h>

#include <algorithm>

#include "report/checks.hpp"
#include "report/phrases.hpp"
#include "report/plan.hpp"
#include "report/table.hpp"
#include "report/warnings.hpp"
#include "report/workholding.hpp"

namespace turnmill::report {
namespace {

using planner::Operation;
using planner::Plan;

std::string indented(const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines) text += fmt::format("  {}\n", line);
  return text;
}

std::string pins_text(const shop::Pins& pins) {
  std::string text;
  for (const auto& [key, value] : named_pins(pins)) {
    text += fmt::format("{}{}: {:g}", text.empty() ? "" : ", ", key, value);
  }
  return text;
}

std::string heading(const Plan& plan) {
  const shop::Job& job = plan.job;
  std::string text = fmt::format("{}: Ø{:.3f} x {:.3f} mm of {}, on {}, strategy {}\n",
                                 plan.part.name, 2 * plan.part.max_radius, plan.part.length,
                                 job.material.id, job.machine.id, shop::name(job.strategy));
  if (job.stock && job.grip) {
    text += fmt::format("Stock {}, with {:g} mm out of the jaws; Z0 is {:g} mm inside its front\n",
                        to_string(*job.stock), job.stock->length - *job.grip,
                        job.face_allowance.value_or(0));
  }
  if (plan.pulled) {
    text +=
        fmt::format("Set-up 2 has the work pulled out to the tailstock, {:g} mm from the jaws\n",
                    -plan.pulled->jaw_front());
  }
  if (plan.second) {
    text +=
        fmt::format("Set-up {} grips Ø{:.3f}, with {:g} mm of the part behind the jaws' front\n",
                    plan.setups(), 2 * plan.second->stock.radius, plan.second->grip);
  }
  text += workholding_text(plan);
  if (!job.assumed.empty()) text += "\nAssumed\n";
  for (const std::string& line : job.assumed) text += "  " + line + "\n";
  return text;
}

std::string operations_table(const Plan& plan, const std::vector<Passage>& passages) {
  std::vector<Row> rows;
  for (const Operation& operation : plan.operations) {
    const shop::Station& station = operation.toolpath.station;
    const bool passes = cutting::all_ok(operation.checks);
    const double minutes = passages.empty() ? operation.time : passages[rows.size()].minutes();
    rows.push_back(
        {std::to_string(rows.size() + 1), std::to_string(operation.setup), work_of(plan, operation),
         std::string(method(operation)),
         passes ? fmt::format("T{} {}", station.number, station.tool.id) : station.tool.id,
         passes ? fmt::format("{:.1f}", 60 * minutes) : "FAILS",
         operation.bound ? fmt::format("{:.1f}", 60 * *operation.bound) : "",
         regime_of(operation)});
  }
  return "\nOperations\n" +
         table({"#", "Set-up", "Work", "Strategy", "Tool", "Seconds", "Bound", "Regime"}, rows);
}

std::string tightest_checks(const Plan& plan) {
  cutting::Checks worst;
  std::size_t count = 0;
  for (std::size_t i = 0; i < plan.operations.size(); ++i) {
    for (cutting::Check check : plan.operations[i].checks) {
      ++count;
      const std::string stem = check.name + ", #";
      const auto known = std::ranges::find_if(
          worst, [&](const cutting::Check& c) { return c.name.starts_with(stem); });
      check.name = stem + std::to_string(i + 1);
      if (known == worst.end()) {
        worst.push_back(check);
      } else if (check.margin() < known->margin()) {
        *known = check;
      }
    }
  }
  return fmt::format(
      "\nChecks: the tightest of each kind, of {} in all (`validate` shows every one)\n{}", count,
      checks_table(worst));
}

/// Each note once, with the operations that it is about.
std::string notes_text(const Plan& plan) {
  std::vector<std::pair<std::string, std::vector<int>>> notes;
  int number = 0;
  for (const Operation& operation : plan.operations) {
    ++number;
    for (const std::string& line : notes_on(operation)) {
      auto known = std::ranges::find(notes, line, [](const auto& note) { return note.first; });
      if (known == notes.end()) known = notes.insert(known, {line, {}});
      known->second.push_back(number);
    }
  }
  std::string text = notes.empty() ? "" : "\nNotes\n";
  for (const auto& [line, numbers] : notes) {
    text += fmt::format("  #{}: {}\n", id_ranges(numbers), line);
  }
  return text;
}

std::string operation_in_full(const Plan& plan, const Operation& operation, std::size_t number) {
  std::string text = fmt::format("\n#{} {}: {} with {}\n  {}\n{}", number, work_of(plan, operation),
                                 method(operation), operation.toolpath.station.tool.id,
                                 regime_of(operation), checks_table(operation.checks));
  for (const cutting::Check& check : operation.checks) {
    if (!check.ok()) text += "  Fails: " + describe(check) + "\n";
  }
  if (operation.nearest) {
    text += "  The nearest regime that passes: " + pins_text(*operation.nearest) + "\n";
  } else if (!cutting::all_ok(operation.checks)) {
    text += "  No regime of this tool passes.\n";
  }
  for (const std::string& line : remarks_on(operation)) text += "  Note: " + line + "\n";
  return text + indented(rejection_lines(plan, operation));
}

std::string tools_table(const Plan& plan) {
  std::vector<Row> rows;
  for (const planner::ToolUse& use : plan.tools) {
    rows.push_back(
        {fmt::format("T{} {}", use.station, use.tool), fmt::format("{:.2f}", use.wear.minutes()),
         fmt::format("{:.2f}", 100 * use.wear.life_used()),
         fmt::format("{:.1f}", 1000 * use.wear.flank_wear()),
         parts_per_edge_text(use.wear.parts_per_edge()), std::to_string(use.wear.edge_changes())});
  }
  if (rows.empty()) return "";
  return "\nTool life, by the material's Taylor law\n" +
         table({"Tool", "Minutes in cut", "Life used %", "Flank wear µm", "Parts per edge",
                "Edge changes"},
               rows);
}

}  // namespace

std::vector<std::pair<std::string, double>> named_pins(const shop::Pins& pins) {
  std::vector<std::pair<std::string, double>> named;
  for (const auto& [key, value] : {std::pair{"cutting_speed", pins.cutting_speed},
                                   {"depth", pins.depth},
                                   {"feed", pins.feed},
                                   {"tool_rpm", pins.tool_rpm},
                                   {"part_rpm", pins.part_rpm},
                                   {"pitch", pins.pitch},
                                   {"offset", pins.offset}}) {
    if (value) named.emplace_back(key, *value);
  }
  return named;
}

std::string plan_text(const Plan& plan, const std::vector<Passage>& passages, Detail detail) {
  std::string text = heading(plan);
  if (!plan.operations.empty()) {
    text += operations_table(plan, passages);
    if (detail == Detail::summary) text += notes_text(plan) + tightest_checks(plan);
  }
  for (std::size_t i = 0; i < plan.operations.size(); ++i) {
    if (detail == Detail::full || !cutting::all_ok(plan.operations[i].checks)) {
      text += operation_in_full(plan, plan.operations[i], i + 1);
    }
  }
  text += tools_table(plan);
  return plan.unmachined.empty() ? text
                                 : text + "\nUNMACHINED\n" + indented(unmachined_lines(plan));
}

std::vector<std::string> plan_warnings(const Plan& plan) {
  std::vector<planner::Warning> warnings = gathered_warnings(plan);
  std::vector<int> left;
  left.reserve(plan.unmachined.size());
  for (const planner::Unmachined& entry : plan.unmachined) left.push_back(entry.feature);
  if (!left.empty()) {
    warnings.insert(
        warnings.begin(),
        {planner::Harm::scrap,
         fmt::format("THE PART IS NOT COMPLETE: {} of its {} features stay unmachined ({}).",
                     left.size(), plan.part.features.size(), id_ranges(left))});
  }
  return ranked_lines(std::move(warnings));
}

std::string plan_error(const Plan& plan) {
  std::string text;
  for (const std::string& failure : plan.failures) text += (text.empty() ? "" : "\n") + failure;
  for (const Operation& operation : plan.operations) {
    if (!operation.nearest) continue;
    text += fmt::format("\nThe nearest regime that passes for {}: {}.", work_of(plan, operation),
                        pins_text(*operation.nearest));
  }
  return text;
}

}  // namespace turnmill::report
