// A forging as the stock: whether it holds the part, and where the jaws hold it.
#pragma once

#include "planner/setups/layout.hpp"
#include "planner/stock/raw_stock.hpp"

namespace turnmill::planner {

/// `job`, with its forging turned as `part` is for the layout, and gripped on a cylinder. Any other
/// job comes back as it is. Throws SetupError.
shop::Job with_forging_held(const geometry::Part& part, shop::Job job, const Layout& layout);

}  // namespace turnmill::planner
