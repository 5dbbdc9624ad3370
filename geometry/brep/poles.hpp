// Surfaces that a circle or an ellipse sweeps about an axis which it crosses, as on an ogive.
#pragma once

class StepData_StepModel;

namespace turnmill::geometry {

/// Cuts the curve of each such surface down to the arc, from axis to axis, that its faces lie on.
///
/// OpenCASCADE finds the point of a surface only at the end of its curve. Where the curve runs on
/// through the axis, it takes the edge that leads to the point for a stray, and loses the face.
void trim_meridians_at_poles(const StepData_StepModel& model);

}  // namespace turnmill::geometry
