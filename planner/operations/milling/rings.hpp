// The paths on which an end mill clears one layer of a pocket, a slot or a flat.
#pragma once

#include <optional>
#include <vector>

#include "planner/operations/milling/areas.hpp"

namespace turnmill::planner::milling {

/// One layer, seen from the tool's holder.
struct Layer {
  Region area;   ///< What is to go.
  Region keep;   ///< What no edge may enter.
  Region stock;  ///< Where there may be metal.
};

/// One stretch of cutting. Walls lie to its right, so that a right-hand cutter climbs.
struct Ring {
  Path path;
  bool from_air = false;  ///< Whether it begins clear of the stock.

  bool closed() const;
};

struct EndMill {
  double radius = 0;
  double flat_radius = 0;  ///< Of its end, within the corners.
  Region fence;            ///< Where its holder keeps its centre from going.
};

/// What a cutter of `radius` cannot come within `tolerance` of.
Region out_of_reach(const Layer& layer, double radius, double tolerance);

/// What the sharp inside corners of the walls may keep, if they may be rounded to `radius`.
Region corner_fillets(const Layer& layer, double radius);

/// Clears all that the cutter can reach, ending with the walls. Nothing if it finds no such paths.
std::optional<std::vector<Ring>> clearing_rings(const Layer& layer, const EndMill& mill);

/// The same without leaving Y = 0, for a radial cutter on a lathe that has no Y axis.
std::optional<std::vector<Ring>> centre_line_rings(const Layer& layer, const EndMill& mill);

/// Whether a cutter of `radius` passes from `from` to `to` without entering `keep`.
bool passes_freely(const Region& keep, double radius, Point from, Point to);

}  // namespace turnmill::planner::milling
