// The regime figures and tooth paths of turning with a rotating tool (Aleksiev).
#pragma once

#include <optional>
#include <vector>

#include "cutting/turn_milling/angles.hpp"

namespace turnmill::cutting {

/// Of a cutter with no run-out. Figures that a scheme lacks are absent.
struct RegimeFigures {
  double cutting_speed = 0;
  double removal_rate = 0;   ///< cm³/min.
  double speed_ratio = 0;    ///< The cutter's rpm over the part's.
  double circular_feed = 0;  ///< Per tooth.
  double axial_feed = 0;     ///< Per tooth, along the pitch.
  double feed_speed = 0;     ///< mm/min.
  Eta eta;                   ///< At the reference point.
  double cusp_around = 0;
  double cusp_along = 0;
  std::optional<double> max_pitch;
  std::optional<double> engagement_angle;
  std::optional<double> teeth_in_cut;
  std::optional<double> active_edge_length;
  std::optional<double> shoulder_band;  ///< The width that the cutter leaves at a shoulder.
  std::optional<double> spiral_length;  ///< Of a face's path from this radius to the centre.
};

/// Throws DomainError, also for a ratio so low that a tooth's path loops.
RegimeFigures regime_figures(const TurnMillCut& cut, const shop::Tool& tool);

/// The length of an Archimedean spiral from its centre out to `radius`.
double spiral_length(double pitch, double radius);

/// The reference point of one tooth at one moment.
struct ToothSample {
  double time = 0;
  double cutter_angle = 0;  ///< That the cutter has turned.
  double part_angle = 0;
  Vec position;  ///< In the part's frame, which is the machine's at time 0.
  Eta eta;       ///< With their signs.
  /// Between the spin's and the working velocity, both projected on a plane of the part. Absent
  /// where the spin's projection vanishes, which is taken to be below the feed.
  std::optional<double> eta_xy;
  std::optional<double> eta_yz;
  std::optional<double> eta_xz;
};

/// One path for each tooth. At time 0 the first tooth is at the contact. Throws DomainError.
std::vector<std::vector<ToothSample>> tooth_paths(const TurnMillCut& cut, const shop::Tool& tool,
                                                  double cutter_turns, int samples_per_turn);

}  // namespace turnmill::cutting
