// The patch of a cutter's envelope that is in the stock.
//
// In the half-section, one part turn removes a band: the front of the cutter's spun silhouette, one
// pitch wide and as high as the depth. Each point of the band circles the part's axis until it
// meets the envelope. A mesh over the band so maps onto the engaged edges, and is as fine there for
// a cut of 0.01 mm as for one of 10 mm. The patch does not depend on the speeds.
#pragma once

#include <vector>

#include "cutting/turn_milling/pose.hpp"

namespace turnmill::cutting {

/// A point of the envelope. Velocities are per radian of the part.
struct EdgePoint {
  Vec position;
  Vec normal;         ///< Outward.
  Vec tangent;        ///< The direction of its spin.
  double radial = 0;  ///< From the cutter's axis.
  double axial = 0;   ///< From the tip toward the holder.
  double gap = 0;     ///< How far `position` lies outside the envelope.
  double into = 0;    ///< The feed along the normal, u·n, or 0 if it retreats.
  double ahead = 0;   ///< The feed along the tangent, u·t.
};

struct Engagement {
  Pose pose;
  int cells = 0;  ///< Each way.
  /// The mesh, row by row from the finished surface up, each from the band's front backward. Then
  /// further points of the patch, at which its extremes lie.
  std::vector<EdgePoint> points;
  std::vector<double> volumes;  ///< That each cell removes in a part turn, row by row.

  std::array<std::size_t, 4> corners(std::size_t cell) const {
    const std::size_t first = cell + cell / cells;
    return {first, first + 1, first + cells + 2, first + cells + 1};
  }
};

/// Within a tenth of the peak force and a thirtieth of the power that a fine mesh gives.
constexpr int check_cells = 10;

/// Throws DomainError.
Engagement engage(const TurnMillCut& cut, const shop::Tool& tool, int cells = check_cells);

/// A position on or near the envelope, with the directions of the envelope's nearest point.
EdgePoint edge_point(const Pose& pose, Vec position);

/// The chips' section, summed over the teeth and averaged over a cutter turn, and the volume that
/// they remove in a minute. Both are integrals of the chip thickness over the patch.
struct ChipFlow {
  double section = 0;
  double removal_rate = 0;  ///< mm³/min.
};
ChipFlow chip_flow(const Engagement& engagement, const TurnMillCut& cut);

}  // namespace turnmill::cutting
