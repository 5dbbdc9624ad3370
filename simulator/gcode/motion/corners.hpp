// Corner radii and chamfers, which a block asks for between its own move and the next.
#pragma once

#include <optional>

#include "simulator/gcode/motion/move.hpp"
#include "simulator/gcode/reporter.hpp"

namespace turnmill::simulator::gcode {

struct Corner {
  double radius = 0;
  double leg = 0;     ///< Of a chamfer: from the corner along each move.
  bool flat = false;  ///< A chamfer between the ends that the radius would have.

  bool sharp() const { return radius == 0 && leg == 0; }
};

class Corners {
 public:
  Corners(MoveSink& next, Reporter& report) : next_(&next), report_(report) {}

  void take(Move move, const Corner& corner);
  /// Sends on a move whose corner has found no second move, with an alarm.
  void flush();
  /// Changes where moves go, and returns where they went.
  MoveSink& divert(MoveSink& next);

 private:
  void break_corner(const Move& first, Move& second);

  MoveSink* next_;
  Reporter& report_;
  std::optional<Move> held_;
  Corner corner_;
};

}  // namespace turnmill::simulator::gcode
