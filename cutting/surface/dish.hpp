// The ridges that the dished end of a solid end mill leaves on a cylinder or a cone.
//
// Only the rim of such an end reaches the surface. Between the rim's two crossings of the line of
// contact the edges stand above it, so a ridge stays there unless a later turn of the rim takes it.
#pragma once

#include "cutting/turn_milling/pose.hpp"

namespace turnmill::cutting {

class DishedEnd {
 public:
  /// The end of `tool` lies on the surface in `pose`.
  DishedEnd(const Pose& pose, const shop::Tool& tool);

  /// The height of the ridges at `pitch`; infinite if the end does not even span it.
  double ridge(double pitch) const;
  /// The largest pitch whose ridges are no higher than `height`.
  double pitch_for(double height) const;

 private:
  /// How far the lowest edge stays above the surface, at `station` along it from the cutter's axis.
  double height_at(double station) const;
  /// The farthest station at which the rim comes down to `height`.
  double outer_station(double height) const;

  double curve_radius_;  ///< Of the surface, across the line of contact.
  double offset_;
  double rim_;
  double hollow_;
  double corner_;
  double rise_;  ///< Of the edges, for each mm toward the axis.
};

}  // namespace turnmill::cutting
