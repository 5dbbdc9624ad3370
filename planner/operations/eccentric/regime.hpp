// The regimes of a cutter on a pin. Against the pin it is turn-milling with intersecting axes and
// no offset; the throw adds to what C, X, Y and the chuck must bear.
#pragma once

#include "planner/operations/eccentric/course.hpp"
#include "planner/operations/regimes.hpp"

namespace turnmill::planner {

using PinRegime = cutting::Regime<cutting::TurnMillCut>;

/// For `depth` of stock over the surface at `radius` about the pin. Throws Refusal.
PinRegime pin_regime(const Pin& pin, const Task& task, const cutting::Conditions& conditions,
                     double radius, double depth, shop::MillingDirection direction);

/// For a cut across the cutter's whole width, `depth` deep below `outer`, with the cutter's rpm of
/// `cut`. Unlike a helix's, its chip is as thick as the feed. Throws Refusal.
PinRegime slot_regime(const Pin& pin, const Task& task, const cutting::Conditions& conditions,
                      cutting::TurnMillCut cut, double outer, double depth);

/// For the periphery to take `allowance` off a shoulder, with the speeds of `finish`. Its depth is
/// what the cutter comes down in a part turn. Throws Refusal.
PinRegime shoulder_regime(const Pin& pin, const Task& task, const cutting::Conditions& conditions,
                          const cutting::TurnMillCut& finish, double allowance);

}  // namespace turnmill::planner
