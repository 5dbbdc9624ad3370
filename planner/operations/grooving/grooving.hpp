// What blades do: grooves, recesses and parting off.
#pragma once

#include <optional>

#include "planner/operations/grooving/recess.hpp"
#include "planner/operations/result.hpp"

namespace turnmill::planner {

/// Cuts what turning has left on the outside and in the bore, in front of the crests, and what
/// lies sunk in a face that looks to the front.
OperationResult cut_grooves(const SetupContext& context, Magazine magazine);

/// The recesses that this set-up can still cut from `view`.
std::vector<Recess> recesses_in(View view, const SetupContext& context);
/// The job's tools that cut from `view`, any cutters first.
std::vector<Blade> grooving_tools(View view, const shop::Job& job);

/// What a parting blade cuts of the outside before it goes through.
enum class BackCut {
  edge,      ///< The chamfer, radius or step at the part's back end.
  to_crest,  ///< All behind the crest, which no turning tool reaches in this set-up.
};

/// Parts the work so that the piece's back is at `z`; `after` is the piece. If `z` is the part's
/// own back, the blade first cuts what it can of `back`. If it cannot part, there are no
/// operations, and the reason is under feature 0.
OperationResult part_off(const SetupContext& context, const Magazine& magazine, double z,
                         BackCut back, const shop::StageOverride& asked = {});

/// The width of the blade that parts stock of these radii, if any reaches. `part_off` tries it
/// first.
std::optional<double> parting_width(const shop::Job& job, double radius, double bore_radius);

}  // namespace turnmill::planner
