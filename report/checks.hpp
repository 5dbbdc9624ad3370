// Checks, shown the same way by every command.
#pragma once

#include <string>

#include "cutting/checks/check.hpp"
#include "report/json.hpp"
#include "shop/units.hpp"

namespace turnmill::report {

/// An array of {name, value, limit, unit, bound, margin, ok}, with `remedy` in those that fail.
Json checks_json(const cutting::Checks& checks);

/// With value, limit and unit in `units`.
cutting::Check shown_in(cutting::Check check, shop::Units units);

/// Each check with its value, limit and margin. It marks those that fail, or else the one that
/// limits the cut.
std::string checks_table(const cutting::Checks& checks, shop::Units units = shop::Units::metric);

}  // namespace turnmill::report
