#include "planner/stock/raw_stock.hpp"

namespace turnmill::planner {

Polygon forged_section(const shop::Clamping& clamping) {
  Polygon section;
  for (const auto& [r, z] : clamping.stock.forging.section) {
    section.push_back({r, z + clamping.front});
  }
  return section;
}

Skyline stock_line(const shop::Clamping& clamping, Side side) {
  const shop::Stock& stock = clamping.stock;
  if (!stock.forged()) {
    return Skyline::level(side == Side::inside ? -stock.bore_radius : stock.radius, clamping.back(),
                          clamping.front);
  }
  const Polygon section = forged_section(clamping);
  Path sides;
  for (std::size_t i = 0; i < section.size(); ++i) {
    sides.push_back({section[i], section[(i + 1) % section.size()]});
  }
  return Skyline(seen_from(side, sides));
}

}  // namespace turnmill::planner
