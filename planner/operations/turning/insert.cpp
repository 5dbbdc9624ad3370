#include "planner/operations/turning/insert.hpp"

#include <algorithm>

#include "planner/operations/task.hpp"
#include "planner/operations/tool_selector.hpp"

namespace turnmill::planner {
namespace {

/// A trailing edge that comes closer than this to the surface rubs and chatters.
constexpr double trailing_clearance = shop::radians(3);

/// A round insert that goes down more steeply wraps itself in the cut.
constexpr double round_insert_fall = shop::radians(30);

/// The body's margin grows with its distance from the nose, since the seat is meant to be close.
double margin_of(const Shape& shape) {
  constexpr double slope = 0.02;  // Less than a 93° tool's edge stands from a shoulder.
  Polygon ring = geometry::convex_hull(shape.vertices);
  ring.push_back(ring.front());
  double nearest = holder_margin / slope;
  for (const Segment& side : polyline(ring)) {
    nearest = std::min(nearest, norm(side.at(side.nearest({}))));
  }
  return slope * std::max(0.0, nearest - shape.rounding);
}

}  // namespace

Insert::Insert(const shop::Tool& tool, const shop::Machine& machine)
    : side(tool.insert.inside ? Side::inside : Side::outside),
      ahead(tool.insert.left_hand ? 1 : -1) {
  const shop::InsertShape shape = shop::insert_shape(tool, machine);
  nose_centre = {shape.nose_centre.r, shape.nose_centre.z};
  const auto about_nose = [this](const shop::Outline& outline) {
    Shape result = shape_of(outline);
    for (Point& vertex : result.vertices) vertex = seen_from(side, vertex - nose_centre);
    return result;
  };
  edge = about_nose(shape.edge);
  for (const shop::Outline& outline : shape.body) body.push_back(about_nose(outline));
  double fall = edge.vertices.size() > 1 ? shop::pi / 2 : round_insert_fall;
  for (const Point vertex : edge.vertices) {
    const double behind = -ahead * vertex.z;
    if (behind > 0) fall = std::min(fall, std::atan2(vertex.r, behind) - trailing_clearance);
  }
  // The wedge goes on past the insert's heel. Else the whole insert would drop behind a collar.
  constexpr double endless = 5000;
  guard = edge;
  const Point heel = rotated(Point{0, endless}, std::max(0.0, fall));
  guard.vertices.push_back({heel.r, -ahead * heel.z});
}

Skyline Insert::body_floor(const Skyline& ground) const {
  std::vector<Skyline> floors;
  floors.reserve(body.size());
  for (const Shape& shape : body) floors.push_back(drop(shape.padded(margin_of(shape)), ground));
  return Skyline::upper(std::move(floors));
}

Position Insert::tip(Point centre) const {
  const Point at = seen_from(side, centre) - nose_centre;
  return {at.r, 0, at.z};
}

bool for_recesses(const shop::Tool& tool) {
  constexpr double narrow_point = shop::radians(56);
  const shop::Insert& insert = tool.insert;
  return insert.left_hand || (insert.point_angle > 0 && insert.point_angle < narrow_point &&
                              insert.entering_angle < shop::radians(75));
}

bool turns(const shop::Tool& tool, Side side, const shop::Material& material) {
  const auto kind = side == Side::inside ? shop::ToolKind::boring : shop::ToolKind::turning;
  return tool.kind == kind && cuts_material(tool, material);
}

}  // namespace turnmill::planner
