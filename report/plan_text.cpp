#include <fmt/format.h>

#include <algorithm>

#include "process/nearest_text.hpp"
#include "process/steps.hpp"
#include "report/checks.hpp"
#include "report/inspection.hpp"
#include "report/phrases.hpp"
#include "report/plan.hpp"
#include "report/simulation.hpp"
#include "report/table.hpp"
#include "report/warnings.hpp"
#include "report/workholding.hpp"
#include "shop/shown_units.hpp"

namespace turnmill::report {
namespace {

using process::Operation;
using process::Plan;
using process::Step;

std::string indented(const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines) text += fmt::format("  {}\n", line);
  return text;
}

std::string titled(const char* title, const std::vector<std::string>& lines) {
  return lines.empty() ? "" : fmt::format("\n{}\n{}", title, indented(lines));
}

std::string verdict(const PlanView& view) {
  if (view.refused || view.dry_run == nullptr) return "REFUSED, no program";
  const std::string warnings =
      view.dry_run->findings.empty()
          ? ""
          : ", but for " + findings_count(*view.dry_run, simulator::Severity::warning);
  if (view.plan.unmachined.empty()) return "complete, and its dry run is clean" + warnings;
  return fmt::format("NOT COMPLETE, {} of {} features are left; the dry run of the rest is clean{}",
                     view.plan.unmachined.size(), view.plan.part.features.size(), warnings);
}

std::string heading(const PlanView& view) {
  const Plan& plan = view.plan;
  const shop::Job& job = plan.job;
  std::string text = fmt::format("{}: {}\n", plan.part.name, verdict(view));
  if (!view.refused && view.dry_run != nullptr) {
    const double minutes = view.dry_run->cycle_time;
    const std::size_t tools = view.dry_run->tools.size();
    text += fmt::format("  Cycle time {}, at a cost of {:.2f} a part, with {} tool{} on {}\n",
                        clock_text(minutes), price_of(plan, minutes), tools, tools == 1 ? "" : "s",
                        job.machine.id);
  }
  return text + fmt::format("  {} of {}{}\n",
                            shop::in_units(fmt::format("Ø{:.6g} × {:.6g} mm",
                                                       2 * plan.part.max_radius, plan.part.length),
                                           job.units),
                            job.material.id,
                            job.stock ? ", from " + stock_text(*job.stock, job.units) : "");
}

std::string operations_table(const PlanView& view, Detail detail) {
  const bool brief = detail == Detail::brief;
  std::vector<Row> rows;
  for (const Step& step : steps_of(view.plan)) {
    Row row{std::to_string(rows.size() + 1), std::to_string(step.setup()), step.name};
    if (step.cuts()) {
      const Operation operation = summary_of(step, view.plan);
      const shop::Station& station = operation.toolpath.station;
      const bool passes = cutting::all_ok(operation.checks);
      const double minutes =
          view.passages.empty() ? operation.time : view.passages[rows.size()].minutes();
      row.push_back(passes ? fmt::format("T{} {}", station.number, station.tool.id)
                           : station.tool.id);
      row.push_back(passes ? fmt::format("{:.1f}", 60 * minutes) : "FAILS");
      if (!brief) {
        row.insert(row.end(), {operation.bound ? fmt::format("{:.1f}", 60 * *operation.bound) : "",
                               step.entry.id, std::string(method(operation))});
      }
      row.push_back(brief ? speed_and_feed_of(operation, view.plan.job.units)
                          : regime_of(operation, view.plan.job.units));
    }
    row.resize(brief ? 6 : 9);
    rows.push_back(std::move(row));
  }
  Row header{"#", "Set-up", "Operation", "Tool", "Seconds", "Cutting data"};
  if (!brief) header.insert(header.end() - 1, {"Bound", "Id", "Strategy"});
  return "\nOperations\n" + table(header, rows);
}

/// The steps that cut, each as one operation, with its number in the list.
std::vector<std::pair<int, Operation>> numbered_cuts(const Plan& plan) {
  std::vector<std::pair<int, Operation>> all;
  int number = 0;
  for (const Step& step : steps_of(plan)) {
    ++number;
    if (step.cuts()) all.emplace_back(number, summary_of(step, plan));
  }
  return all;
}

std::string tightest_checks(const Plan& plan) {
  cutting::Checks worst;
  std::vector<int> numbers;
  for (const auto& [number, operation] : numbered_cuts(plan)) {
    for (const cutting::Check& check : operation.checks) {
      const auto known = std::ranges::find(worst, check.name, &cutting::Check::name);
      if (known == worst.end()) {
        worst.push_back(check);
        numbers.push_back(number);
      } else if (check.margin() < known->margin()) {
        *known = check;
        numbers[known - worst.begin()] = number;
      }
    }
  }
  for (std::size_t i = 0; i < worst.size(); ++i) worst[i].name += fmt::format(", #{}", numbers[i]);
  return "\nChecks: the tightest of each kind (`validate` shows every one)\n" +
         checks_table(worst, plan.job.units);
}

std::vector<std::string> merit_of(const Operation& operation) {
  if (operation.chosen_because.empty()) return {};
  return {operation.chosen_because + "."};
}

/// Each of the operations' `sentences` once, with the operations that it is about.
std::vector<std::string> note_lines(const Plan& plan,
                                    std::vector<std::string> (*sentences)(const Operation&)) {
  std::vector<std::pair<std::string, std::vector<int>>> notes;
  for (const auto& [number, operation] : numbered_cuts(plan)) {
    for (const std::string& line : sentences(operation)) {
      auto known = std::ranges::find(notes, line, [](const auto& note) { return note.first; });
      if (known == notes.end()) known = notes.insert(known, {line, {}});
      known->second.push_back(number);
    }
  }
  std::vector<std::string> lines;
  lines.reserve(notes.size());
  for (const auto& [line, numbers] : notes)
    lines.push_back(
        fmt::format("#{}: {}", id_ranges(numbers), shop::in_units(line, plan.job.units)));
  return lines;
}

std::string operation_in_full(const Plan& plan, const Operation& operation, int number) {
  const shop::Units units = plan.job.units;
  std::vector<std::string> lines;
  for (const cutting::Check& check : operation.checks) {
    if (!check.ok()) lines.push_back("Fails: " + describe(check));
  }
  if (operation.nearest) {
    lines.push_back("The nearest regime that passes: " + process::nearest_text(operation, units));
  } else if (!cutting::all_ok(operation.checks)) {
    lines.emplace_back("No regime of this tool was found that passes.");
  }
  if (operation.stable_depth > 0) lines.push_back("Chatter: " + chatter_text(operation));
  for (const std::string& line : remarks_on(operation)) lines.push_back("Note: " + line);
  return fmt::format("\n#{} {} ({}): {} with {}\n  {}\n{}{}{}", number, operation.name,
                     work_of(plan, operation), method(operation),
                     operation.toolpath.station.tool.id, regime_of(operation, units),
                     checks_table(operation.checks, units), shop::in_units(indented(lines), units),
                     indented(rejection_lines(plan, operation)));
}

std::string tools_table(const Plan& plan) {
  std::vector<Row> rows;
  for (const process::ToolUse& use : plan.tools) {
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

std::vector<std::string> finding_lines(const simulator::Result& result, shop::Units units) {
  std::vector<std::string> lines;
  lines.reserve(result.findings.size());
  for (const simulator::Finding& finding : result.findings)
    lines.push_back(finding_text(result, finding, units));
  return lines;
}

}  // namespace

std::string plan_text(const PlanView& view, Detail detail) {
  const Plan& plan = view.plan;
  std::string text = heading(view) + workholding_text(plan);
  if (!plan.operations.empty()) text += operations_table(view, detail);
  if (view.dry_run != nullptr && !view.dry_run->sizes.empty()) {
    const std::vector<Row> sheet = inspection_sheet(plan, *view.dry_run);
    text += "\nSizes\n" + table(sheet.front(), {sheet.begin() + 1, sheet.end()});
  }
  text += titled("Why turn-milling", note_lines(plan, merit_of));
  if (detail != Detail::brief) text += titled("Assumed, as job.yaml states it", plan.job.assumed);
  if (detail == Detail::verbose && !plan.operations.empty())
    text += titled("Notes", note_lines(plan, notes_on)) + tightest_checks(plan);
  for (const auto& [number, operation] : numbered_cuts(plan)) {
    if (detail == Detail::full || !cutting::all_ok(operation.checks))
      text += operation_in_full(plan, operation, number);
  }
  if (detail != Detail::brief) text += tools_table(plan);
  text += titled("UNMACHINED", unmachined_lines(plan));
  if (view.dry_run == nullptr) return text;
  return text + (detail == Detail::brief
                     ? titled("The dry run found", finding_lines(*view.dry_run, plan.job.units))
                     : "\n" + simulation_text(*view.dry_run, plan.job.units));
}

std::vector<std::string> plan_warnings(const Plan& plan) {
  std::vector<process::Warning> warnings = gathered_warnings(plan);
  std::vector<int> left;
  left.reserve(plan.unmachined.size());
  for (const process::Unmachined& entry : plan.unmachined) left.push_back(entry.feature);
  if (!left.empty()) {
    warnings.insert(
        warnings.begin(),
        {process::Harm::scrap,
         fmt::format("THE PART IS NOT COMPLETE: {} of its {} features stay unmachined ({}).",
                     left.size(), plan.part.features.size(), id_ranges(left))});
  }
  for (process::Warning& warning : warnings)
    warning.text = shop::in_units(warning.text, plan.job.units);
  return ranked_lines(std::move(warnings));
}

}  // namespace turnmill::report
