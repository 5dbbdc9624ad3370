#include "cutting/turning/turning.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cutting/chatter/turning_chatter.hpp"
#include "cutting/checks/regime.hpp"
#include "cutting/checks/rules.hpp"
#include "cutting/domain.hpp"
#include "cutting/kienzle.hpp"
#include "cutting/surface/marks.hpp"
#include "cutting/surface/roughness.hpp"

namespace turnmill::cutting {
namespace {

using shop::pi;

/// An edge is never taken to lie flatter on the surface than this, whichever way it leans.
constexpr double flattest_edge = shop::radians(3);
/// A balance of push and pull is trusted only down to this share of the cutting force.
constexpr double least_push = 0.1;

bool is_round(const shop::Tool& tool) {
  return tool.insert.point_angle <= 0 && tool.insert.width <= 0 && tool.corner_radius > 0;
}

/// Whether the cut runs toward the chuck on the outside, and not inward on a face or in a bore.
bool on_outside(double slope) { return slope < pi / 2 - 1e-5; }

double turning_mark(const NoseCut& cut, const shop::Tool& tool) {
  if (cut.nose_radius > 0) return scallop(cut.nose_radius, cut.feed);
  const double trailing = pi - tool.insert.point_angle - cut.entering_angle;
  return sharp_mark(cut.feed, std::min(cut.entering_angle, pi / 2),
                    std::clamp(trailing, flattest_edge, pi / 3));
}

/// The shop's rule of half a nose radius or a tenth of a round insert's diameter, and short of an
/// inverse section.
double nose_feed_limit(const NoseCut& cut, const shop::Tool& tool) {
  constexpr double skim = 0.05;  // A thinner layer may have any section: it hardly loads the edge.
  const double depth = std::min(std::max(cut.depth, skim), cut.nose_radius);
  return std::min(cut.nose_radius / (is_round(tool) ? 5 : 2),
                  scallop_step(cut.nose_radius, depth) / 2);
}

void read_insert(Readings& readings, const NoseCut& cut, const NoseChip& chip,
                 const Conditions& conditions) {
  const shop::Tool& tool = conditions.tool;
  const double share = conditions.interrupted ? interrupted_share : 1;
  readings.push_back(
      {&rules::turning_chip, chip.max_thickness, share * chip_limit(tool, conditions.material)});
  // A blade cuts with its straight edge.
  if (cut.nose_radius > 0 && tool.insert.width <= 0) {
    readings.push_back({&rules::nose_feed, cut.feed, nose_feed_limit(cut, tool)});
  }
  if (tool.max_depth > 0) readings.push_back({&rules::depth, cut.depth, tool.max_depth});
  if (!is_round(tool) && tool.insert.edge_length > 0) {
    readings.push_back({&rules::insert_edge, chip.straight, tool.insert.edge_length});
  }
  read_roughness(readings, rules::turning_roughness, turning_mark(cut, tool), conditions);
}

void read_turning_loads(Readings& readings, const TurningCut& cut, const TurningForces& force,
                        const Conditions& conditions) {
  const shop::Spindle& spindle = conditions.machine.main_spindle;
  const double cosine = std::cos(cut.slope);
  const double sine = std::sin(cut.slope);
  const double lever = middle_radius(cut);
  const double torque = force.cutting * lever / 1000;
  const double rated_rpm = std::min(cut.rpm, spindle.max_rpm);
  readings.push_back({&rules::spindle_power, torque * shop::full_turn * cut.rpm / 60e3,
                      spindle.power_at(rated_rpm)});
  readings.push_back({&rules::spindle_torque, torque, spindle.torque_at(rated_rpm)});

  const double feed = on_outside(cut.slope) ? force.feed : -force.feed;
  const double radial =
      std::max(std::abs(feed * sine - force.push * cosine), least_push * force.cutting);
  const double axial = std::abs(feed * cosine + force.push * sine);
  const double across = std::hypot(force.cutting, radial);
  read_chuck(readings, {across, axial, torque, lever, cut.rpm}, conditions);

  // A bar lies along Z and yields radially; a shank points at the axis and yields along Z.
  const double work = conditions.work ? conditions.work->compliance : 0;
  const double tool = tool_beam(conditions.tool).compliance;
  const double radial_share = radial * std::abs(cosine);
  const double tool_share = conditions.tool.insert.inside ? radial_share : axial * std::abs(sine);
  read_bending(readings, work * radial_share + tool * tool_share, (work + tool) * across,
               conditions);
}

}  // namespace

NoseChip nose_chip(const NoseCut& cut) {
  const auto [nose, entering, depth, feed] = cut;
  const double arc_height = nose * (1 - std::cos(entering));
  const double arc = depth < arc_height ? std::acos(1 - depth / nose) : entering;
  NoseChip chip;
  chip.straight = std::max(depth - arc_height, 0.0) / std::sin(entering);
  const double behind = nose > 0 ? nose * std::asin(std::min(feed / (2 * nose), 1.0)) : 0;
  chip.width = behind + nose * arc + chip.straight;
  const double ahead = nose * std::sin(arc) + chip.straight * std::cos(entering);
  chip.run = ahead + std::min(feed / 2, nose);
  // The chip is thickest at the point where the last cut left the stock's surface.
  const double from_centre = std::max(ahead - feed, 0.0);
  const bool on_arc = depth < nose && std::atan2(from_centre, nose - depth) < entering;
  if (on_arc) {
    chip.max_thickness = nose - std::hypot(from_centre, nose - depth);
  } else {
    chip.max_thickness = std::min(feed * std::sin(std::min(entering, pi / 2)), depth);
  }
  return chip;
}

/// With c = depth − nose, the chord's run is (nose + c·cos κ)/sin κ + feed/2; it is zero when
/// c·cos κ + (feed/2)·sin κ = −nose.
double balanced_entering_angle(double nose_radius, double depth, double feed) {
  require_not_negative(nose_radius, "the nose radius");
  require_positive(depth, "the depth");
  require_positive(feed, "the feed");
  if (depth <= 2 * nose_radius) {
    throw DomainError(fmt::format(
        "the depth is {:g}; no entering angle balances a nose radius of {:g} unless the depth is "
        "over twice that. Use a smaller nose.",
        depth, nose_radius));
  }
  const double above = depth - nose_radius;
  const double behind = std::min(feed / 2, nose_radius);  // A sharp corner has no edge behind it.
  return std::atan2(behind, above) + std::acos(-nose_radius / std::hypot(above, behind));
}

TurningForces turning_forces(const NoseCut& cut, const EdgeLaw& law, double rake) {
  const NoseChip chip = nose_chip(cut);
  const EdgeForce force = law.force(chip.width, cut.depth * cut.feed / chip.width, rake);
  // The same pressure acts all along the edge, so its sum is that on the edge's chord.
  const double pressure = force.thrust / chip.width;
  return {chip, force.cutting, pressure * chip.run, pressure * cut.depth};
}

NoseCut nose_cut(const TurningCut& cut, const shop::Tool& tool) {
  const shop::Insert& insert = tool.insert;
  double entering = insert.entering_angle - cut.slope;
  if (insert.inside) {
    entering = insert.entering_angle - (pi - cut.slope);
  } else if (!on_outside(cut.slope)) {
    // Facing toward the centre, the other edge leads.
    entering = pi - insert.entering_angle - insert.point_angle + cut.slope;
  }
  if (is_round(tool) || insert.width > 0) entering = pi / 2;
  return {tool.corner_radius, std::clamp(entering, flattest_edge, pi - flattest_edge), cut.depth,
          cut.feed};
}

double most_feed(NoseCut cut, const Conditions& conditions) {
  const double chip = chip_limit(conditions.tool, conditions.material);
  const double most = cut.nose_radius > 0 && conditions.tool.insert.width <= 0
                          ? nose_feed_limit(cut, conditions.tool)
                          : chip;
  return highest_rate(std::min(chip, most) / 2, most / (1 - reserve), [&](double feed) {
    cut.feed = feed;
    return Readings{{&rules::turning_chip, nose_chip(cut).max_thickness, chip / (1 - reserve)}};
  });
}

double middle_radius(const TurningCut& cut) {
  return std::max(cut.radius + cut.depth * std::cos(cut.slope) / 2, cut.radius / 2);
}

double turning_eta(double feed, double radius) {
  return std::atan(feed / (shop::full_turn * std::max(radius, turning_core)));
}

void read_turning(Readings& readings, const TurningCut& cut, const Conditions& conditions) {
  const shop::Tool& tool = conditions.tool;
  const shop::Machine& machine = conditions.machine;
  const double eta = turning_eta(cut.feed, cut.radius);
  const NoseCut nose = nose_cut(cut, tool);
  const TurningForces force = turning_forces(nose, EdgeLaw(conditions), tool.rake + eta);
  const double chuck_rpm = machine.chuck.max_rpm > 0 ? machine.chuck.max_rpm : largest_value;
  readings.insert(
      readings.end(),
      {{&rules::turning_clearance, shop::degrees(eta), usable_clearance(tool.clearance)},
       {&rules::rake, shop::degrees(tool.rake + eta), least_rake},
       {&rules::cutting_speed, shop::speed_at(cut.rpm, cut.radius), speed_range(conditions).max},
       {&rules::spindle_rpm, cut.rpm, std::min(machine.main_spindle.max_rpm, chuck_rpm)},
       {&rules::feed_rate, cut.feed * cut.rpm, std::min(machine.x.max_feed, machine.z.max_feed)}});
  read_insert(readings, nose, force.chip, conditions);
  read_turning_loads(readings, cut, force, conditions);
}

Checks check(const TurningCut& cut, const Conditions& conditions) {
  require_not_negative(cut.radius, "the radius of the surface");
  require_angle(cut.slope, -pi / 2, 3 * pi / 2, "the surface's slope");
  require_positive(cut.depth, "the depth");
  require_positive(cut.feed, "the feed");
  require_positive(cut.rpm, "the part's rpm");
  Readings readings;
  read_turning(readings, cut, conditions);
  if (has_measured_modes(conditions)) {
    readings.push_back(TurningChatter(cut, conditions).read(cut.rpm));
  }
  return to_checks(readings);
}

}  // namespace turnmill::cutting
