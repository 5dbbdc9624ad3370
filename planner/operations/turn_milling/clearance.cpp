#include "planner/operations/turn_milling/clearance.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace turnmill::planner {
namespace {

/// A cutter is tangent to the surface that it makes; it is lifted by this before it is tested.
constexpr double tangent_lift = 0.0005;
/// Stock is measured at spots, so it may be a little deeper between them.
constexpr double depth_slack = 0.01;
/// Touching less stock than this is cutting air: marks of earlier cuts are of this size.
constexpr double no_stock = 0.003;

/// The stock at each Z where it stands out of the plane through `spot`.
Skyline beyond(const Skyline& stock, const Spot& spot) {
  constexpr double upright = 1e-6;
  if (spot.normal.r < upright) return stock.between(spot.point.z, infinity);
  const auto on_plane = [&](double z) {
    return Point{spot.point.r - (z - spot.point.z) * spot.normal.z / spot.normal.r, z};
  };
  const Segment plane{on_plane(stock.pieces().front().back.z),
                      on_plane(stock.pieces().back().front.z)};
  std::vector<Skyline> parts;
  for (const Span span : stock.covered(plane)) {
    parts.push_back(stock.between(plane.at(span.from).z, plane.at(span.to).z));
  }
  return Skyline::upper(std::move(parts));
}

}  // namespace

std::optional<std::string> Clearance::obstacle(const Spot& from, const Spot& to) const {
  const Outlines a = cutter_.at(cutter_.tip(from));
  const Outlines b = cutter_.at(cutter_.tip(to));
  const Skyline edges = swept(a.edges, b.edges);
  const Point normal = unit(from.normal + to.normal);
  // A chord of a curve dips into it, by less than the chord's tolerance.
  const double dip = norm(to.normal - from.normal) * norm(to.point - from.point);
  if (keep_.overlap(edges.shifted((tangent_lift + dip) * normal)) > 0) {
    return "its edges would cut into the part beside it";
  }
  if (chuck_.overlap(edges) > 0) return "its edges would meet the chuck";
  const double deepest = depth_ + depth_slack;
  const bool plane = at_wall_ == AtWall::stop;
  // Without this, each pass would end a little short of the last, and leave a leaning wall.
  const Point back = plane || norm(to.point - from.point) == 0
                         ? Point{}
                         : 1.5 * stand_off * unit(from.point - to.point);
  if (stock_.overlap(edges.shifted(deepest * normal + back)) > 0 ||
      (plane && beyond(stock_, {from.lifted(deepest + dip), normal}).overlap(edges) > 0)) {
    return "the stock beside it is deeper than one pass";
  }
  if (!a.edge_top.empty() && stock_.overlap(swept(a.edge_top, b.edge_top)) > 0) {
    return "the stock beside it stands above its edges";
  }
  const Skyline left = stock_.trimmed(edges);
  for (std::size_t i = 0; i < a.body.size(); ++i) {
    const Skyline body = swept(a.body[i], b.body[i]);
    if (left.overlap(body) > 0)
      return fmt::format("its {} would meet the stock", cutter_.barrel(i));
    if (chuck_.overlap(body) > 0)
      return fmt::format("its {} would meet the chuck", cutter_.barrel(i));
  }
  return std::nullopt;
}

bool Clearance::in_air(const Spot& from, const Spot& to) const {
  const Skyline edges =
      swept(cutter_.at(cutter_.tip(from)).edges, cutter_.at(cutter_.tip(to)).edges);
  return stock_.overlap(edges.shifted(no_stock * from.normal)) <= 0;
}

bool Clearance::clear(Position from, Position to) const {
  Outlines a = cutter_.at(from);
  Outlines b = cutter_.at(to);
  a.body.push_back(a.edges);
  b.body.push_back(b.edges);
  for (std::size_t i = 0; i < a.body.size(); ++i) {
    const Skyline body = swept(a.body[i], b.body[i]);
    if (stock_.overlap(body) > 0 || chuck_.overlap(body) > 0) return false;
  }
  return true;
}

double Clearance::reach_needed(Position tip, double reach) const {
  return reach - last_good(0, reach, [&](double shortening) {
           return std::ranges::all_of(cutter_.at(tip, shortening).body, [&](const Polygon& barrel) {
             const Skyline body(polyline(barrel));
             return stock_.overlap(body) <= 0 && chuck_.overlap(body) <= 0;
           });
         });
}

}  // namespace turnmill::planner
