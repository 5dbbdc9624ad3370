// A drill cuts with its point, along its own axis. These checks find the other uses of one.
#pragma once

#include "simulator/scene.hpp"

namespace turnmill::simulator {

/// Whether it is a solid drill, and no indexable one, spot drill or countersink.
bool is_twist_drill(const shop::Tool& tool);

/// For a feed in which `drill` took metal at `place` while the work stood or turned by C.
void check_drill_feed(const Motion& motion, const shop::Tool& drill, const ToolFrame& frame,
                      Point place, Log& log);

/// For a step in which `drill` took `removed` from work that spins.
void check_drill_in_spinning_work(const Motion& motion, const shop::Tool& drill, const Step& step,
                                  StripSpan removed, Log& log);

/// Warns if a drill or a tap works on the axis under G96, where the spindle runs at its cap.
void check_speed_on_axis(const Motion& motion, const shop::Tool& tool, Scene& scene);

/// How far `motion` moves a tool across its own axis, as the work sees it at `radius`.
double side_travel(const Motion& motion, const ToolFrame& frame, double radius);

}  // namespace turnmill::simulator
