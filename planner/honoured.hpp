// An override is honoured or refused. These see to that for every family alike, from the result.
#pragma once

#include "planner/operations/plan_types.hpp"

namespace turnmill::planner {

/// Where a proposed operation does not run at the cutting data that an override gives its feature,
/// writes that data into its entry in `list`. Returns whether it changed any entry.
bool write_overrides_into(std::vector<shop::ListedOperation>& list, const Plan& proposal);

/// Adds a failure for each override that the plan's operations do not keep. `proposed` says that
/// the planner chose them, so that no override can have lost its operation to an edit.
void refuse_unmet_overrides(Plan& plan, bool proposed);

}  // namespace turnmill::planner
