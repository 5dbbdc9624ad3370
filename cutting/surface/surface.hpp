// The machined surface as the envelope of all tooth paths. It uses none of the closed forms of
// marks.hpp, and so tests them.
#pragma once

#include <vector>

#include "cutting/cut.hpp"

namespace turnmill::cutting {

/// A patch of the surface: heights above the ideal one, mm. The rest repeats it along the helix.
struct HeightMap {
  int rows = 0;      ///< Along the pitch.
  int columns = 0;   ///< Around the part.
  double along = 0;  ///< The patch's size.
  double around = 0;
  std::vector<double> heights;

  double at(int row, int column) const { return heights[row * columns + column]; }
};

/// Edges are taken as straight, and run-out as an eccentric cutter. Throws DomainError.
HeightMap height_map(const TurnMillCut& cut, const shop::Tool& tool, int rows, int columns);

/// In mm.
struct Texture {
  double rz = 0;         ///< From the lowest valley to the highest peak of the patch.
  double ra = 0;         ///< The mean distance from the mean height.
  double rz_along = 0;   ///< The same as `rz` for the worst profile along the pitch.
  double rz_around = 0;  ///< And for the worst around the part.
  /// How far from straight the surface is along the pitch, with the teeth's marks averaged out.
  double form_error = 0;
  double mean_height = 0;  ///< What the marks add to the radius.
};

Texture texture(const HeightMap& map);

}  // namespace turnmill::cutting
