#include "planner/operations/eccentric/regime.hpp"

#include <algorithm>

#include "cutting/checks/rules.hpp"
#include "cutting/turn_milling/turn_mill.hpp"

namespace turnmill::planner {
namespace {

using cutting::Check;
using cutting::Checks;
using cutting::TurnMillCut;

Check& named(Checks& checks, const cutting::Rule& rule) {
  return *std::ranges::find(checks, rule.name, &Check::name);
}

/// The model takes the cut about the spindle's axis. About a pin, the whole force across the part
/// gets a lever of up to the throw as well.
Checks checks_of(const Pin& pin, const TurnMillCut& cut, const cutting::Conditions& conditions) {
  const shop::Machine& machine = conditions.machine;
  const double rpm = std::abs(cut.part_rpm);
  Checks checks = cutting::check(cut, conditions);
  const cutting::MillingForces even = cutting::TurnMill(cut, conditions).forces(rpm / cut.tool_rpm);
  Check& torque = named(checks, cutting::rules::c_torque);
  const double uneven = even.c_torque > 0 ? torque.value / even.c_torque : 1;
  const cutting::WorkLoad on_axis{uneven * even.across_part, uneven * even.along_part, torque.value,
                                  cut.radius};
  cutting::WorkLoad thrown = on_axis;
  thrown.torque += thrown.across * pin.stroke / 1000;
  thrown.radius += pin.stroke;
  torque.value = thrown.torque;
  named(checks, cutting::rules::grip).value +=
      (grip_needed(thrown, *conditions.work, machine.chuck) -
       grip_needed(on_axis, *conditions.work, machine.chuck)) /
      1000;

  // The stock is a crescent about the pin, so the load swells and fades in each turn. The model's
  // cut is steady; dry runs of cranks peak at up to a quarter above it.
  constexpr double surge = 1.3;
  named(checks, cutting::rules::milling_power).value *= surge;
  named(checks, cutting::rules::milling_torque).value *= surge;

  const double rate = shop::full_turn * rpm;
  const std::string slower = "Lower the part's rpm.";
  checks.push_back({"X and Y feed", rate * pin.stroke + cut.depth * rpm,
                    std::min(machine.x.max_feed, machine.y.max_feed), "mm/min",
                    cutting::Bound::at_most, slower});
  checks.push_back({"X and Y acceleration", rate * rate / 3600 * pin.stroke,
                    std::min(machine.x.acceleration, machine.y.acceleration), "mm/s²",
                    cutting::Bound::at_most, slower});
  if (!machine.control.inverse_time && machine.control.max_rotary_feed > 0) {
    // Under every rule F is no more than the length of the whole move, a degree counting as a mm.
    const double per_turn = std::hypot(360, shop::full_turn * pin.stroke + cut.depth, cut.pitch);
    named(checks, cutting::rules::rotary_feed).value = per_turn * rpm;
  }
  return checks;
}

/// Slows the part until the first and the last pass hold with the throw. Returns whether they do.
bool settle(const Pin& pin, PinRegime& regime, const cutting::Conditions& conditions, bool pinned,
            const std::function<void(Checks&)>& add_own) {
  constexpr double slower = 0.93;
  constexpr int most_steps = 30;
  for (int step = 0;; ++step) {
    TurnMillCut first = regime.cut;
    first.radius += (regime.passes - 1) * first.depth;
    regime.checks = checks_of(pin, regime.cut, conditions);
    if (regime.passes > 1) cutting::keep_worst(regime.checks, checks_of(pin, first, conditions));
    if (add_own) add_own(regime.checks);
    if (cutting::all_ok(regime.checks)) return true;
    if (pinned || step == most_steps) return false;
    regime.cut.part_rpm *= slower;
  }
}

}  // namespace

PinRegime pin_regime(const Pin& pin, const Task& task, const cutting::Conditions& conditions,
                     double radius, double depth, shop::MillingDirection direction) {
  Task centred = task;
  centred.overrides.fixed_data.offset = 0;
  TurnMillCut cut{.scheme = cutting::Scheme::intersecting, .radius = radius, .depth = depth};
  if (direction == shop::MillingDirection::up) cut.part_rpm = -cutting::down_milling_sense(cut);
  const double length =
      std::max(pin.shape.z_max - pin.shape.z_min, 2 * conditions.tool.cutter.radius);
  PinRegime regime = regime_for(centred, cut, length, conditions);
  if (settle(pin, regime, conditions, task.overrides.fixed_data.part_rpm.has_value(), {}))
    return regime;
  throw Refusal(operation_of(task, regime, conditions));
}

PinRegime slot_regime(const Pin& pin, const Task& task, const cutting::Conditions& conditions,
                      TurnMillCut cut, double outer, double depth) {
  const shop::Tool& tool = conditions.tool;
  cut.radius = outer - depth;
  cut.depth = depth;
  cut.pitch = (1 - cutting::reserve) * 2 * (tool.cutter.radius - tool.corner_radius);
  const bool pinned = task.overrides.fixed_data.part_rpm.has_value();
  PinRegime regime{pinned ? cut : cutting::with_fastest_part_rpm(cut, conditions)};
  if (settle(pin, regime, conditions, pinned, {})) return regime;
  throw Refusal(operation_of(task, regime, conditions));
}

PinRegime shoulder_regime(const Pin& pin, const Task& task, const cutting::Conditions& conditions,
                          const TurnMillCut& finish, double allowance) {
  // A shoulder is out by as much as cutter and work bend in any direction.
  const auto bent = [&](Checks& checks) {
    checks.push_back({"shoulder deflection", named(checks, cutting::rules::bending).value,
                      conditions.deflection, "mm", cutting::Bound::at_most,
                      "Use a stiffer cutter, or allow a wider tolerance."});
  };
  // The cylinder's marks are made by a later pass.
  cutting::Conditions unmarked = conditions;
  unmarked.roughness = 0;
  const double height = pin.top - pin.radius;
  const double deepest = std::min(conditions.tool.cutter.edge_length / 2, height);
  PinRegime regime;
  constexpr int most_halvings = 5;
  for (int i = 0; i < most_halvings; ++i) {
    regime = {finish, static_cast<int>(std::ceil(std::ldexp(height / deepest, i)))};
    regime.cut.depth = height / regime.passes;
    regime.cut.pitch = allowance;
    const bool pinned = task.overrides.fixed_data.part_rpm.has_value();
    if (!pinned) {
      TurnMillCut first = regime.cut;
      first.radius = pin.top - first.depth;
      regime.cut.part_rpm = cutting::with_fastest_part_rpm(first, unmarked).part_rpm;
    }
    PinRegime slowed = regime;
    const bool holds = settle(pin, slowed, unmarked, pinned, bent);
    // Halving the step costs less than slowing the part by more than half.
    const bool last = i + 1 == most_halvings;
    if (holds && (last || 2 * std::abs(slowed.cut.part_rpm) > std::abs(regime.cut.part_rpm))) {
      return slowed;
    }
    regime = slowed;
  }
  throw Refusal(operation_of(task, regime, conditions));
}

}  // namespace turnmill::planner
