// The one list of the families of operations.
#pragma once

#include "planner/operations/family.hpp"

namespace turnmill::planner {

using Families = std::vector<std::unique_ptr<Family>>;

/// Fresh ones, in the order in which they propose their work in a set-up.
Families all_families();

/// Whether `family` knows the entry's kind and takes it for `feature`, which may be null.
bool serves(const Family& family, const ListedOperation& entry, const Feature* feature);

}  // namespace turnmill::planner
