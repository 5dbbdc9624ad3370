// The moves of one operation of a blade, and the stock that they leave.
#pragma once

#include "cutting/turning/grooving.hpp"
#include "planner/operations/grooving/blade.hpp"
#include "planner/operations/task.hpp"

namespace turnmill::planner {

/// Of a cutter that feeds through air, mm/min.
constexpr double air_feed = 1000;

/// Makes a toolpath stroke by stroke. Points are of the reference point, in the blade's view.
class Strokes {
 public:
  /// The blade comes and goes at the height `parking`, and never travels below `floor`.
  Strokes(const SetupContext& context, const Blade& blade, double parking, Skyline floor);

  const Workpiece& work() const { return work_; }
  const Skyline& stock() const { return stock_; }
  /// The index of the last move.
  std::size_t last_move() const { return toolpath_.moves.size() - 1; }
  bool empty() const { return toolpath_.moves.empty(); }

  /// Rapids to just above the stock over `to`. Beside a tall wall it comes down clear of that, and
  /// feeds across.
  void approach(Point to, double feed);
  /// Feeds straight down to `height`, and breaks the chip on the way if that is far.
  void plunge(double height, double feed);
  /// Feeds down to the start of `path` and along it.
  void follow(const Path& path, double feed);
  /// Of a cutter: comes down to `height` by `pitch` in each turn of the part, and closes the ring.
  /// Returns the turns.
  double ring(double height, double pitch, double part_rpm);
  void dwell(double seconds);
  /// Feeds off the floor, and off the wall too if there is room.
  void lift_off(double feed);

  /// Goes back to the parking height, and adds to `operation` the moves and what follows from them.
  Operation finish(Operation operation);
  /// The same for a blade that stands still.
  Operation finish(Process process, const cutting::BladeRegime& regime, cutting::Checks checks);

 private:
  /// A stretch of the path on which a blade is in the metal.
  struct Bite {
    double length = 0;
    double radius = 0;
    double feed = 0;
    double width = 0;  ///< Of the chip.
    std::size_t move = 0;
  };

  void rapid(Point to);
  void feed_along(const Segment& segment, double feed);
  void take(const Path& path);
  /// The same for a blade that stands still, whose wear it notes.
  void take_at(const Path& path, double feed);
  Path engaged(Path path) const;
  /// The corners of the way to where the tool can go home.
  std::vector<Position> way_home() const;
  double metal_below(double height) const;
  double front_of_bore() const;

  const SetupContext& context_;
  const Blade& blade_;
  double parking_;
  Skyline floor_;
  Workpiece work_;
  Skyline stock_;
  Toolpath toolpath_;
  std::vector<Bite> bites_;
  std::vector<EdgeChange> places_to_stop_;
  Point at_;
  int passes_ = 0;
};

/// What a blade's cut is checked against, if its foremost point on `work` is at `z`. `roughness`
/// is 0 for a cut that leaves no finished surface.
cutting::Conditions blade_conditions(const shop::Job& job, const shop::Tool& tool,
                                     const Workpiece& work, double z, double roughness);

}  // namespace turnmill::planner
