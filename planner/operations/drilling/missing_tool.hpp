// Which tool the library lacks for a surface of the bore.
#pragma once

#include <string>

#include "planner/operations/tool_selector.hpp"

namespace turnmill::planner {

/// The lesser radius of its two ends.
double narrowest(const Feature& feature);

/// Why `feature` is left, and the tool that would finish it. `plunging` are all that go down the
/// axis in this material.
std::string missing_bore_tool(const Feature& feature, const Tools& plunging,
                              const shop::Material& material);

}  // namespace turnmill::planner
