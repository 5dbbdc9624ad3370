// Taking the sharp outside edges off a turned profile.
#pragma once

#include <array>
#include <vector>

#include "geometry/part.hpp"

namespace turnmill::geometry {

struct BrokenEdges {
  Part part;  ///< Each chamfer is a cone, numbered on from the model's last feature.
  std::vector<std::array<int, 2>> left;  ///< The features on each side of an edge that stays sharp.
};

/// Chamfers each edge between turnable features that is sharper than 120°, by `size` along both.
/// One stays if a side is too short for that, or belongs to a feature in `spared`.
BrokenEdges with_edges_broken(Part part, double size, const std::vector<int>& spared);

}  // namespace turnmill::geometry
