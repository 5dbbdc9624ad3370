// The canned cycles. Each takes its own words from the block and makes plain moves of them.
#pragma once

#include <functional>

#include "simulator/gcode/controller.hpp"

namespace turnmill::simulator::gcode {

// contour_cycles.cpp: G70 to G73 of Fanuc and Mazak.
void finishing_cycle(Controller& control, Block& block);
void roughing_cycle(Controller& control, G code, Block& block);
void pattern_cycle(Controller& control, Block& block);

// linuxcnc_cycles.cpp: its G70 to G72.
void linuxcnc_finishing_cycle(Controller& control, Block& block);
void linuxcnc_roughing_cycle(Controller& control, const Meaning& code, Block& block);

// pass_cycles.cpp: G90, G92 and G94; G74 and G75.
void single_pass_cycle(Controller& control, Block& block);
void pecking_cycle(Controller& control, G code, Block& block);

// thread_cycles.cpp
void threading_cycle(Controller& control, Block& block);
void linuxcnc_threading_cycle(Controller& control, Block& block);

// hole_cycles.cpp
void hole_cycle(Controller& control, Block& block);
void linuxcnc_rigid_tap(Controller& control, Block& block);

/// Throws Alarm unless a turning cycle may start in the present modes.
void need_turning_plane(const Controller& control);
/// Runs a cycle's moves with the reference point on the path, and says so if G41 or G42 is on.
void without_compensation(Controller& control, const std::function<void()>& moves);
/// How many steps of at most `step` cover `distance`. Throws Alarm if no machine would take so
/// many.
int count_steps(double distance, double step);

}  // namespace turnmill::simulator::gcode
