#include "simulator/gcode/motion/noses.hpp"

#include <fmt/core.h>

namespace turnmill::simulator::gcode {

Point tip_direction(const Controller& control, int number) {
  // As (Z, X), in Fanuc's order. LinuxCNC's is its mirror image in X.
  constexpr std::array<Point, 10> tips{
      {{0, 0}, {1, 1}, {-1, 1}, {-1, -1}, {1, -1}, {1, 0}, {0, 1}, {-1, 0}, {0, -1}, {0, 0}}};
  if (number < 0 || number > 9) throw Alarm("the tip direction is not 0 to 9. Correct it.");
  return control.linuxcnc() ? std::conj(tips[number]) : tips[number];
}

Nose listed_nose(Controller& control, int offset, int station) {
  const auto& noses = control.offsets.noses;
  if (const auto given = noses.find(offset); given != noses.end()) return given->second;
  const shop::Station* found = control.equipment.station(station);
  if (found == nullptr) return {};
  const shop::Tool& tool = found->tool;
  if (tool.spins()) return {tool.cutter.radius, {}};
  return {tool.corner_radius,
          {tool.insert.left_hand ? 1.0 : -1.0, tool.insert.inside ? 1.0 : -1.0}};
}

Nose choose_nose(Controller& control, G code, Block& block) {
  if (code == G::left_by_word || code == G::right_by_word) {
    const auto diameter = control.length(block, 'D');
    if (!diameter) throw Alarm("G41.1 and G42.1 need the tool's diameter. Give D.");
    return {*diameter / 2, tip_direction(control, block.take_whole('L').value_or(0))};
  }
  const Equipment& equipment = control.equipment;
  const auto word = block.take_whole('D');
  const int station =
      control.linuxcnc() ? word.value_or(equipment.state.station) : equipment.state.station;
  const int offset = control.linuxcnc() ? station : word.value_or(equipment.offset_number());
  if (equipment.station(station) == nullptr && !control.offsets.noses.contains(offset)) {
    control.report.assume(fmt::format(
        "compensation has no radius for tool {}, and takes 0. List the tool in the job.", station));
  }
  return word == 0 ? Nose{} : listed_nose(control, offset, station);
}

}  // namespace turnmill::simulator::gcode
