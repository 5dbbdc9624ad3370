// The work of one set-up, within what its grip allows.
#pragma once

#include "planner/sequence.hpp"

namespace turnmill::planner {

enum class TailstockUse {
  as_set_up,     ///< Only if the set-up is against the tailstock from its start.
  where_wanted,  ///< Also once the front is made, for heavy or long work with a seat for a centre.
};

/// Fixes the set-up's rpm limit and clamping force, plans its operations within them, and adds it
/// to the plan's setups. Throws SetupError.
void sequence_held(PlanState& state, const geometry::Part& part, const Setup& setup,
                   TailstockUse use);

}  // namespace turnmill::planner
