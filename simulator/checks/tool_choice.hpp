// Whether a tool is made for the metal that it cuts, and for the speed at which it cuts it.
#pragma once

#include "simulator/scene.hpp"

namespace turnmill::simulator {

/// For a cut of `tool` in the job's material, at `speed` m/min.
void check_tool_choice(const shop::Tool& tool, double speed, int line, Position place,
                       Scene& scene);

}  // namespace turnmill::simulator
