// A cutting tap, driven in step with the spindle.
#pragma once

#include "cutting/checks/regime.hpp"
#include "cutting/kienzle.hpp"

namespace turnmill::cutting {

struct TapCut {
  double depth = 0;  ///< Of the tip, from where the hole begins.
  /// Whether the tool spins and C holds the part. Else the part spins on the tool's axis.
  bool driven = false;
  bool radial = false;  ///< Whether a driven tool points at the axis, and not along it.
  double offset = 0;    ///< Of a driven tool's line from the part's axis.
  double rpm = 0;
};

/// Whether `tool` is a tap of the thread's size and hand. Left-hand taps never are: the rigid
/// tapping cycles that are posted run forward.
bool taps(const shop::Tool& tool, const shop::Thread& thread);

/// The chamfer at the tip, which leaves no full thread.
double tap_lead(const shop::Tool& tool);
/// What the tip keeps from the bottom of a blind hole: room for the chips, and for a spindle that
/// brakes less hard than its file says.
double tap_bottom_gap(const shop::Tool& tool);
/// The most that the tip goes past its programmed depth at the speed that `fastest` chooses, on a
/// control that brakes the spindle only there. `pinned_speed` is the user's, in m/min.
double tap_run_on(const shop::Tool& tool, const shop::Machine& machine, bool driven,
                  std::optional<double> pinned_speed);
/// How far in front of the hole the cycle begins, so that spindle and axis are in step.
double tap_run_in(const shop::Tool& tool);

/// N·m.
double tap_torque(const shop::Tool& tool, const EdgeLaw& law);

/// Every check that applies. Throws DomainError for a cut that cannot exist.
Checks check(const TapCut& cut, const Conditions& conditions);

/// `task` with the fastest valid rpm. Of the pins it keeps the cutting speed, even if it fails.
Regime<TapCut> fastest(const TapCut& task, const Conditions& conditions,
                       const shop::FixedCuttingData& fixed_data);

}  // namespace turnmill::cutting
