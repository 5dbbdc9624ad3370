// Chatter of a tool that stands still.
#pragma once

#include <optional>

#include "cutting/chatter/beams.hpp"
#include "cutting/chatter/lobes.hpp"
#include "cutting/checks/reading.hpp"

namespace turnmill::cutting {

/// An insert at its depth and feed, or a blade whose depth is the chip's width. The conditions must
/// outlive it.
class TurningChatter {
 public:
  /// The cut's radius and rpm are not used. A blade's slope is a quarter turn if it plunges toward
  /// the axis.
  TurningChatter(const TurningCut& cut, const Conditions& conditions);

  /// At a cutting speed in m/min. The nose drives a mode more than the edge above it, so the stable
  /// depth takes a search.
  ChatterEstimate estimate(double speed) const;
  /// That of `estimate`, without the search.
  double penalty(double speed) const;

  /// Of the measured modes.
  Lobes lobes() const;
  /// The depth against that at which the measured modes chatter: at `rpm`, or, without one, at the
  /// worst rpm, as under G96.
  Reading read(std::optional<double> rpm) const;
  /// Passes if `read` does, and is quicker, since it takes the limit in proportion to the depth.
  Reading read_roughly(std::optional<double> rpm) const;

 private:
  /// The gains of the engaged edge, N/mm, by the direction of a mode.
  struct EdgeGains {
    double along_chip = 0;  ///< Along the chip's thickness, wherever that points.
    double radial = 0;
    double axial = 0;
    double cutting = 0;  ///< Of the cutting force, as the chip thickens.
  };

  EdgeGains gains(double depth) const;
  ChatterEstimate in_proportion(double depth, double speed, const BeamModes& beams) const;
  Lobes lobes(double depth) const;
  double headroom(double depth, std::optional<double> rpm) const;

  TurningCut cut_;
  const Conditions& conditions_;
};

}  // namespace turnmill::cutting
