#include "postprocessors/tools.hpp"

#include <fmt/core.h>

#include "postprocessors/words.hpp"

namespace turnmill::postprocessors {

bool switches_through_coolant(const shop::Tool& tool, const shop::Control& control) {
  return tool.cutter.through_coolant && !control.through_coolant_on.empty() &&
         !control.coolant_on.empty();
}

std::string_view tool_suffix(const shop::Tool& tool, const shop::Control& control) {
  if (tool.spins()) return "";
  return tool.rotation == shop::Rotation::forward ? control.forward_tool_suffix
                                                  : control.reverse_tool_suffix;
}

std::string tool_note(const shop::Station& station, const shop::Machine& machine,
                      shop::Units units) {
  const bool turret = !machine.b_travel;
  const auto size = [units](double mm) { return shop::size_text(mm, units); };
  const shop::Tool& tool = station.tool;
  std::string note = joined({fmt::format("T{}", station.number), tool.id, tool.insert.code});
  if (tool.spins()) note += " D" + size(2 * tool.cutter.radius);
  const bool blade = tool.kind == shop::ToolKind::grooving;
  if (blade) note += " W" + size(tool.insert.width);
  note += fmt::format(" R{} reach {}", size(tool.corner_radius), size(tool.reach));
  if (blade) note += tool.insert.face ? ", set on the inner corner" : ", set on the chuck side";
  if (tool.spins() && turret) note += fmt::format(", {}", name(station.mount));
  if (!tool.spins() && !turret) {
    const shop::SpindleCodes& codes = machine.control.turning;
    note += ", facing for " +
            (tool.rotation == shop::Rotation::forward ? codes.forward : codes.reverse);
  }
  if (tool.cutter.through_coolant) {
    note += switches_through_coolant(tool, machine.control)
                ? ", through coolant"
                : ", needs through coolant - this program does not switch it on";
  }
  return note;
}

}  // namespace turnmill::postprocessors
