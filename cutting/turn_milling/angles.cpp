#include "cutting/turn_milling/angles.hpp"

#include <algorithm>

namespace turnmill::cutting {

ReferenceAngles::ReferenceAngles(const Pose& pose, int samples) : radius_(pose.radius) {
  const Vec centre = pose.reference_centre();
  const double cosine = std::cos(shop::full_turn / samples);
  const double sine = std::sin(shop::full_turn / samples);
  samples_.reserve(samples);
  Vec spoke = pose.side;
  for (int i = 0; i < samples; ++i) {
    const Vec tangent = cross(pose.axis, spoke);
    const Vec feed = pose.feed_at(centre + radius_ * spoke);
    samples_.push_back(
        {std::abs(dot(feed, spoke)), std::abs(dot(feed, pose.axis)), dot(feed, tangent)});
    spoke = cosine * spoke + sine * tangent;
  }
}

Eta ReferenceAngles::at(double turn_ratio) const {
  Eta tangent;
  for (const Sample& sample : samples_) {
    const double per_feed = eta_tangent(1, sample.ahead, radius_, turn_ratio);
    tangent.periphery = std::max(tangent.periphery, per_feed * sample.outward);
    tangent.face = std::max(tangent.face, per_feed * sample.axial);
  }
  return {std::atan(tangent.periphery), std::atan(tangent.face)};
}

}  // namespace turnmill::cutting
