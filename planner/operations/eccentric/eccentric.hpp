// Crank pins and cams, turn-milled while X and Y follow C.
#pragma once

#include <set>

#include "geometry/eccentric.hpp"
#include "planner/operations/result.hpp"

namespace turnmill::planner {

/// Whether turning is done on the pin and beside it, so that it need not cut a broken surface.
bool turned_to(const geometry::Eccentric& shape, const SetupContext& context);

/// Cuts one pin as `entry` says: its stage, or else whatever is still to do. Throws Refusal.
OperationResult cut_eccentric(const geometry::Eccentric& shape, const shop::ListedOperation& entry,
                              bool roughed, const SetupContext& context, Magazine magazine);

/// Cuts each eccentric that is not yet `finished` and that turning has got to.
OperationResult cut_eccentrics(const SetupContext& context, Magazine magazine,
                               const std::set<int>& finished);

}  // namespace turnmill::planner
