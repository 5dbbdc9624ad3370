// What turning and turn-milling share: the limits of an edge, a tool's body and the chuck.
#pragma once

#include "cutting/cut.hpp"
#include "cutting/reading.hpp"

namespace turnmill::cutting {

/// The most negative working rake that still shears a chip, in degrees.
constexpr double least_rake = -35;

/// The thickest chip that the tool takes in the material.
double chip_limit(const shop::Tool& tool, const shop::Material& material);

/// How much of a clearance angle the feed may use up, in degrees: all but 2°, or but a third.
double usable_clearance(double clearance);

/// The catalogue's cutting speeds for the tool, the material and the stage.
shop::Range speed_range(const Conditions& conditions);

/// A tool as a cantilever of the length of its reach. All zero if its section is not stated.
struct ToolBeam {
  double compliance = 0;  ///< mm per N across its tip.
  double stress = 0;      ///< N/mm² at the holder per N.
  double strength = 0;    ///< The stress that it stands for ever.
  double frequency = 0;   ///< Of its first mode, rad/s.
};

/// A centre-cutting mill and a boring bar too long for steel are taken to be solid carbide, and
/// any other body steel.
ToolBeam tool_beam(const shop::Tool& tool);

/// The peak loads of a cut on the work.
struct WorkLoad {
  double across = 0;  ///< Force across the part's axis.
  double axial = 0;
  double torque = 0;
  double radius = 0;  ///< At which they act.
  double rpm = 0;
};

/// The clamping force, N, with which `load` and the work's weight neither slip nor tilt.
double grip_needed(const WorkLoad& load, const Workholding& work, const shop::Chuck& chuck);

/// Adds the readings of the chuck and of the work as a beam, if the workholding is known.
void read_chuck(Readings& readings, const WorkLoad& load, const Conditions& conditions);

/// Adds the readings of how far tool and work bend: `normal` to the surface, and `whole`.
void read_bending(Readings& readings, double normal, double whole, const Conditions& conditions);

}  // namespace turnmill::cutting
