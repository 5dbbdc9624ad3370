// The fits that a model without PMI hints at.
#pragma once

#include <string>

#include "geometry/part.hpp"

namespace turnmill::report {

/// Entries for a job's `features`, as comments: one for each turned cylinder that has no size from
/// PMI and is modelled at the middle of a common fit. Empty if there is none.
std::string likely_fits(const geometry::Part& part);

}  // namespace turnmill::report
