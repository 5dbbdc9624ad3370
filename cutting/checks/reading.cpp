#include "cutting/checks/reading.hpp"

#include <algorithm>
#include <limits>

#include "cutting/checks/regime.hpp"

namespace turnmill::cutting {

Checks to_checks(const Readings& readings) {
  Checks all;
  all.reserve(readings.size());
  for (const auto& [rule, value, limit] : readings) {
    all.push_back({rule->name, value, limit, rule->unit, rule->bound, rule->remedy});
  }
  Checks worst;
  worst.reserve(all.size());
  keep_worst(worst, all);
  return worst;
}

double cost_of(const Readings& readings, double time) {
  constexpr double tight_penalty = 5;
  double excess = 0;
  double penalty = 1;
  for (const Reading& reading : readings) {
    const double margin = reading.margin();
    if (margin < 0) excess -= margin;
    if (margin < 0.99 * reserve) penalty *= tight_penalty;
  }
  return excess > 0 ? failing_cost * (2 + excess) : time * penalty;
}

double highest_rate(double low, double high, const std::function<Readings(double)>& read) {
  if (high <= low) return high;
  Readings below = read(low);
  std::vector<double> wanted(below.size());
  std::ranges::transform(below, wanted.begin(), [](const Reading& reading) {
    const double best = reading.margin();
    if (best < 0) return -std::numeric_limits<double>::infinity();
    return best >= reserve ? reserve * (1 - 1e-9) : best / 2;
  });
  const auto passes = [&](const Readings& readings) {
    return std::ranges::equal(readings, wanted,
                              [](const Reading& r, double least) { return r.margin() >= least; });
  };
  Readings above = read(high);
  if (passes(above)) return high;
  // Most readings are nearly a power of the rate, so a line through their logarithms finds the
  // limit in two or three steps. Halving closes in on the rest.
  constexpr double close = 0.001;
  constexpr int guesses = 5;
  for (int round = 0; high > (1 + close) * low; ++round) {
    double share = 1;
    for (std::size_t i = 0; i < above.size() && round < guesses; ++i) {
      if (above[i].margin() >= wanted[i]) continue;
      const double used = 1 - below[i].margin();
      const double own =
          std::log((1 - wanted[i]) / used) / std::log((1 - above[i].margin()) / used);
      share = std::min(share, own >= 0 ? own : 0.5);
    }
    const double guess = low * std::pow(high / low, round < guesses ? share : 0.5);
    if (round > 0 && round < guesses && guess < (1 + close) * low &&
        !passes(read((1 + 2 * close) * low))) {
      break;
    }
    const double rate = std::max(guess * (1 - close / 4), low * (1 + close / 2));
    Readings readings = read(rate);
    const bool good = passes(readings);
    (good ? low : high) = rate;
    (good ? below : above) = std::move(readings);
  }
  return low;
}

}  // namespace turnmill::cutting
