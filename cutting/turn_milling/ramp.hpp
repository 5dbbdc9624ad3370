// What a helix on parallel axes asks of a cutter whose centre does not cut.
//
// The periphery takes the depth, however great. The end meets only what the helix descends while a
// point of the stock passes under it.
#pragma once

#include "shop/units.hpp"

namespace turnmill::cutting {

struct HelixRamp {
  double angle = 0;    ///< Of the helix, where it is steepest in the stock.
  double descent = 0;  ///< The most by which metal rises into the cutter's hollow.
};

/// For a cutter of `radius` whose axis is `distance` from the part's. It advances along them by
/// `pitch` in a part turn, through stock that lies within `stock`, as radii.
HelixRamp helix_ramp(double radius, double distance, double pitch, shop::Range stock);

}  // namespace turnmill::cutting
