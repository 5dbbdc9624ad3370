// Facing, turning and turn-milling: the families that weigh a standing tool against a rotating one.
#pragma once

#include "planner/operations/family.hpp"

namespace turnmill::planner {

/// Takes one side down to the finish allowance. That of the outside also roughs the front.
std::unique_ptr<Family> roughing_family(Side side);
/// Finishes the front, the outside and the bore.
std::unique_ptr<Family> finishing_family();

}  // namespace turnmill::planner
