// Finds the features of an earlier model again in a revised one.
#pragma once

#include <map>
#include <vector>

#include "geometry/part.hpp"
#include "shop/job.hpp"

namespace turnmill::engine {

using PartRecord = std::vector<shop::RecordedFeature>;

PartRecord record_of(const geometry::Part& part);

/// What became of one feature.
struct FoundFeature {
  int id = 0;
  bool resized = false;  ///< Its diameter or its length differs.
  bool moved = false;
};

struct FeatureMatch {
  bool turned_over = false;           ///< Whether the revised model lies end for end.
  std::map<int, FoundFeature> found;  ///< By the earlier id. One that is absent has no clear match.
  double likeness = 0;  ///< 1 for each feature that is unchanged, less for the others.
};

/// With the revised model lying as the earlier one did, or else end for end.
FeatureMatch match_features(const PartRecord& earlier, const PartRecord& revised, bool turned_over);

}  // namespace turnmill::engine
