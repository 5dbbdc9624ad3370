// Where one turn-milling pass can start and end.
#pragma once

#include <vector>

#include "planner/operations/turn_milling/clearance.hpp"

namespace turnmill::planner {

/// The spots that the edges touch, in order. Between two the cutter goes straight.
struct Pass {
  std::vector<Spot> spots;  ///< None if the pass would meet no stock.
  bool ramp = false;        ///< It starts in the stock, and so must come down into it.
  std::string stop;         ///< What ends it early, if anything.
};

/// A straight line of a surface, in the direction of feed.
struct Guide {
  Spot start;
  Point direction;
  double length = 0;
  double run_up = 0;  ///< How far before `start` the cutter may look for air.

  Spot at(double distance) const { return {start.point + distance * direction, start.normal}; }
};

/// The longest pass from the first place of `guide` where the cutter fits. Throws Refusal if it
/// fits nowhere.
Pass straight_pass(const Guide& guide, const Clearance& clearance);

/// The longest unbroken pass along `curve` on which the normal's angle stays within `slopes`.
/// Throws Refusal if there is none.
Pass curved_pass(const Path& curve, shop::Range slopes, double corner_radius,
                 const Clearance& clearance);

/// The angle of a normal from +radius toward +Z.
inline double slope_of(Point normal) { return std::atan2(normal.z, normal.r); }

}  // namespace turnmill::planner
