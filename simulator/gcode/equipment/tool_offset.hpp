// Whether the length offset in force is that of the tool in use.
#pragma once

#include "simulator/gcode/reporter.hpp"

namespace turnmill::simulator::gcode {

class ToolOffset {
 public:
  explicit ToolOffset(Reporter& report) : report_(report) {}

  /// The offset's digits of a turret's T word. Offset 0 cancels.
  void call_by_t(int number, int station);
  /// G43 H. Offset 0 cancels.
  void call_by_g43(int number, int station);
  /// G49.
  void cancel(int station) { call(0, station); }
  /// M6, which leaves the offset as it was.
  void change_tool(int station);
  /// Reports, once for each call, that `station` feeds without its offset.
  void check(int station);

  int number() const { return number_; }
  bool active() const { return active_; }

 private:
  void call(int number, int station);

  Reporter& report_;
  int number_ = 0;
  int owner_ = 0;        ///< The station that was in use when the offset was called.
  bool stated_ = false;  ///< Whether the program has called or cancelled any offset.
  bool active_ = true;
  bool reported_ = false;
};

}  // namespace turnmill::simulator::gcode
