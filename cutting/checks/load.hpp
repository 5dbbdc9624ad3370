// Overloads from an engagement that was measured, as a simulator does, and not planned.
//
// These use the models and limits of check(), but only the hard ones, and allow a tenth for the
// error of a measurement. So a cut that check() accepts never reads as an overload. They never
// throw.
#pragma once

#include "cutting/checks/check.hpp"
#include "cutting/checks/workholding.hpp"
#include "cutting/cut.hpp"

namespace turnmill::cutting {

/// What a spinning cutter or a drill meets, as a mean over at least one tooth's pass.
struct MillingLoad {
  double removal_rate = 0;   ///< mm³/min.
  double mean_chip = 0;      ///< Weighted by volume.
  double max_chip = 0;       ///< The largest u·n / (rpm × teeth) over the engaged points.
  double eta_periphery = 0;  ///< The largest |η| outside the core.
  double eta_face = 0;
  double tool_rpm = 0;
  double lever = 0;  ///< The radius at which the cut loads C; 0 if C is clamped.
};

struct Measured {
  double power = 0;
  double chip = 0;
  Checks overloads;  ///< Only the checks that fail.
  WorkLoad on_work;  ///< What the chuck must hold, if the tool points along Z.
  /// What was measured, for a look at chatter; with the slope at which the tool cuts.
  std::optional<TurningCut> turning;
  std::optional<MillingLoad> milling;
};

/// Chip thickness, power, torque, depth and working clearance. The depth is the chip's area over
/// the feed, and the radius that of the tip. The slope may be any: for a feed direction (dr, dz) it
/// is atan2(dr, -dz), or its supplement.
Measured measure(const TurningCut& cut, const Conditions& conditions);

/// Chip thickness, the milling spindle's power and torque, C's torque and both clearances.
Measured measure(const MillingLoad& load, const Conditions& conditions);

}  // namespace turnmill::cutting
