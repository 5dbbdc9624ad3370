#include "cutting/chatter/stability.hpp"

#include <algorithm>

#include "cli/calc/files.hpp"
#include "cutting/checks/rules.hpp"
#include "cutting/domain.hpp"
#include "report/lobes.hpp"

namespace turnmill::cli::calc {
namespace {

cutting::OneModeCut read_one_mode_cut(Inputs& inputs) {
  cutting::OneModeCut cut{
      {inputs.number("--frequency"), inputs.number("--damping"), inputs.number("--stiffness")},
      inputs.number("--kn")};
  if (!inputs.has("--teeth")) return cut;
  cut.milling = {inputs.count("--teeth"), inputs.number("--kt"), inputs.number_or("--immersion", 1),
                 inputs.choice("--milling", {"down", "up"}) == 0 ? shop::MillingDirection::down
                                                                 : shop::MillingDirection::up};
  return cut;
}

report::Sheet stability_sheet(Inputs& inputs) {
  const cutting::OneModeCut cut = read_one_mode_cut(inputs);
  const double rpm = inputs.number("--rpm");
  const double limit = cutting::limit_depth(cut, rpm);
  report::LobeDiagram diagram{.stable_depth = std::min(limit, depth_stable_at_every_rpm(cut)),
                              .asked = {rpm, limit}};
  report::Sheet sheet;
  sheet.add("limit_depth", limit, "mm",
            cut.milling ? "the least axial depth that chatters at this rpm"
                        : "the least width of chip that chatters at this rpm");
  sheet.add("stable_depth", diagram.stable_depth, "mm", "at every rpm");
  sheet.add("waves", cut.cycles(rpm), "",
            cut.milling ? "of the mode between two teeth" : "of the mode in a turn");
  if (const std::optional<double> depth = inputs.number_if("--depth")) {
    cutting::require_positive(*depth, "--depth");
    sheet.checks = cutting::to_checks({{&cutting::rules::chatter, *depth, limit}});
  }
  if (inputs.has("--csv") || inputs.has("--svg") || inputs.has("--rpm-range")) {
    const shop::Range rpms = inputs.range_if("--rpm-range").value_or(lobes_around(cut, rpm));
    cutting::require_below(rpms.min, "the start of --rpm-range", rpms.max, "its end");
    diagram.border = cutting::lobe_diagram(cut, rpms);
    const auto best = std::ranges::max(diagram.border, {}, &cutting::LobePoint::depth);
    sheet.add("best_rpm", best.rpm, "rpm", "of the diagram");
    sheet.add("best_depth", best.depth, "mm", "the limit there");
  }
  write_files(sheet, inputs, diagram, report::lobes_csv, report::lobes_svg);
  return sheet;
}

}  // namespace

Model stability_model() {
  return {"stability",
          "The depth at which one mode chatters in turning or milling, with a lobe diagram",
          {{"--frequency", "Of the mode, Hz"},
           {"--damping", "As a ratio of the critical damping, such as 0.03"},
           {"--stiffness", "Of the mode, N/mm"},
           {"--rpm", "Of the work in turning, and of the cutter in milling"},
           {"--kn", "The slope of the force normal to the edge against the chip's area, N/mm²"},
           {"--teeth", "Makes it milling, with the mode along the feed"},
           {"--kt", "In milling: the slope of the cutting force, N/mm²"},
           {"--immersion", "In milling: the radial depth over the diameter"},
           {"--milling", "down or up"},
           {"--depth", "A depth to check against the limit, mm"},
           {"--rpm-range", "Of the diagram, such as 5000:25000"},
           csv_input,
           svg_input},
          stability_sheet};
}

}  // namespace turnmill::cli::calc
