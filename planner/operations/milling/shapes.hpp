// The features off the axis, as their tools see them.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "geometry/milled.hpp"
#include "planner/operations/milling/site.hpp"

namespace turnmill::planner::milling {

/// A hole, or as much of it as is seen from one mouth.
struct Hole {
  View view;
  Point centre;
  /// From the mouth down, with `r` its radius, which never grows, and `z` the level.
  Path profile;
  /// If it does not end at a floor or a point: how far a tool may go below its end.
  std::optional<double> overrun;
  bool pierced = false;  ///< Whether its last wall is made already, from the other mouth.
  bool half = false;     ///< Whether its last wall goes on, to be made from the other mouth.
};

/// All above `floor` within `area` is to go.
struct Pocket {
  View view;
  Region area;
  Region keep;  ///< The part's own metal above the floor.
  double floor = 0;
  /// If it has no floor: how far a tool may go below its walls.
  std::optional<double> overrun;
  /// The level down to which it is cleared already, as part of a wider hollow.
  std::optional<double> ceiling;
};

/// `geometry::milled_features`, worked out once for each end of the part in hand.
std::shared_ptr<const std::vector<geometry::Milled>> milled_of(const geometry::Part& part);

/// Which segment of a hole's profile stands for `thread`: the longest wall of a fitting diameter.
std::optional<std::size_t> threaded_wall(const Path& profile, const shop::Thread& thread);

Hole hole_of(const geometry::Drilling& drilling);

/// From the highest down. An axial tool sees them on +X, and then turned on by `turn`.
std::vector<Pocket> pockets_of(const std::vector<geometry::Prism>& prisms, double turn = 0);

/// How much of `envelope` a way takes out, to a few hundredths.
double volume_of(const geometry::Access& way, const Round& envelope);

}  // namespace turnmill::planner::milling
