// A hole off the axis, and how far it is made.
#pragma once

#include <cmath>

#include "planner/operations/milling/order.hpp"
#include "planner/operations/milling/shapes.hpp"

namespace turnmill::planner::milling {

/// How far a tool may cut into the model: half of the least gouge that counts.
constexpr double hole_oversize = 0.005;
/// In pitches: a tap's lead, and the gap below it.
constexpr double tap_run_out = 4.5;

inline bool is_wall(const Segment& s) {
  return !s.is_arc() && std::abs(s.start.r - s.end.r) < hole_oversize;
}
inline bool is_floor(const Segment& s) {
  return !s.is_arc() && std::abs(s.start.z - s.end.z) < hole_oversize;
}

struct OpenHole {
  OpenHole(const Order& for_order, const Hole& shape);

  /// The highest metal within `radius` of the hole's axis.
  double top(double radius) const;
  /// The radius that is open all the way down to `level`.
  double pilot(double level) const;
  /// Of the metal between the pilot and `segment`, up to the top.
  double volume_of(double radius, const Segment& segment) const;

  const Order& order;
  const Site& site;
  Hole hole;
  const View& view;
  Polygon points;                       ///< The profile, flattened.
  std::optional<std::size_t> threaded;  ///< The wall that is to be tapped from this mouth.
  Polygon bores;                        ///< The radius and the bottom of each that is made.
};

}  // namespace turnmill::planner::milling
