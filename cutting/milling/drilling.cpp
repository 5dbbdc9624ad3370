#include "cutting/milling/drilling.hpp"

#include <algorithm>

#include "cutting/checks/limits.hpp"
#include "cutting/checks/rules.hpp"
#include "cutting/domain.hpp"
#include "cutting/kienzle.hpp"
#include "cutting/life/economy.hpp"

namespace turnmill::cutting {
namespace {

constexpr Rule hole_depth{"reach", "mm", "Use a tool with longer flutes."};
constexpr Rule point_clearance{"working clearance", "°",
                               "The flank rubs near the centre: lower the feed."};

/// Between the lips and the axis. An end mill's lips are square to it.
double lip_angle(const shop::Tool& tool) {
  return tool.cutter.point_angle > 0 ? tool.cutter.point_angle / 2 : shop::pi / 2;
}

/// A solid tool's heat stays in the hole, so it runs slower than an indexable drill or a cutter.
shop::Range drilling_speed(const Conditions& conditions) {
  const double share = conditions.tool.cutter.teeth > 1 ? 0.55 : 1;
  const shop::Range range = conditions.material.milling_speed;
  return {share * range.min, share * range.max};
}

double top_rpm(const DrillCut& cut, const Conditions& conditions) {
  if (!cut.driven) return rpm_cap(conditions);
  const double spindle = conditions.machine.milling_spindle.max_rpm;
  const double own = conditions.tool.cutter.max_rpm;
  return own > 0 ? std::min(own, spindle) : spindle;
}

Readings read_drill(const DrillCut& cut, const Conditions& conditions) {
  constexpr double core_share = 0.2;      // Inside it the metal is pushed aside, not cut.
  constexpr double plunge_share = 0.4;    // An end mill's end teeth have little room for chips.
  constexpr double twist_modulus = 0.06;  // Of a fluted section, in cubed diameters.
  constexpr double unbalance = 0.1;       // The force across the tool, as a share of its thrust.
  const shop::Tool& tool = conditions.tool;
  const shop::Machine& machine = conditions.machine;
  const shop::Spindle& spindle = cut.driven ? machine.milling_spindle : machine.main_spindle;
  const double radius = tool.cutter.radius;
  const DrillForces force = drill_forces(cut, tool, EdgeLaw(conditions));
  const double rated_rpm = std::min(cut.rpm, spindle.max_rpm);
  const double core = std::max(core_share * radius, cut.pilot_radius);
  Readings readings{
      {&rules::cutting_speed, shop::speed_at(cut.rpm, radius), drilling_speed(conditions).max},
      {cut.driven ? &rules::tool_rpm : &rules::spindle_rpm, cut.rpm, top_rpm(cut, conditions)},
      {&rules::feed_rate, cut.feed * cut.rpm, (cut.radial ? machine.x : machine.z).max_feed},
      {&rules::turning_chip, force.chip,
       chip_limit(tool, conditions.material) *
           (tool.kind == shop::ToolKind::mill ? plunge_share : 1)},
      {&point_clearance, shop::degrees(std::atan(cut.feed / (shop::full_turn * core))),
       usable_clearance(tool.cutter.end_clearance)},
      {cut.driven ? &rules::milling_power : &rules::spindle_power,
       force.torque * shop::full_turn * cut.rpm / 60e3, spindle.power_at(rated_rpm)},
      {cut.driven ? &rules::milling_torque : &rules::spindle_torque, force.torque,
       spindle.torque_at(rated_rpm)},
      {&rules::tool_stress, 1000 * force.torque / (twist_modulus * std::pow(2 * radius, 3)),
       tool_beam(tool).strength},
      {&hole_depth, cut.depth, deepest_hole(tool)}};
  const double across = cut.radial ? force.thrust : unbalance * force.thrust;
  const double torque = across * cut.offset / 1000 + (cut.radial ? 0 : force.torque);
  if (cut.driven) readings.push_back({&rules::c_torque, torque, machine.c.torque});
  read_chuck(
      readings,
      {across, 0, torque, cut.offset, cut.driven ? 0 : cut.rpm, cut.radial ? 0 : force.thrust},
      conditions);
  if (conditions.work) {
    const double bent = conditions.work->compliance * across;
    read_bending(readings, 0, bent, {machine, conditions.material, tool});
  }
  return readings;
}

void require_hole(const DrillCut& cut, const shop::Tool& tool) {
  require_positive(cut.depth, "the hole's depth");
  require_not_negative(cut.pilot_radius, "the pilot hole's radius");
  require_positive(tool.cutter.radius - cut.pilot_radius, "the drill's radius less the pilot's");
}

}  // namespace

/// Each lip takes a strip of the feed's share; the thrust is normal to the lips.
DrillForces drill_forces(const DrillCut& cut, const shop::Tool& tool, const EdgeLaw& law) {
  const double outer = tool.cutter.radius;
  const double sine = std::sin(lip_angle(tool));
  const double chip = cut.feed / tool.cutter.teeth * sine;
  const double lips = tool.cutter.teeth * (outer - cut.pilot_radius) / sine;
  const EdgeForce force = law.force(lips, chip, 0);
  // Wear is greatest at the corner and vanishes at the axis, where the lip has no speed.
  const double unworn = (outer - cut.pilot_radius) / outer / 2;
  const double thrust = force.thrust - unworn * lips * law.rubbing().thrust;
  return {chip, force.cutting * (outer + cut.pilot_radius) / 2000, thrust * sine};
}

double point_length(const shop::Tool& tool) {
  const double lip = lip_angle(tool);
  return lip < shop::radians(89.9) ? tool.cutter.radius / std::tan(lip) : 0;
}

double deepest_hole(const shop::Tool& tool) {
  const shop::Cutter& cutter = tool.cutter;
  const bool relieved = tool.kind == shop::ToolKind::mill && cutter.neck_radius < cutter.radius;
  // Chips need a way out: half a diameter of flute stays outside the hole.
  return (relieved ? tool.reach : cutter.edge_length) -
         std::min(cutter.radius, cutter.edge_length / 4);
}

std::vector<double> peck_depths(const shop::Tool& tool, const shop::Material& material,
                                double depth) {
  constexpr int most_pecks = 200;
  const double diameter = 2 * tool.cutter.radius;
  // In diameters. Stainless steels and superalloys make long chips; an end mill clears none well.
  const bool stringy = material.iso_group == 'M' || material.iso_group == 'S';
  const bool mill = tool.kind == shop::ToolKind::mill;
  const double first = mill ? 0.5 : stringy ? 2 : 3;
  const double step = std::max((mill || stringy ? 0.5 : 1) * diameter, depth / most_pecks);
  std::vector<double> depths;
  const int count = static_cast<int>(std::ceil((depth - first * diameter) / step - 0.1));
  depths.reserve(std::max(count, 0) + 1);
  for (int i = 0; i < count; ++i) depths.push_back(first * diameter + i * step);
  depths.push_back(depth);
  return depths;
}

Checks check(const DrillCut& cut, const Conditions& conditions) {
  require_hole(cut, conditions.tool);
  require_positive(cut.feed, "the feed");
  require_positive(cut.rpm, "the rpm");
  return to_checks(read_drill(cut, conditions));
}

Regime<DrillCut> fastest(const DrillCut& task, const Conditions& conditions,
                         const shop::FixedCuttingData& fixed_data) {
  constexpr shop::Range feeds{0.002, 1};
  const shop::Tool& tool = conditions.tool;
  require_hole(task, tool);
  const double radius = tool.cutter.radius;
  const shop::Range range = drilling_speed(conditions);
  const std::optional<double> pinned_rpm = task.driven ? fixed_data.tool_rpm : fixed_data.part_rpm;
  DrillCut best = task;
  double least_cost = 0;
  const double aimed = economic_speed(
      {1, 0, chip_limit(tool, conditions.material), radius - task.pilot_radius}, range, conditions);
  // Where power binds, a slower and thicker chip removes more.
  for (const double speed : {aimed, range.min}) {
    DrillCut cut = task;
    cut.rpm = pinned_rpm.value_or(
        std::floor(std::min(shop::rpm_for(fixed_data.cutting_speed.value_or(speed), radius),
                            (1 - reserve) * top_rpm(task, conditions))));
    const auto read = [&](double feed) {
      cut.feed = feed;
      return read_drill(cut, conditions);
    };
    // Whole micrometres, as the program will have it.
    const double feed = fixed_data.feed.value_or(
        std::floor(1000 * highest_rate(feeds.min, feeds.max, read)) / 1000);
    const double cost = cost_of(read(feed), 1 / (feed * cut.rpm));
    if (least_cost > 0 && cost >= least_cost) continue;
    least_cost = cost;
    best = cut;
  }
  return {best, static_cast<int>(peck_depths(tool, conditions.material, task.depth).size()),
          check(best, conditions)};
}

WearStep wear_step(const DrillCut& cut, const shop::Tool& tool, double minutes) {
  return {minutes, shop::speed_at(cut.rpm, tool.cutter.radius),
          cut.feed / tool.cutter.teeth * std::sin(lip_angle(tool)),
          tool.cutter.radius - cut.pilot_radius};
}

}  // namespace turnmill::cutting
