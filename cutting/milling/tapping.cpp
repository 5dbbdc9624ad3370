#include "cutting/milling/tapping.hpp"

#include <algorithm>
#include <cmath>

#include "cutting/checks/limits.hpp"
#include "cutting/checks/rules.hpp"
#include "cutting/domain.hpp"
#include "cutting/kienzle.hpp"
#include "shop/reach.hpp"

namespace turnmill::cutting {
namespace {

constexpr Rule tap_depth{"tap depth", "mm", "Use a longer tap, or shorten the thread."};
constexpr Rule tap_stress{"tap stress", "N/mm²", "The tap may break: cut the thread another way."};

/// High-speed steel runs at about this share of carbide's speed in turning, and no faster than
/// `top_speed` in m/min even in light alloys.
constexpr double speed_share = 0.06;
constexpr double top_speed = 25;
/// The spindle must stop and reverse within the gap at the bottom.
constexpr double top_tapping_rpm = 1500;

/// A tap that runs on is run so slowly that it stops within this many turns. The true figure
/// depends on the spindle's load, so a short one is all that can be relied on.
constexpr double most_run_on_turns = 0.5;

const shop::Spindle& tapping_spindle(const shop::Machine& machine, bool driven) {
  return driven ? machine.milling_spindle : machine.main_spindle;
}

/// `rpm`, or less if the tap would run on too far at that. The run-on grows as its square.
double braked_in_time(double rpm, const shop::Machine& machine, bool driven) {
  const double turns = shop::tap_run_on(machine, tapping_spindle(machine, driven), 1, rpm);
  return turns > most_run_on_turns ? rpm * std::sqrt(most_run_on_turns / turns) : rpm;
}

double aimed_tap_speed(const shop::Material& material) {
  const shop::Range turning = material.turning_speed;
  return std::min(top_speed, speed_share * (turning.min + turning.max) / 2);
}

double top_rpm(const TapCut& cut, const Conditions& conditions) {
  const double spindle =
      cut.driven ? conditions.machine.milling_spindle.max_rpm : rpm_cap(conditions);
  return std::min({top_tapping_rpm, conditions.tool.cutter.max_rpm, spindle});
}

Readings read_tap(const TapCut& cut, const Conditions& conditions) {
  constexpr double twist_modulus = 0.05;  // Of the fluted section, in cubed diameters.
  constexpr double shear_strength = 900;  // What hardened high-speed steel stands repeatedly.
  constexpr double speed_leeway = 2;      // Coated and powder-metal taps run this much faster.
  const shop::Tool& tool = conditions.tool;
  const shop::Machine& machine = conditions.machine;
  const shop::Spindle& spindle = tapping_spindle(machine, cut.driven);
  const double radius = tool.cutter.radius;
  const double torque = tap_torque(tool, EdgeLaw(conditions));
  const double rated_rpm = std::min(cut.rpm, spindle.max_rpm);
  Readings readings{
      {&rules::cutting_speed, shop::speed_at(cut.rpm, radius),
       speed_leeway * aimed_tap_speed(conditions.material)},
      {cut.driven ? &rules::tool_rpm : &rules::spindle_rpm, cut.rpm, top_rpm(cut, conditions)},
      {&rules::feed_rate, tool.cutter.pitch * cut.rpm,
       (cut.radial ? machine.x : machine.z).max_feed},
      {cut.driven ? &rules::milling_power : &rules::spindle_power,
       torque * shop::full_turn * cut.rpm / 60e3, spindle.power_at(rated_rpm)},
      {cut.driven ? &rules::milling_torque : &rules::spindle_torque, torque,
       spindle.torque_at(rated_rpm)},
      {&tap_stress, 1000 * torque / (twist_modulus * std::pow(2 * radius, 3)), shear_strength},
      {&tap_depth, cut.depth, tool.reach}};
  const double about_axis = cut.radial ? 0 : torque;
  if (cut.driven) readings.push_back({&rules::c_torque, about_axis, machine.c.torque});
  read_chuck(readings, {0, 0, about_axis, cut.offset, cut.driven ? 0 : cut.rpm}, conditions);
  return readings;
}

}  // namespace

bool taps(const shop::Tool& tool, const shop::Thread& thread) {
  constexpr double same_diameter = 0.02;  // Inch sizes are written to a few decimals.
  constexpr double same_pitch = 0.001;
  return tool.kind == shop::ToolKind::tap && tool.rotation == shop::Rotation::forward &&
         !thread.left_hand &&
         std::abs(2 * tool.cutter.radius - thread.major_diameter) < same_diameter &&
         std::abs(tool.cutter.pitch - thread.pitch) < same_pitch;
}

double tap_lead(const shop::Tool& tool) { return 2.5 * tool.cutter.pitch; }

double tap_bottom_gap(const shop::Tool& tool) { return std::max(0.5, tool.cutter.pitch); }

double tap_run_on(const shop::Tool& tool, const shop::Machine& machine, bool driven,
                  std::optional<double> pinned_speed) {
  const double rpm = pinned_speed ? shop::rpm_for(*pinned_speed, tool.cutter.radius)
                                  : braked_in_time(top_tapping_rpm, machine, driven);
  return shop::tap_run_on(machine, tapping_spindle(machine, driven), tool.cutter.pitch, rpm);
}

double tap_run_in(const shop::Tool& tool) { return std::max(3.0, 2 * tool.cutter.pitch); }

/// The teeth share a groove of P²/4 at half the diameter. Each takes a thin chip, and the flanks
/// rub, so the specific force is that of a chip of 0.05 mm.
double tap_torque(const shop::Tool& tool, const EdgeLaw& law) {
  constexpr double chip = 0.05;
  const double pitch = tool.cutter.pitch;
  return law.specific_work(chip, 0) * pitch * pitch / 4 * tool.cutter.radius / 1000;
}

Checks check(const TapCut& cut, const Conditions& conditions) {
  require_positive(cut.depth, "the thread's depth");
  require_positive(conditions.tool.cutter.pitch, "the tap's pitch");
  require_positive(cut.rpm, "the rpm");
  return to_checks(read_tap(cut, conditions));
}

Regime<TapCut> fastest(const TapCut& task, const Conditions& conditions,
                       const shop::FixedCuttingData& fixed_data) {
  const double speed = fixed_data.cutting_speed.value_or(aimed_tap_speed(conditions.material));
  const double wanted = shop::rpm_for(speed, conditions.tool.cutter.radius);
  TapCut cut = task;
  const auto read = [&](double rpm) {
    cut.rpm = rpm;
    return read_tap(cut, conditions);
  };
  const double most = braked_in_time(wanted, conditions.machine, task.driven);
  const double rpm =
      fixed_data.cutting_speed ? wanted : highest_rate(std::min(1.0, most), most, read);
  cut.rpm = std::max(1.0, std::floor(rpm));
  return {cut, 1, check(cut, conditions)};
}

}  // namespace turnmill::cutting
