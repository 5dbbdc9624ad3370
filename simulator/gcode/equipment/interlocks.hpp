// What a machine's own logic may forbid, whichever codes ask for it.
#pragma once

#include "shop/machine.hpp"
#include "simulator/gcode/reporter.hpp"

namespace turnmill::simulator::gcode {

/// Reports what must not come together, if a block that began in `before` has brought it about.
void check_interlocks(const MachineState& before, const MachineState& now,
                      const shop::Control& codes, Reporter& report);

}  // namespace turnmill::simulator::gcode
