// A turret that indexes and a head that swings need room, which the tip's path does not show.
#pragma once

#include "simulator/scene.hpp"

namespace turnmill::simulator {

/// For a motion that changes from the tool of `before` to that of `after`.
void check_index(const Motion& motion, const shop::Station& before, const shop::Station& after,
                 Scene& scene);

/// For a rapid in which B moves.
void check_swing(const Motion& motion, const shop::Tool& tool, Scene& scene);

}  // namespace turnmill::simulator
