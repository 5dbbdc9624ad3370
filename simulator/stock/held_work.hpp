// The stock as the chuck feels it: its mass, its balance and its stiffness.
#pragma once

#include "cutting/checks/workholding.hpp"
#include "simulator/stock/workpiece.hpp"

namespace turnmill::simulator {

/// The work's sections from `from` to `to`, in that order, whichever is the higher Z.
std::vector<cutting::BeamSlice> beam_between(const Section& work, double from, double to);

/// Sets `grip_radius` and `grip_length` to what jaws that span this range of Z bear on.
void measure_grip(const Section& work, shop::Range jaws, cutting::Workholding& held);

/// Sets `mass`, `mass_overhang` and `stick_out`.
void measure_mass(const Section& work, double jaw_front, const shop::Material& material,
                  cutting::Workholding& held);

/// How far milling has moved the centre of mass off the axis.
double milled_offset(Workpiece& work);

/// The moment at the jaws, per N of a force across the work at `distance` from them, where a centre
/// holds the end of `beam`.
double propped_arm(const std::vector<cutting::BeamSlice>& beam, double distance);

struct StressedSection {
  double stress = 0;  ///< N/mm², of bending and twist together, by von Mises.
  double radius = 0;
  double arm = 0;  ///< From the load.
};

/// Of the sections of `beam` that lie more than `least_arm` behind a load at `distance` from the
/// jaws. `across` is in N, and `torque` in N·m.
StressedSection most_stressed(const std::vector<cutting::BeamSlice>& beam, double across,
                              double torque, double distance, double least_arm);

/// How far out of round `clamp_force` leaves a wall of these sections; 0 if one of them is solid.
double wall_distortion(const std::vector<cutting::BeamSlice>& wall, double clamp_force,
                       shop::Jaws jaws, const shop::Material& material);

}  // namespace turnmill::simulator
