#include "cutting/checks/load.hpp"

#include <algorithm>

#include "cutting/checks/rules.hpp"
#include "cutting/kienzle.hpp"
#include "cutting/turning/turning.hpp"

namespace turnmill::cutting {
namespace {

/// The error of an engagement that was measured on a grid.
constexpr double measuring_error = 0.1;

constexpr Rule drill_chip{"chip thickness", "mm", "Lower the feed."};
constexpr Rule drill_power{"drilling power", "kW", "Lower the speed or the feed."};
constexpr Rule drill_torque{"drilling torque", "N·m",
                            "Lower the feed, or drill a smaller hole first."};

/// The chip is the first reading, and the power the second.
Measured judged(std::initializer_list<Reading> readings, const WorkLoad& on_work) {
  Readings failing;
  for (const Reading& reading : readings) {
    // A limit that the tool's file does not state is none.
    if (reading.limit > 0 && reading.margin() < -measuring_error) failing.push_back(reading);
  }
  return {readings.begin()[1].value, readings.begin()[0].value,
          failing.empty() ? Checks{} : to_checks(failing), on_work};
}

WorkLoad load_on_work(const TurningCut& cut, const TurningForces& force, double torque) {
  const double feed = cut.slope < shop::pi / 2 ? force.feed : -force.feed;
  const double radial = feed * std::sin(cut.slope) - force.push * std::cos(cut.slope);
  const double axial = feed * std::cos(cut.slope) + force.push * std::sin(cut.slope);
  return {std::hypot(force.cutting, radial), std::abs(axial), torque, std::abs(cut.radius),
          cut.rpm};
}

/// From the mean `torque` of a tool that spins.
WorkLoad load_on_work(const shop::Tool& tool, double torque, double c_torque) {
  const double at_rim = 1000 * torque / std::max(tool.cutter.radius, 1e-3);
  // A drill's lips cut at half its radius, and its thrust is at least half of their force.
  if (tool.kind == shop::ToolKind::drill) return {.torque = torque, .drill_thrust = at_rim};
  return {.across = at_rim, .torque = c_torque};
}

}  // namespace

Measured measure(const TurningCut& cut, const Conditions& conditions) {
  if (!(cut.depth > 0 && cut.feed > 0 && cut.rpm > 0)) return {};
  const shop::Tool& tool = conditions.tool;
  const shop::Spindle& spindle = conditions.machine.main_spindle;
  const double eta = turning_eta(cut.feed, cut.radius);
  // The direction of feed fixes the slope only to half a turn; take the one that the tool cuts.
  TurningCut facing_tool = cut;
  const double nearest = shop::radians(tool.insert.inside ? 179 : 1);
  facing_tool.slope = nearest + std::remainder(cut.slope - nearest, shop::pi);
  const NoseCut nose = nose_cut(facing_tool, tool);
  // Of all entering angles, a square one needs the least force for a section.
  const TurningForces force = turning_forces({nose.nose_radius, shop::pi / 2, cut.depth, cut.feed},
                                             EdgeLaw(conditions), tool.rake + eta);
  const double torque = force.cutting * middle_radius(facing_tool) / 1000;
  // The greatest depth of a blade or a threading insert is that of its groove, which a single cut
  // does not show.
  const bool forms_groove =
      tool.kind == shop::ToolKind::grooving || tool.kind == shop::ToolKind::threading;
  const double most_depth = forms_groove ? 0 : tool.max_depth;
  const double rated_rpm = std::min(cut.rpm, spindle.max_rpm);
  Measured met = judged(
      {{&rules::turning_chip, nose_chip(nose).max_thickness, chip_limit(tool, conditions.material)},
       {&rules::spindle_power, torque * shop::full_turn * cut.rpm / 60e3,
        spindle.power_at(rated_rpm)},
       {&rules::spindle_torque, torque, spindle.torque_at(rated_rpm)},
       {&rules::depth, cut.depth, most_depth},
       {&rules::turning_clearance, shop::degrees(eta), shop::degrees(tool.clearance)}},
      load_on_work(facing_tool, force, torque));
  met.turning = facing_tool;
  return met;
}

Measured measure(const MillingLoad& load, const Conditions& conditions) {
  if (!(load.removal_rate > 0 && load.mean_chip > 0 && load.tool_rpm > 0)) return {};
  const shop::Tool& tool = conditions.tool;
  const shop::Spindle& spindle = conditions.machine.milling_spindle;
  const double rake = std::max(tool.rake, tool.cutter.end_rake);
  const double work =  // N·m per minute.
      load.removal_rate * EdgeLaw(conditions).specific_work(load.mean_chip, rake) / 1000;
  const double torque = work / (shop::full_turn * load.tool_rpm);
  // The mean force's direction is not measured. C is sure to hold only half of it.
  constexpr double share_on_c = 0.5;
  const double c_torque = share_on_c * torque * load.lever / std::max(tool.cutter.radius, 1e-3);
  const double rated_rpm = std::min(load.tool_rpm, spindle.max_rpm);
  const bool drills = tool.kind == shop::ToolKind::drill;
  Measured met = judged(
      {{drills ? &drill_chip : &rules::milling_chip, load.max_chip,
        chip_limit(tool, conditions.material)},
       {drills ? &drill_power : &rules::milling_power, work / 60e3, spindle.power_at(rated_rpm)},
       {drills ? &drill_torque : &rules::milling_torque, torque, spindle.torque_at(rated_rpm)},
       {&rules::c_torque, c_torque, conditions.machine.c.torque},
       {&rules::engaged_periphery, shop::degrees(load.eta_periphery),
        shop::degrees(tool.clearance)},
       {&rules::engaged_face, shop::degrees(load.eta_face),
        shop::degrees(tool.cutter.end_clearance)}},
      load_on_work(tool, torque, c_torque));
  met.milling = load;
  return met;
}

}  // namespace turnmill::cutting
