// A drill, or a centre-cutting end mill, fed along its own axis.
#pragma once

#include "cutting/checks/regime.hpp"
#include "cutting/kienzle.hpp"
#include "cutting/life/wear.hpp"

namespace turnmill::cutting {

struct DrillCut {
  double depth = 0;         ///< Of the tip, from where the hole begins.
  double pilot_radius = 0;  ///< Of the hole that is there already.
  /// Whether the tool spins and C holds the part. Else the part spins on the tool's axis.
  bool driven = false;
  bool radial = false;  ///< Whether a driven tool points at the axis, and not along it.
  double offset = 0;    ///< Of a driven tool's line from the part's axis.
  double feed = 0;      ///< Per turn of whichever spins.
  double rpm = 0;
};

struct DrillForces {
  double chip = 0;  ///< Its thickness.
  double torque = 0;
  double thrust = 0;
};

DrillForces drill_forces(const DrillCut& cut, const shop::Tool& tool, const EdgeLaw& law);

/// From the tip to the full diameter; 0 for a flat drill or an end mill.
double point_length(const shop::Tool& tool);
/// The deepest hole, to the tip, that the flutes still clear. An end mill's neck may follow it in.
double deepest_hole(const shop::Tool& tool);

/// The depths, rising and ending at `depth`, at which the tool comes out to clear its chips.
std::vector<double> peck_depths(const shop::Tool& tool, const shop::Material& material,
                                double depth);

/// Every check that applies. Throws DomainError for a cut that cannot exist.
Checks check(const DrillCut& cut, const Conditions& conditions);

/// `task` with the fastest valid feed and rpm; `passes` counts its pecks. Of the pins it keeps the
/// feed, the cutting speed and the rpm of whichever spins, even if they fail.
Regime<DrillCut> fastest(const DrillCut& task, const Conditions& conditions,
                         const shop::FixedCuttingData& fixed_data);

/// The step for `minutes` of the cut.
WearStep wear_step(const DrillCut& cut, const shop::Tool& tool, double minutes);

}  // namespace turnmill::cutting
