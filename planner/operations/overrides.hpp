// What a job asks of a feature, and how an entry of its list is laid over that.
#pragma once

#include "planner/operations/task.hpp"
#include "shop/cutting_data_keys.hpp"

namespace turnmill::planner {

/// Null if the job says nothing of `feature`.
const shop::FeatureOverride* override_of(int feature, const shop::Job& job);

/// `below`, with each value that `above` gives in place of its own.
shop::FixedCuttingData overlaid(shop::FixedCuttingData below, const shop::FixedCuttingData& above);
shop::StageOverride overlaid(shop::StageOverride below, const shop::StageOverride& above);

/// A task with the job's overrides and roughness for `features`.
Task task_for(Stage stage, Scope scope, Side side, const Features& features, const shop::Job& job);

/// The key of the first of `fixed_data` that `operation` does not run at; empty if it keeps them
/// all.
std::string unmet_key(const shop::FixedCuttingData& fixed_data, const Operation& operation);

}  // namespace turnmill::planner
