// What threading and burnishing share: both work on a surface that is already finished.
#pragma once

#include "planner/operations/family.hpp"

namespace turnmill::planner {

/// What the job asks for `feature` and `done` lacks, such as "thread M8"; empty if nothing.
std::string treatment_owed(int feature, const shop::Job& job, const std::vector<Operation>& done);

/// Commits a proposal. The features that it refuses are turned to size, so no earlier reason holds.
void commit_treated(OperationResult results, PlanState& state);
/// Commits an operation that leaves the half-section as it is.
void commit_one(Operation operation, PlanState& state);

/// An entry with no features stands for all that the family would propose. Throws Refusal if it
/// names a tool or cutting data all the same.
void require_plain(const ListedOperation& entry);
Refusal not_finished_yet(const Feature& feature);

}  // namespace turnmill::planner
