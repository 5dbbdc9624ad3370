#include "simulator/gcode/cycles/cycles.hpp"

#include <fmt/core.h>

#include <utility>

namespace turnmill::simulator::gcode {

void need_turning_plane(const Controller& control) {
  if (control.in_cycle) throw Alarm("a cycle's contour holds another cycle. Move this one out.");
  if (control.modes.plane != Plane::zx ||
      control.drive.frame.interpolation != Interpolation::cartesian) {
    throw Alarm("a turning cycle needs the ZX plane, and was not run. Give G18 first.");
  }
}

void without_compensation(Controller& control, const std::function<void()>& moves) {
  control.flush();
  control.parked.x = control.parked.z = 0;
  const int side = std::exchange(control.modes.side, 0);
  if (side != 0) {
    control.report.assume(
        "this cycle is simulated without compensation, which some controls apply to it. Its tapers "
        "and arcs may come out fuller than on the machine.");
  }
  control.compensate();
  moves();
  control.modes.side = side;
  control.compensate();
}

int count_steps(double distance, double step) {
  constexpr double most_steps = 100'000;
  const double count = std::ceil((std::abs(distance) - no_length) / step);
  if (!(step > 0) || count > most_steps) {
    throw Alarm(
        fmt::format("the cycle would cover {:.3f} mm in steps of {:g} mm, and was not run. "
                    "Check the depth of cut and its unit.",
                    std::abs(distance), step));
  }
  return std::max(0, static_cast<int>(count));
}

}  // namespace turnmill::simulator::gcode
