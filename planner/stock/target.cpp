#include "planner/stock/target.hpp"

#include <algorithm>

namespace turnmill::planner {

bool is_front_face(const Feature& feature) {
  return feature.turnable && feature.kind == geometry::FeatureKind::face &&
         feature.z_min > -on_skyline;
}

Skyline skyline_of(const geometry::Part& part, Side side) {
  std::vector<Segment> boundary;
  for (const Path& loop : part.envelope) {
    std::ranges::copy(seen_from(side, loop), std::back_inserter(boundary));
  }
  return Skyline(boundary);
}

}  // namespace turnmill::planner
