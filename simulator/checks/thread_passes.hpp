#pragma once

#include "simulator/checks/thread_pitches.hpp"

namespace turnmill::simulator {

/// Checks that each pass of a thread is up to speed when it meets the metal, and finds the groove
/// of the passes before it.
class ThreadPasses {
 public:
  /// For a motion of kind `thread`, before it cuts.
  void check(const Motion& motion, const shop::Tool& tool, Scene& scene);
  /// Judges what shows only once all passes are cut.
  void finish(Log& log) { pitches_.finish(log); }

 private:
  struct Pass {
    int station = 0;
    shop::Range z;
    double depth = 0;  ///< The radius at its middle, signed to grow into the metal.
    double lead = 0;   ///< Along Z.
    double rpm = 0;
    bool left_hand = false;
    double start = 0;  ///< The Z at which its helix has the spindle's zero angle.
  };
  /// Blocks of a thread that follow one another keep step with the spindle as one.
  struct Chain {
    Position end;
    double turns = 0;
    double travel = 0;  ///< Along Z.
  };

  /// Compares `pass` with the one before. Returns whether both have the same helix.
  bool check_helix(const Motion& motion, const Pass& pass, Log& log) const;
  void check_start(const Motion& motion, const shop::Tool& tool, const Pass& pass,
                   Scene& scene) const;

  std::optional<Chain> chain_;
  std::vector<Pass> passes_;  ///< Of the thread in hand.
  ThreadPitches pitches_;
};

}  // namespace turnmill::simulator
