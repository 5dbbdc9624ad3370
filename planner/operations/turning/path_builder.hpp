// The moves of one turning operation, and the stock that they leave.
#pragma once

#include "planner/operations/regimes.hpp"
#include "planner/operations/turning/bar.hpp"
#include "planner/operations/turning/feeds.hpp"

namespace turnmill::planner {

/// Makes a toolpath cut by cut. Paths are of the nose's centre, in heights.
class TurningPathBuilder {
 public:
  /// `operation` has the tool and the regime. No move goes below `floor`.
  TurningPathBuilder(const Task& task, const SetupContext& context, Operation operation,
                     Skyline floor);

  const Workpiece& work() const { return work_; }

  /// Cuts `spans` of `path`, each with an overlap, a way in and a way out.
  void cut(const Path& path, std::vector<Span> spans);
  /// Cuts straight down at the Z of `from` to `height`, and so takes off the whole front.
  void face(Point from, double height);

  /// The operation, if anything was cut. Throws Refusal if a check fails.
  Candidate finish();

 private:
  void run(const Path& path);
  Point way_in(Point first, const Skyline& air) const;
  void travel(Point to, const Skyline& air);
  /// The edge wears where the nose's centre is under `contact`.
  void feed(const Segment& segment, const Skyline& contact = {});
  void feed_at(const Segment& segment, double feed, const Skyline& contact);
  double parking_height() const;
  double parking_z() const;
  void note_way_home(const Skyline& ground);
  void check_reach(const Path& path);
  /// Whether the back of a bar clears the far wall.
  bool has_room(const Segment& move) const;

  const Task& task_;
  const SetupContext& context_;
  Insert insert_;
  std::optional<Bar> bar_;
  double gap_ = air_gap;
  Skyline floor_;
  Skyline ceiling_;  ///< Of a bar, in the stock as it was before the pass in hand.
  Workpiece work_;
  Operation operation_;
  Feeds feeds_;
  Point at_;
  double reach_ = 0;
  shop::Range radii_{infinity, 0};
};

/// The regime of a light cut that runs into a wall, where the chip is as thick as the feed. Throws
/// Refusal.
cutting::Regime<cutting::TurningCut> regime_at_wall(const Task& task,
                                                    const cutting::TurningCut& cut,
                                                    double outer_radius,
                                                    const cutting::Conditions& conditions);

}  // namespace turnmill::planner
