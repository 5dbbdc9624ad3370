// What one set-up is to make of the outside of the part, or of its bore.
#pragma once

#include <vector>

#include "geometry/part.hpp"
#include "planner/stock/workpiece.hpp"
#include "shop/job.hpp"

namespace turnmill::planner {

using geometry::Feature;
using Features = std::vector<const Feature*>;

/// Surfaces this close to the skyline lie on it: the tolerance to which splines are fitted.
constexpr double on_skyline = 0.002;

/// All in the heights of `side`.
struct Target {
  Side side = Side::outside;
  /// No tool may go below this: the part, with its grooves bridged and its second end left full.
  Skyline keep;
  /// The Z at which cutting stops.
  double end = 0;
  /// The Z behind which the surface falls away toward the chuck for good.
  double crest = 0;
  /// The height at which the surface meets the front, Z0.
  double rim = 0;
  /// Those that lie on `keep` in front of `end`, at least in part, from the front to the back.
  Features features;
};

/// The part as it is seen from one side, in heights.
Skyline skyline_of(const geometry::Part& part, Side side);

/// Whether `feature` is a face at Z0.
bool is_front_face(const Feature& feature);

}  // namespace turnmill::planner
