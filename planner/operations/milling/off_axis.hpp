// Holes, flats, slots and pockets, cut with driven tools while C holds the part.
#pragma once

#include <map>
#include <set>
#include <string>

#include "geometry/milled.hpp"
#include "planner/operations/result.hpp"

namespace turnmill::planner {

/// Cuts each feature off the axis that is not among the `finished`, whole or not at all. The one
/// exception is a hole that must be opened from both ends of the part: the set-up that does its
/// first end lists it as finished under minus its id.
OperationResult cut_off_axis(const SetupContext& context, Magazine magazine,
                             const std::set<int>& finished);

/// Adds to `results` the surfaces inside the envelope that it and the `finished` features have laid
/// bare, and a reason for each of the others.
void note_included(OperationResult& results, const std::vector<geometry::Milled>& all,
                   const std::set<int>& finished, const geometry::Part& part);

/// Brings what a set-up says of the features it leaves into `reasons`, beside what the one before
/// said of them.
void add_reasons(std::map<int, std::string>& reasons, const std::map<int, std::string>& later);

/// By feature off the axis: the metal that stands in it once the envelope is turned. Features of no
/// shape that a tool makes share evenly what the others leave of the difference in volume.
std::map<int, double> off_axis_volumes(const geometry::Part& part);

}  // namespace turnmill::planner
