// Moves in the half-section about a pin, as X, Y, Z and C.
#pragma once

#include "planner/operations/eccentric/course.hpp"
#include "planner/operations/plan_types.hpp"

namespace turnmill::planner {

/// A cutter that keeps its place against a pin while that circles the spindle's axis. The part
/// starts with the pin at +X.
class Orbit {
 public:
  /// The tip's circle is cut into chords that stay within `chord_error` of it. Above `clear`, a
  /// radius about the part's axis, there is no metal.
  Orbit(const Pin& pin, Toolpath toolpath, double chord_error, double clear);

  Point at() const { return at_; }
  /// With C standing: by rapids, over all stock if Z changes.
  void go(Point to);
  /// With C standing: a short move through air beside metal.
  void creep(Point to);
  /// From where the tip stands along `segment`, in `turns` of the part; signed as `part_rpm`.
  void follow(const Segment& segment, double turns, double part_rpm);
  /// One turn in place, so that every angle of the pin has met the cutter there.
  void close(double part_rpm);
  /// Notes that the cutter may leave here for a new edge. It may stand between walls, so it feeds.
  void note_way_home(std::vector<EdgeChange>& places) const;
  std::size_t move_count() const { return toolpath_.moves.size(); }
  /// Leaves the work.
  Toolpath finish();

 private:
  Position placed(Point point) const;

  const Pin& pin_;
  Toolpath toolpath_;
  double chord_error_;
  double clear_;
  double angle_ = 0;  ///< Of the pin, from +X.
  Point at_;
};

}  // namespace turnmill::planner
