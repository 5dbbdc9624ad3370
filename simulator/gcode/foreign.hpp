#pragma once

#include "shop/machine.hpp"
#include "simulator/gcode/text/source.hpp"

namespace turnmill::simulator::gcode {

/// Throws DialectError, naming what it saw, unless `source` can be a program for this machine.
void refuse_foreign(const Source& source, const shop::Machine& machine);

}  // namespace turnmill::simulator::gcode
