// A job's list of operations: how it is checked before it runs, and how a proposal becomes one.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "planner/operations/plan_types.hpp"

namespace turnmill::planner {

/// `list`, with an id of its own for each entry. An entry with no stage gets `rough` if a later one
/// cuts one of its features too. Throws shop::InputError for a kind, key or feature that does not
/// exist, or that does not go with the rest of its entry.
std::vector<shop::ListedOperation> checked_list(std::vector<shop::ListedOperation> list,
                                                const geometry::Part& part);

/// Lists the entries of a proposal's operations in its job, and gives them ids.
void list_proposal(Plan& plan);

/// Gives each operation the name that a setter calls it by.
void name_operations(Plan& plan);

}  // namespace turnmill::planner
