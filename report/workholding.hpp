// How each set-up holds the work, in words.
#pragma once

#include <string>

#include "process/plan.hpp"

namespace turnmill::report {

/// Such as "12 kN with wrap-around jaws, at most 14 kN; the wall distorts by 0.04 mm".
std::string clamp_force_text(const process::PlannedSetup& held);
/// Such as "1380 rpm, limited by unbalance".
std::string rpm_limit_text(const process::PlannedSetup& held);
/// A table with a row for each set-up. Empty if the plan has none.
std::string workholding_text(const process::Plan& plan);

}  // namespace turnmill::report
