// Where the first set-up ends a bore that goes through the part.
#pragma once

#include <vector>

#include "planner/setups/layout.hpp"

namespace turnmill::planner {

/// Facing would cut a disc or a ring loose. Another `BoreEnd` may avoid that.
struct LoosePieceError : SetupError {
  using SetupError::SetupError;
};

enum class BoreEnd {
  past_part,      ///< Just behind the part, which suits parting off.
  through_stock,  ///< Out of the back of the stock, so that the second set-up faces a tube.
  /// Short of the part's back. The second set-up faces solid metal, and then opens the bore.
  short_of_back,
};

/// The ends to try for `setup`, the likeliest first.
std::vector<BoreEnd> bore_ends(const geometry::Part& part, const Setup& setup);

/// `setup` with its bore ended so.
Setup with_bore_end(Setup setup, BoreEnd end, const geometry::Part& part, const shop::Job& job);

/// Ends a bore that is wider than the chuck's own before a bar could run into the chuck's face.
void keep_bars_off_chuck(Setup& setup, const shop::Chuck& chuck);

}  // namespace turnmill::planner
