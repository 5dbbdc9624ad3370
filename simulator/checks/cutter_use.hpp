// What a milling cutter's end does while C turns, which the stock's model does not show.
#pragma once

#include "simulator/scene.hpp"
#include "simulator/tools/step.hpp"

namespace turnmill::simulator {

/// Notes the ridges that the end leaves between two turns of a helix, if it lies on the surface.
void note_end_marks(const Motion& motion, const shop::Tool& tool, const Step& step, Gauge& gauge);

/// For a step along the part's axis that took the metal within `taken`: reports a helix that is
/// steeper than the cutter may ramp.
void check_ramp(const Motion& motion, const shop::Tool& tool, const Step& step, const Box& taken,
                Log& log);

}  // namespace turnmill::simulator
