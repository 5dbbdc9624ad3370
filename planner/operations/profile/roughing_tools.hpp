// The one turning tool that roughs a side of the part.
//
// Chosen feature by feature, a round insert would win each cylinder and leave every corner to a
// second and a third tool. So each rougher is tried on the whole side, with the finishing that it
// would leave. A bore may need several bars, and then they are all listed, for both stages.
#pragma once

#include "planner/operations/magazine.hpp"
#include "planner/operations/task.hpp"

namespace turnmill::planner {

Ranking rank_roughing_tools(Side side, const SetupContext& context, const Magazine& magazine);

}  // namespace turnmill::planner
