// The finished shape that a cycle works toward.
#pragma once

#include <functional>
#include <vector>

#include "simulator/gcode/controller.hpp"

namespace turnmill::simulator::gcode {

using Path = std::vector<Curve>;

struct Contour {
  /// In (Z, X). The first one leads from where the tool stands to the shape.
  std::vector<Move> moves;
  Axes first_named;  ///< The axes that the first move names.
};

/// Collects the moves of the blocks that `run` runs, and leaves the control as it was.
Contour trace_contour(Controller& control, const std::function<void()>& run);

/// Turns any of the eight ways to rough into one: passes run toward -real, and the metal lies
/// toward -imag.
struct View {
  bool facing = false;  ///< Passes run along X.
  double along = 1;
  double level = 1;

  Point in(Point zx) const;
  Point out(Point point) const;
  Curve in(const Curve& curve) const;
  Curve out(const Curve& curve) const;
};

/// Cuts arcs where they are highest, lowest or furthest, so that every piece runs one way.
Path one_way_pieces(const Path& path);
/// Whether one-way pieces never run against `direction` by more than their coordinates' rounding.
bool keeps_to(const Path& pieces, Point direction);

/// The path `distance` to the left: it rolls round outside corners and leaves out what it cannot
/// reach.
Path parallel_path(const Path& path, double distance);

}  // namespace turnmill::simulator::gcode
