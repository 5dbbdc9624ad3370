#include <fmt/core.h>

#include <algorithm>

#include "process/steps.hpp"
#include "report/checks.hpp"
#include "report/html/sections.hpp"
#include "report/markup.hpp"
#include "report/phrases.hpp"
#include "report/warnings.hpp"
#include "shop/shown_units.hpp"

namespace turnmill::report {
namespace {

std::string margins_html(cutting::Checks checks, shop::Units units) {
  for (cutting::Check& check : checks) check = shown_in(check, units);
  // One whose limit is 0 has no share to show.
  std::ranges::stable_sort(checks, {}, [](const cutting::Check& c) {
    return std::pair(c.ok() && c.limit == 0, c.margin());
  });
  std::vector<Row> rows;
  for (const cutting::Check& check : checks) {
    const double percent = 100 * check.margin();
    const char* const mark = !check.ok()    ? " <b class='error'>fails</b>"
                             : rows.empty() ? " <b>limits the cut</b>"
                                            : "";
    rows.push_back(
        {escaped(check.name), cutting::figure(check.value),
         fmt::format("{}&nbsp;{}", check.bound == cutting::Bound::at_most ? "≤" : "≥",
                     escaped(cutting::figure(check.limit, check.unit))),
         check.limit == 0
             ? mark
             : fmt::format("<span class='bar'><i style='width:{:.0f}%'></i></span>{:.0f}%{}",
                           std::clamp(percent, 0.0, 100.0), percent, mark)});
  }
  const Row header{"Check", "Value", "Limit", "Margin"};
  constexpr std::ptrdiff_t shown = 8;
  if (std::ssize(rows) <= shown) return html_table(header, rows);
  return fmt::format("{}<details><summary>{} more, with wider margins</summary>{}</details>",
                     html_table(header, {rows.begin(), rows.begin() + shown}),
                     std::ssize(rows) - shown,
                     html_table(header, {rows.begin() + shown, rows.end()}));
}

std::string reasons_html(const process::Plan& plan, const process::Operation& operation,
                         const Passage& passage) {
  const std::vector<std::string> against = rejection_lines(plan, operation);
  std::string html = fmt::format(
      "<h3>Why {}</h3>{}", method(operation),
      against.empty() ? "<p>No other strategy does this kind of work.</p>" : html_list(against));
  if (operation.bound && *operation.bound > 0) {
    html += fmt::format(
        "<h3>Against its bound</h3><p>It takes {:.1f} s. At the highest removal rate of this "
        "spindle and tool, {} would take {:.1f} s.</p>",
        60 * passage.minutes(),
        shop::in_units(cutting::figure(operation.removed_volume / 1000, "cm³"), plan.job.units),
        60 * *operation.bound);
  }
  if (operation.stable_depth > 0) {
    html += fmt::format("<h3>Chatter</h3><p>{}</p>",
                        shop::in_units(chatter_text(operation), plan.job.units));
  }
  std::vector<std::string> remarks = remarks_on(operation);
  if (!operation.chosen_because.empty())
    remarks.push_back("It is turn-milled, since " + operation.chosen_because + ".");
  if (!remarks.empty()) {
    html += "<h3>Notes</h3>" + shop::in_units(html_list(remarks), plan.job.units);
  }
  return html;
}

std::string details_html(const Dossier& dossier, std::size_t index, const std::string& title,
                         const std::string& how, const std::string& body) {
  const Passage& passage = dossier.passages[index];
  return fmt::format(
      "<details class='operation'><summary><b>#{} {}</b> {} · {:.1f} s · "
      "{}</summary>\n{}</details>\n",
      index + 1, escaped(title), escaped(how), 60 * passage.minutes(),
      jump(passage.program, passage.line,
           fmt::format("{}, line {}", escaped(dossier.programs[passage.program].name),
                       passage.line)),
      body);
}

std::string step_html(const Dossier& dossier, std::size_t index, const process::Step& step) {
  if (!step.cuts()) return details_html(dossier, index, step.name, "", "");
  const process::Plan& plan = *dossier.plan;
  const Passage& passage = dossier.passages[index];
  const process::Operation operation = summary_of(step, plan);
  const shop::Station& station = operation.toolpath.station;
  return details_html(
      dossier, index, step.name,
      fmt::format("· {} with T{} {}", method(operation), station.number, station.tool.id),
      fmt::format("<p>{}; <code>{}</code> in job.yaml: {}</p><div "
                  "class='columns'><div>{}</div><div>{}</div></div>{}{}",
                  work_of(plan, operation), escaped(step.entry.id),
                  regime_of(operation, plan.job.units),
                  margins_html(operation.checks, plan.job.units),
                  reasons_html(plan, operation, passage), load_plots(passage, &operation),
                  operation.turn_mill ? turn_mill_plots(*operation.turn_mill, station.tool) : ""));
}

/// Of a program that was not planned here.
std::string tool_call_html(const Dossier& dossier, std::size_t index) {
  const Passage& passage = dossier.passages[index];
  const int number = passage.motions.front().state.station;
  const shop::Station* const station = dossier.job.station(number);
  return details_html(dossier, index, "",
                      fmt::format("T{} {}", number, station ? station->tool.id : "unknown"),
                      load_plots(passage, nullptr));
}

}  // namespace

std::string operations_html(const Dossier& dossier) {
  const auto steps = dossier.plan ? steps_of(*dossier.plan) : std::vector<process::Step>();
  std::string html = "<section id='operations'><h2>Operations</h2>\n";
  for (std::size_t i = 0; i < dossier.passages.size(); ++i)
    html += dossier.plan ? step_html(dossier, i, steps[i]) : tool_call_html(dossier, i);
  return html + "</section>\n";
}

}  // namespace turnmill::report
