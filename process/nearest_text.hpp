#pragma once

#include <string>

#include "process/plan.hpp"

namespace turnmill::process {

/// The nearest cutting data that pass, of an operation that fails and has such, as text that can be
/// typed into a job in `units`.
std::string nearest_text(const Operation& failed, shop::Units units);

}  // namespace turnmill::process
