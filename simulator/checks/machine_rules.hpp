// What a machine forbids, whatever stock it holds.
#pragma once

#include "shop/machine.hpp"
#include "simulator/checks/log.hpp"
#include "simulator/motion.hpp"

namespace turnmill::simulator {

/// The main spindle's rpm with the tool's tip at `radius`; 0 if it stands.
double main_rpm(const MachineState& state, double radius, const shop::Machine& machine);
double milling_rpm(const MachineState& state, const shop::Machine& machine);
/// The time that the linear axes need for a move at their top feeds. Z's counts for all of an arc.
double least_feed_minutes(const Motion& motion, const shop::Machine& machine);

/// Checks travel, the state of C, feeds and speeds. `tool` may be null.
class MachineRules {
 public:
  MachineRules(const shop::Machine& machine, Log& log) : machine_(machine), log_(log) {}

  void check(const Motion& motion, const shop::Tool* tool, double chuck_face);

 private:
  void check_travel(const Motion& motion, const shop::Tool* tool, double chuck_face);
  void check_c(const Motion& motion);
  void check_feed(const Motion& motion);
  void check_speeds(const Motion& motion, const shop::Tool* tool);

  const shop::Machine& machine_;
  Log& log_;
  MachineState checked_;  ///< Speeds are checked where they come into force, not on every line.
};

}  // namespace turnmill::simulator
