// What the operator must be told.
#pragma once

#include "process/plan.hpp"

namespace turnmill::process {

/// The warnings of the plan and of its operations that ask something of the operator in `setup`.
/// The most harmful come first, and each instruction comes once.
std::vector<Warning> operator_warnings(const Plan& plan, int setup);

}  // namespace turnmill::process
