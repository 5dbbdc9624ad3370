// ISO 286's limits and fits, and what a drawing asks of a diameter.
#pragma once

#include <string>
#include <string_view>

#include "shop/units.hpp"

namespace turnmill::shop {

/// The deviations, in mm, of a class such as "k6" or "H7" at the size `nominal`, up to 500 mm.
/// Small letters are a shaft's. Throws InputError, whose message goes on from the name of a key.
Range fit_deviations(std::string_view fit, double nominal);

/// A diameter's tolerance as it is written: a fit, or else two deviations.
struct SizeTolerance {
  std::string fit;
  Range deviations;
};

/// A diameter that must lie between two limits, from the job or from the model's PMI.
struct RequiredSize {
  int feature = 0;
  std::string designation;  ///< As a drawing has it: "Ø28 k6".
  Range limits;

  double target() const { return (limits.min + limits.max) / 2; }
  double band() const { return limits.max - limits.min; }
  /// How far the surface may lie from that of the target.
  double leeway() const { return band() / 4; }
};

}  // namespace turnmill::shop
