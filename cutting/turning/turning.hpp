// The chip and the forces of a tool that stands still.
#pragma once

#include "cutting/checks/limits.hpp"
#include "cutting/kienzle.hpp"

namespace turnmill::cutting {

/// An edge with a nose radius in the cut. The entering angle counts from the direction of feed.
struct NoseCut {
  double nose_radius = 0;
  double entering_angle = 0;
  double depth = 0;
  double feed = 0;
};

struct NoseChip {
  double width = 0;  ///< The engaged length of nose and edge.
  double max_thickness = 0;
  double straight = 0;  ///< The engaged length of the straight edge.
  /// The engaged edge's chord along the feed; across it, the chord is the depth. The thrust is
  /// normal to the chord, so this is to the push on the surface as the depth is to the feed force.
  double run = 0;
};

NoseChip nose_chip(const NoseCut& cut);

/// The entering angle at which the edge's pull cancels the nose's push. Throws DomainError if the
/// depth is too small for any.
double balanced_entering_angle(double nose_radius, double depth, double feed);

struct TurningForces {
  NoseChip chip;
  double cutting = 0;
  double push = 0;  ///< On the work, into the surface; negative if the edge pulls it.
  double feed = 0;  ///< On the work, along the feed.
};

TurningForces turning_forces(const NoseCut& cut, const EdgeLaw& law, double rake);

/// The tool in the cut, with the entering angle that it has on that slope.
NoseCut nose_cut(const TurningCut& cut, const shop::Tool& tool);

/// The highest feed that the edge itself stands at the depth of `cut`.
double most_feed(NoseCut cut, const Conditions& conditions);

/// The last of a face, inside this radius, is pushed off and not cut: no clearance is enough at
/// the very centre. Working angles are judged at it.
constexpr double turning_core = 1;

/// η = atan(f / πd).
double turning_eta(double feed, double radius);

/// The radius at the middle of the chip, where its force acts and its speed counts for the power.
double middle_radius(const TurningCut& cut);

/// Adds every reading of the cut but chatter, which does not worsen steadily with any rate.
void read_turning(Readings& readings, const TurningCut& cut, const Conditions& conditions);

}  // namespace turnmill::cutting
