#pragma once

#include <algorithm>
#include <cmath>

#include "cutting/cut.hpp"
#include "cutting/domain.hpp"
#include "shop/job.hpp"

namespace turnmill::cutting {

struct PassRange {
  int least = 1;
  int most = 1;
};

/// The fewest equal passes that take off `allowance` with none deeper than `depth`.
inline int passes_within(double allowance, double depth) {
  constexpr double most_passes = 1e4;
  constexpr double rounding = 1e-9;  // Three depths are three passes.
  return static_cast<int>(std::clamp(std::ceil(allowance / depth - rounding), 1.0, most_passes));
}

/// Into how many equal passes an allowance may be split. A pinned depth is the most of one.
inline PassRange pass_range(double allowance, const Conditions& conditions,
                            const shop::FixedCuttingData& fixed_data) {
  constexpr double least_depth = 0.02;  // A shallower pass only rubs.
  require_positive(allowance, "the allowance");
  if (conditions.finishing) return {};
  if (!fixed_data.depth) return {1, passes_within(allowance, least_depth)};
  require_positive(*fixed_data.depth, "the depth");
  const int passes = passes_within(allowance, *fixed_data.depth);
  return {passes, passes};
}

}  // namespace turnmill::cutting
