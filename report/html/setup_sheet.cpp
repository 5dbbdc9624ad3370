// What the setter takes to the machine: a page for each set-up.
#include <fmt/format.h>

#include <algorithm>

#include "process/instructions.hpp"
#include "process/steps.hpp"
#include "report/html/sections.hpp"
#include "report/inspection.hpp"
#include "report/markup.hpp"
#include "report/phrases.hpp"
#include "report/tool_list.hpp"
#include "report/warnings.hpp"
#include "report/workholding.hpp"
#include "shop/shown_units.hpp"

namespace turnmill::report {
namespace {

std::string holding_html(const process::Plan& plan, int setup, std::vector<std::string> notes) {
  const shop::Job& job = plan.job;
  const process::PlannedSetup& holding = plan.setups.at(static_cast<std::size_t>(setup - 1));
  const shop::Clamping& held = holding.clamping;
  if (setup == 1) notes.erase(notes.begin(), notes.begin() + process::stock_notes);
  std::vector<Row> rows{
      {"Stock", setup == 1 ? escaped(fmt::format("{} of {}", stock_text(held.stock, job.units),
                                                 job.material.id))
                           : fmt::format("The work from set-up {}", setup - 1)},
      {"Grip", fmt::format("On Ø{:.3f} over {:.3g} mm, with {:g} mm behind the jaws' front",
                           holding.grip_diameter, holding.contact, held.grip)},
      {"Clamping force", clamp_force_text(holding)},
      {"Speed limit", rpm_limit_text(holding)},
      {"Stick-out", fmt::format("{:.1f} mm from the jaws", held.front - held.jaw_front())},
      {"Work zero", fmt::format("G54: X0 on the axis; Z0 on the finished front, {:.3f} mm from the "
                                "jaws and {:.1f} mm inside the front of the work",
                                -held.jaw_front(), held.front)}};
  for (Row& row : rows) row.back() = shop::in_units(row.back(), job.units);
  for (const process::Warning& warning : operator_warnings(plan, setup)) {
    std::erase(notes, warning.instruction);  // It is listed in full under "Take care".
  }
  if (!notes.empty()) rows.push_back({"To do", escaped(fmt::format("{}", fmt::join(notes, "; ")))});
  return html_table({}, rows);
}

std::string care_html(const process::Plan& plan, int setup) {
  std::vector<std::string> lines;
  for (const process::Warning& warning : operator_warnings(plan, setup)) {
    lines.push_back(shop::in_units(warning_line(warning), plan.job.units));
  }
  return lines.empty() ? "" : "<h3>Take care</h3>" + html_list(lines);
}

std::string tools_html(const process::Plan& plan, int setup) {
  std::vector<Row> rows = tool_list(plan, setup);
  for (Row& row : rows) std::ranges::transform(row, row.begin(), escaped);
  return "<div class='tools'>" + html_table(rows.front(), {rows.begin() + 1, rows.end()}) +
         "</div><p class='soft'>Sizes in " +
         (plan.job.units == shop::Units::inch ? "inches" : "mm") +
         ". The nose radius is already in the path, so it must be "
         "the one listed. Tip directions are for X up and Z to the right. Bending and collisions "
         "were checked at the checked reach.</p>";
}

std::string inspection_html(const Dossier& dossier, const process::Plan& plan) {
  std::vector<Row> rows = inspection_sheet(plan, dossier.result);
  if (rows.empty()) return "";
  rows.front().emplace_back("Measured");
  for (Row& row : rows) {
    row.resize(rows.front().size());
    std::ranges::transform(row, row.begin(), escaped);
  }
  return fmt::format("<div class='sheet'><h2>{}: inspection</h2>{}</div>\n",
                     escaped(plan.part.name),
                     html_table(rows.front(), {rows.begin() + 1, rows.end()}));
}

std::string steps_html(const Dossier& dossier, const process::Plan& plan, int setup) {
  std::vector<Row> rows;
  std::size_t number = 0;
  for (const process::Step& step : steps_of(plan)) {
    const Passage& passage = dossier.passages[number++];
    if (step.setup() != setup) continue;
    Row& row = rows.emplace_back(Row{
        std::to_string(number), jump(passage.program, passage.line, std::to_string(passage.line)),
        "", escaped(step.name), "", ""});
    if (!step.cuts()) continue;
    const process::Operation operation = summary_of(step, plan);
    row[2] = fmt::format("T{}", operation.toolpath.station.number);
    row[4] = regime_of(operation, plan.job.units);
    row[5] = fmt::format("{:.1f}", 60 * passage.minutes());
  }
  return html_table({"#", "Line", "Tool", "Operation", "Cutting data", "Seconds"}, rows);
}

std::vector<std::string> control_assumptions(const process::Plan& plan, int setup) {
  const shop::Machine& machine = plan.job.machine;
  const shop::Control& control = machine.control;
  const auto any = [&](auto holds) {
    return std::ranges::any_of(
        plan.operations, [&](const process::Operation& o) { return o.setup == setup && holds(o); });
  };
  std::vector<std::string> lines{
      fmt::format("{} code in {} units. X is a diameter{}, and home is at the far end of X and Z.",
                  name(control.dialect), name(plan.job.units),
                  machine.b_travel ? " in turning and a radius in milling" : ""),
      fmt::format("{} starts the main spindle forward, and {} stops it.", control.turning.forward,
                  control.turning.stop)};
  if (any([](auto& o) { return !o.toolpath.turning; })) {
    constexpr std::array meanings{"the vector of all axes, with a degree as a unit of length",
                                  "degrees of C per minute", "the feed of the linear axes"};
    lines.push_back(fmt::format(
        "{} starts the milling spindle{}. C {}; a rising C turns the part {} as seen looking at "
        "the chuck.",
        control.milling.forward,
        control.c_engage.empty() ? "" : fmt::format(", and {} engages C", control.c_engage),
        control.c_rollover ? "rolls over" : "does not roll over",
        machine.c.sense < 0 ? "clockwise" : "counter-clockwise"));
    lines.push_back(fmt::format(
        "C feeds at up to {:g} rpm, and by up to {:g}° in a block. With it, F is {}.",
        machine.c.max_feed_rpm, shop::degrees(control.max_block_angle),
        control.inverse_time ? "inverse time (G93)"
                             : meanings.at(static_cast<std::size_t>(control.mixed_feed))));
    if (machine.b_travel && control.tilted_frame == shop::TiltedFrame::g68)
      lines.emplace_back("G68 tilts the frame with B.");
  }
  if (any([](auto& o) { return o.toolpath.polar; }) && control.dialect != shop::Dialect::linuxcnc)
    lines.emplace_back("Polar interpolation (G12.1) is fitted.");
  if (any([](auto& o) { return o.process == process::Process::tap; }))
    lines.emplace_back("Rigid tapping is fitted.");
  if (any([](auto& o) { return o.toolpath.tailstock; })) {
    lines.push_back(fmt::format("{} advances the tailstock, and {} retracts it.",
                                control.tailstock_advance, control.tailstock_retract));
  }
  if (!machine.unverified.empty()) {
    lines.push_back(
        fmt::format("{} values of {} are unverified; `turnmill list machines` names them.",
                    machine.unverified.size(), machine.id));
  }
  return lines;
}

}  // namespace

std::string setup_sheet_html(const Dossier& dossier, const process::Plan& plan) {
  const std::vector<process::Program> programs = programs_of(plan);
  std::string html =
      "<section id='sheet'><h2 class='screen'>Set-up sheet</h2><p class='screen'><button "
      "id='print'>Print on A4</button></p>\n";
  for (std::size_t i = 0; i < programs.size(); ++i) {
    const int setup = static_cast<int>(i) + 1;
    html += fmt::format(
        "<div class='sheet'><h2>{}: set-up {} of {} · {} · O{:04} · "
        "{}</h2>\n{}{}<h3>Tools</h3>{}<h3>Operations</h3>{}"
        "<h3>The program assumes</h3>{}{}<p><b>This program has not run on a machine. Prove it out "
        "in the air, then in single block.</b></p></div>\n",
        escaped(plan.part.name), setup, programs.size(), escaped(dossier.programs[i].name),
        programs[i].number, escaped(plan.job.machine.id),
        setup_drawing(dossier, i, Toolpaths::left_out),
        holding_html(plan, setup, programs[i].notes) + care_html(plan, setup),
        tools_html(plan, setup), steps_html(dossier, plan, setup),
        html_list(control_assumptions(plan, setup)),
        plan.unmachined.empty() || i + 1 < programs.size()
            ? ""
            : "<h3>Left unmachined</h3>" + html_list(unmachined_lines(plan)));
  }
  return html + inspection_html(dossier, plan) + "</section>\n";
}

}  // namespace turnmill::report
