// The tools that a job names must be made for its material.
#pragma once

#include <string>
#include <vector>

#include "geometry/part.hpp"
#include "shop/job.hpp"

namespace turnmill::planner {

/// One failure for each override and each listed operation that names a tool which is not.
std::vector<std::string> tools_unfit_for_material(const geometry::Part& part, const shop::Job& job);

}  // namespace turnmill::planner
