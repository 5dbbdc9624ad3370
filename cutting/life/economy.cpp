#include "cutting/life/economy.hpp"

#include <algorithm>
#include <limits>

#include "cutting/checks/reading.hpp"

namespace turnmill::cutting {
namespace {

double wear_per_minute(const WearStep& cut, const Conditions& conditions) {
  return conditions.edge_worth.value_or(0) * cut.minutes /
         taylor_life(life_law(conditions.material, conditions.tool), cut.speed, cut.feed,
                     std::min(cut.depth, deepest_that_wears(conditions.material, conditions.tool)));
}

/// Time goes as 1/x and wear as w·x^(exponent - 1), where w is the wear's cost per minute at x = 1.
double cheapest(double w, double exponent) {
  if (exponent <= 1 || !(w > 0)) return std::numeric_limits<double>::infinity();
  return std::pow((exponent - 1) * w, -1 / exponent);
}

}  // namespace

double cost_per_minute(const WearStep& cut, const Conditions& conditions) {
  return 1 + wear_per_minute(cut, conditions);
}

double economic_speed(const WearStep& cut, shop::Range range, const Conditions& conditions) {
  const double top = (1 - reserve) * range.max;
  if (!conditions.edge_worth) return std::min((range.min + range.max) / 2, top);
  const double best = cheapest(wear_per_minute({cut.minutes, 1, cut.feed, cut.depth}, conditions),
                               conditions.material.taylor.speed_exponent);
  return std::min(std::max(best, range.min), top);
}

double economic_feed(const WearStep& cut, const Conditions& conditions) {
  return cheapest(wear_per_minute({cut.minutes, cut.speed, 1, cut.depth}, conditions),
                  conditions.material.taylor.feed_exponent);
}

}  // namespace turnmill::cutting
