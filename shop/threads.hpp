// The sizes to which a thread is cut: those of its ISO 965 class, by default 6g or 6H, from the
// standard's formulas. For a unified thread the default aims lie within classes 2A and 2B.
#pragma once

#include "shop/job.hpp"

namespace turnmill::shop {

/// Of one side of a pair, as diameters.
struct ThreadSizes {
  Range crest;  ///< A screw's major diameter, or a nut's minor one.
  Range flank;  ///< The pitch diameter.
};

ThreadSizes screw_sizes(const Thread& thread);
ThreadSizes nut_sizes(const Thread& thread);

/// The diameters at which a model may show the thread: from a screw's roots to its crests.
Range drawn_diameters(const Thread& thread);

/// The height of the sharp 60° triangle, for a pitch of 1.
constexpr double thread_triangle = 0.8660254037844386;

}  // namespace turnmill::shop
