// Drilling on the axis, with the part spinning.
#pragma once

#include "planner/operations/drilling/plunge.hpp"
#include "planner/operations/result.hpp"

namespace turnmill::planner {

/// Drills what of the set-up's inside a drill can finish, and opens the rest for the boring bars.
/// Every drill runs with `fixed_data`.
OperationResult open_bore(const SetupContext& context, Magazine magazine,
                          const shop::FixedCuttingData& fixed_data = {});

/// Whether `tool` can be fed down the axis in the job's material.
bool can_plunge(const shop::Tool& tool, const shop::Job& job);

/// The operation of one stroke. Throws Refusal.
Candidate drilling_of(const Plunge& plunge, const Stroke& stroke, const SetupContext& context,
                      const Magazine& magazine);

}  // namespace turnmill::planner
