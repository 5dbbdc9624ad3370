// What the shape of the work means for the chuck: its whip, its wall, and what may come loose.
#pragma once

#include "cutting/checks/workholding.hpp"
#include "planner/setups/layout.hpp"

namespace turnmill::planner {

/// `work` as it will be if the set-up cuts all that it aims at.
Workpiece expected_after(Workpiece work, const Setup& setup);

/// The first bending frequency, in rpm, of the work in front of the jaws.
double critical_rpm_in_front(const Workpiece& work, const shop::Material& material);

/// Whether the work behind the jaws needs a liner in the spindle to run at `rpm`.
bool needs_liner(const Workpiece& work, double rpm, const shop::Job& job);

/// How far each newton of clamping force distorts the wall under the jaws, in mm. 0 if the work is
/// solid there.
double distortion_per_newton(const Workpiece& work, shop::Jaws jaws, const shop::Job& job);

/// Whether facing down to Z0 would break into a hollow behind the front, so that the disc or ring
/// in front of that hollow comes loose.
bool facing_frees_piece(const Workpiece& work);

}  // namespace turnmill::planner
