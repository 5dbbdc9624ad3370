// The regime and the checks of a blade that grooves or parts.
#pragma once

#include "cutting/chatter/estimate.hpp"
#include "cutting/checks/check.hpp"
#include "cutting/cut.hpp"
#include "shop/job.hpp"

namespace turnmill::cutting {

/// A blade that plunges: radially, or along Z if it is a face blade.
struct BladeCut {
  shop::Range radii;  ///< Between which its edge works.
  double width = 0;   ///< Of the chip; less than the blade's on a wall.
  double depth = 0;   ///< How far the blade stands in the groove.
};

/// A constant cutting speed up to `max_rpm`; with a speed of 0, that rpm throughout.
struct BladeRegime {
  double cutting_speed = 0;
  double max_rpm = 0;
  double feed = 0;

  double rpm(double radius) const;
};

/// The worst of each check over the cut's radii. Throws DomainError for a cut that cannot exist.
Checks check(const BladeCut& cut, const BladeRegime& regime, const Conditions& conditions);

/// The highest feed that passes, at the speed that suits a blade. Pinned values are kept even if
/// they fail; if a check fails without any, no regime passes.
BladeRegime fastest(const BladeCut& cut, const Conditions& conditions,
                    const shop::FixedCuttingData& fixed_data);

/// If measured modes make `regime` chatter and its speed is not pinned: the same at the constant
/// rpm of a stable lobe, which is nowhere faster. Otherwise `regime`.
BladeRegime in_stable_lobe(const BladeCut& cut, const BladeRegime& regime,
                           const Conditions& conditions, const shop::FixedCuttingData& fixed_data);

ChatterEstimate estimate_chatter(const BladeCut& cut, const BladeRegime& regime,
                                 const Conditions& conditions);

}  // namespace turnmill::cutting
