// One cutter in one stance on one surface: its regime, and its passes.
#pragma once

#include "planner/operations/turn_milling/helix.hpp"
#include "planner/operations/turn_milling/surface.hpp"

namespace turnmill::planner {

class SurfaceCut {
 public:
  /// Searches for the regime. `task` and `tool` must outlive this. Throws Refusal or
  /// cutting::DomainError.
  SurfaceCut(const Task& task, const SetupContext& context, const shop::Tool& tool, Stance stance,
             Surface surface);

  const cutting::Regime<cutting::TurnMillCut>& regime() const { return regime_; }
  /// About how long it takes, without the links.
  double minutes() const;

  struct Made {
    Candidate candidate;
    std::string stop;  ///< What ends the last pass early, if anything does.
  };
  /// Makes the moves, on the work of `context`. Throws Refusal or cutting::DomainError.
  Made make(const SetupContext& context) const;

 private:
  shop::Range slopes() const;
  std::vector<cutting::TurnMillCut> hardest_places(const shop::Job& job) const;
  double advance() const;
  Pass next_pass(double lift, const Clearance& clearance) const;

  const Task& task_;
  const shop::Tool& tool_;
  Stance stance_;
  Surface surface_;
  cutting::Regime<cutting::TurnMillCut> regime_;
};

}  // namespace turnmill::planner
