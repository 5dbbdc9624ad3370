// An operation that stops for a new edge is posted as several toolpaths.
#pragma once

#include "process/plan.hpp"

namespace turnmill::process {

/// The share of its life that a plan asks of an edge within one part. The rest is for what the dry
/// run measures differently.
constexpr double usable_life = 0.9;

/// The operation's toolpath, parted at its edge changes.
std::vector<Toolpath> legs_of(const Operation& operation);
/// How many those are.
std::size_t leg_count(const Operation& operation);

}  // namespace turnmill::process
