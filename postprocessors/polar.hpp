// Face contours that X and C make in place of X and Y.
#pragma once

#include <vector>

#include "process/toolpath.hpp"

namespace turnmill::postprocessors {

/// How far a chord, or a block of X and C, may stray from the contour.
constexpr double polar_tolerance = 0.001;

/// The moves of a polar toolpath in the part's own frame, as lines, rapids and dwells.
std::vector<process::Move> moves_on_part(const process::Toolpath& toolpath);

/// `point` turned about Z.
process::Position turned(const process::Position& point, double angle);
double radius_of(const process::Position& point);
/// About Z, the shorter way.
double angle_between(const process::Position& from, const process::Position& to);
process::Position between(const process::Position& from, const process::Position& to, double share);
/// How near a line comes to the axis.
double least_radius(const process::Position& from, const process::Position& to);

}  // namespace turnmill::postprocessors
