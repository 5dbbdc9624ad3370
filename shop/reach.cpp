#include "shop/reach.hpp"

#include <cmath>

namespace turnmill::shop {

double tip_drop(const Machine& machine, const Tool& tool, double b) {
  if (!machine.b_travel || !machine.pivot_distance) return 0;
  return (*machine.pivot_distance + tool.gauge_length) * std::sin(b);
}

Range x_reach(const Machine& machine, const Tool& tool, double b) {
  const double drop = tip_drop(machine, tool, b);
  return {machine.x.travel.min - drop, machine.x.travel.max - drop};
}

double tap_run_on(const Machine& machine, const Spindle& spindle, double pitch, double rpm) {
  const Control& control = machine.control;
  if (!control.tap_runs_on.value_or(control.dialect == Dialect::linuxcnc)) return 0;
  // The spindle is taken to brake as evenly as it runs up, so it averages half its speed.
  const double minutes = spindle.run_up_time * rpm / spindle.max_rpm;
  return pitch * rpm / 2 * minutes;
}

}  // namespace turnmill::shop
