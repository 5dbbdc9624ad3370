#include "cutting/turn_milling/turn_mill.hpp"

#include <algorithm>

#include "cli/calc/cut_options.hpp"
#include "cutting/checks/regime.hpp"
#include "cutting/checks/rules.hpp"
#include "cutting/domain.hpp"
#include "cutting/surface/marks.hpp"
#include "cutting/turn_milling/kinematics.hpp"
#include "shop/files.hpp"

namespace turnmill::cli::calc {
namespace {

namespace rules = cutting::rules;
using report::Sheet;
using shop::degrees;

/// On parallel axes the end edges form the shoulder at which a cylinder or a bore ends.
void add_shoulder(Sheet& sheet, Inputs& inputs, const GivenCut& given,
                  const cutting::RegimeFigures& figures) {
  const shop::Tool& tool = given.tool;
  if (given.cut.scheme != cutting::Scheme::parallel || !figures.engagement_angle) return;
  const auto mark = [&](double feed) {
    if (tool.corner_radius > 0) return cutting::scallop(tool.corner_radius, feed);
    const double entering = inputs.angle_or("--entering-angle", 90);
    const double trailing = inputs.angle_or("--trailing-angle", 5);
    cutting::require_angle(entering, shop::radians(1), shop::pi / 2, "--entering-angle");
    cutting::require_angle(trailing, 0, shop::radians(45), "--trailing-angle");
    return cutting::sharp_mark(feed, entering, trailing);
  };
  // With axial run-out, the tooth that stands out most forms the face.
  const double feed = figures.axial_feed;
  const double height =
      std::min(mark(tool.cutter.teeth * feed), mark(feed) + tool.cutter.axial_runout);
  sheet.add("shoulder_rz", 1000 * height, "µm", "geometric, of the end edges at the axial feed");
}

void add_regime(Sheet& sheet, Inputs& inputs, const GivenCut& given) {
  const cutting::RegimeFigures figures = cutting::regime_figures(given.cut, given.tool);
  sheet.add("cutting_speed", figures.cutting_speed, "m/min");
  sheet.add("removal_rate", figures.removal_rate, "cm³/min");
  sheet.add("speed_ratio", figures.speed_ratio, "", "cutter turns per part turn");
  sheet.add("circular_feed_per_tooth", figures.circular_feed, "mm");
  sheet.add("axial_feed_per_tooth", figures.axial_feed, "mm", "along the pitch");
  sheet.add("feed_speed", figures.feed_speed, "mm/min");
  if (figures.engagement_angle)
    sheet.add("engagement_angle", degrees(*figures.engagement_angle), "°");
  sheet.add_if("teeth_in_cut", figures.teeth_in_cut);
  sheet.add_if("active_edge_length", figures.active_edge_length, "mm");
  sheet.add("eta_periphery", degrees(figures.eta.periphery), "°",
            "clearance that the feed takes, at the reference point");
  sheet.add("eta_face", degrees(figures.eta.face), "°");
  if (given.wiper_known || cutting::place(given.cut, given.tool).former != cutting::Former::wiper) {
    sheet.add_if("max_pitch", figures.max_pitch, "mm", "that leaves no cusp");
    sheet.add("cusp_along", 1000 * figures.cusp_along, "µm", "between part turns");
  }
  sheet.add("cusp_around", 1000 * figures.cusp_around, "µm", "between teeth");
  sheet.add_if("shoulder_band", figures.shoulder_band, "mm", "left to clean up at a shoulder");
  add_shoulder(sheet, inputs, given, figures);
  sheet.add_if("spiral_length", figures.spiral_length, "mm", "from here to the centre");
  if (given.cut.offset * given.cut.part_rpm < 0) {
    sheet.warnings.emplace_back("the offset is upstream: the stock runs into the cutter's centre.");
  }
}

/// What the checks need to know of the edges, if the library does not say.
void read_edges(Inputs& inputs, GivenCut& given, bool with_loads) {
  shop::Tool& tool = given.tool;
  const auto angle = [&](double& value, const std::string& name, double usual, double low) {
    if (given.from_library && !inputs.has(name)) return;
    value = inputs.angle_or(name, usual);
    cutting::require_angle(value, shop::radians(low), shop::radians(45), name);
  };
  angle(tool.clearance, "--clearance", 8, 0.1);
  angle(tool.cutter.end_clearance, "--end-clearance", degrees(tool.clearance), 0.1);
  angle(tool.rake, "--rake", 0, -45);
  if (!given.from_library) tool.cutter.end_rake = tool.rake;
  if (with_loads && (!given.from_library || inputs.has("--max-chip"))) {
    tool.max_chip = inputs.number_or("--max-chip", 0.25);
    cutting::require_positive(tool.max_chip, "--max-chip");
  }
}

void add_chip(Sheet& sheet, const GivenCut& given, const cutting::TurnMill& mill) {
  constexpr int fine_cells = 96;
  const cutting::TurnMillCut& cut = given.cut;
  const cutting::EdgeLoad load = mill.edge_load(std::abs(cut.part_rpm) / cut.tool_rpm);
  sheet.add("worst_eta_periphery", degrees(load.eta.periphery), "°", "over the engaged edges");
  sheet.add("worst_eta_face", degrees(load.eta.face), "°");
  sheet.add("chip_thickness", load.chip, "mm", "the thickest");
  sheet.add("chip_section",
            cutting::chip_flow(cutting::engage(cut, given.tool, fine_cells), cut).section, "mm²",
            "of all teeth, as a mean");
  sheet.add("effective_speed", shop::speed_at(cut.tool_rpm, mill.effective_radius()), "m/min",
            "of the outermost engaged point");
}

void add_forces(Sheet& sheet, const cutting::TurnMillCut& cut, const cutting::TurnMill& mill) {
  const double turn_ratio = std::abs(cut.part_rpm) / cut.tool_rpm;
  const cutting::MillingForces forces = mill.forces(turn_ratio);
  sheet.add("power", forces.work * std::abs(cut.part_rpm) / 60e3, "kW", "at the edges");
  sheet.add("torque", forces.work * turn_ratio / shop::full_turn, "N·m",
            "of the cutter, as a mean");
  sheet.add("force", forces.across_tool, "N", "across the cutter, at its peak");
  sheet.add("c_torque", forces.c_torque, "N·m", "at its peak");
}

bool among(const cutting::Reading& reading, std::initializer_list<const cutting::Rule*> list) {
  return std::ranges::count(list, reading.rule) > 0;
}

/// Each option brings the checks whose limits it gives.
bool is_asked_for(const cutting::Reading& reading, const Inputs& inputs) {
  if (among(reading, {&rules::reference_periphery, &rules::reference_face,
                      &rules::engaged_periphery, &rules::engaged_face, &rules::rake})) {
    return true;
  }
  if (among(reading, {&rules::tool_rpm, &rules::c_rate, &rules::feed_rate, &rules::rotary_feed,
                      &rules::milling_power, &rules::milling_torque, &rules::c_torque})) {
    return inputs.has("--machine");
  }
  const bool unstated = among(reading, {&rules::cutter_edge}) && reading.limit <= 0;
  const bool no_beam = among(reading, {&rules::bending}) && reading.value <= 0;
  return (inputs.has("--material") || inputs.has("--machine")) && !unstated && !no_beam;
}

Sheet turn_mill_sheet(Inputs& inputs) {
  GivenCut given = read_cut(inputs);
  Sheet sheet;
  add_regime(sheet, inputs, given);
  const bool with_loads = inputs.has("--material") || inputs.has("--machine");
  const bool with_checks = with_loads || inputs.has("--clearance");
  if (with_checks) read_edges(inputs, given, with_loads);
  const shop::Material material =
      with_loads ? shop::load_material(inputs.text_or("--material", "steel-c45"))
                 : shop::Material{};
  const shop::Machine machine =
      inputs.has("--machine") ? shop::load_machine(inputs.text("--machine")) : shop::Machine{};
  cutting::Conditions conditions{machine, material, given.tool};
  if (with_loads && inputs.has("--roughness")) {
    conditions.finishing = true;
    conditions.roughness = inputs.number("--roughness");
    cutting::require_positive(conditions.roughness, "--roughness");
  }
  const cutting::TurnMillCut& cut = given.cut;
  const cutting::TurnMill mill(cut, conditions);
  add_chip(sheet, given, mill);
  if (!with_checks) return sheet;

  if (with_loads) {
    add_forces(sheet, cut, mill);
    for (const std::string& line : cutting::advice(cut, conditions)) sheet.warnings.push_back(line);
  }
  cutting::Readings readings = mill.read(cut.tool_rpm, std::abs(cut.part_rpm));
  std::erase_if(readings,
                [&](const cutting::Reading& each) { return !is_asked_for(each, inputs); });
  sheet.checks = cutting::to_checks(readings);
  return sheet;
}

}  // namespace

Model turn_mill_model() {
  return {
      "turn-mill", "Regime, working angles, chip, marks and loads of a rotating tool",
      cut_inputs({{"--clearance", "Of the peripheral edges, degrees; checks the working angles"},
                  {"--end-clearance", "Of the end edges, degrees"},
                  {"--rake", "Degrees"},
                  {"--entering-angle", "Of a sharp corner, degrees; for the shoulder's Rz"},
                  {"--trailing-angle", "Between its end edge and the shoulder, degrees"},
                  {"--material", "An id or a file; adds forces, and checks chip, speed and fit"},
                  {"--machine", "An id or a file; checks the spindle and the C axis too"},
                  {"--max-chip", "The thickest chip that the tool takes in carbon steel, mm"},
                  {"--roughness", "The Rz to check against, µm"}}),
      turn_mill_sheet};
}

}  // namespace turnmill::cli::calc
