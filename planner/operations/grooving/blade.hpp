// A grooving tool's shape about its reference point, in the view from which it cuts. To the turning
// part, an end mill that lies along Z is a face blade as wide as its diameter.
#pragma once

#include <vector>

#include "planner/operations/plan_types.hpp"
#include "planner/stock/sweep.hpp"
#include "planner/stock/workpiece.hpp"
#include "shop/job.hpp"

namespace turnmill::planner {

struct Blade {
  Blade(const shop::Tool& blade, const shop::Machine& machine);

  double width() const { return along.to - along.from; }
  /// The cutting end, with its sides and its bottom drawn in by so much; negative grows it.
  Shape edge(double sides = 0, double bottom = 0) const;
  /// The lowest that it can be while shank, holder and head keep their margins from `ground`.
  Skyline body_floor(const Skyline& ground) const;
  /// Where the machine stands when the reference point is at `p` of the view.
  Position tip(Point p) const;
  /// With no number yet.
  shop::Station station() const {
    return {0, *tool, view == View::outside ? shop::Mount::radial : shop::Mount::axial};
  }

  const shop::Tool* tool;
  View view;
  Span along;  ///< What the edge spans; its bottom is at height 0.
  std::vector<Shape> body;
};

/// The job's blades for its material in one view, the widest first, then those with least reach.
std::vector<Blade> blades_for(View view, const shop::Job& job);
/// The blades that reach through a wall, the best first: the narrowest that is not slender for the
/// depth, since a narrow one wastes less and pushes less.
std::vector<Blade> parting_blades(const shop::Job& job, double radius, double bore_radius);
/// Like `blades_for`: the end mills that can ramp into a face.
std::vector<Blade> ramping_cutters(const shop::Job& job);

}  // namespace turnmill::planner
