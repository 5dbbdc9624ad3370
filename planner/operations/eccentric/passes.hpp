// Roughing and finishing a pin.
#pragma once

#include "planner/operations/eccentric/course.hpp"

namespace turnmill::planner {

/// Roughing takes the stock off in levels about the pin's axis. Finishing goes down the shoulders,
/// fillets and chamfers, then along the cylinder. Throws Refusal or cutting::DomainError.
Operation pass_over(const Pin& pin, const Task& task, const SetupContext& context,
                    const shop::Tool& tool);

}  // namespace turnmill::planner
