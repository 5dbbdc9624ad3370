// Diamond burnishing of a turned surface.
#pragma once

#include "planner/operations/afterwork.hpp"

namespace turnmill::planner {

/// `job`, with a finish fine enough for a diamond on each feature to burnish.
shop::Job with_burnishing_finish(shop::Job job);

/// Passes over a feature that `done` has burnished, or that is not finished yet.
OperationResult burnish(const SetupContext& context, Magazine magazine,
                        const std::vector<Operation>& done);

/// Whether `feature` looks toward where a burnisher can come from in this set-up.
bool burnisher_reaches(const Feature& feature, const SetupContext& context);
/// With the `named` tool, or else the best. Throws Refusal.
Operation burnishing_of(const Feature& feature, const std::optional<std::string>& named,
                        const SetupContext& context, const Magazine& magazine);

}  // namespace turnmill::planner
