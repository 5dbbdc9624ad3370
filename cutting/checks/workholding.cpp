#include "cutting/checks/workholding.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "cutting/checks/regime.hpp"
#include "cutting/checks/rules.hpp"

namespace turnmill::cutting {
namespace {

using shop::pi;

constexpr double gravity = 9.81;
constexpr double radians_a_second_per_rpm = shop::full_turn / 60;
/// VDI 3106's two factors: on the force that holds the cut, and on the force that the chuck gives.
constexpr double cut_safety = 1.5;
constexpr double chuck_safety = 1.5;
/// What Röhm asks for in all, for unsupported overhung work.
constexpr double overhung_safety = 4;
/// A metal stands about this many N/mm² of reversed bending for each unit of Vickers hardness.
constexpr double strength_per_hardness = 1.5;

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

/// A short piece of a beam, with its mass at its middle.
struct BeamElement {
  double at = 0;  ///< From the jaws.
  double length = 0;
  double mass = 0;       ///< Tonnes, which go with N and mm.
  double stiffness = 0;  ///< The modulus times the second moment of area.
};

std::vector<BeamElement> beam_elements(const std::vector<BeamSlice>& slices,
                                       const shop::Material& material) {
  constexpr double least_elements = 48;
  double whole = 0;
  for (const BeamSlice& slice : slices) whole += std::max(slice.length, 0.0);
  std::vector<BeamElement> elements;
  double start = 0;
  for (const BeamSlice& slice : slices) {
    if (slice.length <= 0) continue;
    const double outer = slice.radius * slice.radius;
    const double inner = slice.bore_radius * slice.bore_radius;
    if (outer <= inner) break;  // What lies beyond a gap is not held.
    const int count = static_cast<int>(std::ceil(least_elements * slice.length / whole));
    const double length = slice.length / count;
    for (int i = 0; i < count; ++i) {
      elements.push_back({start + (i + 0.5) * length, length,
                          pi * (outer - inner) * length * material.density * 1e-12,
                          material.modulus * pi / 4 * (outer * outer - inner * inner)});
    }
    start += slice.length;
  }
  return elements;
}

/// The deflection of a cantilever at each element and, last, at its end. `loads` are in the same
/// order.
std::vector<double> cantilever_deflection(const std::vector<BeamElement>& beam,
                                          const std::vector<double>& loads) {
  std::vector<double> moments(beam.size());
  double shear = loads.back();
  double moment = 0;
  for (std::size_t i = beam.size(); i-- > 0;) {
    moments[i] = moment + shear * beam[i].length / 2;
    shear += loads[i];
    moment = moments[i] + shear * beam[i].length / 2;
  }
  std::vector<double> deflection;
  double slope = 0;
  double height = 0;
  for (std::size_t i = 0; i < beam.size(); ++i) {
    const double length = beam[i].length;
    const double curvature = moments[i] / beam[i].stiffness;
    deflection.push_back(height + slope * length / 2 + curvature * length * length / 8);
    height += slope * length + curvature * length * length / 2;
    slope += curvature * length;
  }
  deflection.push_back(height);
  return deflection;
}

}  // namespace

double blank_eccentricity(const shop::Job& job) {
  const bool forged = job.stock && job.stock->forged();
  return std::max(forged ? forging_eccentricity : bar_eccentricity, job.blank.eccentricity());
}

double unbalance_force(const Workholding& work, double rpm) {
  const double rate = rpm * radians_a_second_per_rpm;
  return work.mass * work.eccentricity / 1000 * rate * rate;
}

double unbalance_limit(const shop::Chuck& chuck) {
  if (chuck.max_unbalance > 0) return chuck.max_unbalance;
  return chuck.max_mass > 0 ? chuck.max_mass * gravity / 4 : std::numeric_limits<double>::max();
}

double centrifugal_loss(const shop::Chuck& chuck, double grip_radius, double rpm) {
  const double rate = rpm * radians_a_second_per_rpm;
  return chuck.jaw_mass * (grip_radius + chuck.jaw_height / 2) / 1000 * rate * rate;
}

/// Friction holds torque and thrust. A tilting moment is held by the three jaws' forces moving to
/// the ends of the grip (a lever of a third of its length) and by friction along them (half the
/// radius). Work on a centre cannot tilt, and the jaws need only stay on it under a load across it.
double holding_force(const WorkLoad& load, const Workholding& work, const shop::Chuck& chuck) {
  constexpr double least = 1e-3;  // Keeps a grip or a friction of zero from dividing.
  const double length = std::min(work.grip_length, chuck.jaw_length);
  const double slip = std::hypot(1000 * load.torque / std::max(work.grip_radius, least),
                                 load.axial + load.drill_thrust / grip_safety(work));
  const double at_centre_of_mass = work.mass * gravity + unbalance_force(work, load.rpm);
  if (work.tailstock) {
    constexpr double lifts_a_jaw = 2;  // A load Q toward one of three jaws takes 2Q/3 from it.
    return slip / std::max(chuck.friction, least) + lifts_a_jaw * (load.across + at_centre_of_mass);
  }
  const double moment = load.across * (work.cut_overhang + length / 2) +
                        (load.axial + load.drill_thrust) * load.radius +
                        at_centre_of_mass * std::abs(work.mass_overhang + length / 2);
  const double lever = length / 3 + chuck.friction * work.grip_radius / 2;
  return slip / std::max(chuck.friction, least) + moment / std::max(lever, least);
}

double grip_safety(const Workholding& work) {
  constexpr double supported = cut_safety * chuck_safety;
  if (work.tailstock || work.grip_radius <= 0) return supported;
  const double diameters = std::max(work.stick_out, work.cut_overhang) / (2 * work.grip_radius);
  return std::lerp(supported, overhung_safety, std::clamp((diameters - 1) / 2, 0.0, 1.0));
}

double grip_needed(const WorkLoad& load, const Workholding& work, const shop::Chuck& chuck) {
  return grip_safety(work) * holding_force(load, work, chuck) +
         chuck_safety * centrifugal_loss(chuck, work.grip_radius, load.rpm);
}

double grip_available(const Workholding& work, const shop::Chuck& chuck) {
  return work.clamp_force > 0 ? std::min(work.clamp_force, chuck.clamp_force) : chuck.clamp_force;
}

double least_clamp_force(const shop::Chuck& chuck) {
  return chuck.min_clamp_force > 0 ? chuck.min_clamp_force : chuck.clamp_force / 20;
}

/// Stodola's method: the beam is loaded with its own inertia in the shape last found, until the
/// shape is the first mode. Rayleigh's quotient then gives the frequency.
double critical_rpm(const std::vector<BeamSlice>& slices, Support support,
                    const shop::Material& material) {
  const std::vector<BeamElement> beam = beam_elements(slices, material);
  if (beam.empty()) return 0;
  std::vector<double> loads(beam.size() + 1, 0.0);
  loads.back() = 1;
  const std::vector<double> under_end_load = cantilever_deflection(beam, loads);
  loads.back() = 0;
  std::vector<double> shape(beam.size() + 1, 1.0);
  double rate_squared = 0;
  constexpr int rounds = 4;
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < beam.size(); ++i) loads[i] = beam[i].mass * shape[i];
    shape = cantilever_deflection(beam, loads);
    // A centre pushes the end back to the axis.
    const double centre = support == Support::tailstock ? shape.back() / under_end_load.back() : 0;
    double work_done = 0;
    double inertia = 0;
    for (std::size_t i = 0; i < beam.size(); ++i) {
      shape[i] -= centre * under_end_load[i];
      work_done += loads[i] * shape[i];
      inertia += beam[i].mass * shape[i] * shape[i];
    }
    if (inertia <= 0) return 0;
    rate_squared = work_done / inertia;
    for (double& height : shape) height *= rate_squared;
  }
  return std::sqrt(rate_squared) / radians_a_second_per_rpm;
}

std::string_view name(RpmCause cause) {
  switch (cause) {
    case RpmCause::spindle:
      return "the spindle";
    case RpmCause::chuck:
      return "the chuck";
    case RpmCause::grip:
      return "the grip";
    case RpmCause::unbalance:
      return "unbalance";
    case RpmCause::whip:
      return "whip";
    case RpmCause::job:
      break;
  }
  return "the job";
}

RpmLimit rpm_limit(const Workholding& work, const shop::Machine& machine) {
  const shop::Chuck& chuck = machine.chuck;
  RpmLimit limit{machine.main_spindle.max_rpm, RpmCause::spindle};
  const auto lower_to = [&](double rpm, RpmCause cause) {
    if (rpm < limit.rpm) limit = {rpm, cause};
  };
  if (chuck.max_rpm > 0) lower_to(chuck.max_rpm, RpmCause::chuck);
  // Both the unbalance and the force that spinning asks of the chuck grow with the rpm squared.
  constexpr double probe = 1000;
  const double at_rest = grip_needed({}, work, chuck);
  const double spinning = grip_needed({.rpm = probe}, work, chuck) - at_rest;
  const double spare = std::max(grip_available(work, chuck) - at_rest, 0.0);
  if (spinning > 0) lower_to(probe * std::sqrt(spare / 2 / spinning), RpmCause::grip);
  if (const double force = unbalance_force(work, probe); force > 0) {
    lower_to(probe * std::sqrt(unbalance_limit(chuck) / force), RpmCause::unbalance);
  }
  if (work.critical_rpm > 0) lower_to(whip_share * work.critical_rpm, RpmCause::whip);
  return limit;
}

double rpm_cap(const Conditions& conditions) {
  const Workholding work = conditions.work.value_or(Workholding{});
  if (work.max_rpm > 0) return work.max_rpm;
  const shop::Machine& machine = conditions.machine;
  double cap = machine.main_spindle.max_rpm;
  if (machine.chuck.max_rpm > 0) cap = std::min(cap, machine.chuck.max_rpm);
  if (conditions.work) cap = rpm_limit(work, machine).rpm;
  constexpr double step = 10;  // A round figure for the program.
  return std::max(step, step * std::floor((1 - reserve) * cap / step));
}

/// A piece that breaks off may tumble end over end at the spindle's speed. Its energy is then held
/// to that of a kilogram that falls half a metre.
double part_off_rpm_limit(const LoosePiece& piece) {
  constexpr double most_energy = 5;  // Joules.
  const double gyration_squared =
      (piece.radius * piece.radius / 2 + piece.length * piece.length / 12) * 1e-6;
  const double inertia = piece.mass * gyration_squared;
  if (inertia <= 0) return std::numeric_limits<double>::max();
  return std::sqrt(2 * most_energy / inertia) / radians_a_second_per_rpm;
}

double ring_distortion(const Ring& ring, double clamp_force, shop::Jaws jaws,
                       const shop::Material& material) {
  const double wall = ring.radius - ring.bore_radius;
  if (ring.bore_radius <= 0 || wall <= 0 || ring.width <= 0) return 0;
  // Under three point loads a thin ring moves in at the jaws and out between them.
  constexpr double in_and_out = 0.0159 + 0.0143;
  // Jaws that each bear on 110° leave about sin(165°) / 2.88 of the three-lobed part of the load.
  constexpr double wrapped_share = 0.1;
  const double mean = (ring.radius + ring.bore_radius) / 2;
  const double inertia = ring.width * wall * wall * wall / 12;
  const double lobes =
      in_and_out * clamp_force / 3 * mean * mean * mean / (material.modulus * inertia);
  const double shrinkage = clamp_force * mean / (2 * pi * material.modulus * ring.width * wall);
  return (jaws == shop::Jaws::wrap_around ? wrapped_share : 1) * lobes + shrinkage;
}

void read_chuck(Readings& readings, const WorkLoad& load, const Conditions& conditions) {
  if (!conditions.work) return;
  const Workholding& work = *conditions.work;
  const shop::Chuck& chuck = conditions.machine.chuck;
  readings.push_back(
      {&rules::grip, grip_needed(load, work, chuck) / 1000, grip_available(work, chuck) / 1000});
  if (work.max_rpm > 0) {
    // The set-up's limit has the reserve taken off already, so a cut may run right at it.
    const double limit =
        load.rpm > work.max_rpm + 1e-6 ? work.max_rpm : work.max_rpm / (1 - reserve) + 1;
    readings.push_back({&rules::spindle_rpm, load.rpm, limit});
  }
  if (chuck.max_mass > 0) readings.push_back({&rules::mass, work.mass, chuck.max_mass});
  const shop::Material& material = conditions.material;
  readings.push_back({&rules::work_stress,
                      load.across * stress_per_force(work, material, load.radius),
                      strength_per_hardness * material.hardness});
}

}  // namespace turnmill::cutting
