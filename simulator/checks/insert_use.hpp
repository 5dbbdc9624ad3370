// The ways of breaking a standing tool that neither its outline nor its chip shows.
#pragma once

#include "simulator/scene.hpp"

namespace turnmill::simulator {

/// Checks that an insert or a blade cuts only in the directions, and to the depths, that it is made
/// for. All points are those of the tool's reference point.
class InsertUse {
 public:
  InsertUse(Scene& scene, const shop::Tool& tool);

  /// Whether it is a blade that has metal on both sides, higher up than it may cut deep.
  bool too_deep(Point place) const;
  /// For a feed that has taken `removed`, which is metal.
  void check_cut(const Motion& motion, Point from, Point to, StripSpan removed);
  /// For a pass that has taken `area` from each groove of a thread, and left it `depth` deep.
  void check_thread_pass(const Motion& motion, double area, double depth, Point place);
  /// Judges what is left of a cut in the tool's weak direction.
  void finish();

 private:
  /// A cut in the direction in which the tool is weak: sideways for a blade or a threading insert,
  /// and with the trailing edge for a turning insert.
  struct WeakCut {
    double area = 0;
    double length = 0;
    int line = 0;
    Point place;
  };

  bool between_walls(Point place, double height) const;
  void check_groove(const Motion& motion, Point place);
  /// For a threading insert that has been fed along `way` to `place`.
  void check_plunge(const Motion& motion, Point place, Point way, StripSpan removed);
  void check_mounting(const Motion& motion, Point place);
  /// The length over which a weak cut is averaged, and how deep it may be.
  double weak_stretch() const;
  double weak_limit() const;

  Scene& scene_;
  const shop::Tool& tool_;
  bool blade_;
  bool threads_;
  Point back_;    ///< From the edge toward the holder.
  Point across_;  ///< From the reference point along a blade's width, or against an insert's feed.
  WeakCut weak_;
};

}  // namespace turnmill::simulator
