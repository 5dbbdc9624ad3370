// What turning and turn-milling share: the limits of an edge and of a tool's body.
#pragma once

#include "cutting/checks/reading.hpp"
#include "cutting/checks/workholding.hpp"
#include "cutting/cut.hpp"

namespace turnmill::cutting {

/// The most negative working rake that still shears a chip, in degrees.
constexpr double least_rake = -35;

/// The thickest chip that the tool takes in the material.
double chip_limit(const shop::Tool& tool, const shop::Material& material);

/// What an interrupted cut leaves of a turning insert's thickest chip, and of its speeds.
constexpr double interrupted_share = 0.75;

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

/// Adds the readings of how far tool and work bend: `normal` to the surface, and `whole`.
void read_bending(Readings& readings, double normal, double whole, const Conditions& conditions);

}  // namespace turnmill::cutting
