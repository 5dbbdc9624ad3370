#include "simulator/gcode/equipment/interlocks.hpp"

#include <fmt/core.h>

namespace turnmill::simulator::gcode {

void check_interlocks(const MachineState& before, const MachineState& now,
                      const shop::Control& codes, Reporter& report) {
  if (now.main.direction == 0) return;
  const bool starts = before.main.direction == 0;
  if (now.c_clamped && (starts || !before.c_clamped)) {
    report.error(kinds::c_clamped,
                 fmt::format("the main spindle runs against its clamp. Release the clamp ({}), or "
                             "stop the spindle first.",
                             codes.c_unclamp));
  } else if (now.c_engaged && starts) {
    report.warn(kinds::interlock,
                fmt::format("the main spindle starts while C is engaged, which not every machine "
                            "undoes by itself. Release C first ({}).",
                            codes.c_release));
  }
  if (now.tailstock != before.tailstock && !starts) {
    report.warn(
        kinds::interlock,
        fmt::format("the tailstock {} while the main spindle runs. Stop that first ({}).",
                    now.tailstock ? "comes in" : "lets go of the work", codes.turning.stop));
  }
}

}  // namespace turnmill::simulator::gcode
