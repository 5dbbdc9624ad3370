// Parts made from a profile, with no STEP file, and jobs for them.
#pragma once

#include <algorithm>

#include "process/plan.hpp"
#include "shop/files.hpp"

namespace turnmill::testing {

/// A corner of a profile, and the sweep of the segment that ends there.
struct Corner {
  double r = 0;
  double z = 0;
  double sweep = 0;
};

/// The part within a closed profile that has its metal to the left. Each segment off the axis is a
/// feature, numbered from 1.
inline geometry::Part part_of(const std::vector<Corner>& corners) {
  using geometry::FeatureKind;
  geometry::Part part{.name = "test", .envelope = {{}}};
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Corner& to = corners[(i + 1) % corners.size()];
    const geometry::Segment s{{corners[i].r, corners[i].z}, {to.r, to.z}, to.sweep};
    part.envelope[0].push_back(s);
    double radius = 0;
    for (int k = 0; k <= 100; ++k) radius = std::max(radius, s.at(k / 100.0).r);
    part.length = std::max(part.length, -to.z);
    part.max_radius = std::max(part.max_radius, radius);
    if (radius == 0) continue;
    part.features.push_back(
        {.id = static_cast<int>(part.features.size()) + 1,
         .kind = s.is_arc()             ? FeatureKind::curve
                 : s.start.r == s.end.r ? FeatureKind::cylinder
                 : s.start.z == s.end.z ? FeatureKind::face
                                        : FeatureKind::cone,
         .side = s.end.z > s.start.z ? geometry::Side::inside : geometry::Side::outside,
         .radius = radius,
         .half_angle = std::atan2(std::abs(s.end.r - s.start.r), std::abs(s.end.z - s.start.z)),
         .turnable = true,
         .path = {s},
         .z_min = std::min(s.start.z, s.end.z),
         .z_max = std::max(s.start.z, s.end.z)});
  }
  return part;
}

/// Face 1, cylinder 2 (Ø40), face 3, cylinder 4 (Ø50), cone 5, cylinder 6 (Ø70), back face 7.
inline geometry::Part stepped_part() {
  return part_of(
      {{0, 0}, {20, 0}, {20, -20}, {25, -20}, {25, -32}, {35, -62}, {35, -80}, {0, -80}});
}

/// For the first set-up alone.
inline shop::Job job_for(const shop::JobOptions& options = {}) {
  shop::Job job = shop::load_job("", options);
  job.front = shop::End::positive;
  job.setups = 1;
  return job;
}

}  // namespace turnmill::testing
