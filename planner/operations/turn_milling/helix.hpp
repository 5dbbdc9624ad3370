// The moves of one turn-milling operation, and the stock that they leave.
#pragma once

#include "planner/operations/regimes.hpp"
#include "planner/operations/turn_milling/pass.hpp"

namespace turnmill::planner {

/// Makes a toolpath pass by pass.
class Helix {
 public:
  /// `advance` is the pitch of the moves; on a convex curve it is less than the regime's.
  Helix(const Task& task, const SetupContext& context, const cutting::Conditions& conditions,
        const Stance& stance, const cutting::Regime<cutting::TurnMillCut>& regime, double advance);

  /// For the stock as it stands now.
  Clearance clearance() const;
  /// Adds the way in, the helix, the closing turn and the way out. Throws Refusal.
  void cut(const Pass& pass);
  /// The operation, if anything was cut. Throws Refusal if a check fails.
  Candidate finish();

 private:
  /// The end of a stretch of a pass, and how deep a steady cut would take as much metal.
  struct Waypoint {
    Spot spot;
    double depth = 0;
  };

  bool follows_walls() const;
  std::vector<Waypoint> waypoints(const Pass& pass) const;
  cutting::TurnMillCut regime_at(const Waypoint& point);
  void ramp(const Pass& pass, double part_rpm);
  void link(Position to);
  void turn(Position to, double turns, double part_rpm);
  Skyline underside(const std::vector<Spot>& spots, double marks) const;
  void remove(const Pass& pass, double marks);
  Position parking(Position near) const;
  Position real(Position p) const { return {height(task_.side, p.x), p.y, p.z}; }

  const Task& task_;
  const SetupContext& context_;
  const cutting::Conditions& conditions_;
  Silhouette cutter_;
  cutting::TurnMillCut cut_;
  double advance_;
  Skyline keep_;
  Skyline chuck_;
  Workpiece work_;
  Operation operation_;
  Position at_;
  double reach_ = 0;
  double marks_ = 0;  ///< Of the last pass, which the next one finds on top of its depth.
};

}  // namespace turnmill::planner
