#include "cutting/turning/grooving.hpp"

#include <algorithm>

#include "cutting/chatter/turning_chatter.hpp"
#include "cutting/checks/regime.hpp"
#include "cutting/checks/rules.hpp"
#include "cutting/domain.hpp"
#include "cutting/kienzle.hpp"
#include "cutting/life/economy.hpp"
#include "cutting/surface/marks.hpp"
#include "cutting/surface/roughness.hpp"
#include "cutting/turning/turning.hpp"

namespace turnmill::cutting {
namespace {

constexpr Rule blade_depth{"groove depth", "mm", "Use a blade with a greater CDX."};

/// A blade sheds heat badly between its walls, and runs at this share of a turning tool's speed.
constexpr double blade_speed_share = 0.7;

/// mm per N of the cutting force. A shank no wider than its edge is a plate that stands upright,
/// as high as makers' plates are: at least 26 mm, and half the depth that it reaches.
double own_compliance(const shop::Tool& tool) {
  const double square = tool_beam(tool).compliance;
  const double thickness = tool.insert.shank;
  if (tool.insert.inside || thickness > tool.insert.width) return square;
  constexpr double least_height = 26;
  return square * std::pow(thickness / std::max(least_height, tool.max_depth / 2), 3);
}

void read_blade_at(Readings& readings, double radius, const BladeCut& cut,
                   const BladeRegime& regime, const Conditions& conditions) {
  const shop::Tool& tool = conditions.tool;
  const shop::Machine& machine = conditions.machine;
  const shop::Spindle& spindle = machine.main_spindle;
  const double rpm = regime.rpm(radius);
  const double eta = turning_eta(regime.feed, radius);
  const auto [force, thrust] = EdgeLaw(conditions).force(cut.width, regime.feed, tool.rake + eta);
  const double torque = force * radius / 1000;
  const double rated_rpm = std::min(rpm, spindle.max_rpm);
  const double chuck_rpm = machine.chuck.max_rpm > 0 ? machine.chuck.max_rpm : largest_value;
  readings.insert(
      readings.end(),
      {{&rules::turning_clearance, shop::degrees(eta), usable_clearance(tool.clearance)},
       {&rules::cutting_speed, shop::speed_at(rpm, radius), speed_range(conditions).max},
       {&rules::spindle_rpm, rpm, std::min(spindle.max_rpm, chuck_rpm)},
       {&rules::feed_rate, regime.feed * rpm, std::min(machine.x.max_feed, machine.z.max_feed)},
       {&rules::spindle_power, torque * shop::full_turn * rpm / 60e3, spindle.power_at(rated_rpm)},
       {&rules::spindle_torque, torque, spindle.torque_at(rated_rpm)}});

  // The thrust lies along the plunge. It bends the work or a bar, but not a shank or a face blade.
  const double radial = tool.insert.face ? 0 : thrust;
  const double across = std::hypot(force, radial);
  read_chuck(readings, {across, thrust - radial, torque, radius, rpm}, conditions);
  const double work = conditions.work ? conditions.work->compliance : 0;
  const double own = own_compliance(tool);
  read_bending(readings, radial * (work + (tool.insert.inside ? own : 0)), (work + own) * across,
               conditions);
}

Readings read_blade(const BladeCut& cut, const BladeRegime& regime, const Conditions& conditions) {
  const shop::Tool& tool = conditions.tool;
  Readings readings{{&rules::turning_chip, regime.feed, chip_limit(tool, conditions.material)},
                    {&blade_depth, cut.depth, tool.max_depth}};
  if (conditions.roughness > 0) {
    read_roughness(readings, rules::turning_roughness,
                   scallop(tool.corner_radius, std::min(regime.feed, 2 * tool.corner_radius)),
                   conditions);
  }
  // The ends, where the rpm reaches its cap, and the corners of the spindle's torque curve.
  read_blade_at(readings, cut.radii.min, cut, regime, conditions);
  read_blade_at(readings, cut.radii.max, cut, regime, conditions);
  const auto read_at_rpm = [&](double rpm) {
    const double radius = 1000 * regime.cutting_speed / (shop::full_turn * rpm);
    read_blade_at(readings, std::clamp(radius, cut.radii.min, cut.radii.max), cut, regime,
                  conditions);
  };
  read_at_rpm(regime.max_rpm);
  for (const shop::Spindle::Rating& rating : conditions.machine.main_spindle.torque_curve) {
    if (rating.rpm > 0) read_at_rpm(rating.rpm);
  }
  return readings;
}

TurningChatter blade_chatter(const BladeCut& cut, const BladeRegime& regime,
                             const Conditions& conditions) {
  return {{0, conditions.tool.insert.face ? 0 : shop::pi / 2, cut.width, regime.feed}, conditions};
}

Reading read_blade_chatter(const BladeCut& cut, const BladeRegime& regime,
                           const Conditions& conditions) {
  const bool constant = regime.rpm(cut.radii.max) == regime.max_rpm;
  return blade_chatter(cut, regime, conditions)
      .read(constant ? std::optional(regime.max_rpm) : std::nullopt);
}

void require_blade_cut(const BladeCut& cut) {
  require_not_negative(cut.radii.min, "the groove's radius");
  require_not_negative(cut.radii.max - cut.radii.min, "the groove's radial extent");
  require_positive(cut.width, "the chip's width");
  require_not_negative(cut.depth, "the groove's depth");
}

}  // namespace

double BladeRegime::rpm(double radius) const {
  if (cutting_speed == 0 || radius == 0) return max_rpm;
  return std::min(max_rpm, shop::rpm_for(cutting_speed, radius));
}

Checks check(const BladeCut& cut, const BladeRegime& regime, const Conditions& conditions) {
  require_blade_cut(cut);
  require_positive(regime.feed, "the feed");
  require_positive(regime.max_rpm, "the part's rpm");
  Readings readings = read_blade(cut, regime, conditions);
  if (has_measured_modes(conditions)) {
    readings.push_back(read_blade_chatter(cut, regime, conditions));
  }
  return to_checks(readings);
}

BladeRegime fastest(const BladeCut& cut, const Conditions& conditions,
                    const shop::FixedCuttingData& fixed_data) {
  require_blade_cut(cut);
  const shop::Range range = speed_range(conditions);
  const double speed = fixed_data.cutting_speed.value_or(
      economic_speed({1, 0, chip_limit(conditions.tool, conditions.material), cut.width},
                     {blade_speed_share * range.min, blade_speed_share * range.max}, conditions));
  BladeRegime regime{fixed_data.part_rpm ? 0 : speed,
                     fixed_data.part_rpm.value_or(rpm_cap(conditions))};
  constexpr double least_feed = 0.01;
  const double most_feed = std::max(least_feed, chip_limit(conditions.tool, conditions.material));
  const double highest = highest_rate(least_feed, most_feed, [&](double feed) {
    return read_blade(cut, {regime.cutting_speed, regime.max_rpm, feed}, conditions);
  });
  // Whole micrometres, as the program will have it.
  regime.feed = fixed_data.feed.value_or(std::max(least_feed, std::floor(1000 * highest) / 1000));
  return regime;
}

BladeRegime in_stable_lobe(const BladeCut& cut, const BladeRegime& regime,
                           const Conditions& conditions, const shop::FixedCuttingData& fixed_data) {
  if (!has_measured_modes(conditions) || fixed_data.part_rpm || fixed_data.cutting_speed ||
      read_blade_chatter(cut, regime, conditions).margin() >= reserve) {
    return regime;
  }
  const double top = regime.rpm(cut.radii.max);
  const std::vector<double> rpms =
      blade_chatter(cut, regime, conditions).lobes().best_rpms({slowest_lobe * top, top});
  return rpms.empty() ? regime : BladeRegime{0, rpms.front(), regime.feed};
}

ChatterEstimate estimate_chatter(const BladeCut& cut, const BladeRegime& regime,
                                 const Conditions& conditions) {
  return blade_chatter(cut, regime, conditions)
      .estimate(shop::speed_at(regime.rpm(cut.radii.max), cut.radii.max));
}

}  // namespace turnmill::cutting
