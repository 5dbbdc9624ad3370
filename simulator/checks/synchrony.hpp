#pragma once

#include "simulator/scene.hpp"

namespace turnmill::simulator {

/// Checks that a tap moves only along the thread that it cuts, whichever codes move it.
class TapStrokes {
 public:
  void check(const Motion& motion, const shop::Station& station, Scene& scene);

 private:
  /// For a motion that begins with the tap in its thread.
  void check_at_rest(const Motion& motion, const shop::Tool& tap, double tilt, double rpm,
                     Scene& scene) const;

  bool in_cycle_ = false;  ///< Whether a tapping cycle made the last stroke.
  double depth_ = 0;       ///< How far it has fed since the stroke that reached the metal began.
};

}  // namespace turnmill::simulator
