#pragma once

#include <array>

#include "shop/machine.hpp"
#include "simulator/motion.hpp"

namespace turnmill::simulator {

/// Adds to the programmed times what a machine loses in speeding up, slowing down and changing
/// over.
class Clock {
 public:
  explicit Clock(const shop::Machine& machine) : machine_(machine) {}

  /// Returns the minutes that the motion itself takes.
  double add(const Motion& motion);
  /// The operator is at work for so long.
  void wait(double minutes) { minutes_ += minutes; }
  /// Brings axes and spindles to rest, as the end of a program does.
  void stop();
  double minutes() const { return minutes_; }

 private:
  using Rates = std::array<double, 4>;  ///< X, Y and Z in mm/s, C in rad/s.

  Rates accelerations() const;
  /// The minutes lost by a change from the last velocity to this one.
  double change_to(const Rates& velocity);
  double rapid_time(const Motion& motion) const;
  double spindle_wait(const Motion& motion);

  const shop::Machine& machine_;
  double minutes_ = 0;
  Rates velocity_{};
  MachineState state_;
  double main_rpm_ = 0;  ///< These two have a sign.
  double milling_rpm_ = 0;
};

}  // namespace turnmill::simulator
