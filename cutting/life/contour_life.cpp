#include "cutting/life/contour_life.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cutting/checks/check.hpp"
#include "cutting/domain.hpp"
#include "cutting/vec.hpp"

namespace turnmill::cutting {
namespace {

/// The midpoint rule over this many steps is within 1e-5 for any power of the speed up to 10.
constexpr int contour_divisions = 2000;

void require_power_law(double c, std::initializer_list<double> exponents) {
  constexpr double steepest = 15;  // Ceramics reach 2, carbide 5, high-speed steel 10.
  require_within(c, 1e-60, 1e60, "the law's constant");
  for (const double exponent : exponents) {
    require_within(exponent, -steepest, steepest, "an exponent of the law");
  }
}

void require_regime(const ContourRegime& regime) {
  require_positive(regime.feed, "the feed");
  if (!regime.rpm && !regime.cutting_speed) throw DomainError("the regime has no rpm or speed.");
  if (!regime.depth && !regime.stock_radius) throw DomainError("the regime has no depth or stock.");
  if (regime.rpm) require_positive(*regime.rpm, "the rpm");
  if (regime.cutting_speed) require_positive(*regime.cutting_speed, "the cutting speed");
  if (regime.depth) require_positive(*regime.depth, "the depth");
  if (regime.stock_radius) require_positive(2 * *regime.stock_radius, "the stock's diameter");
  if (regime.chip_area) require_positive(*regime.chip_area, "the chip area");
}

double contour_length(const Contour& contour, const ContourRegime& regime) {
  constexpr double rounding = 1e-9;
  double length = 0;
  for (std::size_t i = 0; i < contour.size(); ++i) {
    const auto [z, radius] = contour[i];
    require_within(z, -largest_value, largest_value, "a Z of the contour");
    require_within(2 * radius + rounding, 0, largest_value, "a diameter of the contour");
    if (!regime.depth && radius > regime.stock_radius.value_or(0) + rounding) {
      throw DomainError(fmt::format("the contour passes Ø{:g}, outside the stock's Ø{:g}.",
                                    2 * radius, 2 * regime.stock_radius.value_or(0)));
    }
    if (i > 0) length += std::hypot(z - contour[i - 1].z, radius - contour[i - 1].radius);
  }
  require_positive(length, "the contour's length");
  return length;
}

WearStep step_at(double radius, double length, const ContourRegime& regime) {
  const double depth =
      regime.depth.value_or(std::max(regime.stock_radius.value_or(0) - radius, 0.0));
  double feed = regime.feed;
  if (regime.chip_area && depth > 0) feed = std::min(feed, *regime.chip_area / depth);
  double rpm = regime.rpm.value_or(largest_value);
  if (regime.cutting_speed && radius > 0) {
    rpm = std::min(rpm, shop::rpm_for(*regime.cutting_speed, radius));
  }
  return {length / (feed * rpm), shop::speed_at(rpm, radius), feed, depth};
}

}  // namespace

Contour arc_contour(ContourPoint from, ContourPoint to, double radius) {
  const Vec chord{to.z - from.z, to.radius - from.radius, 0};
  const double half = norm(chord) / 2;
  require_positive(2 * half, "the arc's chord");
  require_positive(std::abs(radius), "the arc's radius");
  if (half > std::abs(radius) * (1 + 1e-9)) {
    require_below(2 * half, "the arc's chord", 2 * std::abs(radius), "the arc's diameter");
  }
  // Seen with Z to the right, a bulge away from the axis turns clockwise.
  const double sweep =
      std::copysign(2 * std::asin(std::min(half / std::abs(radius), 1.0)), -radius * chord.x);
  const Vec heading = turned((1 / (2 * half)) * chord, -sweep / 2);
  Contour contour;
  for (int i = 0; i <= contour_divisions; ++i) {
    const double angle = sweep * i / contour_divisions;
    const Vec to_point = 2 * std::abs(radius * std::sin(angle / 2)) * turned(heading, angle / 2);
    contour.push_back({from.z + to_point.x, from.radius + to_point.y});
  }
  return contour;
}

Contour ellipse_contour(ContourPoint from, ContourPoint to, Bulge bulge) {
  const bool radius_first = (bulge == Bulge::convex) == (to.radius > from.radius);
  Contour contour;
  for (int i = 0; i <= contour_divisions; ++i) {
    const double angle = shop::pi / 2 * i / contour_divisions;
    const double early = std::sin(angle);
    const double late = 1 - std::cos(angle);
    contour.push_back({std::lerp(from.z, to.z, radius_first ? late : early),
                       std::lerp(from.radius, to.radius, radius_first ? early : late)});
  }
  return contour;
}

std::vector<WearStep> contour_steps(const Contour& contour, const ContourRegime& regime) {
  require_regime(regime);
  const double total = contour_length(contour, regime);
  std::vector<WearStep> steps;
  for (std::size_t i = 1; i < contour.size(); ++i) {
    const ContourPoint from = contour[i - 1];
    const ContourPoint to = contour[i];
    const double length = std::hypot(to.z - from.z, to.radius - from.radius);
    const int count = static_cast<int>(std::ceil(contour_divisions * length / total));
    for (int j = 0; j < count; ++j) {
      const double radius = std::lerp(from.radius, to.radius, (j + 0.5) / count);
      steps.push_back(step_at(std::max(radius, 0.0), length / count, regime));
    }
  }
  return steps;
}

Wear wear_over(const std::vector<WearStep>& steps, const shop::TaylorLaw& law) {
  require_power_law(law.c, {law.speed_exponent, law.feed_exponent, law.depth_exponent});
  Wear wear(law);
  for (const WearStep& step : steps) {
    if (step.depth <= 0 || step.speed <= 0) continue;
    require_within(taylor_life(law, step.speed, step.feed, step.depth), 1e-200, 1e200,
                   "the life that the law gives");
    wear.add(step);
  }
  if (wear.minutes() <= 0) throw DomainError("the depth is 0 all along the contour.");
  return wear;
}

double flank_wear_over(const std::vector<WearStep>& steps, const WearRateLaw& law) {
  require_power_law(law.c, {law.speed_exponent, law.feed_exponent, law.depth_exponent});
  // The life of an edge that may wear by 1 mm is the inverse of the rate.
  return wear_over(steps, {1 / law.c, law.speed_exponent, law.feed_exponent, law.depth_exponent})
      .life_used();
}

}  // namespace turnmill::cutting
