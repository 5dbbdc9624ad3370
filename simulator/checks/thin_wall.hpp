// What the jaws do to a wall that is cut thin between them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cutting/checks/workholding.hpp"
#include "simulator/finding.hpp"

namespace turnmill::simulator {

struct WallFault {
  Severity severity = Severity::error;
  std::string message;
};

/// Nothing if `wall` keeps the job's tolerance under `force`. What `setting` does not state is
/// only assumed, and then a fault is an error only if no setting of the chuck would hold the wall.
std::optional<WallFault> wall_fault(const std::vector<cutting::BeamSlice>& wall, double force,
                                    const shop::ChuckSetting& setting, const shop::Job& job);

}  // namespace turnmill::simulator
