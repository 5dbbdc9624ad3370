#include "cutting/surface/marks.hpp"

#include <algorithm>

#include "cutting/surface/dish.hpp"

namespace turnmill::cutting {
namespace {

/// The edges that can form a surface: the periphery, the corner and the flat of the end.
Section forming_section(const Pose& pose, const shop::Tool& tool) {
  const shop::Cutter& cutter = tool.cutter;
  const double side =
      cutter.edge_length > 0 ? std::max(cutter.edge_length - pose.corner, 0.0) : 1e4;
  if (pose.former == Former::end_face || tool.hollow_radius() <= 0) {
    return {pose, 2 * pose.flat_radius(), side};
  }
  if (is_dished(tool)) return {pose, pose.flat_radius(), side, cutter.dish};
  return {pose, cutter.wiper_length, side};
}

bool dish_forms(const Pose& pose, const shop::Tool& tool) {
  return pose.former == Former::wiper && is_dished(tool);
}

double width_at(const Section& section, double height) {
  const shop::Range span = section.span(height);
  return span.max - span.min;
}

/// Where the wipers' ring misses the line of contact, it passes at a distance y beside it, and
/// leaves the sag of the part's circle there. The lowest of all part turns stays.
double ring_cusp(const Pose& pose, const shop::Tool& tool, const TurnMillCut& cut) {
  constexpr int stations = 128;
  constexpr double most_turns = 1000;
  const double offset = std::abs(cut.offset);
  const double outer = pose.flat_radius();
  const int turns = static_cast<int>(std::min(outer / cut.pitch + 1, most_turns));
  double highest = 0;
  for (int i = 0; i < stations; ++i) {
    double lowest = cut.depth;
    for (int turn = -turns; turn <= turns; ++turn) {
      const double station = cut.pitch * (turn + static_cast<double>(i) / stations);
      if (std::abs(station) > outer) continue;
      const double y = std::max({0.0, offset - half_chord(outer, station),
                                 half_chord(tool.hollow_radius(), station) - offset});
      lowest = std::min(lowest, (std::hypot(cut.radius, y) - cut.radius) * pose.normal.x);
    }
    highest = std::max(highest, lowest);
  }
  return highest;
}

/// Between two passes of an edge while the part turns by `angle`: the chord's square over eight,
/// times the curvatures of part and tooth path together.
double facet(const Pose& pose, const shop::Tool& tool, double angle, double turn_ratio) {
  const double radius = pose.contact.x;
  const double step = radius * angle;
  if (pose.former == Former::end_face) return end_mark(step, tool);
  const double flat = radius * pose.normal.x * (1 / std::cos(std::min(angle, 3.0) / 2) - 1);
  if (pose.former == Former::barrel || pose.former == Former::wiper) return flat;
  const double lean = -dot(pose.side, pose.normal);
  const double spin_radius = pose.flat_radius() + pose.corner * lean;
  const double curvature = pose.flat_radius() > 0 ? lean / spin_radius : 1 / pose.corner;
  // The tooth's path is a trochoid: flatter than its circle in up-milling, tighter in down-milling.
  // Near a ball's tip the cusps lie on both sides of it, so one of them is down-milled.
  const double half_pitch = shop::pi * pose.advance;
  const double slip =
      turn_ratio * radius / std::max(spin_radius, std::min(half_pitch, pose.radius));
  const bool near_tip = pose.former == Former::corner && spin_radius < half_pitch;
  const double stretch = pose.down_milling() || near_tip ? std::max(1 - slip, 0.5) : 1 + slip;
  return std::abs(step * angle * pose.normal.x + step * step * curvature) / (8 * stretch * stretch);
}

}  // namespace

double scallop(double radius, double step) { return radius - half_chord(radius, step / 2); }

double scallop_step(double radius, double height) {
  return 2 * half_chord(radius, std::max(radius - height, 0.0));
}

double sharp_mark(double step, double entering, double trailing) {
  return step * std::sin(entering) * std::sin(trailing) / std::sin(entering + trailing);
}

double wiper_mark(double step, double wiper_length, double corner_radius, double dish) {
  const double uncovered = std::max(step - wiper_length / 2, 0.0);
  if (uncovered > 2 * corner_radius * std::sin(dish)) {
    // The arc of the next cut meets the straight end edge, not the arc.
    const double inner = 2 * corner_radius * std::sin(dish);
    return scallop(corner_radius, inner) + sharp_mark(uncovered - inner, shop::pi / 2, dish);
  }
  return scallop(corner_radius, uncovered);
}

double end_mark(double step, const shop::Tool& tool) {
  const double wiper = tool.cutter.wiper_length;
  return is_dished(tool) ? wiper_mark(step, wiper, tool.corner_radius, tool.cutter.dish)
                         : wiper_mark(step, wiper, tool.corner_radius);
}

double cusp_free_pitch(const shop::Tool& tool, double offset) {
  const double outer = half_chord(tool.end_radius(), offset);
  const double hollow = tool.hollow_radius();
  return std::abs(offset) >= hollow ? 2 * outer : outer - half_chord(hollow, offset);
}

std::optional<double> pitch_limit(const Pose& pose, const shop::Tool& tool) {
  if (dish_forms(pose, tool)) return std::nullopt;
  if (pose.former == Former::wiper) return cusp_free_pitch(tool, pose.tip.y);
  if (pose.former == Former::end_face) return 2 * pose.flat_radius();
  const double straight = tool.cutter.edge_length - pose.corner;
  // The edge of a round insert is all corner.
  if (pose.former == Former::periphery && straight > 0.1 * pose.corner) return straight;
  return std::nullopt;
}

double pitch_for_mark(const Pose& pose, const shop::Tool& tool, double height) {
  if (const std::optional<double> limit = pitch_limit(pose, tool)) return *limit;
  if (dish_forms(pose, tool)) return DishedEnd(pose, tool).pitch_for(height);
  const double rounding = pose.former == Former::barrel ? pose.radius : tool.cutter.edge_length / 2;
  return width_at(forming_section(pose, tool), rounding > 0 ? std::min(height, rounding) : height);
}

double cusp_along(const Pose& pose, const shop::Tool& tool, const TurnMillCut& cut) {
  if (cut.pitch <= pitch_limit(pose, tool).value_or(0)) return 0;
  if (dish_forms(pose, tool)) return std::min(DishedEnd(pose, tool).ridge(cut.pitch), cut.depth);
  if (pose.former == Former::wiper) return ring_cusp(pose, tool, cut);
  if (pose.former == Former::periphery && tool.cutter.edge_length <= 0) return 0;
  // The lowest height at which the section is a pitch wide. Above its top the span is empty.
  const Section section = forming_section(pose, tool);
  double low = 0;
  double high = cut.depth;
  constexpr int halvings = 26;
  for (int i = 0; i < halvings; ++i) {
    const double middle = (low + high) / 2;
    const double width = width_at(section, middle);
    const bool past_widest = width < width_at(section, middle * 0.999) || width == 0;
    (width >= cut.pitch || past_widest ? high : low) = middle;
  }
  return width_at(section, high) >= cut.pitch ? high : cut.depth;
}

double cusp_around(const Pose& pose, const shop::Tool& tool, double turn_ratio) {
  return facet(pose, tool, shop::full_turn * turn_ratio / tool.cutter.teeth, turn_ratio);
}

double cusp_with_runout(const Pose& pose, const shop::Tool& tool, double turn_ratio) {
  const double runout = tool.cutter.radial_runout * std::abs(dot(pose.side, pose.normal)) +
                        tool.cutter.axial_runout * std::abs(dot(pose.axis, pose.normal));
  const auto mark = [&](double angle) {
    if (pose.former != Former::wiper) return facet(pose, tool, angle, turn_ratio);
    // Where the wipers' ring ends on the line of contact, only the teeth on one side of that line
    // reach a point: the facet is twice as wide. An offset wiper crosses it as in face milling.
    const double step = pose.tip.y != 0 ? pose.contact.x * angle : 0;
    return facet(pose, tool, 2 * angle, turn_ratio) + end_mark(step, tool);
  };
  const double per_turn = shop::full_turn * turn_ratio;
  return std::min(mark(per_turn), mark(per_turn / tool.cutter.teeth) + runout);
}

double staggered_ratio(double ratio, int teeth) {
  const double fraction = teeth % 2 == 1 ? 0.5 : 0.5 + 0.5 / teeth;
  return std::ceil(ratio - fraction) + fraction;
}

}  // namespace turnmill::cutting
