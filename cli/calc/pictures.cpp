// The models that write files: tooth paths and the surface that they leave.
#include <fmt/core.h>

#include <algorithm>

#include "cli/calc/cut_options.hpp"
#include "cli/calc/files.hpp"
#include "cutting/checks/regime.hpp"
#include "cutting/surface/marks.hpp"
#include "report/cutting_files.hpp"

namespace turnmill::cli::calc {
namespace {

using report::Sheet;
using shop::degrees;

Sheet trajectory_sheet(Inputs& inputs) {
  const GivenCut given = read_cut(inputs);
  const double turns = inputs.number_or("--turns", 4);
  const report::ToothPaths paths =
      cutting::tooth_paths(given.cut, given.tool, turns, inputs.count_or("--points", 180));
  const cutting::RegimeFigures figures = cutting::regime_figures(given.cut, given.tool);
  Sheet sheet;
  sheet.add("speed_ratio", figures.speed_ratio, "", "cutter turns per part turn");
  sheet.add("part_angle", std::abs(degrees(paths.front().back().part_angle)), "°",
            "over the paths");
  sheet.add("points", static_cast<int>(paths.size() * paths.front().size()));
  sheet.add("eta_periphery", degrees(figures.eta.periphery), "°", "the largest over a turn");
  sheet.add("eta_face", degrees(figures.eta.face), "°");
  write_files(sheet, inputs, paths, report::trajectory_csv, report::trajectory_svg);
  return sheet;
}

Sheet surface_sheet(Inputs& inputs) {
  GivenCut given = read_cut(inputs);
  const cutting::TurnMillCut& cut = given.cut;
  shop::Tool& tool = given.tool;
  const cutting::Former former = cutting::place(cut, tool).former;
  if (tool.cutter.edge_length <= 0 && !inputs.has("--edge-length")) {
    // It matters only where it sets how many part turns pass over a point.
    tool.cutter.edge_length =
        former == cutting::Former::periphery
            ? inputs.number_or("--edge-length", tool.corner_radius + 2 * cut.pitch)
            : 4 * tool.cutter.radius + cut.radius;
  }
  const int lines = inputs.count_or("--points", 150);
  const cutting::HeightMap map = cutting::height_map(cut, tool, lines, lines);
  const cutting::Texture texture = cutting::texture(map);
  const double ratio = cut.tool_rpm / std::abs(cut.part_rpm);
  Sheet sheet;
  sheet.add("rz", 1000 * texture.rz, "µm", "from the lowest valley to the highest peak");
  sheet.add("ra", 1000 * texture.ra, "µm");
  sheet.add("rz_along", 1000 * texture.rz_along, "µm", "of the worst profile along the pitch");
  sheet.add("rz_around", 1000 * texture.rz_around, "µm", "of the worst profile around the part");
  sheet.add("form_error", 1000 * texture.form_error, "µm",
            "straightness, with tooth marks averaged out");
  sheet.add("mean_height", 1000 * texture.mean_height, "µm", "above the ideal surface");
  sheet.add("rz_bound", 1000 * cutting::mark_height(cut, tool), "µm",
            "what the roughness check uses");
  sheet.add("marks_per_turn", ratio * tool.cutter.teeth, "", "a whole number lines them up");
  sheet.add("stagger", std::abs(std::remainder(ratio * tool.cutter.teeth, 1)), "",
            "of a mark, from one part turn to the next");

  cutting::TurnMillCut staggered = cut;
  staggered.part_rpm *= ratio / cutting::staggered_ratio(ratio, tool.cutter.teeth);
  sheet.add("staggered_part_rpm", std::abs(staggered.part_rpm), "rpm",
            fmt::format("{:.6f}, for a stagger of a half", std::abs(staggered.part_rpm)));
  sheet.add("staggered_rz",
            1000 * cutting::texture(cutting::height_map(staggered, tool, lines, lines)).rz, "µm");
  if (former == cutting::Former::wiper && !given.wiper_known) {
    sheet.assumed.emplace_back("the cutter's whole end is flat; give --wiper if it is not");
  }
  if (std::ranges::max(map.heights) >= cut.depth) {
    sheet.warnings.emplace_back(
        "some of the surface is not cut at all; lower the pitch or the part's rpm.");
  }
  write_files(sheet, inputs, map, report::height_map_csv, report::height_map_svg);
  return sheet;
}

}  // namespace

Model trajectory_model() {
  return {
      "trajectory", "The teeth's paths in the part's frame, and the working angles over a turn",
      cut_inputs({{"--turns", "Of the cutter"}, {"--points", "Per turn"}, csv_input, svg_input}),
      trajectory_sheet};
}

Model surface_model() {
  return {"surface", "The height map that all tooth paths leave, with its Rz and form error",
          cut_inputs({{"--points", "Of the map, each way"}, csv_input, svg_input}), surface_sheet};
}

}  // namespace turnmill::cli::calc
