#include "cutting/turn_milling/turn_mill.hpp"

#include <algorithm>

#include "cutting/checks/regime.hpp"
#include "cutting/checks/rules.hpp"
#include "cutting/domain.hpp"
#include "cutting/milling/cbn.hpp"
#include "cutting/milling/vibration.hpp"
#include "cutting/surface/marks.hpp"
#include "cutting/surface/roughness.hpp"
#include "cutting/turn_milling/ramp.hpp"

namespace turnmill::cutting {
namespace {

using shop::degrees;

constexpr Rule ramp_angle{"ramp angle", "°",
                          "Lower the pitch, or use a cutter that may ramp more steeply."};
constexpr Rule hollow_depth{"hollow depth", "mm",
                            "Stock rises into the cutter's body: lower the pitch."};

/// The F word per rpm of the part; 0 if the control does not limit it.
double rotary_feed_per_rpm(const shop::Control& control, double pitch) {
  if (control.inverse_time || control.max_rotary_feed <= 0) return 0;
  if (control.mixed_feed == shop::MixedFeed::vector) return std::hypot(360, pitch);
  return 360;  // Under every rule a closing turn moves C alone.
}

const Rule& pitch_rule(Former former) {
  if (former == Former::wiper) return rules::chord_pitch;
  return former == Former::end_face ? rules::face_pitch : rules::edge_pitch;
}

}  // namespace

TurnMill::TurnMill(const TurnMillCut& cut, const Conditions& conditions, int cells)
    : cut_(cut),
      conditions_(conditions),
      engagement_(engage(cut, conditions.tool, cells)),
      law_(engagement_, conditions.tool, EdgeLaw(conditions)),
      chatter_(engagement_, conditions),
      reference_(engagement_.pose),
      beam_(tool_beam(conditions.tool)),
      cusp_along_(cusp_along(engagement_.pose, conditions.tool, cut)) {
  for (const EdgePoint& point : engagement_.points) {
    reach_.radial = {std::min(reach_.radial.min, point.radial),
                     std::max(reach_.radial.max, point.radial)};
    reach_.axial = std::max(reach_.axial, point.axial);
    const double radius = std::hypot(point.position.x, point.position.y);
    reach_.stock = {std::min(reach_.stock.min, radius), std::max(reach_.stock.max, radius)};
  }
  const Pose& pose = engagement_.pose;
  reach_.radial.max = std::min(reach_.radial.max, pose.radius);
  if (pose.former == Former::barrel) {
    // On entry no earlier turn has cleared the way: the whole chord of the stock is cut.
    const double chord = half_chord(cut.radius + cut.depth * pose.normal.x, cut.radius);
    reach_.axial = std::max(reach_.axial, chord + crossed_overrun(conditions.tool));
  }
}

EdgeLoad TurnMill::edge_load(double turn_ratio) const {
  constexpr double corner_middle = 0.7071;  // Where a corner radius passes to the end edge.
  const shop::Cutter& cutter = conditions_.tool.cutter;
  const Pose& pose = engagement_.pose;
  const double per_tooth = shop::full_turn * turn_ratio / cutter.teeth;
  const double core = core_radius(conditions_.tool);
  EdgeLoad load;
  for (const EdgePoint& point : engagement_.points) {
    const double endwise = dot(point.normal, pose.axis);
    const double sidewise = dot(point.normal, cross(point.tangent, pose.axis));
    double& eta = endwise > corner_middle ? load.eta.face : load.eta.periphery;
    eta = std::max(eta,
                   eta_tangent(point.into, point.ahead, std::max(point.radial, core), turn_ratio));
    const double advance = per_tooth * point.into;
    const double runout = cutter.radial_runout * sidewise + cutter.axial_runout * endwise;
    const double steepness = std::abs(dot(point.normal, pose.normal));
    load.advance = std::max(load.advance, advance);
    load.chip =
        std::max(load.chip, advance * steepness > cut_.depth ? cut_.depth / steepness : advance);
    load.peak_tooth = std::max(load.peak_tooth, std::min(advance + runout, advance * cutter.teeth));
    load.heel = std::max(load.heel, advance * sidewise);
  }
  load.eta = {std::atan(load.eta.periphery), std::atan(load.eta.face)};
  return load;
}

MillingForces TurnMill::forces(double turn_ratio) const {
  return law_.at(shop::full_turn * turn_ratio / conditions_.tool.cutter.teeth);
}

double TurnMill::entry_shock(double tool_rpm) const {
  const double rise = beam_.frequency * law_.rise_angle() / (shop::full_turn * tool_rpm / 60);
  return ramp_shock_bound(rise);
}

void TurnMill::read_edges(Readings& readings, const EdgeLoad& load, double turn_ratio) const {
  const shop::Tool& tool = conditions_.tool;
  const Eta reference = reference_.at(turn_ratio);
  const double periphery = usable_clearance(tool.clearance);
  const double face = usable_clearance(tool.cutter.end_clearance);
  const double rake =
      std::min(tool.rake - reference.periphery, tool.cutter.end_rake - reference.face);
  const double thickest = chip_limit(tool, conditions_.material);
  readings.insert(readings.end(),
                  {{&rules::reference_periphery, degrees(reference.periphery), periphery},
                   {&rules::reference_face, degrees(reference.face), face},
                   {&rules::engaged_periphery, degrees(load.eta.periphery), periphery},
                   {&rules::engaged_face, degrees(load.eta.face), face},
                   {&rules::rake, degrees(rake), least_rake},
                   {&rules::milling_chip, load.chip, thickest},
                   {&rules::peak_tooth, load.peak_tooth, thickest}});
  if (tool.cutter.body_relief > 0) {
    readings.push_back({&rules::heel, load.heel, tool.cutter.body_relief});
  }
}

void TurnMill::read_drives(Readings& readings, double tool_rpm, double part_rpm) const {
  const shop::Machine& machine = conditions_.machine;
  readings.insert(readings.end(),
                  {{&rules::cutting_speed, shop::speed_at(tool_rpm, effective_radius()),
                    speed_range(conditions_).max},
                   {&rules::tool_rpm, tool_rpm, top_tool_rpm(conditions_)},
                   {&rules::c_rate, part_rpm, machine.c.max_feed_rpm},
                   {&rules::feed_rate, cut_.pitch * part_rpm,
                    std::min(machine.x.max_feed, machine.z.max_feed)}});
  if (const double per_rpm = rotary_feed_per_rpm(machine.control, cut_.pitch); per_rpm > 0) {
    readings.push_back({&rules::rotary_feed, per_rpm * part_rpm, machine.control.max_rotary_feed});
  }
}

/// The spindle's inertia evens out power and torque. All else must hold the peak, on the tooth
/// that run-out loads most.
void TurnMill::read_loads(Readings& readings, const EdgeLoad& load, double tool_rpm,
                          double part_rpm) const {
  const shop::Machine& machine = conditions_.machine;
  const double turn_ratio = part_rpm / tool_rpm;
  const MillingForces force = law_.at(shop::full_turn * turn_ratio / conditions_.tool.cutter.teeth,
                                      load.advance > 0 ? load.peak_tooth / load.advance : 1);
  const double rated_rpm = std::min(tool_rpm, machine.milling_spindle.max_rpm);
  readings.insert(readings.end(),
                  {{&rules::milling_power, force.work * part_rpm / 60e3,
                    machine.milling_spindle.power_at(rated_rpm)},
                   {&rules::milling_torque, force.work * turn_ratio / shop::full_turn,
                    machine.milling_spindle.torque_at(rated_rpm)},
                   {&rules::c_torque, force.c_torque, machine.c.torque}});
  if (beam_.strength > 0) {
    readings.push_back({&rules::tool_stress, force.across_tool * beam_.stress, beam_.strength});
  }
  read_chuck(readings, {force.across_part, force.along_part, force.c_torque, cut_.radius, part_rpm},
             conditions_);
  const double work = conditions_.work ? conditions_.work->compliance : 0;
  read_bending(readings, work * force.part_push + beam_.compliance * force.tool_push,
               work * force.across_part + beam_.compliance * force.across_tool, conditions_);
}

void TurnMill::read_fit(Readings& readings) const {
  const shop::Tool& tool = conditions_.tool;
  const Pose& pose = engagement_.pose;
  if (const std::optional<double> limit = pitch_limit(pose, tool)) {
    readings.push_back({&pitch_rule(pose.former), cut_.pitch, *limit});
  }
  // The last pass's ridges stand on top of the depth.
  const double ridges =
      conditions_.finishing ? 0 : cusp_along_ * std::abs(dot(pose.axis, pose.normal));
  readings.push_back({&rules::cutter_edge, reach_.axial + ridges, tool.cutter.edge_length});
  // A cutter that lies on its side must stand out of the stock; crossed, up to its axis.
  constexpr double on_its_side = 0.5;
  const double immersion = pose.former == Former::barrel ? 0.5 : 0.8;
  if (const double lean = -dot(pose.side, pose.normal); lean > on_its_side) {
    readings.push_back({&rules::burial, cut_.depth, immersion * 2 * pose.radius * lean});
  }
  read_hollow(readings);
  if (cut_.offset != 0) readings.push_back({&rules::offset_side, pose.sense * cut_.offset, 0});
}

void TurnMill::read_hollow(Readings& readings) const {
  const shop::Cutter& cutter = conditions_.tool.cutter;
  const Pose& pose = engagement_.pose;
  // A pitch within the chord keeps a downstream wiper's hollow out of the stock.
  const bool covered = pose.former == Former::wiper || pose.former == Former::barrel;
  if (cutter.centre_cutting || covered) return;
  // An insert with no wiper is rounded past its lowest point.
  const double wiper = cutter.wiper_length > 0 ? cutter.wiper_length : pose.corner / 2;
  const Reading on_end{&rules::end_edge, std::max(pose.radius - reach_.radial.min, 0.0),
                       pose.radius - pose.flat_radius() + wiper};
  const bool helix = cut_.scheme == Scheme::parallel && pose.along.z != 0;
  if (!helix || cutter.ramp_angle.value_or(0) <= 0 || on_end.margin() >= reserve) {
    readings.push_back(on_end);
    return;
  }
  const HelixRamp ramp =
      helix_ramp(pose.radius, pose.tip.x, cut_.pitch * std::abs(pose.along.z), reach_.stock);
  readings.push_back({&ramp_angle, degrees(ramp.angle), degrees(cutter.ramp_angle.value_or(0))});
  readings.push_back({&hollow_depth, ramp.descent, cutter.hollow_depth});
}

void TurnMill::read_surface(Readings& readings, double turn_ratio) const {
  const Pose& pose = engagement_.pose;
  if (conditions_.roughness > 0) {
    const double mark = cusp_along_ + cusp_with_runout(pose, conditions_.tool, turn_ratio);
    read_roughness(readings, rules::milling_roughness, mark, conditions_);
  }
  const std::optional<CbnData> cbn = cbn_data(conditions_.tool, conditions_.material);
  if (cbn && conditions_.finishing && pose.former != Former::barrel) {
    const double feed = turn_ratio * std::hypot(shop::full_turn * cut_.radius, cut_.pitch);
    readings.push_back({&rules::cbn_feed, feed, cbn->finish_feed.max});
  }
}

Readings TurnMill::read(double tool_rpm, double part_rpm) const {
  const double turn_ratio = part_rpm / tool_rpm;
  const EdgeLoad load = edge_load(turn_ratio);
  Readings readings;
  readings.reserve(32);
  read_edges(readings, load, turn_ratio);
  read_drives(readings, tool_rpm, part_rpm);
  read_loads(readings, load, tool_rpm, part_rpm);
  read_fit(readings);
  read_surface(readings, turn_ratio);
  return readings;
}

double top_part_rpm(const shop::Machine& machine, double pitch) {
  const double per_rpm = rotary_feed_per_rpm(machine.control, pitch);
  const double top = machine.c.max_feed_rpm;
  return per_rpm > 0 ? std::min(top, machine.control.max_rotary_feed / per_rpm) : top;
}

double top_tool_rpm(const Conditions& conditions) {
  const double spindle = conditions.machine.milling_spindle.max_rpm;
  const double tool = conditions.tool.cutter.max_rpm;
  return tool > 0 ? std::min(spindle, tool) : spindle;
}

void require_speeds(const TurnMillCut& cut) {
  require_positive(cut.tool_rpm, "the cutter's rpm");
  require_positive(std::abs(cut.part_rpm), "the part's rpm");
}

Checks check(const TurnMillCut& cut, const Conditions& conditions) {
  require_speeds(cut);
  const TurnMill mill(cut, conditions);
  Readings readings = mill.read(cut.tool_rpm, std::abs(cut.part_rpm));
  mill.chatter().read(readings, cut.tool_rpm, std::abs(cut.part_rpm), conditions);
  return to_checks(readings);
}

double mark_height(const TurnMillCut& cut, const shop::Tool& tool) {
  require_speeds(cut);
  const Pose pose = place(cut, tool);
  return cusp_along(pose, tool, cut) +
         cusp_with_runout(pose, tool, std::abs(cut.part_rpm) / cut.tool_rpm);
}

}  // namespace turnmill::cutting
