#pragma once

#include <vector>

#include "shop/material.hpp"

namespace turnmill::cutting {

/// An edge that was worn out at one steady regime.
struct Trial {
  double speed = 0;
  double feed = 1;
  double depth = 1;
  double life = 0;
};

struct TaylorFit {
  /// Its ranges are those of the trials. A feed or a depth that never changes gets the exponent 0.
  shop::TaylorLaw law;
  int spare_trials = 0;    ///< Beyond those that the constants need; with none the fit is exact.
  double worst_error = 0;  ///< Of a fitted life, as a share of the trial's.
};

/// Least squares on the logarithms. Throws DomainError if the trials do not settle the constants,
/// or if life does not fall with speed.
TaylorFit fit_taylor(const std::vector<Trial>& trials);

}  // namespace turnmill::cutting
