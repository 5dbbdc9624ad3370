#include "shop/machine.hpp"

#include <algorithm>
#include <cmath>

namespace turnmill::shop {
namespace {

/// The kW of one N·m at one rpm.
constexpr double kw_per_torque_rpm = full_turn / 60 / 1000;

/// Straight between the curve's points, and level beyond its ends.
double rated_torque(const std::vector<Spindle::Rating>& curve, double rpm) {
  if (curve.empty()) return 0;
  const auto above = std::ranges::lower_bound(curve, rpm, {}, &Spindle::Rating::rpm);
  if (above == curve.begin()) return curve.front().torque;
  if (above == curve.end()) return curve.back().torque;
  const Spindle::Rating& below = *(above - 1);
  return std::lerp(below.torque, above->torque, (rpm - below.rpm) / (above->rpm - below.rpm));
}

}  // namespace

double Spindle::torque_at(double rpm) const {
  const double rate = std::abs(rpm);
  const double torque = rated_torque(torque_curve, rate);
  const bool power_binds = torque * rate * kw_per_torque_rpm > max_power;
  return efficiency * (power_binds ? max_power / (rate * kw_per_torque_rpm) : torque);
}

double Spindle::power_at(double rpm) const {
  return torque_at(rpm) * std::abs(rpm) * kw_per_torque_rpm;
}

SlidePosition Machine::zero() const {
  if (given_zero) return *given_zero;
  // G96 needs LinuxCNC's X0 on the axis. Its Z0 may be anywhere. Taking it at the chuck fails
  // safely: where it is further out, the way home passes a soft limit and the control refuses it.
  if (control.dialect == Dialect::linuxcnc) return {};
  return {x.travel.max, z.travel.max};
}

SlidePosition Machine::home() const {
  return given_home.value_or(SlidePosition{x.travel.max, z.travel.max});
}

}  // namespace turnmill::shop
