// How a plan makes each toleranced diameter, and what that takes of its band.
#pragma once

#include "process/plan.hpp"

namespace turnmill::process {

/// All in mm on the diameter.
struct SizeBudget {
  double bending = 0;  ///< Of tool and work, with a worn edge.
  double wear = 0;     ///< Of the edge, over one part.
  double marks = 0;
  double distortion = 0;  ///< By the jaws.

  double total() const { return bending + wear + marks + distortion; }
};

/// Whether the feature has limits, and the stock's own size lies within them.
bool is_as_supplied(const Plan& plan, int feature);

/// The last cut on the feature; null if the plan leaves it, or takes it as the stock has it.
const Operation* sizing_cut(const Plan& plan, int feature);

SizeBudget budget_of(const Operation& cut, const Plan& plan);

}  // namespace turnmill::process
