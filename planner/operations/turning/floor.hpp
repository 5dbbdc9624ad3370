// How low a turning tool may go. All is in heights, and of the nose's centre.
#pragma once

#include "planner/operations/task.hpp"
#include "planner/operations/turning/insert.hpp"

namespace turnmill::planner {

/// A cut runs on this far at each end, so that it starts in air or blends into the last one.
constexpr double cut_overlap = 1;
/// Two skylines this close touch; their own noise is far less.
constexpr double touching = 1e-4;

/// The thickest layer that finishing meets: the allowance, and what was not worth roughing.
constexpr double skin_for(double allowance) { return 1.6 * allowance; }

/// The thickest slice that a bar takes off a bottom, where it leaves `allowance`. A job with little
/// or no allowance still gets slices that form a chip.
double slice_for(double allowance, const shop::Job& job);

/// The job's allowance, or less if the insert is too small to take that in one pass.
double allowance_for(const shop::Tool& tool, const Insert& insert, const shop::Job& job);

/// The lowest path of the nose that leaves `allowance`, and on which the body clears the chuck and
/// whatever stock stays. Throws Refusal.
Skyline floor_for(const shop::Tool& tool, const Insert& insert, const SetupContext& context,
                  double allowance);

/// `floor`, with a wall at `z` that leads out of the bore's metal.
Skyline ended_at(const Skyline& floor, double z);

/// The stretches of `path` on which the insert is more than `depth` into `stock`.
std::vector<Span> engaged(const Path& path, const Insert& insert, const Skyline& stock,
                          double depth);

}  // namespace turnmill::planner
