// Checks without their strings, cheap enough to be made in the inner loop of a search.
#pragma once

#include <cmath>
#include <functional>
#include <vector>

#include "cutting/checks/check.hpp"

namespace turnmill::cutting {

/// The share of each limit that a chosen regime leaves unused, for the rounding of G-code.
constexpr double reserve = 0.02;

struct Rule {
  const char* name;
  const char* unit;
  const char* remedy;
  Bound bound = Bound::at_most;
};

inline double margin_of(double value, double limit, Bound bound) {
  constexpr double rounding = 1e-9;  // A value pinned at its limit passes, however it was derived.
  const double room = bound == Bound::at_most ? limit - value : value - limit;
  const double share = limit == 0 ? room : room / std::abs(limit);
  if (std::isnan(share)) return -1;
  return std::abs(share) < rounding ? 0 : share;
}

struct Reading {
  const Rule* rule = nullptr;
  double value = 0;
  double limit = 0;

  double margin() const { return margin_of(value, limit, rule->bound); }
};

using Readings = std::vector<Reading>;

/// One check for each rule: its worst reading.
Checks to_checks(const Readings& readings);

/// The cost of a regime that takes `time`. One that eats into the reserve costs more; one that
/// fails costs more than `failing_cost`, by how far it fails.
double cost_of(const Readings& readings, double time);
constexpr double failing_cost = 1e30;

/// The highest rate from `low` to `high` at which every reading keeps its reserve. Readings must
/// keep their order and worsen with the rate. Those that fail even at `low` are passed over, since
/// the rate is not their cause.
double highest_rate(double low, double high, const std::function<Readings(double)>& read);

}  // namespace turnmill::cutting
