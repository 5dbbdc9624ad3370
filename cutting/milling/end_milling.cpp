#include "cutting/milling/end_milling.hpp"

#include <algorithm>
#include <cmath>

#include "cutting/chatter/milling_chatter.hpp"
#include "cutting/checks/limits.hpp"
#include "cutting/checks/rules.hpp"
#include "cutting/kienzle.hpp"
#include "cutting/life/economy.hpp"

namespace turnmill::cutting {
namespace {

/// Of the limit: a corner doubles the engagement for a moment.
constexpr double aimed_chip = 0.7;

constexpr const char* lighter_layer = "Take shallower layers, or use a smaller cutter.";
constexpr Rule end_mill_chip{"chip thickness", "mm", "Lower the feed, or raise the cutter's rpm."};
constexpr Rule end_mill_power{"milling power", "kW", lighter_layer};
constexpr Rule end_mill_torque{"milling torque", "N·m", lighter_layer};
constexpr Rule end_mill_holding{"C-axis torque", "N·m", lighter_layer};
constexpr Rule end_mill_edge{"engaged edge", "mm",
                             "Take shallower layers, or use a cutter with longer edges."};

/// The angle through which a tooth cuts.
double engaged_angle(const EndMillCut& cut, const shop::Tool& tool) {
  return std::acos(std::max(-1.0, 1 - cut.width / tool.cutter.radius));
}

/// The thickest chip as a share of the feed per tooth.
double chip_thinning(const EndMillCut& cut, const shop::Tool& tool) {
  return std::sin(std::min(engaged_angle(cut, tool), shop::pi / 2));
}

/// The length of edge that is in the metal at once. A helical flute leaves a narrow cut at its
/// bottom before it enters at the top.
double edge_in_cut(const EndMillCut& cut, const shop::Tool& tool) {
  const double lag = std::tan(std::abs(tool.inclination)) / tool.cutter.radius;  // Radians per mm.
  if (lag <= 0) return cut.depth;
  const double angle = engaged_angle(cut, tool);
  const double flutes =
      std::ceil(cut.depth * lag * std::max(tool.cutter.teeth, 1) / shop::full_turn);
  return std::min(cut.depth, flutes * angle / lag);
}

double top_rpm(const Conditions& conditions) {
  const double spindle = conditions.machine.milling_spindle.max_rpm;
  const double own = conditions.tool.cutter.max_rpm;
  return own > 0 ? std::min(own, spindle) : spindle;
}

double top_feed(const shop::Machine& machine) {
  const double feed = std::min(machine.x.max_feed, machine.z.max_feed);
  return machine.y.travel.max > machine.y.travel.min ? std::min(feed, machine.y.max_feed) : feed;
}

Readings read_end_mill(const EndMillCut& cut, const Conditions& conditions) {
  const shop::Tool& tool = conditions.tool;
  const shop::Machine& machine = conditions.machine;
  const EndMillLoad load = end_mill_load(cut, tool, EdgeLaw(conditions));
  const double rated_rpm = std::min(cut.rpm, machine.milling_spindle.max_rpm);
  const double c_torque = load.force * cut.lever / 1000;
  Readings readings{{&rules::cutting_speed, shop::speed_at(cut.rpm, tool.cutter.radius),
                     speed_range(conditions).max},
                    {&rules::tool_rpm, cut.rpm, top_rpm(conditions)},
                    {&end_mill_chip, load.max_chip, chip_limit(tool, conditions.material)},
                    {&end_mill_edge, cut.depth, tool.cutter.edge_length},
                    {&rules::feed_rate, cut.feed, top_feed(machine)},
                    {&end_mill_power, load.torque * shop::full_turn * cut.rpm / 60e3,
                     machine.milling_spindle.power_at(rated_rpm)},
                    {&end_mill_torque, load.torque, machine.milling_spindle.torque_at(rated_rpm)},
                    {&end_mill_holding, c_torque, machine.c.torque}};
  const ToolBeam beam = tool_beam(tool);
  if (beam.strength > 0) {
    readings.push_back({&rules::tool_stress, load.force * beam.stress, beam.strength});
  }
  // The force may point any way, so each of its effects is taken at its worst.
  read_chuck(readings, {load.force, load.force, c_torque, cut.lever, 0}, conditions);
  const double bent =
      load.force * (beam.compliance + (conditions.work ? conditions.work->compliance : 0));
  read_bending(readings, bent, bent, conditions);
  return readings;
}

ToothBite bite_at_width(const EndMillCut& cut, double width, const shop::Tool& tool) {
  return end_mill_bite(cut.depth, width, cut.feed / cut.rpm / std::max(tool.cutter.teeth, 1), tool);
}

/// With chatter, which does not worsen as the feed rises. A path meets less than its full width
/// too, and the lobes then lie elsewhere.
Readings read_with_chatter(const EndMillCut& cut, const Conditions& conditions) {
  Readings readings = read_end_mill(cut, conditions);
  if (!has_measured_modes(conditions)) return readings;
  for (const double share : {1.0, 0.7, 0.4, 0.15}) {
    readings.push_back(read_milling_chatter(bite_at_width(cut, share * cut.width, conditions.tool),
                                            cut.rpm, conditions));
  }
  return readings;
}

struct ChosenLayers {
  EndMillCut cut;
  int passes = 1;
  double cost = INFINITY;
};

/// The layers and the feed that take off `task.depth` soonest at `task.rpm`.
ChosenLayers best_layers(const EndMillCut& task, const Conditions& conditions,
                         const shop::FixedCuttingData& fixed_data) {
  // A slot deeper than half a diameter packs with chips.
  constexpr double deepest_layer = 1;  // In radii.
  constexpr double thinnest_layer = 0.02;
  const shop::Tool& tool = conditions.tool;
  const double radius = tool.cutter.radius;
  const double per_chip = task.rpm * std::max(tool.cutter.teeth, 1) / chip_thinning(task, tool);
  const double high = aimed_chip * chip_limit(tool, conditions.material) * per_chip;
  const double low = std::clamp(tool.min_chip * per_chip, high / 20, high);
  const double layer = fixed_data.depth.value_or(
      std::min(deepest_layer * radius, (1 - reserve) * tool.cutter.edge_length));

  ChosenLayers best;
  EndMillCut cut = task;
  // Under a chatter limit a thinner layer gains no feed, so the steps must be finer.
  const int steps = has_measured_modes(conditions) ? 10 : 3;
  const int most_trials = 8 * steps;
  int passes = std::max(1, static_cast<int>(std::ceil(task.depth / layer - 1e-9)));
  for (int trial = 0; trial < most_trials; ++trial, passes += 1 + passes / steps) {
    cut.depth = task.depth / passes;
    const auto read = [&](double feed) {
      EndMillCut fed = cut;
      fed.feed = feed;
      return read_end_mill(fed, conditions);
    };
    cut.feed = fixed_data.feed ? *fixed_data.feed * cut.rpm : highest_rate(low, high, read);
    const double cost = cost_of(read_with_chatter(cut, conditions),
                                estimate_chatter(cut, conditions).penalty() * passes / cut.feed);
    if (trial == 0 || cost < best.cost) best = {cut, passes, cost};
    const bool unbeatable = best.cost < (passes + 1) / (fixed_data.feed ? cut.feed : high);
    if (fixed_data.depth || unbeatable || cut.depth < thinnest_layer * radius) break;
  }
  return best;
}

/// Whether measured modes rule out these layers, or one fewer.
bool chatter_limits(const ChosenLayers& layers, const Conditions& conditions) {
  if (!has_measured_modes(conditions)) return false;
  EndMillCut deeper = layers.cut;
  deeper.depth *= layers.passes / std::max(layers.passes - 1.0, 1.0);
  return std::ranges::any_of(read_with_chatter(deeper, conditions), [](const Reading& reading) {
    return reading.rule == &rules::chatter && reading.margin() < reserve;
  });
}

}  // namespace

EndMillLoad end_mill_load(const EndMillCut& cut, const shop::Tool& tool, const EdgeLaw& law) {
  if (!(cut.depth > 0 && cut.width > 0 && cut.rpm > 0 && cut.feed > 0)) {
    throw DomainError("An end mill's depth, width, rpm and feed must be positive.");
  }
  const double radius = tool.cutter.radius;
  const double width = std::min(cut.width, 2 * radius);
  const double per_tooth = cut.feed / cut.rpm / std::max(tool.cutter.teeth, 1);
  EndMillLoad load{.max_chip = per_tooth * chip_thinning(cut, tool),
                   .mean_chip = per_tooth * width / (radius * engaged_angle(cut, tool))};
  load.torque = cut.depth * width * cut.feed * law.specific_work(load.mean_chip, tool.rake) /
                (1000 * shop::full_turn * cut.rpm);
  // With few teeth in the cut the peak is one tooth's; with many it nears their mean sum.
  const EdgeForce tooth = law.force(edge_in_cut(cut, tool), load.max_chip, tool.rake);
  const EdgeForce mean = law.force(1, load.mean_chip, tool.rake);
  load.force = std::max(std::hypot(tooth.cutting, tooth.thrust),
                        1000 * load.torque / radius * std::hypot(1, mean.thrust / mean.cutting));
  return load;
}

Checks check(const EndMillCut& cut, const Conditions& conditions) {
  return to_checks(read_with_chatter(cut, conditions));
}

Regime<EndMillCut> fastest(const EndMillCut& task, const Conditions& conditions,
                           const shop::FixedCuttingData& fixed_data) {
  const shop::Tool& tool = conditions.tool;
  const double radius = tool.cutter.radius;
  constexpr double in_slot = 0.5;  // The share of a turn for which a tooth cuts.
  const double speed =
      economic_speed({in_slot, 0, aimed_chip * chip_limit(tool, conditions.material),
                      std::min(task.depth, radius)},
                     speed_range(conditions), conditions);
  EndMillCut cut = task;
  cut.rpm = fixed_data.tool_rpm.value_or(
      std::floor(std::min(shop::rpm_for(fixed_data.cutting_speed.value_or(speed), radius),
                          (1 - reserve) * top_rpm(conditions))));
  ChosenLayers best = best_layers(cut, conditions, fixed_data);
  if (!fixed_data.tool_rpm && !fixed_data.cutting_speed && chatter_limits(best, conditions)) {
    const double top = (1 - reserve) * std::min(top_rpm(conditions),
                                                shop::rpm_for(speed_range(conditions).max, radius));
    const auto cost = [&](const ChosenLayers& layers) {
      return layers.cost * cost_per_minute(wear_step(layers.cut, tool, 1), conditions);
    };
    const Lobes lobes = milling_lobes(bite_at_width(best.cut, task.width, tool), conditions);
    for (const double rpm : lobes.best_rpms({slowest_lobe * cut.rpm, top})) {
      cut.rpm = rpm;
      const ChosenLayers layers = best_layers(cut, conditions, fixed_data);
      if (cost(layers) < cost(best)) best = layers;
    }
  }
  return {best.cut, best.passes, check(best.cut, conditions)};
}

ChatterEstimate estimate_chatter(const EndMillCut& cut, const Conditions& conditions) {
  return end_mill_estimate(bite_at_width(cut, cut.width, conditions.tool), cut.rpm, conditions);
}

WearStep wear_step(const EndMillCut& cut, const shop::Tool& tool, double minutes) {
  return {minutes * engaged_angle(cut, tool) / shop::full_turn,
          shop::speed_at(cut.rpm, tool.cutter.radius),
          cut.feed / cut.rpm / std::max(tool.cutter.teeth, 1) * chip_thinning(cut, tool),
          cut.depth};
}

}  // namespace turnmill::cutting
