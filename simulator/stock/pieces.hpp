// Which metal hangs together.
#pragma once

#include "shop/units.hpp"
#include "simulator/stock/workpiece.hpp"

namespace turnmill::simulator {

/// The areas of a half-section that do not touch one another.
std::vector<Strips> pieces_of(StripSpan section);
/// Whether there is at most one. It is quick for plain turned work.
bool is_one_piece(StripSpan section);

/// Metal that no longer hangs on the work in the chuck.
struct FreePiece {
  double volume = 0;
  Box box;
};

/// The piece that the jaws hold: the one that reaches farthest out in the range of Z `jaws`.
std::size_t held_piece(const std::vector<Strips>& pieces, shop::Range jaws);

/// Removes from milled work all that no path through its slices joins to the jaws, and returns it.
std::vector<FreePiece> remove_free_pieces(Workpiece& work, shop::Range jaws);

}  // namespace turnmill::simulator
