// How much of a task or of the part is done.
#pragma once

#include "planner/operations/task.hpp"

namespace turnmill::planner {

/// The height down to which a roughing task clears the stock.
double rough_level(const Task& task, const SetupContext& context);
/// The share of a roughing task's metal that is gone in `after`.
double roughed_share(const Task& task, const SetupContext& context, const Workpiece& after);
/// The share of the unfinished length of a task's features that is finished in `after`.
double finished_share(const Task& task, const SetupContext& context, const Workpiece& after);

/// The length of `feature`, in front of `back`, that `work` does not hold to the tolerance. A sharp
/// inside corner may keep the job's corner radius.
double unfinished_length(const Feature& feature, const SetupContext& context, const Workpiece& work,
                         double back = -infinity);

/// Those of `side`'s features over which `after` holds less metal than the scene's work.
Features touched(Side side, const SetupContext& context, const Workpiece& after);

/// The metal of the scene's work that stands on a turnable feature, along its normals.
double volume_left(const Feature& feature, const SetupContext& context);
/// What to say of a feature that is left, if nothing has given a better reason.
std::string reason_left(const Feature& feature, const SetupContext& context);

/// The metal of `work` that a roughing task on a side is to take.
double rough_volume(const Task& task, const SetupContext& context, const Workpiece& work);

}  // namespace turnmill::planner
