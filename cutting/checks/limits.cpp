#include "cutting/checks/limits.hpp"

#include <algorithm>
#include <cmath>

#include "cutting/checks/regime.hpp"
#include "cutting/checks/rules.hpp"
#include "cutting/milling/cbn.hpp"

namespace turnmill::cutting {
namespace {

using shop::pi;

/// Bending in any direction beyond this, mm, lets the work climb on the edge.
constexpr double most_bending = 0.25;

struct BodyMaterial {
  double modulus;
  double sound_speed;  ///< mm/s.
  double strength;
};
constexpr BodyMaterial steel_body{210e3, 5.2e6, 400};
constexpr BodyMaterial carbide_body{600e3, 6.4e6, 800};

}  // namespace

double chip_limit(const shop::Tool& tool, const shop::Material& material) {
  return tool.max_chip * material.chip_factor;
}

double usable_clearance(double clearance) {
  const double angle = shop::degrees(clearance);
  return angle - std::min(2.0, angle / 3);
}

shop::Range speed_range(const Conditions& conditions) {
  const shop::Material& material = conditions.material;
  if (!conditions.tool.spins()) {
    const shop::Range range =
        conditions.finishing ? material.finishing_speed : material.turning_speed;
    const double share = conditions.interrupted ? interrupted_share : 1;
    return {share * range.min, share * range.max};
  }
  const std::optional<CbnData> cbn = cbn_data(conditions.tool, material);
  if (!cbn) return material.milling_speed;
  return conditions.finishing ? cbn->finish_speed : cbn->speed;
}

ToolBeam tool_beam(const shop::Tool& tool) {
  constexpr double fluted_share = 0.8;     // A fluted rod bends like a plain one this much thinner.
  constexpr double steel_bar_reach = 4.5;  // In diameters; a longer steel bar chatters.
  constexpr double first_mode = 3.516;     // Of a uniform cantilever.
  const bool solid = tool.spins() && tool.cutter.centre_cutting;
  double size = tool.spins() ? 2 * tool.cutter.neck_radius : tool.insert.shank;
  const bool long_bar = tool.insert.inside && tool.reach > steel_bar_reach * size;
  const BodyMaterial body = solid || long_bar ? carbide_body : steel_body;
  if (solid) size = std::min(size, fluted_share * 2 * tool.cutter.radius);
  if (size <= 0 || tool.reach <= 0) return {};
  const bool round = tool.spins() || tool.insert.inside;
  const double area = size * size * (round ? pi / 4 : 1);
  const double inertia = area * size * size / (round ? 16 : 12);
  const double reach = tool.reach;
  return {reach * reach * reach / (3 * body.modulus * inertia), reach * size / 2 / inertia,
          body.strength,
          first_mode * body.sound_speed * std::sqrt(inertia / area) / (reach * reach)};
}

void read_bending(Readings& readings, double normal, double whole, const Conditions& conditions) {
  if (conditions.deflection > 0) {
    readings.push_back({&rules::deflection, normal, conditions.deflection});
  }
  readings.push_back({&rules::bending, whole, std::max(most_bending, conditions.deflection)});
}

}  // namespace turnmill::cutting
