// A spinning cutter in one of its poses, as the turning part sees it.
//
// Every point of the cutter sweeps a circle about the part's axis, so all that matters is the least
// radius that the cutter has at each Z. A cutter is convex and so is the radius, which makes that
// line the lower hull of its rims.
#pragma once

#include <array>
#include <vector>

#include "cutting/cut.hpp"
#include "planner/operations/plan_types.hpp"
#include "planner/stock/sweep.hpp"
#include "planner/stock/workpiece.hpp"

namespace turnmill::planner {

/// How a cutter is held against a surface.
struct Stance {
  cutting::Scheme scheme = cutting::Scheme::parallel;
  Side side = Side::outside;
  double b = 0;
  bool tilted = false;
  double offset = 0;
};

/// The undersides of a cutter at one place, in heights.
struct Outlines {
  Polygon edges;
  std::vector<Polygon> body;  ///< Each barrel, with its margin.
  /// Of a radial cutter with short edges: the circle at which they end. It cuts no stock above it.
  Polygon edge_top;
};

/// Positions here have a height for X.
class Silhouette {
 public:
  Silhouette(const shop::Tool& tool, const shop::Machine& machine, Stance stance);

  /// Where the tip is when the edges touch `spot` and lie behind it in the direction of feed.
  Position tip(const Spot& spot) const;
  Outlines at(Position tip) const;
  /// The same, with the holder moved toward the tip by `shortening`.
  Outlines at(Position tip, double shortening) const;
  /// The name of a barrel of `Outlines::body`.
  std::string_view barrel(std::size_t index) const { return barrels_[index].name; }
  const Stance& stance() const { return stance_; }

 private:
  void add_rim(Polygon& points, Position tip, double along, double radius, int steps) const;

  const shop::Tool& tool_;
  Stance stance_;
  std::vector<shop::Barrel> barrels_;
  /// The last outlines, at Z = 0. Along a cylinder they only move.
  mutable Outlines cached_;
  mutable Position cached_at_{-infinity, 0, 0};
};

/// The underside of all that lies between two places of one convex outline.
Skyline swept(const Polygon& from, const Polygon& to);

}  // namespace turnmill::planner
