#pragma once

#include "simulator/checks/insert_use.hpp"
#include "simulator/scene.hpp"
#include "simulator/tools/contour.hpp"

namespace turnmill::simulator {

/// Moves a tool that stands still through the half-section.
class Turning {
 public:
  Turning(Scene& scene, const shop::Station& station);

  void move(const Motion& motion);
  /// Ends a run of cuts, and judges the load of its last stretch.
  void finish();
  /// Whether the edge would take metal on this way. It takes none.
  bool meets_metal(const Position& from, const Position& to);

 private:
  struct Body {
    Contour contour;
    Contour grown;
    std::optional<Point> tried_at;
    bool clear = false;  ///< Whether `grown` touched nothing there.
  };

  /// Where a chain of cuts has got to.
  struct Chain {
    Point end;
    Point way;
    int line = 0;
  };

  /// The cut over the last few millimetres. A single block may be too short to tell a load by.
  struct Stretch {
    double area = 0;
    double volume = 0;
    double length = 0;
    double minutes = 0;
    double turns = 0;
    double time = 0;
    /// Of the block that took most.
    double most = 0;
    int line = 0;
    Point place;
    Point way;
  };

  /// What `contour` covers, on both sides of the axis. Valid until the next call.
  StripSpan swept(const Contour& contour, Point from, Point to);
  /// The same for `polygon_`, which lies within `box`.
  StripSpan filled(const Box& box);
  /// For one chord of a move.
  void follow(const Motion& motion, Point from, Point to);
  void work(const Motion& motion, Point from, Point to);
  /// Whether a body or a blade's depth may be at fault somewhere on the way.
  bool in_doubt(Point from, Point to);
  void rapid(const Motion& motion, Point from, Point to);
  void feed(const Motion& motion, Point from, Point to);
  void thread(const Motion& motion, Point from, Point to);
  void burnish(const Motion& motion, Point from, Point to);
  /// These cut, and leave what they took in `removed_`.
  void take(const Motion& motion, StripSpan tool);
  void advance(const Motion& motion, Point from, Point to);
  void end_chain();
  int pieces_for_load(Point from, Point to);
  bool has_leeway(Body& body, Point from, Point to);
  /// Notes the bodies that the stock is in the way of, and reports those that the edge cannot save.
  void check_bodies_before(const Motion& motion, Point from, Point to);
  void check_bodies_after(const Motion& motion, Point from, Point to);
  void check_fixtures(const Motion& motion, const Contour& contour, Point from, Point to);
  void check_spindle(const Motion& motion);
  double feed_per_turn(const Motion& motion, double radius) const;
  void add_load(const Motion& motion, Point from, Point to);
  void judge_load();

  Scene& scene_;
  const shop::Station& station_;
  const shop::Tool& tool_;
  shop::InsertShape shape_;
  InsertUse use_;
  Contour edge_;
  Contour rapid_edge_;
  std::vector<Body> bodies_;
  std::vector<std::size_t> exposed_;  ///< The bodies that were in the stock before the cut.
  std::optional<Chain> chain_;
  Stretch stretch_;
  Polygon polygon_;
  Strips swept_;
  Strips removed_;
};

}  // namespace turnmill::simulator
