#include "process/instructions.hpp"

#include <algorithm>

namespace turnmill::process {

std::vector<Warning> operator_warnings(const Plan& plan, int setup) {
  std::vector<Warning> found;
  const auto add = [&](const Warning& warning) {
    if (!warning.instruction.empty() &&
        std::ranges::count(found, warning.instruction, &Warning::instruction) == 0) {
      found.push_back(warning);
    }
  };
  for (const Warning& warning : plan.warnings) {
    if (warning.setup == 0 || warning.setup == setup) add(warning);
  }
  for (const Operation& operation : plan.operations) {
    if (operation.setup == setup) std::ranges::for_each(operation.warnings, add);
  }
  std::ranges::stable_sort(found, {}, &Warning::harm);
  return found;
}

}  // namespace turnmill::process
