#include "cli/calc/cut_options.hpp"

#include <algorithm>

#include "cutting/domain.hpp"
#include "cutting/turn_milling/pose.hpp"
#include "shop/error.hpp"
#include "shop/files.hpp"

namespace turnmill::cli::calc {
namespace {

using cutting::require_not_negative;
using cutting::require_positive;

enum class GivenSurface { cylinder, bore, face, cone, inside_cone };

double read_slope(Inputs& inputs, GivenSurface surface) {
  if (surface == GivenSurface::cylinder) return 0;
  if (surface == GivenSurface::bore) return shop::pi;
  if (surface == GivenSurface::face) return shop::pi / 2;
  const double half_angle = inputs.angle("--half-angle");
  const double steepest = shop::radians(89.9);
  const bool inside = surface == GivenSurface::inside_cone;
  cutting::require_angle(half_angle, inside ? 0 : -steepest, steepest, "--half-angle");
  return inside ? shop::pi - half_angle : half_angle;
}

double read_depth(Inputs& inputs, const cutting::TurnMillCut& cut, GivenSurface surface) {
  if (surface == GivenSurface::face || inputs.either("--depth", "--stock-diameter")) {
    return inputs.number("--depth");
  }
  const double stock = inputs.number("--stock-diameter");
  require_positive(stock, "--stock-diameter");
  if (cut.slope > shop::pi / 2) {
    cutting::require_below(stock, "in a bore, --stock-diameter", 2 * cut.radius, "--diameter");
  } else {
    cutting::require_below(2 * cut.radius, "--diameter", stock, "--stock-diameter");
  }
  return (stock / 2 - cut.radius) * std::cos(cut.slope);
}

shop::Tool library_cutter(Inputs& inputs) {
  const std::string id = inputs.text("--tool");
  const std::optional<std::string> file = inputs.text_if("--tools");
  const std::vector<shop::Tool> tools = file ? shop::load_tools(*file) : shop::load_tools();
  const auto tool = std::ranges::find(tools, id, &shop::Tool::id);
  if (tool != tools.end() && tool->kind == shop::ToolKind::mill) return *tool;
  throw shop::InputError("--tool: there is no milling cutter '" + id +
                         "'. 'turnmill list tools' names them.");
}

/// The options' sizes replace those of a cutter from the library.
void read_cutter(Inputs& inputs, GivenCut& given) {
  shop::Tool& tool = given.tool;
  shop::Cutter& cutter = tool.cutter;
  given.from_library = inputs.either("--tool", "--tool-diameter");
  if (given.from_library) {
    tool = library_cutter(inputs);
    if (inputs.has("--teeth")) cutter.teeth = inputs.count("--teeth");
  } else {
    tool = {.id = "the cutter", .kind = shop::ToolKind::mill};
    cutter.radius = inputs.number("--tool-diameter") / 2;
    cutter.teeth = inputs.count("--teeth");
    require_positive(2 * cutter.radius, "--tool-diameter");
    cutter.core_radius = cutter.radius / 5;
  }
  const auto replace = [&](double& size, const std::string& name) {
    size = inputs.number_if(name).value_or(size);
    require_not_negative(size, name);
  };
  replace(tool.corner_radius, "--corner-radius");
  replace(cutter.edge_length, "--edge-length");
  replace(cutter.radial_runout, "--radial-runout");
  replace(cutter.axial_runout, "--axial-runout");
  cutting::require_within(tool.corner_radius, 0, cutter.radius, "--corner-radius");
  const double flat = tool.end_radius();
  given.wiper_known = given.from_library || inputs.has("--wiper");
  cutter.wiper_length = given.from_library ? std::min(cutter.wiper_length, flat) : flat;
  replace(cutter.wiper_length, "--wiper");
  cutting::require_within(cutter.wiper_length, 0, flat, "--wiper");
  if (!given.from_library) cutter.centre_cutting = cutter.wiper_length >= flat;
  if (inputs.has("--dish")) {
    cutter.dish = inputs.angle("--dish");
    cutting::require_angle(cutter.dish, 0, shop::radians(10), "--dish");
    cutter.centre_cutting = given.wiper_known = true;
    if (!inputs.has("--wiper")) cutter.wiper_length = cutter.dish > 0 ? 0 : flat;
  }
}

}  // namespace

std::vector<Input> cut_inputs(std::initializer_list<Input> more) {
  std::vector<Input> inputs{
      {"--scheme", "parallel, intersecting or crossed"},
      {"--surface", "cylinder, bore, face, cone or inside-cone"},
      {"--diameter", "Finished diameter where the cutter touches, mm"},
      {"--stock-diameter", "Diameter before the cut, mm"},
      {"--depth", "Or the depth normal to the surface, mm"},
      {"--half-angle", "Of a cone, degrees; negative if it narrows toward the chuck"},
      {"--tilted", "B turns an intersecting cutter normal to the cone", Input::Kind::flag},
      {"--tool-rpm", "Of the cutter"},
      {"--part-rpm", "Of the part"},
      {"--pitch", "Advance along the surface per part turn, mm"},
      {"--milling", "down or up"},
      {"--offset", "Y of an intersecting cutter, mm; positive is downstream"},
      {"--tool", "A cutter of the library"},
      {"--tools", "A tool file to take it from"},
      {"--tool-diameter", "Or the cutter's diameter, mm"},
      {"--teeth", "Number of teeth"},
      {"--corner-radius", "mm; half the diameter for a ball end"},
      {"--wiper", "Length of the flat end edge, mm"},
      {"--dish", "Of a solid end mill's end, degrees; 0 if it is ground flat"},
      {"--edge-length", "Of the peripheral edges, mm"},
      {"--radial-runout", "mm"},
      {"--axial-runout", "mm"}};
  inputs.insert(inputs.end(), more);
  return inputs;
}

GivenCut read_cut(Inputs& inputs) {
  GivenCut given;
  cutting::TurnMillCut& cut = given.cut;
  cut.scheme = static_cast<cutting::Scheme>(
      inputs.choice("--scheme", {"parallel", "intersecting", "crossed"}, Inputs::Need::needed));
  const auto surface = static_cast<GivenSurface>(
      inputs.choice("--surface", {"cylinder", "bore", "face", "cone", "inside-cone"}));
  cut.radius = inputs.number("--diameter") / 2;
  require_positive(2 * cut.radius, "--diameter");
  cut.slope = read_slope(inputs, surface);
  cut.depth = read_depth(inputs, cut, surface);
  cut.pitch = inputs.number("--pitch");
  cut.tool_rpm = inputs.number("--tool-rpm");
  cut.part_rpm = inputs.number("--part-rpm");
  require_positive(cut.part_rpm, "--part-rpm");
  const bool up =
      cut.scheme != cutting::Scheme::crossed && inputs.choice("--milling", {"down", "up"}) == 1;
  const double sense = (up ? -1 : 1) * cutting::down_milling_sense(cut);
  cut.part_rpm *= sense;
  cut.offset = sense * inputs.number_if("--offset").value_or(0) + 0.0;
  if (cut.scheme == cutting::Scheme::intersecting && surface == GivenSurface::cone) {
    cut.tilted = inputs.flag("--tilted");
  }
  read_cutter(inputs, given);
  return given;
}

}  // namespace turnmill::cli::calc
