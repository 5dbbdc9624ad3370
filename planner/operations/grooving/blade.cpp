#include "planner/operations/grooving/blade.hpp"

#include <algorithm>

#include "planner/operations/task.hpp"
#include "planner/operations/tool_selector.hpp"
#include "shop/shapes.hpp"

namespace turnmill::planner {
namespace {

/// What a shank keeps from the rim of a groove. A blade's stated depth reaches to the shank.
constexpr double rim_margin = 0.25;

View view_of(const shop::Tool& tool) {
  if (tool.spins()) return View::front;
  return tool.insert.face ? View::front : tool.insert.inside ? View::inside : View::outside;
}

/// A side that stands back from the edge's by `setback` is meant to pass the wall that the edge has
/// cut, and keeps this gap.
double gap_within(double setback) { return std::min(setback / 2, holder_margin); }

/// The upright box around an outline.
struct Extent {
  Extent(const shop::Outline& outline, View view) {
    for (const shop::Outline::Vertex& vertex : outline.vertices) {
      const Point p = seen_in(view, {vertex.r, vertex.z});
      along = {std::min(along.from, p.z - outline.rounding),
               std::max(along.to, p.z + outline.rounding)};
      bottom = std::min(bottom, p.r - outline.rounding);
    }
  }

  Span along{infinity, -infinity};
  double bottom = infinity;
};

/// Those of the job's tools that cut its material and that `fits`.
template <typename Test>
std::vector<Blade> widest_first(const shop::Job& job, Test fits) {
  std::vector<Blade> blades;
  for (const shop::Tool* tool : library_tools(job, fits)) blades.emplace_back(*tool, job.machine);
  std::ranges::stable_sort(blades, {}, [](const Blade& blade) {
    const shop::Tool& tool = *blade.tool;
    return tool.spins() ? std::pair(-tool.cutter.radius, tool.reach)
                        : std::pair(-tool.insert.width, tool.max_depth);
  });
  return blades;
}

}  // namespace

Blade::Blade(const shop::Tool& blade, const shop::Machine& machine)
    : tool(&blade), view(view_of(blade)) {
  if (blade.spins()) {
    along = {-blade.cutter.radius, blade.cutter.radius};
    for (const shop::Barrel& barrel : shop::cutter_body(blade, machine)) {
      if (barrel.radius < blade.cutter.radius) continue;  // A neck goes where the edges have been.
      const double low = barrel.from - holder_margin;
      const double half = barrel.radius + holder_margin;
      body.push_back({{{low, -half}, {low, half}}});
    }
    return;
  }
  const shop::InsertShape shape = shop::insert_shape(blade, machine);
  along = Extent(shape.edge, view).along;
  for (const shop::Outline& outline : shape.body) {
    const auto [own, bottom] = Extent(outline, view);
    const bool behind = own.from < along.from;
    const bool ahead = own.to > along.to;
    if (!behind && !ahead) continue;  // The blade's support goes where the edge has been.
    const double low = bottom - (bottom > blade.reach ? holder_margin : rim_margin);
    const double from = own.from - (behind ? holder_margin : gap_within(own.from - along.from));
    const double to = own.to + (ahead ? holder_margin : gap_within(along.to - own.to));
    body.push_back({{{low, from}, {low, to}}});
  }
  // A bar or a plate may leave more room than the blade may cut deep.
  const double low = blade.max_depth - rim_margin;
  const double side = view == View::front ? along.from - holder_margin : along.to + holder_margin;
  body.push_back({{{low, (along.from + along.to) / 2}, {low, side}}});
}

Shape Blade::edge(double sides, double bottom) const {
  const double corner = std::max(0.0, tool->corner_radius - std::max(sides, bottom));
  const double half = std::max(0.0, width() / 2 - sides - corner);
  const double middle = (along.from + along.to) / 2;
  return {{{bottom + corner, middle - half}, {bottom + corner, middle + half}}, corner};
}

Skyline Blade::body_floor(const Skyline& ground) const {
  std::vector<Skyline> floors;
  floors.reserve(body.size());
  for (const Shape& shape : body) floors.push_back(drop(shape, ground));
  return Skyline::upper(std::move(floors));
}

Position Blade::tip(Point p) const {
  const Point at = in_section(view, p);
  return {at.r, 0, at.z};
}

std::vector<Blade> blades_for(View view, const shop::Job& job) {
  return widest_first(job, [view](const shop::Tool& tool) {
    return tool.kind == shop::ToolKind::grooving && view_of(tool) == view;
  });
}

std::vector<Blade> ramping_cutters(const shop::Job& job) {
  return widest_first(job, [&](const shop::Tool& tool) {
    const double radius = tool.cutter.radius;
    return tool.kind == shop::ToolKind::mill && tool.cutter.centre_cutting &&
           4 * tool.corner_radius <= radius && radius <= job.machine.max_cutter_radius;
  });
}

}  // namespace turnmill::planner
