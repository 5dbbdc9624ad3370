// What the codes that move the tool or its coordinates do. Each takes its own words from the block.
#pragma once

#include "simulator/gcode/controller.hpp"

namespace turnmill::simulator::gcode {

// interpolation.cpp
void straight_move(Controller& control, Block& block);
void arc_move(Controller& control, Block& block);
void thread_move(Controller& control, Block& block);
/// The lead along the path of a Fanuc thread, whose F counts along the longer axis.
double path_lead(const Controller& control, const Axes& way);

// coordinates.cpp
void choose_work_offset(Controller& control, const Meaning& code, Block& block);
void set_position(Controller& control, Block& block);
void set_local_shift(Controller& control, Block& block);
void change_shift(Controller& control, G code);
void set_data(Controller& control, Block& block);
void return_to_reference(Controller& control, G code, Block& block);
void store_reference(Controller& control, G code);
void machine_move(Controller& control, Block& block);

// transforms.cpp
/// Makes the frame follow the offsets and takes `rotation`. The tool stays where it is.
void reframe(Controller& control, const std::optional<Rotation>& rotation);
void rotate(Controller& control, Block& block);
void tilt_plane(Controller& control, Block& block);
void align_tool(Controller& control, Block& block);
void set_interpolation(Controller& control, Interpolation interpolation, double radius = 0);
void set_cylindrical(Controller& control, Block& block);

}  // namespace turnmill::simulator::gcode
