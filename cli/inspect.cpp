#include <algorithm>
#include <sstream>

#include "cli/command.hpp"
#include "cli/output.hpp"
#include "cli/progress.hpp"
#include "geometry/part.hpp"
#include "report/drawing.hpp"
#include "report/part.hpp"
#include "report/pmi.hpp"
#include "shop/error.hpp"

namespace turnmill::cli {
namespace {

geometry::Axis parse_axis(const std::string& text) {
  if (text == "x") return {{}, {1, 0, 0}};
  if (text == "y") return {{}, {0, 1, 0}};
  if (text == "z") return {{}, {0, 0, 1}};
  std::string spaced = text;
  std::ranges::replace(spaced, ',', ' ');
  std::istringstream numbers(spaced);
  geometry::Axis axis;
  for (double& value : axis.point) numbers >> value;
  for (double& value : axis.direction) numbers >> value;
  if (std::string rest; !numbers || numbers >> rest) {
    throw shop::InputError(
        "--axis: '" + text +
        "' is not an axis. Give x, y, z, or a point in mm and a direction, as in "
        "10,0,0,0,0,1.");
  }
  return axis;
}

Outcome inspect(const Arguments& arguments) {
  geometry::ReadOptions options{.solid = arguments.integer("--solid")};
  if (const auto axis = arguments.text("--axis")) options.axis = parse_axis(*axis);
  const std::optional<std::string> svg = arguments.text("--svg");
  require_harmless({{"--svg", svg, Format::svg}});
  const std::string file = arguments.text("part").value_or("");
  const Progress progress("Reading");
  try {
    const geometry::Part part = geometry::read_part(file, options);
    if (svg) write_whole(*svg, report::drawing_svg({&part}));
    return {report::part_text(part), report::part_json(part)};
  } catch (const geometry::AssemblyError& error) {
    return {.json = {{"solids", report::solids_json(error.solids)}},
            .exit = ExitCode::bad_input,
            .error = error.what()};
  } catch (const geometry::ShapeError& error) {
    const auto annotations = geometry::read_annotations(file);
    return {.text = report::pmi_text(annotations),
            .json = {{"pmi", report::pmi_json(annotations)}},
            .exit = ExitCode::refused,
            .error = error.what()};
  }
}

}  // namespace

Command inspect_command() {
  return {"inspect",
          "Show a part's axis, size and features",
          {{"part", "A STEP file", Takes::one, true},
           {"--solid", "Which solid of an assembly, from 1"},
           {"--axis", "The turning axis: x, y, z, or a point and a direction as X,Y,Z,DX,DY,DZ"},
           {"--svg", "Draw the half-section, with its sizes and features, in this file"}},
          inspect,
          {},
          {"inspect roll.step --svg roll.svg", "inspect gearbox.step --solid 3"}};
}

}  // namespace turnmill::cli
