#include <fmt/core.h>

#include <algorithm>

#include "report/html/sections.hpp"
#include "report/markup.hpp"
#include "report/phrases.hpp"
#include "report/warnings.hpp"

namespace turnmill::report {
namespace {

std::string margins_html(cutting::Checks checks) {
  // One whose limit is 0 has no share to show.
  std::ranges::stable_sort(checks, {}, [](const cutting::Check& c) {
    return std::pair(c.ok() && c.limit == 0, c.margin());
  });
  std::vector<Row> rows;
  for (const cutting::Check& check : checks) {
    const double percent = 100 * check.margin();
    const char* const mark = !check.ok()    ? " <b class='error'>fails</b>"
                             : rows.empty() ? " <b>binds</b>"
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

std::string reasons_html(const planner::Plan& plan, const planner::Operation& operation,
                         const Passage& passage) {
  const std::vector<std::string> against = rejection_lines(plan, operation);
  std::string html = fmt::format(
      "<h3>Why {}</h3>{}", method(operation),
      against.empty() ? "<p>No other strategy does this kind of work.</p>" : html_list(against));
  if (operation.bound && *operation.bound > 0) {
    html += fmt::format(
        "<h3>Against its bound</h3><p>It takes {:.1f} s. At the highest removal rate of this "
        "spindle and tool, {} would take {:.1f} s.</p>",
        60 * passage.minutes(), cutting::figure(operation.removed_volume / 1000, "cm³"),
        60 * *operation.bound);
  }
  if (const auto remarks = remarks_on(operation); !remarks.empty()) {
    html += "<h3>Notes</h3>" + html_list(remarks);
  }
  return html;
}

}  // namespace

std::string operations_html(const Dossier& dossier) {
  std::string html = "<section id='operations'><h2>Operations</h2>\n";
  for (std::size_t i = 0; i < dossier.passages.size(); ++i) {
    const Passage& passage = dossier.passages[i];
    const planner::Operation* const operation =
        dossier.plan ? &dossier.plan->operations[i] : nullptr;
    const int number =
        operation ? operation->toolpath.station.number : passage.motions.front().state.station;
    const shop::Station* const station = dossier.job.station(number);
    std::string body = load_plots(passage, operation);
    if (operation) {
      body = fmt::format("<p>{}</p><div class='columns'><div>{}</div><div>{}</div></div>{}{}",
                         regime_of(*operation), margins_html(operation->checks),
                         reasons_html(*dossier.plan, *operation, passage), body,
                         operation->turn_mill ? turn_mill_plots(*operation->turn_mill,
                                                                operation->toolpath.station.tool)
                                              : "");
    }
    html += fmt::format(
        "<details class='operation'><summary><b>#{} {}</b> {}T{} {} · {:.1f} s · "
        "{}</summary>\n{}</details>\n",
        i + 1, operation ? work_of(*dossier.plan, *operation) : "",
        operation ? fmt::format("· {} with ", method(*operation)) : "", number,
        station ? escaped(station->tool.id) : "unknown", 60 * passage.minutes(),
        jump(passage.program, passage.line,
             fmt::format("{}, line {}", escaped(dossier.programs[passage.program].name),
                         passage.line)),
        body);
  }
  return html + "</section>\n";
}

}  // namespace turnmill::report
