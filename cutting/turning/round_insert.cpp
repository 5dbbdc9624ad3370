#include "cutting/turning/round_insert.hpp"

#include <algorithm>

#include "cutting/domain.hpp"
#include "cutting/vec.hpp"
#include "shop/units.hpp"

namespace turnmill::cutting {

RoundChip round_chip(const RoundCut& cut) {
  const auto [radius, depth, feed, inclination] = cut;
  require_positive(radius, "the insert's radius");
  require_positive(depth, "the depth");
  require_positive(feed, "the feed");
  if (depth > radius) require_below(depth, "the depth", radius, "the insert's radius");
  require_angle(inclination, -shop::radians(80), shop::radians(80), "the edge's inclination");
  RoundChip chip;
  chip.inverse_feed = std::sqrt(depth * (2 * radius - depth));
  require_below(feed, "the feed", 2 * chip.inverse_feed, "the width of the insert's groove");
  chip.entering_angle = std::atan2(chip.inverse_feed, radius - depth);
  chip.trailing_angle = std::asin(feed / (2 * radius));
  chip.width = radius * (chip.entering_angle + chip.trailing_angle) / std::cos(inclination);
  chip.area = feed / 2 * half_chord(radius, feed / 2) + radius * radius * chip.trailing_angle -
              feed * (radius - depth);
  // The ray through the point where the last cut left the stock's surface. In an inverse section
  // that point lies behind the lowest one, where the chip is the whole depth.
  const double ahead = std::max(chip.inverse_feed - feed, 0.0);
  chip.max_thickness = radius - std::hypot(ahead, radius - depth);
  chip.thickest_angle = std::atan2(ahead, radius - depth);
  return chip;
}

double round_thickness(const RoundCut& cut, double angle) {
  const double to_last_cut =
      cut.radius + cut.feed * std::sin(angle) - half_chord(cut.radius, cut.feed * std::cos(angle));
  const double to_surface = cut.radius - (cut.radius - cut.depth) / std::cos(angle);
  return std::max(std::min(to_last_cut, to_surface), 0.0);
}

}  // namespace turnmill::cutting
