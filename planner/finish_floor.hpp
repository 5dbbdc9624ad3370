// Says where the job asks for a finer surface than cutting can promise.
#pragma once

#include "planner/operations/plan_types.hpp"

namespace turnmill::planner {

/// Adds a warning for the features whose Rz is under the floor of the tool that finishes them,
/// unless they are burnished afterwards.
void warn_of_roughness_floor(Plan& plan);

}  // namespace turnmill::planner
