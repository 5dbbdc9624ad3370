// A path measured by its length.
#pragma once

#include "planner/stock/skyline.hpp"

namespace turnmill::planner {

/// A point of a surface, and the unit normal that points out of the metal there.
struct Spot {
  Point point;
  Point normal;

  Point lifted(double distance) const { return point + distance * normal; }
};

double length(const Path& path);
Path slice(const Path& path, Span span);
/// The length from the start to the point of `path` that is nearest to `point`.
double locate(const Path& path, Point point);
/// Spots along each segment, its ends nearly included, no more than `spacing` apart unless that
/// takes hundreds.
std::vector<Spot> spots(const Path& path, double spacing);
/// The stretches of `path` that lie below `cover`.
std::vector<Span> covered(const Path& path, const Skyline& cover);
/// `spans` in order, with those that lie within `gap` of each other made one.
std::vector<Span> joined(std::vector<Span> spans, double gap);

}  // namespace turnmill::planner
