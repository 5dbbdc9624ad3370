// The regime for a run of roughing passes, judged by the time that all of them take.
//
// `cutting::fastest` sees only the hardest place of a cut. But a lower rpm limit leaves more of the
// grip for the cut and spares the spindle its run-ups, and deeper passes may feed slowly at the
// free end and fast near the chuck.
#pragma once

#include "planner/operations/regimes.hpp"

namespace turnmill::planner {

/// Metal that passes along Z are to take, in heights.
struct Layer {
  double bottom = infinity;
  double top = -infinity;
  double front = -infinity;
  double back = infinity;
};

struct RoughingRegime {
  cutting::Regime<cutting::TurningCut> regime;
  cutting::Conditions limits;  ///< With the rpm limit of these passes.
};

/// The regime of the layer's hardest place. Throws Refusal.
cutting::Regime<cutting::TurningCut> hardest_regime(const Layer& layer, const Task& task,
                                                    const cutting::Conditions& limits);

/// `floor` is the lowest that the tool's tip may go. Throws Refusal.
RoughingRegime layer_regime(const Layer& layer, const Skyline& floor, const Task& task,
                            const SetupContext& context, const shop::Tool& tool);

/// For facing `depth` off the front, across `radii`. Throws Refusal.
RoughingRegime facing_regime(shop::Range radii, double depth, const Task& task,
                             const SetupContext& context, const shop::Tool& tool);

}  // namespace turnmill::planner
