#include "simulator/tools/spinning_tool.hpp"

#include <cmath>

#include "shop/shapes.hpp"
#include "simulator/tools/contour.hpp"

namespace turnmill::simulator {
namespace {

/// Chords of a body may lie this far within it: it forms no surface.
constexpr double body_tolerance = 0.02;

/// A tap is taken as its core, which must find a hole: a little under any tap drill.
double tap_core_radius(const shop::Cutter& tap) {
  constexpr double thread_depth = 0.7;  // Of the pitch.
  constexpr double usual_share = 0.7;
  return tap.pitch > 0 ? tap.radius - thread_depth * tap.pitch : usual_share * tap.radius;
}

/// A drill must stay out of its hole from where its flutes end, since no chips get past there. One
/// that cuts with its point alone must from just behind that. A shape that is a little wider than
/// the hole finds both.
Solid::Shape drill_shank(const shop::Tool& drill, const Solid::Shape& edges) {
  constexpr double wider = 0.05;
  const shop::Cutter& cutter = drill.cutter;
  const double from = cutter.spotting ? edges.point + cutter.radius / 2 : cutter.edge_length;
  return {cutter.spotting ? "shank behind the point" : "shank behind the flutes",
          std::max(cutter.neck_radius, cutter.radius + wider), std::min(from, cutter.edge_length),
          drill.reach};
}

Edges edges_of(const shop::Tool& tool, double inset) {
  const shop::Cutter& cutter = tool.cutter;
  Solid::Shape shape{.name = "cutter", .radius = cutter.radius, .to = cutter.edge_length};
  if (tool.kind == shop::ToolKind::tap) {
    shape.name = "tap";
    shape.radius = tap_core_radius(cutter);
  } else if (tool.kind == shop::ToolKind::drill) {
    shape.name = "drill";
    if (cutter.point_angle > 0 && cutter.point_angle < shop::pi) {
      shape.point = cutter.radius / std::tan(cutter.point_angle / 2);
    }
  } else if (cutter.lead_width > 0) {
    shape.point = cutter.edge_length;
    shape.flat = tool.end_radius();
  } else {
    shape.corner = tool.corner_radius;
  }
  Edges edges{inset > 0 ? Solid(shape.inset(inset), sweep_tolerance)
                        : Solid(shape, geometry::chord_tolerance)};
  const double hollow = tool.hollow_radius();
  if (tool.kind == shop::ToolKind::mill && !cutter.centre_cutting && hollow > 0) {
    edges.hollow.emplace(hollow + inset, cutter.edge_length);
  }
  return edges;
}

}  // namespace

Hollow::Hollow(double hollow_radius, double length)
    : radius(hollow_radius),
      space({.radius = hollow_radius, .from = -1000, .to = length + 1}, sweep_tolerance) {}

SpinningTool::SpinningTool(const shop::Tool& spinning, const shop::Machine& machine)
    : tool(spinning), edges(edges_of(tool, 0)), rapid_edges(edges_of(tool, contact_depth)) {
  for (const shop::Barrel& barrel : shop::cutter_body(tool, machine)) {
    Solid::Shape shape{barrel.name, barrel.radius, barrel.from, barrel.to};
    if (tool.kind == shop::ToolKind::tap && bodies.empty()) {
      shape.radius = std::min(shape.radius, edges.hull.shape().radius);
    }
    if (tool.kind == shop::ToolKind::drill && barrel.from < tool.reach) {
      shape = drill_shank(tool, edges.hull.shape());
    }
    bodies.emplace_back(shape.inset(contact_depth), body_tolerance);
  }
  outer_bodies = bodies.size();
  if (edges.hollow) {
    const Solid::Shape floor{"non-cutting centre", edges.hollow->radius, tool.cutter.hollow_depth,
                             std::max(tool.cutter.edge_length, tool.cutter.hollow_depth + 1)};
    bodies.emplace_back(floor.inset(body_tolerance), body_tolerance);
  }
}

}  // namespace turnmill::simulator
