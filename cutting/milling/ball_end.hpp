// The chip of a ball-end cutter that feeds along a straight slope.
#pragma once

#include "shop/units.hpp"

namespace turnmill::cutting {

struct BallCut {
  double radius = 0;
  int teeth = 0;
  double feed = 0;   ///< Per tooth.
  double slope = 0;  ///< Of the feed; positive upward.
};

/// A point of the ball: its profile angle is 0 at the tip, and its contact angle is a quarter turn
/// along the feed.
struct BallPoint {
  double profile = 0;
  double contact = 0;
};

/// The chip's thickness if tooth paths were circles; 0 where the ball retreats. All of these throw
/// DomainError.
double circular_thickness(const BallCut& cut, BallPoint point);
/// The same with the true paths, which are trochoids.
double trochoid_thickness(const BallCut& cut, BallPoint point);

/// The angle over which the edge at `profile` takes a chip in a slot.
double contact_arc(const BallCut& cut, double profile);

/// The profile angles that cut a slot of `depth`, normal to its floor.
shop::Range engaged_profile(const BallCut& cut, double depth);

}  // namespace turnmill::cutting
