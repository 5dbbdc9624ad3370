// Diamond burnishing after a finishing cut.
#pragma once

#include "cutting/checks/check.hpp"
#include "cutting/cut.hpp"

namespace turnmill::cutting {

enum class BurnishedWork { hardened, soft };

/// The force on the tip for each purpose, in kgf as the source gives it.
struct BurnishingForces {
  double smoothing = 0;
  double mixed = 0;
  double hardening = 0;
};

constexpr double newtons_per_kgf = 9.80665;

/// What the source used: feeds, and tip radii on hardened steel and on iron.
constexpr shop::Range burnishing_feed{0.05, 0.08};
constexpr shop::Range hardened_tip{1.3, 2};
constexpr shop::Range soft_tip{2.5, 3.5};

/// π·ε·HV·R², where ε is the depth of the dent over the tip's radius. Throws DomainError.
BurnishingForces burnishing_forces(double hardness, double tip_radius, BurnishedWork work);

/// The finest Ra that the source reached, µm.
constexpr double finest_burnished_ra = 0.1;
/// The source's rule, Ra = 100·feed²/radius in µm, but no finer than it reached.
double burnished_ra(double feed, double tip_radius);
/// The highest feed that gives `ra` by that rule. Throws DomainError if it is too fine.
double burnishing_feed_for(double ra, double tip_radius);

/// How far the sprung tip is programmed into the surface, so that it never lifts off.
constexpr double burnishing_press = 0.1;

/// A constant surface speed up to `max_rpm`.
struct BurnishCut {
  double radius = 0;  ///< The largest that the tip meets.
  double force = 0;   ///< N, to which the spring is set.
  double feed = 0;
  double speed = 0;
  double max_rpm = 0;
};

/// The regime that smooths the material with this tip.
BurnishCut smoothing(double radius, const Conditions& conditions);
Checks check(const BurnishCut& cut, const Conditions& conditions);

}  // namespace turnmill::cutting
