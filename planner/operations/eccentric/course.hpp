// Where a radial cutter's tip goes in the half-section about an eccentric's own axis.
#pragma once

#include "geometry/eccentric.hpp"
#include "planner/operations/task.hpp"
#include "planner/stock/sweep.hpp"

namespace turnmill::planner {

/// An eccentric and the work around it, spun about the eccentric's axis.
struct Pin {
  Pin(const geometry::Eccentric& eccentric, const SetupContext& context);

  const geometry::Eccentric& shape;
  double stroke = 0;  ///< The throw: from the part's axis to its own.
  Skyline keep;       ///< The part.
  Skyline ground;     ///< The part, and beyond the pin's ends the work and the chuck too.
  double radius = 0;  ///< The least.
  double top = 0;     ///< The farthest that the stock on it reaches.
};

/// The way of one cutter's tip over a pin, at one allowance.
class Course {
 public:
  /// `pin` must outlive this.
  Course(const Pin& pin, const shop::Tool& tool, double allowance);

  /// The stretches of Z in which the tip can run at `height`, no longer than the pin needs.
  std::vector<Span> spans_at(double height) const;
  /// The lines that form the surface below `ceiling`. Each runs level or downhill, so that the end
  /// edges lead and the neck meets no allowance.
  std::vector<Path> runs(double ceiling) const;
  /// A point of the pin that keeps more metal than a corner of `corner_radius` and the
  /// `tolerance`; nothing if all is finished.
  std::optional<Point> missed(double corner_radius, double tolerance) const;
  /// The lowest that the tip can be.
  double floor_at(double z) const { return floor_.at(z); }

 private:
  Span trimmed(Span span) const;
  bool forms_surface(const Segment& segment) const;

  const Pin& pin_;
  double flat_;  ///< The radius of the cutter's end inside its corner.
  Shape cutter_;
  Skyline floor_;
};

inline bool is_level(const Segment& segment) {
  return !segment.is_arc() && std::abs(segment.start.r - segment.end.r) < 1e-5;
}
inline bool is_wall(const Segment& segment) {
  return !segment.is_arc() && std::abs(segment.start.z - segment.end.z) < 1e-5;
}

}  // namespace turnmill::planner
