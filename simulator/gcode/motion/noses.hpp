// What the control's offset table would hold for compensation.
#pragma once

#include "simulator/gcode/controller.hpp"

namespace turnmill::simulator::gcode {

/// The nose for G41, G42, G41.1 or G42.1: from its words, from G10, or from the tool in use.
Nose choose_nose(Controller& control, G code, Block& block);

/// Nose::tip for a tip number of the offset table, 0 to 9. Fanuc and LinuxCNC count differently.
Point tip_direction(const Controller& control, int number);

/// The nose that the table holds under an offset number, if it is for the tool in `station`.
Nose listed_nose(Controller& control, int offset, int station);

}  // namespace turnmill::simulator::gcode
