#pragma once

#include "simulator/scene.hpp"

namespace turnmill::simulator {

/// Checks that each thread has a pitch that its insert is made for. The pitch is the lead over the
/// number of starts, and that is known only after the last pass.
class ThreadPitches {
 public:
  struct Pass {
    shop::Range z;
    double depth = 0;  ///< The radius at its middle, signed to grow into the metal.
    double lead = 0;
    double start = 0;  ///< The Z at which its helix has the spindle's zero angle.
  };

  /// For a pass of `tool` that meets metal.
  void note(const Motion& motion, const shop::Tool& tool, const Pass& pass);
  /// Judges the threads that are cut so far, and forgets them.
  void finish(Log& log);

 private:
  struct Groove {
    double depth = 0;
    double start = 0;
    double start_angle = 0;
  };
  struct Thread {
    const shop::Tool* tool = nullptr;
    Pass first;
    int line = 0;
    Position place;
    std::vector<Groove> grooves;  ///< The deepest pass in each.
  };

  std::vector<Thread> threads_;
};

}  // namespace turnmill::simulator
