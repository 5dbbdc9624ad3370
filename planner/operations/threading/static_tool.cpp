#include "planner/operations/threading/static_tool.hpp"

#include <algorithm>

#include "planner/operations/threading/site.hpp"
#include "planner/operations/travel.hpp"

namespace turnmill::planner {
namespace {

/// Between the tool and all of the work, where a toolpath begins and ends.
constexpr double clearance = 2;

shop::Tool upright(shop::Tool tool) {
  tool.insert.face = false;
  return tool;
}

}  // namespace

StaticTool::StaticTool(const shop::Tool& tool, const SetupContext& context)
    : tool_(tool),
      context_(context),
      view_(tool.insert.face     ? View::front
            : tool.insert.inside ? View::inside
                                 : View::outside),
      insert_(upright(tool), context.job.machine),
      ground_(context.work.skyline(view_)) {
  if (view_ != View::front) return;
  // Laid along Z and seen from the front, a tool is its upright self in a mirror.
  for (Shape& shape : insert_.body) {
    for (Point& vertex : shape.vertices) vertex.z = -vertex.z;
  }
}

Skyline StaticTool::body_floor() const { return insert_.body_floor(ground_); }

Skyline StaticTool::fixture_floor() const {
  const shop::Chuck& chuck = context_.job.machine.chuck;
  const double face = context_.setup.clamping.chuck_face(chuck);
  const Skyline fixtures = view_ == View::inside
                               ? Skyline::level(chuck_margin - chuck.bore_radius,
                                                face - chuck.body_length, face + chuck_margin)
                               : skyline_in(view_, context_.setup.chuck.path());
  return drop(edge(), fixtures) | insert_.body_floor(fixtures);
}

double StaticTool::lift(double level) const {
  if (view_ != View::inside) return 2 * air_gap;
  const double room = -2 * level - tool_.insert.head_offset - tool_.insert.shank / 2;
  return std::min(air_gap, room / 2);
}

double StaticTool::far_wall(double level) const {
  constexpr double margin = 0.03;
  if (view_ != View::inside) return -infinity;
  double z = -infinity;
  for (Shape shape : insert_.body) {
    for (Point& vertex : shape.vertices) vertex.r = -vertex.r;
    z = std::max(z,
                 first_above(drop(shape.padded(margin), ground_), -level, {-infinity, infinity}));
  }
  return z;
}

Position StaticTool::tip(Point centre) const {
  const Point at = in_section(view_, centre) - insert_.nose_centre;
  return {at.r, 0, at.z};
}

Point StaticTool::clear_of(Point centre) const {
  const double gap = clearance + insert_.nose();
  if (view_ != View::inside) return {std::max(centre.r, ground_.highest() + gap), centre.z};
  const double ahead = -std::ranges::min(edge().vertices, {}, &Point::z).z;
  return {centre.r, std::max(centre.z, context_.work.front() + gap + ahead)};
}

Toolpath StaticTool::come_to(Point centre, TurningSpeed speed) const {
  const bool axial = tool_.along_z();
  Toolpath toolpath{
      .station = {.tool = tool_, .mount = axial ? shop::Mount::axial : shop::Mount::radial},
      .b = axial ? 0 : shop::pi / 2,
      .turning = speed,
      .start = tip(clear_of(centre))};
  rapid_to(toolpath, tip(centre));
  return toolpath;
}

void StaticTool::leave(Toolpath& toolpath, Point centre) const {
  rapid_to(toolpath, tip(clear_of(centre)));
}

}  // namespace turnmill::planner
