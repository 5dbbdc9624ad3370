// What a program makes the machine do, with every mode, cycle and offset resolved.
#pragma once

#include <string>

#include "simulator/finding.hpp"

namespace turnmill::simulator {

/// Where the tool's reference point is and how the part and the tool are turned.
struct Pose {
  Position tip;
  double c = 0;  ///< The part's own angle, positive as in shop/machine.hpp; it never wraps.
  double b = 0;  ///< Of a B head. On a turret it stays 0, and the station's mount counts.
};

enum class MotionKind {
  rapid,  ///< All axes arrive together: a dog-leg comes as one motion for each leg.
  feed,
  thread,  ///< A feed that is locked to the spindle's angle.
  tap,
  dwell,
  tool_change,  ///< `state` has the new station.
  stop,         ///< M0, but not M1: the machine waits for the operator. Nothing moves.
};

enum class Plane { xy, zx, yz };

struct SpindleState {
  int direction = 0;  ///< +1 forward, -1 reverse, 0 stopped.
  double rpm = 0;     ///< Under G97.
};

struct MachineState {
  int station = 0;  ///< 0 before the first tool call.
  SpindleState main;
  SpindleState milling;
  double surface_speed = 0;  ///< m/min under G96; else 0.
  double rpm_cap = 0;        ///< 0 if the program has set none.
  bool c_engaged = false;    ///< On a machine with no code for it: while the main spindle stands.
  bool c_clamped = false;
  bool tailstock = false;
  /// The centre has left the work, but the tailstock still stands just behind it.
  bool tailstock_backed_off = false;
  /// Whether the tool's length offset applies: not after T0100, T0 or G49, nor after M6 until G43.
  bool offset_active = true;
  /// Q of a threading block, as written. Passes that differ in it cut different starts.
  double thread_start_angle = 0;
  bool coolant = false;
  bool through_coolant = false;
};

/// One line or arc. C and B change evenly along it.
struct Motion {
  MotionKind kind = MotionKind::rapid;
  int line = 0;
  Pose from;
  Pose to;
  /// Of an arc, else 0: its angle about the plane's normal (+Z, +Y, +X) by the right-hand rule.
  double sweep = 0;
  Position centre;
  Plane plane = Plane::zx;
  double feed_per_turn = 0;  ///< If F is per turn of the main spindle; else 0.
  /// At the programmed feed or rapid rate, without acceleration. Under G96 it follows the radius.
  double minutes = 0;
  /// Whether `to` is in the machine's own coordinates, as after G28 and G53.
  bool machine_move = false;
  /// Of a tool change: the station that was in use before, or 0.
  int previous_station = 0;
  /// Of a tool change: a turret turns to another station at `from`, away from the tool-change
  /// position. A B head goes there by itself.
  bool indexes_in_place = false;
  /// Of a tap on its way in: how far it runs on while the spindle stops. `to` includes this.
  double overrun = 0;
  /// Of a stop: the comment in its block, or else those on the lines just before it.
  std::string comment;
  MachineState state;
  /// On the clock of the whole run; the interpreter leaves them 0.
  double begins = 0;
  double ends = 0;
};

/// Receives a program's effects in order.
class MotionSink {
 public:
  virtual ~MotionSink() = default;
  virtual void move(const Motion& motion) = 0;
  virtual void find(Finding finding) = 0;
};

}  // namespace turnmill::simulator
