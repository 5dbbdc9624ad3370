#include "cutting/turn_milling/ramp.hpp"

#include <algorithm>
#include <cmath>

#include "cutting/vec.hpp"

namespace turnmill::cutting {

HelixRamp helix_ramp(double radius, double distance, double pitch, shop::Range stock) {
  // A point stays longest under the cutter where its circle crosses the cutter's squarely.
  const double longest = std::clamp(half_chord(distance, radius), stock.min, stock.max);
  const double cosine = (distance * distance + longest * longest - radius * radius) /
                        std::max(2 * distance * longest, 1e-9);
  return {std::atan2(pitch, shop::full_turn * stock.min),
          pitch * std::acos(std::clamp(cosine, -1.0, 1.0)) / shop::pi};
}

}  // namespace turnmill::cutting
