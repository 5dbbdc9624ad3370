// The last stage: moves become timed Motions of the machine's axes.
#pragma once

#include <cstddef>

#include "simulator/gcode/motion/frame.hpp"
#include "simulator/gcode/reporter.hpp"
#include "simulator/interpreter.hpp"

namespace turnmill::simulator::gcode {

/// The main spindle's speed with the tool at radius `x`, whether or not it is switched on.
double main_rpm(const MachineState& state, const shop::Machine& machine, double x);

/// Whether a feed per turn counts the turns of the milling spindle.
inline bool feeds_by_cutter(const MachineState& state) {
  return state.main.direction == 0 && (state.milling.direction != 0 || state.c_engaged);
}

class Drive : public MoveSink {
 public:
  Drive(const ControlSetup& setup, MotionSink& sink);

  void take(const Move& move) override;
  /// Goes straight to a pose of the machine's own, with the kind and the feed of `move`.
  void take_to(const Move& move, const Pose& pose);

  /// The tool of `move` replaces that of `previous_station`. On a B head the tip of a tool of
  /// another length then stands at `to`.
  void change_tool(const Move& move, int previous_station, const Pose& to);
  /// The machine waits for the operator.
  void stop(const Move& move, std::string comment);

  const Pose& pose() const { return motion_.to; }
  Reporter& report() { return report_; }
  /// Bounds the number of Motions, since one block of a loop can make thousands.
  void allow(std::size_t motions) { allowance_ = motions; }

  Frame frame;

 private:
  void begin(const Move& move);
  void straight(const Move& move, const Pose& to);
  void rapid(const Pose& to);
  void check_y_at_home(const Move& move, const Pose& to);
  bool plane_arc(const Move& move);
  void chords(const Move& move, double first, double last, double minutes, int depth);
  double feed_minutes(const Move& move, const Pose& to);
  double mean_minutes_per_turn(const Move& move, const Pose& to) const;
  void emit(const Pose& to, double minutes);

  const shop::Machine& machine_;
  Position home_;
  MotionSink& sink_;
  Motion motion_;  ///< The last one sent, and the pattern of the next.
  Reporter report_;
  std::size_t allowance_ = 0;
  bool stall_reported_ = false;
};

}  // namespace turnmill::simulator::gcode
