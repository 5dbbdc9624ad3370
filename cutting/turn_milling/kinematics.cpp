#include "cutting/turn_milling/kinematics.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cutting/domain.hpp"
#include "cutting/surface/marks.hpp"
#include "cutting/turn_milling/turn_mill.hpp"

namespace turnmill::cutting {
namespace {

using shop::full_turn;

Eta reference_eta(const Pose& pose, double turn_ratio) {
  constexpr int samples = 3600;
  constexpr double stopped = shop::pi / 2 - 1e-6;
  const Eta eta = ReferenceAngles(pose, samples).at(turn_ratio);
  if (std::max(eta.periphery, eta.face) < stopped) return eta;
  throw DomainError(fmt::format(
      "the speed ratio is {:g}, so low that the feed outruns the teeth and their paths loop "
      "backward; raise the cutter's rpm or lower the part's.",
      1 / turn_ratio));
}

/// Where the cutter's circle crosses the stock's, by the law of cosines.
double parallel_engagement(const Pose& pose, double depth) {
  const double distance = pose.tip.x;
  const double stock = pose.contact.x + pose.normal.x * depth;
  const double cosine = pose.normal.x *
                        (distance * distance + pose.radius * pose.radius - stock * stock) /
                        (2 * distance * pose.radius);
  if (cosine < -1) require_below(depth, "the depth", 2 * pose.radius, "the cutter's diameter");
  return std::acos(std::clamp(cosine, -1.0, 1.0));
}

std::optional<double> projected_angle(Vec spin, Vec working, Vec plane_normal) {
  const Vec first = spin - dot(spin, plane_normal) * plane_normal;
  const Vec second = working - dot(working, plane_normal) * plane_normal;
  if (norm(first) <= norm(working - spin)) return std::nullopt;
  return std::atan2(dot(cross(first, second), plane_normal), dot(first, second));
}

ToothSample tooth_sample(const Pose& start, double turn_ratio, double cutter_angle, double lead) {
  const double part_angle = turn_ratio * cutter_angle;
  const Pose pose = start.after(part_angle);
  const Vec spoke = pose.spoke(cutter_angle + lead);
  const Vec tangent = cross(pose.axis, spoke);
  const Vec position = pose.reference_centre() + pose.radius * spoke;
  const Vec spin = pose.radius * tangent;
  const Vec working = spin + turn_ratio * pose.feed_at(position);
  const double to_part =
      (pose.former == Former::barrel ? shop::pi / 2 : 0) - pose.sense * part_angle;
  const auto on_plane = [&](Vec normal) {
    return projected_angle(turned(spin, to_part), turned(working, to_part), normal);
  };
  const double speed = dot(working, tangent);
  return {
      .cutter_angle = cutter_angle,
      .part_angle = pose.sense * part_angle,
      .position = turned(position, to_part),
      .eta = {std::atan2(dot(working, spoke), speed), std::atan2(dot(working, pose.axis), speed)},
      .eta_xy = on_plane({0, 0, 1}),
      .eta_yz = on_plane({1, 0, 0}),
      .eta_xz = on_plane({0, 1, 0})};
}

}  // namespace

double spiral_length(double pitch, double radius) {
  const double angle = full_turn * radius / pitch;
  return pitch / (2 * full_turn) * (angle * std::hypot(1, angle) + std::asinh(angle));
}

RegimeFigures regime_figures(const TurnMillCut& cut, const shop::Tool& tool) {
  require_speeds(cut);
  const Pose pose = place(cut, tool);
  const double part_rpm = std::abs(cut.part_rpm);
  const double turn_ratio = part_rpm / cut.tool_rpm;
  const int teeth = tool.cutter.teeth;
  const double stock = cut.radius + cut.depth * pose.normal.x;
  const double distance = cut.scheme == Scheme::intersecting ? cut.radius : pose.tip.x;
  RegimeFigures figures{
      .cutting_speed = shop::speed_at(cut.tool_rpm, pose.radius),
      .removal_rate = shop::pi * (cut.radius + stock) * cut.depth * cut.pitch * part_rpm / 1000,
      .speed_ratio = 1 / turn_ratio,
      .circular_feed = distance * full_turn * turn_ratio / teeth,
      .axial_feed = cut.pitch * turn_ratio / teeth,
      .feed_speed = part_rpm * std::hypot(full_turn * distance, cut.pitch),
      .eta = reference_eta(pose, turn_ratio),
      .cusp_around = cusp_around(pose, tool, turn_ratio),
      .cusp_along = cusp_along(pose, tool, cut),
      .max_pitch = pitch_limit(pose, tool)};
  if (pose.former == Former::wiper) figures.max_pitch = cusp_free_pitch(tool, cut.offset);
  const bool on_face = pose.normal.x == 0;
  if (pose.former == Former::periphery && !on_face) {
    figures.engagement_angle = parallel_engagement(pose, cut.depth);
    figures.teeth_in_cut = teeth * *figures.engagement_angle / full_turn;
  }
  if (pose.former == Former::barrel && !on_face) {
    figures.active_edge_length = half_chord(stock, cut.radius);
    figures.shoulder_band = pose.radius;
  }
  if (cut.offset != 0) figures.shoulder_band = pose.radius - half_chord(pose.radius, cut.offset);
  if (on_face) figures.spiral_length = spiral_length(cut.pitch, cut.radius);
  return figures;
}

std::vector<std::vector<ToothSample>> tooth_paths(const TurnMillCut& cut, const shop::Tool& tool,
                                                  double cutter_turns, int samples_per_turn) {
  constexpr double most_samples = 2e6;
  regime_figures(cut, tool);
  require_within(cutter_turns, 1, most_samples, "the number of cutter turns");
  require_within(samples_per_turn, 8, 3600, "the number of points per turn");
  const int teeth = tool.cutter.teeth;
  require_within(cutter_turns * samples_per_turn * teeth, 0, most_samples,
                 "the number of points, turns × points per turn × teeth,");
  const Pose pose = place(cut, tool);
  const double turn_ratio = std::abs(cut.part_rpm) / cut.tool_rpm;
  const int steps = static_cast<int>(cutter_turns * samples_per_turn);
  std::vector<std::vector<ToothSample>> paths(teeth);
  for (int tooth = 0; tooth < teeth; ++tooth) {
    for (int step = 0; step <= steps; ++step) {
      const double turns = static_cast<double>(step) / samples_per_turn;
      paths[tooth].push_back(
          tooth_sample(pose, turn_ratio, full_turn * turns, full_turn * tooth / teeth));
      paths[tooth].back().time = turns / cut.tool_rpm;
    }
  }
  return paths;
}

}  // namespace turnmill::cutting
