// The fastest valid regime of a task's cut, or the reason that there is none.
#pragma once

#include "cutting/checks/regime.hpp"
#include "planner/operations/task.hpp"

namespace turnmill::planner {

/// What a cut of `task` by `tool` is checked against, if its foremost point is at `z`.
cutting::Conditions conditions(const Task& task, const SetupContext& context,
                               const shop::Tool& tool, double z);

/// As `cutting::fastest`, under the task's pins. These throw Refusal if a check fails.
cutting::Regime<cutting::TurningCut> regime_for(const Task& task, const cutting::TurningCut& cut,
                                                double outer_radius,
                                                const cutting::Conditions& conditions);
cutting::Regime<cutting::TurnMillCut> regime_for(const Task& task, const cutting::TurnMillCut& cut,
                                                 double length,
                                                 const cutting::Conditions& conditions);

/// An operation with a regime and its checks, but no moves yet.
Operation operation_of(const Task& task, const cutting::Regime<cutting::TurningCut>& regime,
                       const cutting::Conditions& conditions);
Operation operation_of(const Task& task, const cutting::Regime<cutting::TurnMillCut>& regime,
                       const cutting::Conditions& conditions);

shop::Strategy strategy_of(cutting::Scheme scheme);

}  // namespace turnmill::planner
