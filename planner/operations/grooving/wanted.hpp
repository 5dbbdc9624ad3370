// Which tool would cut what those of the library leave.
#pragma once

#include <map>
#include <string>

#include "planner/operations/grooving/recess.hpp"

namespace turnmill::planner {

/// The tool that would finish a recess of the scene's work, in words.
std::string wanted_tool(const Recess& recess, const SetupContext& context);

/// By feature: why no straight tool finishes it in any set-up, if that is so.
std::map<int, std::string> overhung(const SetupContext& context);

}  // namespace turnmill::planner
