#include "cutting/limits.hpp"

#include <algorithm>
#include <cmath>

#include "cutting/cbn.hpp"
#include "cutting/kienzle.hpp"
#include "cutting/regime.hpp"
#include "cutting/rules.hpp"

namespace turnmill::cutting {
namespace {

using shop::pi;

constexpr double gravity = 9.81;
/// On the clamping force, for a friction and a cutting force that are only estimates.
constexpr double grip_safety = 1.5;
/// Bending in any direction beyond this, mm, lets the work climb on the edge.
constexpr double most_bending = 0.25;

/// A metal stands about this many N/mm² of reversed bending for each unit of Vickers hardness.
constexpr double strength_per_hardness = 1.5;

struct BodyMaterial {
  double modulus;
  double sound_speed;  ///< mm/s.
  double strength;
};
constexpr BodyMaterial steel_body{210e3, 5.2e6, 400};
constexpr BodyMaterial carbide_body{600e3, 6.4e6, 800};

/// The clamping force that the jaws' inertia takes away at 1 rpm; it grows with the square.
double centrifugal_loss(const shop::Chuck& chuck, double grip_radius) {
  const double rate = shop::full_turn / 60;
  return chuck.jaw_mass * (grip_radius + chuck.jaw_height / 2) / 1000 * rate * rate;
}

/// At the root of the round bar that is as stiff as the work, per N at the cut.
double stress_per_force(const Workholding& work, const shop::Material& material,
                        double cut_radius) {
  const double length = work.cut_overhang;
  if (work.compliance <= 0 || length <= 0) return 0;
  const double inertia = length * length * length / (3 * material.modulus * work.compliance);
  const double radius =
      std::max(std::sqrt(std::sqrt(4 * inertia / pi)), std::min(cut_radius, work.grip_radius));
  return 4 * length / (pi * radius * radius * radius);
}

}  // namespace

double specific_force(const shop::Material& material, double thickness, double working_rake) {
  return material.kc11 * std::pow(thickness, -material.mc) *
         (1 - shop::degrees(working_rake) / 100);
}

double chip_limit(const shop::Tool& tool, const shop::Material& material) {
  return tool.max_chip * material.chip_factor;
}

double usable_clearance(double clearance) {
  const double angle = shop::degrees(clearance);
  return angle - std::min(2.0, angle / 3);
}

shop::Range speed_range(const Conditions& conditions) {
  const shop::Material& material = conditions.material;
  if (!conditions.tool.spins()) {
    return conditions.finishing ? material.finishing_speed : material.turning_speed;
  }
  const std::optional<CbnData> cbn = cbn_data(conditions.tool, material);
  return cbn ? cbn->speed : material.milling_speed;
}

ToolBeam tool_beam(const shop::Tool& tool) {
  constexpr double fluted_share = 0.8;     // A fluted rod bends like a plain one this much thinner.
  constexpr double steel_bar_reach = 4.5;  // In diameters; a longer steel bar chatters.
  constexpr double first_mode = 3.516;     // Of a uniform cantilever.
  const bool solid = tool.spins() && tool.cutter.centre_cutting;
  double size = tool.spins() ? 2 * tool.cutter.neck_radius : tool.insert.shank;
  const bool long_bar = tool.insert.inside && tool.reach > steel_bar_reach * size;
  const BodyMaterial body = solid || long_bar ? carbide_body : steel_body;
  if (solid) size = std::min(size, fluted_share * 2 * tool.cutter.radius);
  if (size <= 0 || tool.reach <= 0) return {};
  const bool round = tool.spins() || tool.insert.inside;
  const double area = size * size * (round ? pi / 4 : 1);
  const double inertia = area * size * size / (round ? 16 : 12);
  const double reach = tool.reach;
  return {reach * reach * reach / (3 * body.modulus * inertia), reach * size / 2 / inertia,
          body.strength,
          first_mode * body.sound_speed * std::sqrt(inertia / area) / (reach * reach)};
}

/// Friction holds torque and thrust. A tilting moment is held by the three jaws' forces moving to
/// the ends of the grip (a lever of a third of its length) and by friction along them (half the
/// radius).
double grip_needed(const WorkLoad& load, const Workholding& work, const shop::Chuck& chuck) {
  constexpr double least = 1e-3;  // Keeps a grip or a friction of zero from dividing.
  const double length = std::min(work.grip_length, chuck.jaw_length);
  const double slip =
      std::hypot(1000 * load.torque / std::max(work.grip_radius, least), load.axial);
  const double moment = load.across * (work.cut_overhang + length / 2) + load.axial * load.radius +
                        work.mass * gravity * std::abs(work.mass_overhang + length / 2);
  const double lever = length / 3 + chuck.friction * work.grip_radius / 2;
  return grip_safety * (slip / std::max(chuck.friction, least) + moment / std::max(lever, least));
}

void read_chuck(Readings& readings, const WorkLoad& load, const Conditions& conditions) {
  if (!conditions.work) return;
  const Workholding& work = *conditions.work;
  const shop::Chuck& chuck = conditions.machine.chuck;
  const double lost = centrifugal_loss(chuck, work.grip_radius) * load.rpm * load.rpm;
  readings.push_back(
      {&rules::grip, (grip_needed(load, work, chuck) + lost) / 1000, chuck.clamp_force / 1000});
  if (chuck.max_mass > 0) readings.push_back({&rules::mass, work.mass, chuck.max_mass});
  const shop::Material& material = conditions.material;
  readings.push_back({&rules::work_stress,
                      load.across * stress_per_force(work, material, load.radius),
                      strength_per_hardness * material.hardness});
}

void read_bending(Readings& readings, double normal, double whole, const Conditions& conditions) {
  if (conditions.deflection > 0) {
    readings.push_back({&rules::deflection, normal, conditions.deflection});
  }
  readings.push_back({&rules::bending, whole, std::max(most_bending, conditions.deflection)});
}

double rpm_cap(const Conditions& conditions) {
  const shop::Chuck& chuck = conditions.machine.chuck;
  double cap = conditions.machine.main_spindle.max_rpm;
  if (chuck.max_rpm > 0) cap = std::min(cap, chuck.max_rpm);
  if (conditions.work && chuck.jaw_mass > 0) {
    // The jaws' inertia may take half of what the weight leaves; the cut gets the other half.
    const double spare = chuck.clamp_force - grip_needed({}, *conditions.work, chuck);
    const double loss = centrifugal_loss(chuck, conditions.work->grip_radius);
    cap = std::min(cap, std::sqrt(std::max(spare, 0.0) / 2 / loss));
  }
  constexpr double step = 10;  // A round figure for the program.
  return std::max(step, step * std::floor((1 - reserve) * cap / step));
}

}  // namespace turnmill::cutting
