// The list of operations in a job file, and the keys that it shares with the overrides.
#pragma once

#include <string>
#include <vector>

#include "shop/detail/section.hpp"
#include "shop/job.hpp"

namespace turnmill::shop::detail {

constexpr int max_feature_id = 1'000'000;

/// Feature ids as `inspect` prints them: 3, 12-17, "3, 5-7" or [3, 5-7].
std::vector<int> read_ids(const Value& value);

/// Lays the strategy, tool and cutting data of `section` over `stage`.
void read_stage(Section& section, const std::vector<Tool>& tools, StageOverride& stage);

/// Which kinds there are, and which keys each of them knows, is for the planner to check.
std::vector<ListedOperation> read_operations(const std::vector<Value>& items,
                                             const std::vector<Tool>& tools);

/// The lines under `operations:`, one for each entry.
std::string operations_text(const std::vector<ListedOperation>& operations);

}  // namespace turnmill::shop::detail
