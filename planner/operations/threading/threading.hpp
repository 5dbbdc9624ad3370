// Threads on the axis, which a job names because a model does not show them.
#pragma once

#include "planner/operations/afterwork.hpp"

namespace turnmill::planner {

/// `part`, with each threaded cylinder on the axis at the diameter from which its thread is cut.
/// A step or a chamfer that this swallows is no longer a feature. Throws shop::InputError for a
/// thread that does not fit the feature that it names.
geometry::Part with_thread_blanks(const geometry::Part& part, const shop::Job& job);

/// The Z to which `side` must be cut for the threads in front of `crest` to run out.
double thread_overrun(const geometry::Part& part, Side side, double crest, const shop::Job& job);
/// Whether jaws that bear on `radius` within `z` would crush a thread.
bool is_threaded(const geometry::Part& part, double radius, Span z, const shop::Job& job);

/// Passes over a feature that `done` has threaded, or that is not finished yet. Holes off the
/// axis are tapped with the other driven work.
OperationResult cut_threads(const SetupContext& context, Magazine magazine,
                            const std::vector<Operation>& done);
}  // namespace turnmill::planner
