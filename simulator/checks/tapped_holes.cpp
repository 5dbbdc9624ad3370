#include "simulator/checks/tapped_holes.hpp"

#include <algorithm>
#include <cmath>

#include "cutting/milling/tapping.hpp"
#include "geometry/milled.hpp"
#include "shop/threads.hpp"
#include "simulator/checks/threads.hpp"

namespace turnmill::simulator {
namespace {

/// The longest cylinder of `profile` that can stand for `thread`, or null.
const geometry::Segment* wall_for(const geometry::Path& profile, const shop::Thread& thread) {
  constexpr double same_radius = 0.005;
  const shop::Range drawn = shop::drawn_diameters(thread);
  const geometry::Segment* longest = nullptr;
  for (const geometry::Segment& segment : profile) {
    const double diameter = 2 * segment.start.r;
    if (segment.is_arc() || std::abs(segment.start.r - segment.end.r) > same_radius ||
        diameter < drawn.min || diameter > drawn.max) {
      continue;
    }
    if (!longest || segment.length() > longest->length()) longest = &segment;
  }
  return longest;
}

/// Finding the shapes is slow, so it is done only for a job that names a thread off the axis.
std::vector<geometry::Milled> shapes_for_threads(const geometry::Part& part, const shop::Job& job) {
  const bool needed = std::ranges::any_of(job.overrides, [&](const shop::FeatureOverride& entry) {
    const auto feature = std::ranges::find(part.features, entry.feature, &geometry::Feature::id);
    return entry.thread && feature != part.features.end() && !feature->turnable;
  });
  if (!needed || !part.body) return {};
  try {
    return geometry::milled_features(part);
  } catch (const std::runtime_error&) {
    return {};  // In a model too damaged to show its holes, every cut into a face is a gouge.
  }
}

}  // namespace

TappedHoles::TappedHoles(const geometry::Part& part, const shop::Job& job)
    : part_length_(part.length) {
  for (const geometry::Milled& milled : shapes_for_threads(part, job)) {
    const auto entry =
        std::ranges::find(job.overrides, milled.feature, &shop::FeatureOverride::feature);
    if (entry == job.overrides.end() || !entry->thread) continue;
    for (const geometry::Access& way : milled.accesses) {
      for (const geometry::Drilling& drilling : way.drillings) {
        const geometry::Segment* wall = wall_for(drilling.profile, *entry->thread);
        if (!wall) continue;
        const Vector mouth{drilling.mouth.x, drilling.mouth.y, drilling.mouth.z};
        const Vector direction{drilling.direction.x, drilling.direction.y, drilling.direction.z};
        walls_.push_back({milled.feature, &*entry->thread, mouth - wall->start.z * direction,
                          direction, wall->length(),
                          drilling.through && wall == &drilling.profile.back()});
      }
    }
  }
}

double TappedHoles::thread_depth_at(Vector point) const {
  const auto found = std::ranges::find_if(walls_, [point](const Wall& wall) {
    const Vector way = point - wall.begin;
    const double along = dot(way, wall.direction);
    const double radius = wall.thread->major_diameter / 2;
    return along >= -wall.thread->pitch && along <= wall.length + wall.thread->pitch &&
           dot(way, way) - along * along <= radius * radius;
  });
  return found == walls_.end() ? 0 : thread_depth_share * found->thread->pitch;
}

void TappedHoles::note_stroke(const Step& step, const shop::Tool& tap, bool turned_over) {
  // In the tap's own axes at the bottom of its stroke, where Z runs from the tip to the holder.
  const auto seen = [&](Vector point) {
    if (turned_over) point = {point.x, -point.y, -part_length_ - point.z};
    return step.seen({std::hypot(point.x, point.y), point.z}, std::atan2(point.y, point.x), 1);
  };
  for (Wall& wall : walls_) {
    const Vector begin = seen(wall.begin);
    const Vector end = seen(wall.begin + wall.length * wall.direction);
    const double aside = std::max(std::hypot(begin.x, begin.y), std::hypot(end.x, end.y));
    if (aside > tap.cutter.radius / 2 || std::max(begin.z, end.z) <= 0) continue;
    const double left = std::min(cutting::tap_lead(tap) - std::min(begin.z, end.z), wall.length);
    wall.unthreaded = std::min(left, wall.unthreaded.value_or(left));
  }
}

std::optional<double> TappedHoles::left_unthreaded(int feature) const {
  std::optional<double> least;
  for (const Wall& wall : walls_) {
    if (wall.feature != feature) continue;
    if (!wall.through || wall.thread->length) return std::nullopt;
    if (!wall.unthreaded) continue;
    // The last tooth of a tap's chamfer is nearly full.
    if (*wall.unthreaded <= wall.thread->pitch / 2) return std::nullopt;
    least = std::min(*wall.unthreaded, least.value_or(*wall.unthreaded));
  }
  return least;
}

}  // namespace turnmill::simulator
