// The first modes of tool and work, guessed from their beams, and the forces that drive them.
// docs/chatter.md lists the figures that are assumed.
#pragma once

#include "cutting/chatter/estimate.hpp"
#include "cutting/cut.hpp"

namespace turnmill::cutting {

/// How fast the forces on an edge rise with the chip's area, N/mm².
struct ForceSlopes {
  double cutting = 0;
  double normal = 0;
};
ForceSlopes force_slopes(double chip, const Conditions& conditions);

/// A beam's end tilts as it bends, so an edge that faces along the beam still drives it by this
/// share of what one that faces across it would.
constexpr double endwise_share = 0.2;

/// The force per mm of motion, N/mm, with which a cut answers the first mode of each.
struct ModeGains {
  double tool = 0;
  double work = 0;
};

class BeamModes {
 public:
  /// It leaves out a tool or work whose modes are measured, or whose shape is not known.
  explicit BeamModes(const Conditions& conditions);

  /// For a cut whose gains are in proportion to its `depth`. `speed` is in m/min.
  ChatterEstimate estimate(double depth, ModeGains gains, double speed) const;

 private:
  // One without stiffness is not estimated.
  shop::Mode tool_;
  shop::Mode spindle_;  ///< With a cutter's holder.
  shop::Mode work_;
};

/// Whether the tool or the work has measured modes, which make chatter a check.
inline bool has_measured_modes(const Conditions& conditions) {
  return !conditions.tool.modes.empty() || (conditions.work && !conditions.work->modes.empty());
}

}  // namespace turnmill::cutting
