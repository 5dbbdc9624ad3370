// Stops for a new edge, so that none is asked for more than its life.
#pragma once

#include <string>
#include <vector>

#include "planner/plan.hpp"

namespace turnmill::planner {

/// The share of its life that a plan asks of an edge within one part. The rest is for what the dry
/// run measures differently.
constexpr double usable_life = 0.9;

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

/// The operation's toolpath, parted at its edge changes.
std::vector<Toolpath> legs_of(const Operation& operation);
/// How many those are.
std::size_t leg_count(const Operation& operation);

}  // namespace turnmill::planner
