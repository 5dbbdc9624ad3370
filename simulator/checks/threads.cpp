#include "simulator/checks/threads.hpp"

#include <algorithm>
#include <limits>

#include "shop/threads.hpp"

namespace turnmill::simulator {
namespace {

bool same_pitch(double a, double b) {
  constexpr double last_digit = 0.003;  // Of a lead written in inches.
  return std::abs(a - b) < last_digit;
}

}  // namespace

double distance_from(const geometry::Feature& feature, geometry::Point point) {
  double least = std::numeric_limits<double>::max();
  for (const geometry::Segment& segment : feature.path) {
    least = std::min(least, norm(segment.at(segment.nearest(point)) - point));
  }
  return least;
}

Threads::Threads(const geometry::Part& part, const shop::Job& job)
    : tolerance_(job.tolerance), corner_radius_(std::max(job.corner_radius, job.tolerance)) {
  for (const shop::FeatureOverride& wish : job.overrides) {
    const auto feature = std::ranges::find(part.features, wish.feature, &geometry::Feature::id);
    if (wish.thread && feature != part.features.end()) {
      const shop::Thread& thread = *wish.thread;
      const bool nut = feature->side == geometry::Side::inside;
      const double triangle = shop::thread_triangle * thread.pitch;
      named_.push_back({&*feature, thread.pitch,
                        (nut ? thread.tap_drill() : thread.major_diameter) / 2,
                        (nut ? thread.minor_diameter() : thread.major_diameter) / 2,
                        (nut ? shop::nut_sizes(thread).flank.max + triangle
                             : shop::screw_sizes(thread).flank.min - triangle) /
                            2});
    }
  }
}

double Threads::depth(int feature) const {
  const auto found = std::ranges::find(named_, feature, [](auto& one) { return one.feature->id; });
  return found == named_.end() ? 0 : thread_depth_share * found->pitch;
}

bool Threads::hold(geometry::Point point) const {
  return std::ranges::any_of(named_, [&](const Named& one) {
    const geometry::Feature& feature = *one.feature;
    const double over =
        feature.side == geometry::Side::inside ? one.basic - point.r : point.r - one.basic;
    const double to_end =
        std::min(std::abs(point.z - feature.z_min), std::abs(point.z - feature.z_max));
    // The corner between a shoulder and the crests keeps a radius like any other.
    const double allowed = to_end <= corner_radius_ ? corner_radius_ : tolerance_;
    return over <= allowed &&
           distance_from(feature, point) <= thread_depth_share * one.pitch + allowed;
  });
}

bool Threads::off_crests(geometry::Point point) const {
  // The common classes of fit let a crest be this share of the pitch short of its basic size.
  constexpr double crest_tolerance = 0.1;
  return std::ranges::any_of(named_, [point](const Named& one) {
    const double into =
        one.feature->side == geometry::Side::inside ? point.r - one.crest : one.crest - point.r;
    return into <= crest_tolerance * one.pitch &&
           distance_from(*one.feature, point) <= thread_depth_share * one.pitch;
  });
}

bool Threads::has_pitch(double pitch) const {
  return std::ranges::any_of(named_,
                             [pitch](const Named& one) { return same_pitch(one.pitch, pitch); });
}

std::optional<double> Threads::below_roots(geometry::Point point, double lead) const {
  std::optional<double> least;
  for (const Named& one : named_) {
    const geometry::Feature& feature = *one.feature;
    const double inward = feature.side == geometry::Side::inside ? 1 : -1;
    // Its chamfers and its run-out lie within a few pitches of its cylinder.
    const double beyond = std::max(feature.z_min - point.z, point.z - feature.z_max);
    if (!feature.turnable || !same_pitch(one.pitch, lead) || beyond > 4 * one.pitch) continue;
    const double below = inward * (point.r - one.root);
    if (below < -one.pitch || below > one.pitch) continue;
    least = std::min(below, least.value_or(below));
  }
  return least;
}

}  // namespace turnmill::simulator
