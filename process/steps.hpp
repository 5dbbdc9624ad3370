// A plan as its user sees it: one step for each entry of the job's list.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "process/plan.hpp"

namespace turnmill::process {

/// The kinds of entry that belong to no family, since the executor makes them itself.
constexpr std::string_view stop_kind = "stop";
constexpr std::string_view gcode_kind = "gcode";
constexpr std::string_view spring_pass_kind = "spring_pass";

/// Whether it is a stop or the user's own G-code, which call no tool.
bool is_interlude(const shop::ListedOperation& entry);

/// How a message about it begins: "job.yaml:31: operation finish-outside: ".
std::string heading(const shop::ListedOperation& entry);

struct Step {
  shop::ListedOperation entry;
  std::string name;  ///< What a setter calls it.
  /// Its operations in the plan. A stop has none, nor has an entry that found nothing to cut.
  std::size_t first = 0;
  std::size_t end = 0;

  bool cuts() const { return end > first; }
  int setup() const { return entry.setup.value_or(1); }
};

/// In the order in which they run. In a plan with no list, each operation is a step.
std::vector<Step> steps_of(const Plan& plan);

/// The operations of a step that cuts, as one. Times, volumes and passes are added up, and each
/// check is the tightest of its kind. Toolpath and cutting data are those of the main cut.
Operation summary_of(const Step& step, const Plan& plan);

}  // namespace turnmill::process
