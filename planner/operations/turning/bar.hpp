// Where a boring bar has room. All is in the heights of the inside, and of the nose's centre.
//
// A pass must climb out of the metal at its end, or it would leave a lip or a pip hanging over the
// insert. So a bar goes only as deep as it can rise to the top of the stock with its back clear.
#pragma once

#include "planner/operations/turning/insert.hpp"

namespace turnmill::planner {

/// The most passes across a bottom with which a bar deepens a hole. More is a drill's work.
constexpr int most_slices = 16;
/// The least that a bar's front keeps from a bottom.
constexpr double toe_margin = 0.03;

class Bar {
 public:
  Bar(const shop::Tool& tool, const Insert& insert);

  /// The gap at which it travels over the wall: less than usual, since its back is near the other.
  double gap() const;
  /// The highest that it may cut, for its back to clear the far wall of `hole`. It may travel
  /// `gap()` higher.
  Skyline ceiling(const Skyline& hole) const;
  /// The Z at which its length ends, in work whose front is at `front`, or at which `wall` becomes
  /// too narrow for it.
  double limit(const Skyline& wall, double front) const;
  /// The Z to which it can rise out of the metal round `hole` while it stays under `ceiling`.
  double way_out(const Skyline& hole, const Skyline& ceiling) const;
  /// The Z to which passes along Z can widen `hole`.
  double entry(const Skyline& hole) const;

 private:
  double least_bore_;
  double reach_;
  double nose_;
  double room_;              ///< Behind the bar, in the smallest hole that it is made for.
  std::vector<Shape> back_;  ///< As the far wall sees it.
};

/// `path` from its start until it first rises over `ceiling`.
Path below(const Path& path, const Skyline& ceiling);

/// The foremost Z at which `hole` is narrower than `radius`; `-infinity` if it nowhere is.
double mouth(const Skyline& hole, double radius);

}  // namespace turnmill::planner
