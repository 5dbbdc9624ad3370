#include "cutting/surface/dish.hpp"

#include <algorithm>
#include <limits>

namespace turnmill::cutting {
namespace {

/// The last value from `good` toward `bad` at which `holds`.
template <typename Test>
double halved_to_limit(double good, double bad, Test holds) {
  constexpr int halvings = 20;
  for (int i = 0; i < halvings; ++i) {
    const double middle = (good + bad) / 2;
    (holds(middle) ? good : bad) = middle;
  }
  return good;
}

}  // namespace

DishedEnd::DishedEnd(const Pose& pose, const shop::Tool& tool)
    : curve_radius_(std::max(pose.contact.x, 1e-3) / pose.normal.x),
      offset_(std::abs(pose.tip.y)),
      rim_(pose.flat_radius()),
      hollow_(tool.hollow_radius()),
      corner_(pose.corner),
      rise_(std::tan(tool.cutter.dish)) {}

/// Beside the line of contact the edge is nearer to the rim, and lower, while the surface has
/// fallen away. The two slopes balance `aside` from that line.
double DishedEnd::height_at(double station) const {
  const double to_rim = half_chord(hollow_, station) - offset_;
  if (to_rim <= 0) return 0;
  const double farthest = curve_radius_ * rise_;
  double aside = offset_ == 0 ? half_chord(farthest, station) : farthest;
  constexpr int rounds = 4;
  for (int i = 0; i < rounds && offset_ > 0; ++i) {
    aside = farthest * (offset_ + aside) / std::hypot(station, offset_ + aside);
  }
  aside = std::min(aside, to_rim);
  return aside * aside / (2 * curve_radius_) +
         rise_ * (hollow_ - std::hypot(station, offset_ + aside));
}

double DishedEnd::outer_station(double height) const {
  const double on_corner = half_chord(corner_, std::max(corner_ - height, 0.0));
  const double aside = std::sqrt(2 * curve_radius_ * height);
  return std::max(half_chord(rim_ + on_corner, offset_),
                  half_chord(rim_, std::max(offset_ - aside, 0.0)));
}

double DishedEnd::ridge(double pitch) const {
  const double middle = height_at(0);
  if (pitch > 2 * outer_station(middle)) {
    const double most = std::max(corner_, middle);
    if (pitch > 2 * outer_station(most)) return std::numeric_limits<double>::infinity();
    return halved_to_limit(most, middle, [&](double h) { return 2 * outer_station(h) >= pitch; });
  }
  // Under the middle's height, only the leading side of the rim is counted on.
  return height_at(halved_to_limit(0, hollow_, [&](double station) {
    return outer_station(height_at(station)) - station >= pitch;
  }));
}

double DishedEnd::pitch_for(double height) const {
  if (height >= height_at(0)) return 2 * outer_station(height_at(0));
  return outer_station(height) -
         halved_to_limit(hollow_, 0, [&](double station) { return height_at(station) <= height; });
}

}  // namespace turnmill::cutting
