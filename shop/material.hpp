#pragma once

#include <string>

#include "shop/units.hpp"

namespace turnmill::shop {

/// Taylor's law, T = c / (v^m f^y ap^x) minutes, and the regimes within which it holds.
struct TaylorLaw {
  double c = 0;
  double speed_exponent = 0;
  double feed_exponent = 0;
  double depth_exponent = 0;
  Range speed;
  Range feed;
  Range depth;
};

struct Material {
  std::string id;
  std::string description;
  std::string source;    ///< Where its figures come from.
  char iso_group = 'P';  ///< P, M, K, N, S or H.
  double kc11 = 0;       ///< Kienzle's specific cutting force, N/mm².
  double mc = 0;         ///< Kienzle's exponent.
  double density = 0;    ///< kg/m³.
  double modulus = 0;    ///< Young's, N/mm².
  double hardness = 0;   ///< Vickers.
  Range turning_speed;
  Range finishing_speed;  ///< Of finish turning.
  Range milling_speed;
  /// Scales a tool's largest chip, which is stated for carbon steel.
  double chip_factor = 1;
  bool broken_chips = false;  ///< The default of a job.
  TaylorLaw taylor;
  /// Kienzle's specific force and exponent for the thrust, which pushes edge and work apart. If
  /// `kf11` is 0, the cutting models take a safe law from `kc11`.
  double kf11 = 0;
  double mf = 0;
};

}  // namespace turnmill::shop
