// One stretch of metal that stands above the part, and how one blade takes it out.
#pragma once

#include "planner/operations/grooving/blade.hpp"
#include "planner/operations/task.hpp"

namespace turnmill::planner {

struct Recess {
  View view = View::outside;
  /// No edge may go below this: the part, and all stock that is to stay.
  Skyline ground;
  Span along;
  Features features;  ///< Those that it finishes, in whole or in part.
  shop::StageOverride overrides;
  double roughness = 0;  ///< Rz.

  /// `work` with all of it taken out.
  Workpiece cleared(Workpiece work) const {
    work.cut(view, ground.between(along.from, along.to));
    return work;
  }
};

/// The top of the part's envelope.
Skyline part_skyline(const geometry::Part& part, View view);

/// The recesses of the scene's work above `ground` whose metal keeps a feature from being finished,
/// by falling `along`. Beyond the ends of `ground` the stock stays.
std::vector<Recess> recesses(const SetupContext& context, View view, const Skyline& ground);

/// The length of the recess's features that is not finished in `work`.
double unfinished_in(const Recess& recess, const SetupContext& context, const Workpiece& work);

/// The chuck with its margin.
Skyline chuck_in(View view, const SetupContext& context);

/// Overlapping plunges of a blade, then a pass down each wall.
Candidate plunge_recess(const Recess& recess, const SetupContext& context, const Blade& blade);
/// Overlapping rings of an end mill, each a helix at a fixed radius and a closing turn.
Candidate mill_recess(const Recess& recess, const SetupContext& context, const Blade& cutter);

/// All of the recess that `blade` reaches, in one operation, or in none if that is nothing. The
/// operation's checks may fail.
Candidate cut_recess(const Recess& recess, const SetupContext& context, const Blade& blade);

}  // namespace turnmill::planner
