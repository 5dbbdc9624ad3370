// An end mill that feeds across its own axis: slots, pockets, flats and helices.
#pragma once

#include "cutting/chatter/estimate.hpp"
#include "cutting/checks/regime.hpp"
#include "cutting/kienzle.hpp"
#include "cutting/life/wear.hpp"

namespace turnmill::cutting {

struct EndMillCut {
  double depth = 0;  ///< Along the cutter's axis.
  double width = 0;  ///< Across it; the cutter's diameter in a slot.
  double lever = 0;  ///< The radius of the part at which the cut acts.
  double rpm = 0;
  double feed = 0;  ///< mm/min.
};

struct EndMillLoad {
  double max_chip = 0;
  double mean_chip = 0;
  double torque = 0;  ///< The mean, on the cutter.
  double force = 0;   ///< The peak, across the cutter.
};

/// Throws DomainError unless depth, width, rpm and feed are positive.
EndMillLoad end_mill_load(const EndMillCut& cut, const shop::Tool& tool, const EdgeLaw& law);

Checks check(const EndMillCut& cut, const Conditions& conditions);

/// The regime that takes off `task.depth` soonest, in equal layers of `task.width`. Of the pins,
/// `depth`, `feed`, `cutting_speed` and `tool_rpm` apply; they are kept even if they fail.
Regime<EndMillCut> fastest(const EndMillCut& task, const Conditions& conditions,
                           const shop::FixedCuttingData& fixed_data);

ChatterEstimate estimate_chatter(const EndMillCut& cut, const Conditions& conditions);

WearStep wear_step(const EndMillCut& cut, const shop::Tool& tool, double minutes);

}  // namespace turnmill::cutting
