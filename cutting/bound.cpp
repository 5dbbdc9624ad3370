#include "cutting/bound.hpp"

#include <algorithm>

#include "cutting/kienzle.hpp"
#include "cutting/turn_milling/turn_mill.hpp"
#include "cutting/turning/turning.hpp"

namespace turnmill::cutting {
namespace {

constexpr double work_of_kilowatt = 6e7;  // N·mm in a minute.

double most_power(const shop::Spindle& spindle, double top_rpm) {
  double power = spindle.power_at(top_rpm);
  for (const shop::Spindle::Rating& rating : spindle.torque_curve) {
    if (rating.rpm < top_rpm) power = std::max(power, spindle.power_at(rating.rpm));
  }
  return power;
}

double turning_rate(const Conditions& conditions, double radius, double depth) {
  const shop::Tool& tool = conditions.tool;
  const shop::Spindle& spindle = conditions.machine.main_spindle;
  const double rpm = std::min(shop::rpm_for(speed_range(conditions).max, radius), spindle.max_rpm);
  if (tool.max_depth > 0) depth = std::min(depth, tool.max_depth);
  const double slope = tool.insert.inside ? shop::pi : 0;
  const double feed = most_feed(nose_cut({radius, slope, depth}, tool), conditions);
  const double force =
      EdgeLaw(conditions).specific_work(chip_limit(tool, conditions.material), tool.rake);
  return std::min(shop::full_turn * radius * rpm * feed * depth,
                  work_of_kilowatt * most_power(spindle, rpm) / force);
}

/// A cutter takes a full slot along all of its edges, and a drill its whole section.
double spinning_rate(const Conditions& conditions) {
  const shop::Tool& tool = conditions.tool;
  const shop::Cutter& cutter = tool.cutter;
  const shop::Machine& machine = conditions.machine;
  const double chip = chip_limit(tool, conditions.material);
  const double wanted = shop::rpm_for(speed_range(conditions).max, cutter.radius);
  double rpm = std::min(wanted, top_tool_rpm(conditions));
  double power = most_power(machine.milling_spindle, rpm);
  double section = 2 * cutter.radius * cutter.edge_length;
  if (tool.kind == shop::ToolKind::drill) {
    const double own = std::min(wanted, machine.main_spindle.max_rpm);
    rpm = std::max(rpm, own);
    power = std::max(power, most_power(machine.main_spindle, own));
    section = shop::pi * cutter.radius * cutter.radius / std::sin(cutter.point_angle / 2);
  }
  const double force =
      EdgeLaw(conditions).specific_work(chip, std::max(tool.rake, cutter.end_rake));
  return std::min(section * chip * cutter.teeth * rpm, work_of_kilowatt * power / force);
}

}  // namespace

double highest_removal_rate(const Conditions& conditions, double radius, double depth) {
  return conditions.tool.spins() ? spinning_rate(conditions)
                                 : turning_rate(conditions, radius, depth);
}

}  // namespace turnmill::cutting
