// Nose-radius and cutter compensation: G41 and G42.
#pragma once

#include <optional>
#include <vector>

#include "simulator/gcode/motion/move.hpp"
#include "simulator/gcode/reporter.hpp"

namespace turnmill::simulator::gcode {

struct Nose {
  double radius = 0;
  Point tip;  ///< From the nose's centre to the tool's reference point, in radii, as (Z, X).
};

/// Holds each move back until the next one shows how the corner between them is to be made.
/// Fanuc and Mazak start at right angles to the second move and go round an outside corner on
/// straight lines; LinuxCNC offsets the first move too, and rolls round the corner.
class Compensation : public MoveSink {
 public:
  Compensation(bool linuxcnc, MoveSink& next, Reporter& report)
      : linuxcnc_(linuxcnc), next_(next), report_(report) {}

  /// `side` is +1 for a tool on the left of the path, -1 for one on the right.
  void start(int side, const Nose& nose, Plane plane);
  void stop();
  bool active() const { return active_; }
  void take(const Move& move) override;
  /// Ends the held move at right angles to itself. The next one starts the offset afresh.
  void flush();
  /// Says that the tool was moved by other means, and stands where the next move starts.
  void forget() { tool_.reset(); }

 private:
  struct Held {
    Move move;
    Curve path;  ///< Of the nose's centre.
    bool entry = false;
  };

  void refuse_short_entry(const Move& move);
  void enter(const Move& move, const Curve& path);
  void join(const Move& move, Curve& path);
  void cut_inside_corner(const Move& move, Curve& path);
  void go_round(const Move& move, const Curve& path, Point before, Point after);
  void release(Point end);
  void send(const Move& move, const Curve& path);
  void pass(Move move);

  bool linuxcnc_;
  MoveSink& next_;
  Reporter& report_;
  bool active_ = false;
  double offset_ = 0;  ///< To the left.
  Point tip_;
  Plane plane_ = Plane::zx;
  std::optional<Held> held_;
  std::vector<Move> waiting_;  ///< Those after the held move that go nowhere in the plane.
  std::optional<Point> tool_;  ///< Where the reference point is, while that is off the path.
};

}  // namespace turnmill::simulator::gcode
