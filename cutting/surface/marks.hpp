// The marks that an edge leaves, in closed form. Heights are in mm above the ideal surface.
#pragma once

#include <optional>

#include "cutting/turn_milling/pose.hpp"

namespace turnmill::cutting {

/// Between two cuts of an arc of `radius`, `step` apart.
double scallop(double radius, double step);
/// The step at which `scallop` is `height`.
double scallop_step(double radius, double height);
/// Between two cuts of a sharp corner with these entering and trailing angles.
double sharp_mark(double step, double entering, double trailing);
/// What an end edge leaves on a flat when one tooth forms it and moves on by `step`. A wiper of
/// twice the step leaves none. Behind the wiper the edge rises by `dish`.
double wiper_mark(double step, double wiper_length, double corner_radius,
                  double dish = shop::radians(5));
/// The same for the end of `tool`.
double end_mark(double step, const shop::Tool& tool);

/// Largest advance per part turn that leaves no cusp under a radial cutter: the longest unbroken
/// chord of the wipers' ring on the line of contact, `offset` from the cutter's axis.
double cusp_free_pitch(const shop::Tool& tool, double offset);

/// The largest pitch that a straight edge covers; nothing if a curve, a corner or a dished end
/// forms the surface.
std::optional<double> pitch_limit(const Pose& pose, const shop::Tool& tool);
/// The largest pitch whose mark along the surface is at most `height`, within `pitch_limit`.
double pitch_for_mark(const Pose& pose, const shop::Tool& tool, double height);

/// The mark between two part turns; at most the depth.
double cusp_along(const Pose& pose, const shop::Tool& tool, const TurnMillCut& cut);

/// The mark between two teeth of a cutter with no run-out, when those of all part turns line up.
/// `turn_ratio` is the part's rpm over the cutter's.
double cusp_around(const Pose& pose, const shop::Tool& tool, double turn_ratio);
/// The most that it can be with the tool's run-out, which lets one tooth form the surface.
double cusp_with_runout(const Pose& pose, const shop::Tool& tool, double turn_ratio);

/// The nearest ratio of the cutter's rpm to the part's, at or above `ratio`, with which each part
/// turn puts its marks midway between those of the last: of every tooth, and of any one tooth.
double staggered_ratio(double ratio, int teeth);

}  // namespace turnmill::cutting
