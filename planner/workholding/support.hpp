// Whether work gets the tailstock, by a setter's rule or because that lets it be roughed faster.
#pragma once

#include "planner/setups/layout.hpp"

namespace turnmill::planner {

/// Whether the tailstock is worth a centre in the part itself.
bool wants_support(const Workpiece& work, const geometry::Part& part, const shop::Job& job);

/// Whether it is worth a centre in stock that is added in front of the part and faced off later.
/// That is for a part that has no hole for one, and may not be given one.
bool wants_centred_stub(const Workpiece& work, const geometry::Part& part, const shop::Job& job);

}  // namespace turnmill::planner
