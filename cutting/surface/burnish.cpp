#include "cutting/surface/burnish.hpp"

#include <algorithm>
#include <cmath>

#include "cutting/checks/limits.hpp"
#include "cutting/checks/regime.hpp"
#include "cutting/checks/rules.hpp"
#include "cutting/domain.hpp"

namespace turnmill::cutting {
namespace {

constexpr Rule small_tip{"tip radius, least", "mm", "The tip would plough: use a larger one.",
                         Bound::at_least};
constexpr Rule large_tip{"tip radius, most", "mm", "The tip would only slide: use a smaller one."};
constexpr Rule lift{"deflection", "mm",
                    "The tip would lift off: shorten the work's or the tool's overhang."};

BurnishedWork work_of(const shop::Material& material) {
  return material.iso_group == 'H' ? BurnishedWork::hardened : BurnishedWork::soft;
}

}  // namespace

BurnishingForces burnishing_forces(double hardness, double tip_radius, BurnishedWork work) {
  require_within(hardness, 10, 2000, "the Vickers hardness");
  require_positive(tip_radius, "the tip's radius");
  const double k = shop::pi * hardness * tip_radius * tip_radius;
  if (work == BurnishedWork::hardened) return {0.003 * k, 0.005 * k, 0.007 * k};
  return {0.0015 * k, 0.0025 * k, 0.0045 * k};
}

double burnished_ra(double feed, double tip_radius) {
  return std::max(100 * feed * feed / tip_radius, finest_burnished_ra);
}

double burnishing_feed_for(double ra, double tip_radius) {
  constexpr double coarsest = 3.2;  // A cut alone gives that.
  require_within(ra, finest_burnished_ra, coarsest, "the burnished Ra");
  return 0.1 * std::sqrt(tip_radius * ra);
}

BurnishCut smoothing(double radius, const Conditions& conditions) {
  constexpr double speed = 100;  // m/min. A diamond that runs hot on steel turns to graphite.
  const shop::Material& material = conditions.material;
  const BurnishingForces forces =
      burnishing_forces(material.hardness, conditions.tool.corner_radius, work_of(material));
  return {radius, newtons_per_kgf * forces.smoothing, burnishing_feed.min, speed,
          rpm_cap(conditions)};
}

Checks check(const BurnishCut& cut, const Conditions& conditions) {
  constexpr double friction = 0.1;
  constexpr double usable_press = 0.8;
  const shop::Tool& tool = conditions.tool;
  const shop::Machine& machine = conditions.machine;
  const shop::Range tips =
      work_of(conditions.material) == BurnishedWork::hardened ? hardened_tip : soft_tip;
  const double radial = tool.insert.face ? 0 : cut.force;
  const double compliance = (conditions.work ? conditions.work->compliance : 0) +
                            (tool.insert.inside ? tool_beam(tool).compliance : 0);
  Readings readings{{&small_tip, tool.corner_radius, tips.min},
                    {&large_tip, tool.corner_radius, tips.max},
                    {&lift, radial * compliance, usable_press * burnishing_press},
                    {&rules::spindle_rpm, cut.max_rpm, machine.main_spindle.max_rpm},
                    {&rules::feed_rate, cut.feed * cut.max_rpm, machine.z.max_feed}};
  read_chuck(readings,
             {radial, cut.force - radial, friction * cut.force * cut.radius / 1000, cut.radius,
              cut.max_rpm},
             conditions);
  return to_checks(readings);
}

}  // namespace turnmill::cutting
