#include "cutting/chatter/beams.hpp"

#include <algorithm>
#include <cmath>

#include "cutting/checks/limits.hpp"
#include "cutting/kienzle.hpp"

namespace turnmill::cutting {
namespace {

constexpr double steel_modulus = 210e3;
constexpr double steel_sound_speed = 5.2e6;  ///< mm/s.
/// βL squared of the first mode, with a free end and with one on a centre.
constexpr double overhung_mode = 3.516;
constexpr double propped_mode = 15.42;

constexpr double turret_stiffness = 200e3;  ///< N/mm.
constexpr double chuck_stiffness = 500e3;

/// A beam of `compliance` and `frequency` whose base yields too.
shop::Mode on_base(double compliance, double frequency, double base_stiffness, double damping) {
  if (!(compliance > 0)) return {};
  const double whole = compliance + 1 / base_stiffness;
  return {frequency * std::sqrt(compliance / whole), damping, 1 / whole};
}

/// A steel holder from the spindle's nose to the cutter, on bearings that grow with the power.
shop::Mode spindle_mode(const Conditions& conditions) {
  constexpr double least_radius = 31.5;  // A holder widens to its flange.
  constexpr double stiffness_at_22_kw = 250e3;
  constexpr double frequency = 1000;
  constexpr double damping = 0.05;
  const shop::Tool& tool = conditions.tool;
  const double power = std::max(conditions.machine.milling_spindle.max_power, 1.0);
  const double radius = std::max(tool.cutter.holder_radius, least_radius);
  const double length = std::max(tool.gauge_length, tool.reach);
  const double holder = (length * length * length - tool.reach * tool.reach * tool.reach) /
                        (3 * steel_modulus * shop::pi / 4 * radius * radius * radius * radius);
  return {frequency, damping, 1 / (holder + 1 / (stiffness_at_22_kw * std::sqrt(power / 22)))};
}

/// A blade bends under the cutting force. It is a plate as deep as it cuts on a square shank, or,
/// if the shank is no wider than its edge, a plate all along.
shop::Mode blade_mode(const shop::Tool& tool) {
  constexpr double damping = 0.04;
  constexpr double support_share = 0.8;  // Of the edge's width.
  constexpr double least_plate_height = 26;
  const shop::Insert& insert = tool.insert;
  if (insert.shank <= 0 || tool.reach <= 0) return {};
  const bool plate = insert.shank <= insert.width;
  const double height = plate ? std::max(least_plate_height, tool.max_depth / 2) : insert.shank;
  const auto bending = [&](double length, double thickness) {
    return 4 * std::pow(length / height, 3) / (steel_modulus * thickness);
  };
  const double compliance = bending(tool.reach, insert.shank) +
                            (plate ? 0 : bending(tool.max_depth, support_share * insert.width));
  const double rate =
      overhung_mode * steel_sound_speed * height / std::sqrt(12.0) / (tool.reach * tool.reach);
  return on_base(compliance, rate / shop::full_turn, turret_stiffness, damping);
}

shop::Mode standing_tool_mode(const shop::Tool& tool) {
  constexpr double shank_damping = 0.05;
  constexpr double bar_damping = 0.03;
  constexpr double damper_damping = 0.15;
  constexpr double longest_plain_bar = 8.5;  // In diameters. Longer ones are sold with a damper.
  if (tool.insert.width > 0 && !tool.insert.inside) return blade_mode(tool);
  double damping = shank_damping;
  if (tool.insert.inside) {
    damping = tool.reach > longest_plain_bar * tool.insert.shank ? damper_damping : bar_damping;
  }
  const ToolBeam beam = tool_beam(tool);
  return on_base(beam.compliance, beam.frequency / shop::full_turn, turret_stiffness, damping);
}

/// Its stiffness is that at the cut, and its frequency that of an even bar.
shop::Mode work_mode(const Workholding& work, const shop::Material& material) {
  constexpr double damping = 0.03;
  constexpr double clamping_share = 0.7;  // Of the frequency: jaws are no rigid clamp.
  const double length = std::max(work.stick_out, work.cut_overhang);
  if (!(work.compliance > 0 && length > 0 && material.density > 0)) return {};
  double radius = work.grip_radius;
  if (!work.tailstock) {
    const double inertia =
        std::pow(work.cut_overhang, 3) / (3 * material.modulus * work.compliance);
    radius = std::min(radius, std::sqrt(std::sqrt(4 * inertia / shop::pi)));
  }
  const double sound_speed = std::sqrt(material.modulus / (material.density * 1e-12));
  const double rate = (work.tailstock ? propped_mode : overhung_mode) * sound_speed * radius / 2 /
                      (length * length);
  return on_base(work.compliance, clamping_share * rate / shop::full_turn, chuck_stiffness,
                 damping);
}

/// The gain under which a mode chatters in no lobe is 2kζ(1 + ζ). Where the waves that it would
/// leave are short, the flank rubs on them and damps it. Without that, no short end mill could cut
/// steel as deep as it does in every shop.
double stable_gain(const shop::Mode& mode, double speed, double most_credit) {
  constexpr double damped_wave = 2.5;  // mm. On waves of this length the limit has doubled.
  const double shortness = damped_wave * mode.frequency / std::max(speed * 1000 / 60, 1.0);
  return 2 * mode.stiffness * mode.damping * (1 + mode.damping) *
         std::min(1 + shortness * shortness, most_credit);
}

}  // namespace

ForceSlopes force_slopes(double chip, const Conditions& conditions) {
  constexpr double thinnest = 0.02;  // Kienzle's slope has no bound, but a real edge's has.
  const shop::Material& material = conditions.material;
  chip = std::max(chip, thinnest);
  const EdgeForce force = EdgeLaw(material).shearing(chip, conditions.tool.rake);
  return {(1 - material.mc) * force.cutting / chip,
          (1 - thrust_law(material).mf) * force.thrust / chip};
}

BeamModes::BeamModes(const Conditions& conditions) {
  constexpr double cutter_damping = 0.04;
  const shop::Tool& tool = conditions.tool;
  if (conditions.work && conditions.work->modes.empty()) {
    work_ = work_mode(*conditions.work, conditions.material);
  }
  if (!tool.modes.empty()) return;
  if (!tool.spins()) {
    tool_ = standing_tool_mode(tool);
    return;
  }
  const ToolBeam beam = tool_beam(tool);
  spindle_ = spindle_mode(conditions);
  tool_ = on_base(beam.compliance, beam.frequency / shop::full_turn, spindle_.stiffness,
                  cutter_damping);
}

ChatterEstimate BeamModes::estimate(double depth, ModeGains gains, double speed) const {
  constexpr double deepest = 100;  // mm. A larger figure would tell nothing.
  constexpr double usual_credit = 4;
  constexpr double cutter_credit = 30;  // It is so light that little rubbing holds it.
  const auto load = [&](const shop::Mode& mode, double gain, double credit) {
    return mode.stiffness > 0 ? gain / stable_gain(mode, speed, credit) : 0;
  };
  if (tool_.stiffness + spindle_.stiffness + work_.stiffness <= 0) return {};
  const double tool =
      std::max(load(tool_, gains.tool, spindle_.stiffness > 0 ? cutter_credit : usual_credit),
               load(spindle_, gains.tool, usual_credit));
  const double work = load(work_, gains.work, usual_credit);
  return {depth, depth / std::max({tool, work, std::min(depth / deepest, 0.5)}), work > tool};
}

}  // namespace turnmill::cutting
