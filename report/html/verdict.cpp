#include <fmt/core.h>

#include <algorithm>

#include "report/html/sections.hpp"
#include "report/markup.hpp"
#include "report/phrases.hpp"
#include "report/simulation.hpp"
#include "shop/shown_units.hpp"

namespace turnmill::report {
namespace {

using simulator::Severity;

std::string banner(const Dossier& dossier) {
  const simulator::Result& result = dossier.result;
  const std::string warnings = findings_count(result, Severity::warning);
  if (!result.clean()) {
    return fmt::format(
        "<p class='verdict error'>✕ Do not run this. The dry run found {} and {}.{}</p>\n",
        findings_count(result, Severity::error), warnings,
        dossier.plan ? " No program was written." : "");
  }
  const std::size_t left = dossier.plan ? dossier.plan->unmachined.size() : 0;
  if (left > 0) {
    return fmt::format(
        "<p class='verdict warning'>! The dry run is clean, but the part is not complete: {} of "
        "its {} features stay unmachined.</p>\n",
        left, dossier.part->features.size());
  }
  if (!result.unfinished.empty()) {
    return fmt::format(
        "<p class='verdict warning'>! The dry run found no errors and {}, but the part is not "
        "complete: {}.</p>\n",
        warnings, unfinished_text(result));
  }
  return fmt::format("<p class='verdict {}'>{} The dry run found no errors{}.{}</p>\n",
                     result.findings.empty() ? "clean" : "warning",
                     result.findings.empty() ? "✓" : "!",
                     result.findings.empty() ? "" : " and " + warnings,
                     dossier.plan ? " Every feature is finished." : "");
}

std::string key_figures(const Dossier& dossier) {
  const simulator::Result& result = dossier.result;
  std::string html;
  const auto add = [&](const char* name, const std::string& value) {
    html += fmt::format("<div><dt>{}</dt><dd>{}</dd></div>", name,
                        shop::in_units(value, dossier.job.units));
  };
  add("Cycle time", clock_text(result.cycle_time));
  add("At a feed", clock_text(result.cutting_time));
  add("Programs", std::to_string(result.programs.size()));
  add("Tools", std::to_string(result.tools.size()));
  add("Removed", cutting::figure(result.removed_volume / 1000, "cm³"));
  if (result.has_part) {
    add("Deepest gouge", fmt::format("{:.3f} mm", result.max_gouge));
    add("Most excess", dossier.job.machined.empty() ? "not measured"
                                                    : fmt::format("{:.3f} mm", result.max_excess));
  }
  if (dossier.plan)
    add("Cost of a part", fmt::format("{:.2f}", price_of(*dossier.plan, result.cycle_time)));
  return fmt::format("<dl class='figures'>{}</dl>\n", html);
}

std::string findings_html(const simulator::Result& result, shop::Units units) {
  std::vector<Row> rows;
  for (const Severity severity : {Severity::error, Severity::warning}) {
    const bool error = severity == Severity::error;
    for (const simulator::Finding& finding : result.findings) {
      if (finding.severity != severity) continue;
      const std::string program =
          result.programs.size() > 1 ? escaped(result.programs.at(finding.program)) + ", " : "";
      rows.push_back(
          {error ? "<b class='error'>✕&nbsp;error</b>" : "<b class='warning'>!&nbsp;warning</b>",
           finding.line > 0 ? jump(finding.program, finding.line,
                                   fmt::format("{}line&nbsp;{}", program, finding.line),
                                   fmt::format(" data-severity='{}'", error ? "error" : "warning"))
                            : program,
           escaped(finding.kind), position_text(finding.position, units),
           escaped(shop::in_units(finding.message, units))});
    }
  }
  return rows.empty() ? ""
                      : "<h3>Findings</h3>" + html_table({"", "Where", "Kind", "At", "What"}, rows);
}

}  // namespace

std::string verdict_html(const Dossier& dossier) {
  const shop::Job& job = dossier.job;
  const auto titled = [](const char* title, const std::vector<std::string>& lines) {
    return lines.empty() ? "" : fmt::format("<h3>{}</h3>{}", title, html_list(lines));
  };
  std::vector<std::string> warnings = dossier.warnings;
  if (dossier.result.trace.cut_short) {
    warnings.push_back(
        fmt::format("The playback ends after {} moves. The verdict is on all of them.",
                    simulator::Trace::most_motions));
  }
  const std::vector<std::string> assumed = dossier.plan ? job.assumed : assumed_in_simulation(job);
  return fmt::format(
      "<section id='verdict'><h1>{}</h1>\n<p class='soft'>{} of {}, on {}. turnmill has not been "
      "proved on a real machine: prove each program out.</p>\n"
      "{}{}{}{}{}<details{}><summary>Assumed: {} values that the job does not "
      "give</summary>{}</details></section>\n",
      escaped(dossier.part ? dossier.part->name : dossier.programs.front().name),
      escaped(stock_text(job.stock.value_or(shop::Stock{}), job.units)), escaped(job.material.id),
      escaped(job.machine.id), banner(dossier), key_figures(dossier),
      findings_html(dossier.result, job.units),
      titled("Left unmachined",
             dossier.plan ? unmachined_lines(*dossier.plan) : std::vector<std::string>()),
      titled("Warnings", warnings), assumed.empty() ? " hidden" : "", assumed.size(),
      html_list(assumed));
}

}  // namespace turnmill::report
