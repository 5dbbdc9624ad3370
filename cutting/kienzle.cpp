#include "cutting/kienzle.hpp"

#include <algorithm>
#include <cmath>

#include "cutting/life/wear.hpp"

namespace turnmill::cutting {
namespace {

/// The stresses on a worn flank, along the cut and normal to it, as shares of kc1.1. They are set
/// so that 0.3 mm of wear raises the forces of a 0.2 mm chip in steel 1.2 and 1.8 times, as
/// Vicomtech and Mondragon Unibertsitatea measured.
constexpr double flank_friction = 0.2;
constexpr double flank_pressure = 0.56;

/// The titanium trials give the low end of what is published, and nickel alloys have no trials.
constexpr double superalloy_margin = 1.2;

double cutting_rake_factor(double rake) { return 1 - shop::degrees(rake) / 100; }

/// The thrust follows the rake more strongly than the cutting force does. No trial at hand shows
/// by how much, so a positive rake earns half as much as a negative one costs.
double thrust_rake_factor(double rake) {
  const double per_degree = rake > 0 ? 0.02 : 0.04;
  return std::max(0.5, 1 - per_degree * shop::degrees(rake));
}

}  // namespace

double specific_force(const shop::Material& material, double thickness, double working_rake) {
  return material.kc11 * std::pow(thickness, -material.mc) * cutting_rake_factor(working_rake);
}

/// Carbon steel has 0.47 of kc1.1 and an exponent of 0.5, and titanium less.
ThrustLaw thrust_law(const shop::Material& material) {
  if (material.kf11 > 0) return {material.kf11, material.mf};
  return {0.5 * material.kc11, std::max(0.5, material.mc)};
}

EdgeLaw::EdgeLaw(const shop::Material& material, double flank_wear)
    : material_(&material), flank_wear_(flank_wear) {}

EdgeLaw::EdgeLaw(const Conditions& conditions)
    : material_(&conditions.material),
      flank_wear_(conditions.flank_wear.value_or(allowed_wear(conditions.tool))),
      margin_(conditions.material.iso_group == 'S' ? superalloy_margin : 1) {}

EdgeForce EdgeLaw::shearing(double thickness, double working_rake) const {
  const auto [kf11, mf] = thrust_law(*material_);
  return {margin_ * material_->kc11 * std::pow(thickness, 1 - material_->mc) *
              cutting_rake_factor(working_rake),
          margin_ * kf11 * std::pow(thickness, 1 - mf) * thrust_rake_factor(working_rake)};
}

EdgeForce EdgeLaw::rubbing() const {
  const double scale = margin_ * material_->kc11 * flank_wear_;
  return {flank_friction * scale, flank_pressure * scale};
}

EdgeForce EdgeLaw::force(double width, double thickness, double working_rake) const {
  const EdgeForce chip = shearing(thickness, working_rake);
  const EdgeForce flank = rubbing();
  return {width * (chip.cutting + flank.cutting), width * (chip.thrust + flank.thrust)};
}

double EdgeLaw::specific_work(double thickness, double working_rake) const {
  return margin_ * specific_force(*material_, thickness, working_rake) +
         rubbing().cutting / thickness;
}

}  // namespace turnmill::cutting
