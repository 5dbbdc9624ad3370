// Stops for a new edge, so that none is asked for more than its life.
#pragma once

#include <string>
#include <vector>

#include "planner/operations/plan_types.hpp"
#include "process/legs.hpp"

namespace turnmill::planner {

using process::usable_life;

/// Notes that `toolpath` may be interrupted where it now ends. `way` leads from there to where the
/// tool can go home, one axis at a time; the tool takes it at `feed`, or at the rapid rate if that
/// is 0, and comes back the same way.
void allow_stop(std::vector<EdgeChange>& places, const Toolpath& toolpath,
                const std::vector<Position>& way, double feed = 0);

/// Fills in `plan.tools`, and gives each operation the fewest edge changes that it needs.
void change_edges(Plan& plan);

/// The cut of a tool that wears it most without a place to stop.
struct UnbrokenCut {
  double life_used = 0;
  const Operation* operation = nullptr;
};
UnbrokenCut heaviest_unbroken_cut(const Plan& plan, int station);

}  // namespace turnmill::planner
