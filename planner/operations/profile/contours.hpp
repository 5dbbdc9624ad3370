// Which features are finished together, in one pass at one feed.
#pragma once

#include <functional>
#include <vector>

#include "planner/operations/task.hpp"

namespace turnmill::planner {

/// Splits `features` of one side into runs of neighbours that share a contour. A feature with an
/// override stands alone, if `turned` says that the override is meant for turning. A close size
/// takes its neighbours with it, so that no other pass begins or ends on it.
std::vector<Task> contours(Side side, const Features& features, const SetupContext& context,
                           const std::function<bool(const Feature&)>& turned);

}  // namespace turnmill::planner
