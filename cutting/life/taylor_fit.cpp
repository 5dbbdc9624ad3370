#include "cutting/life/taylor_fit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <valarray>

#include "cutting/checks/check.hpp"
#include "cutting/domain.hpp"
#include "cutting/life/wear.hpp"

namespace turnmill::cutting {
namespace {

struct Factor {
  const char* name;
  double Trial::*value;
  double shop::TaylorLaw::*exponent;
  shop::Range shop::TaylorLaw::*range;
};

constexpr std::array<Factor, 3> factors{
    {{"speed", &Trial::speed, &shop::TaylorLaw::speed_exponent, &shop::TaylorLaw::speed},
     {"feed", &Trial::feed, &shop::TaylorLaw::feed_exponent, &shop::TaylorLaw::feed},
     {"depth", &Trial::depth, &shop::TaylorLaw::depth_exponent, &shop::TaylorLaw::depth}}};

using Column = std::valarray<double>;

double mean_of(const Column& column) { return column.sum() / static_cast<double>(column.size()); }

Column logarithms(const std::vector<Trial>& trials, double Trial::*value, const char* name) {
  Column column(trials.size());
  for (std::size_t i = 0; i < trials.size(); ++i) {
    require_positive(trials[i].*value, fmt::format("the {} of trial {}", name, i + 1));
    column[i] = std::log(trials[i].*value);
  }
  return column;
}

/// A factor's logarithms, and what is left of them that the earlier factors do not explain.
struct Regressor {
  const Factor* factor;
  Column logs;
  Column own;
};

/// Gram-Schmidt, which tells which factor it is that the others already determine.
Column own_part(const Column& logs, const std::vector<Regressor>& earlier, const char* name) {
  constexpr double dependent = 0.02;  // A smaller share of its own is lost in a trial's scatter.
  Column own = logs - mean_of(logs);
  const double whole = (own * own).sum();
  for (const Regressor& other : earlier) {
    own -= other.own * ((own * other.own).sum() / (other.own * other.own).sum());
  }
  if ((own * own).sum() > dependent * dependent * whole) return own;
  throw DomainError(fmt::format(
      "the {0} changes only together with the other values, so its effect cannot be told from "
      "theirs; add a trial that changes the {0} alone.",
      name));
}

}  // namespace

TaylorFit fit_taylor(const std::vector<Trial>& trials) {
  Column rest = logarithms(trials, &Trial::life, "life");
  const auto other_speed = [&](const Trial& trial) { return trial.speed != trials.front().speed; };
  if (std::ranges::none_of(trials, other_speed)) {
    throw DomainError("the trials need at least two different speeds.");
  }
  TaylorFit fit;
  std::vector<Regressor> regressors;
  for (const Factor& factor : factors) {
    const Column logs = logarithms(trials, factor.value, factor.name);
    const auto [low, high] = std::ranges::minmax(trials, {}, factor.value);
    fit.law.*factor.range = {low.*factor.value, high.*factor.value};
    if (logs.min() == logs.max()) continue;
    regressors.push_back({&factor, logs, own_part(logs, regressors, factor.name)});
  }
  fit.spare_trials = static_cast<int>(trials.size() - regressors.size()) - 1;
  for (; !regressors.empty(); regressors.pop_back()) {
    const Regressor& last = regressors.back();
    const double slope = (rest * last.own).sum() / (last.own * last.own).sum();
    fit.law.*last.factor->exponent = -slope;
    rest -= last.logs * slope;
  }
  constexpr shop::Range plausible{0.1, 15};
  if (!(fit.law.speed_exponent >= plausible.min && fit.law.speed_exponent <= plausible.max)) {
    throw DomainError(
        fmt::format("the trials give a speed exponent of {:.3g}, and no tool has one outside {:g} "
                    "to {:g}; check "
                    "that life falls as speed rises, and that the speeds lie well apart.",
                    fit.law.speed_exponent + 0.0, plausible.min, plausible.max));
  }
  fit.law.c = std::exp(mean_of(rest));
  require_within(fit.law.c, 1e-60, 1e60, "the fitted constant");
  for (const Trial& trial : trials) {
    const double life = taylor_life(fit.law, trial.speed, trial.feed, trial.depth);
    fit.worst_error = std::max(fit.worst_error, std::abs(life / trial.life - 1));
  }
  return fit;
}

}  // namespace turnmill::cutting
