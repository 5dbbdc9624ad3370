// The chip of a round insert, or of a nose radius while the depth is within its arc (Karshakov).
#pragma once

namespace turnmill::cutting {

struct RoundCut {
  double radius = 0;
  double depth = 0;
  double feed = 0;
  double inclination = 0;
};

struct RoundChip {
  double entering_angle = 0;
  double trailing_angle = 0;
  double width = 0;
  double area = 0;
  double max_thickness = 0;
  double thickest_angle = 0;  ///< The edge angle of `max_thickness`.
  /// From this feed on the section is inverse: as thick as the depth, and as wide as the feed.
  double inverse_feed = 0;

  double mean_thickness() const { return area / width; }
};

/// Throws DomainError for a depth over the radius, or a feed at which two cuts no longer overlap.
RoundChip round_chip(const RoundCut& cut);

/// The chip's thickness at an edge angle, which counts from the lowest point toward the feed; 0
/// outside the cut.
double round_thickness(const RoundCut& cut, double angle);

}  // namespace turnmill::cutting
