// The passing regime that is nearest to a pinned one that fails.
#include <array>
#include <bit>
#include <cmath>
#include <functional>

#include "cutting/checks/regime.hpp"

namespace turnmill::cutting {
namespace {

using shop::FixedCuttingData;
using Pin = std::optional<double> FixedCuttingData::*;
/// The values of the fastest regime within some pins, if it passes.
using PinSolver = std::function<std::optional<FixedCuttingData>(const FixedCuttingData&)>;

constexpr std::array<Pin, 7> every_pin{
    &FixedCuttingData::cutting_speed, &FixedCuttingData::depth,    &FixedCuttingData::feed,
    &FixedCuttingData::tool_rpm,      &FixedCuttingData::part_rpm, &FixedCuttingData::pitch,
    &FixedCuttingData::offset};

/// `value` to three figures, rounded toward `safe`.
double three_figures(double value, double safe) {
  if (value == 0) return 0;
  const double scale = std::pow(10, 2 - std::floor(std::log10(std::abs(value))));
  return (safe < value ? std::floor(value * scale) : std::ceil(value * scale)) / scale;
}

/// `passing`, with the pins of `freed` drawn toward their `wanted` values as far as still passes.
FixedCuttingData drawn_back(const FixedCuttingData& passing, const FixedCuttingData& wanted,
                            const std::vector<Pin>& freed, const PinSolver& solve) {
  constexpr int halvings = 10;
  FixedCuttingData best = passing;
  shop::Range share{0, 1};
  for (int i = 0; i < halvings; ++i) {
    const double middle = (share.min + share.max) / 2;
    FixedCuttingData trial = passing;
    for (const Pin pin : freed) {
      const double safe = (passing.*pin).value_or(0);
      trial.*pin = three_figures(std::lerp(safe, (wanted.*pin).value_or(0), middle), safe);
    }
    if (solve(trial)) {
      best = trial;
      share.min = middle;
    } else {
      share.max = middle;
    }
  }
  return best;
}

double distance(const FixedCuttingData& a, const FixedCuttingData& b) {
  double sum = 0;
  for (const Pin pin : every_pin) {
    const double first = (a.*pin).value_or(0);
    const double second = (b.*pin).value_or(0);
    if (first != second)
      sum += std::abs(first - second) / std::max(std::abs(first), std::abs(second));
  }
  return sum;
}

/// Frees some pins, lets the search choose them, and draws them back as far as still passes.
std::optional<FixedCuttingData> nearest_by(const FixedCuttingData& fixed_data,
                                           const std::vector<Pin>& freed, const PinSolver& solve) {
  FixedCuttingData nearest = fixed_data;
  for (const Pin pin : freed) (nearest.*pin).reset();
  const std::optional<FixedCuttingData> chosen = solve(nearest);
  if (!chosen) return std::nullopt;
  for (const Pin pin : freed) nearest.*pin = (*chosen).*pin;
  if (!solve(nearest)) return std::nullopt;
  nearest = drawn_back(nearest, fixed_data, freed, solve);
  if (freed.size() == 1) return nearest;
  for (const Pin pin : freed) nearest = drawn_back(nearest, fixed_data, {pin}, solve);
  return nearest;
}

/// Changes as few pins as will do, and those by the least share.
std::optional<FixedCuttingData> nearest_passing(const FixedCuttingData& fixed_data,
                                                const PinSolver& unguarded) {
  const PinSolver solve = [&](const FixedCuttingData& trial) -> std::optional<FixedCuttingData> {
    try {
      return unguarded(trial);
    } catch (const DomainError&) {
      return std::nullopt;
    }
  };
  if (solve(fixed_data)) return fixed_data;
  if (!solve({})) return std::nullopt;
  std::vector<Pin> pinned;
  for (const Pin pin : every_pin) {
    if (fixed_data.*pin) pinned.push_back(pin);
  }
  std::optional<FixedCuttingData> nearest;
  for (int count = 1; count <= std::ssize(pinned) && !nearest; ++count) {
    for (unsigned subset = 1; subset < 1U << pinned.size(); ++subset) {
      if (std::popcount(subset) != count) continue;
      std::vector<Pin> freed;
      for (std::size_t i = 0; i < pinned.size(); ++i) {
        if ((subset >> i & 1U) != 0) freed.push_back(pinned[i]);
      }
      const std::optional<FixedCuttingData> found = nearest_by(fixed_data, freed, solve);
      if (found && (!nearest || distance(fixed_data, *found) < distance(fixed_data, *nearest)))
        nearest = found;
    }
  }
  return nearest;
}

}  // namespace

std::optional<FixedCuttingData> nearest_passing(const TurnMillCut& task, double length,
                                                const Conditions& conditions,
                                                const FixedCuttingData& fixed_data) {
  return nearest_passing(
      fixed_data, [&](const FixedCuttingData& trial) -> std::optional<FixedCuttingData> {
        const auto [cut, passes, checks] = fastest(task, length, conditions, trial);
        if (!all_ok(checks)) return std::nullopt;
        return FixedCuttingData{
            .cutting_speed = shop::speed_at(cut.tool_rpm, conditions.tool.cutter.radius),
            .depth = cut.depth,
            .tool_rpm = cut.tool_rpm,
            .part_rpm = std::abs(cut.part_rpm),
            .pitch = cut.pitch,
            .offset = std::abs(cut.offset)};
      });
}

std::optional<FixedCuttingData> nearest_passing(const TurningCut& task, double outer_radius,
                                                const Conditions& conditions,
                                                const FixedCuttingData& fixed_data) {
  return nearest_passing(
      fixed_data, [&](const FixedCuttingData& trial) -> std::optional<FixedCuttingData> {
        const auto [cut, passes, checks] = fastest(task, outer_radius, conditions, trial);
        if (!all_ok(checks)) return std::nullopt;
        return FixedCuttingData{.cutting_speed = shop::speed_at(cut.rpm, cut.radius),
                                .depth = cut.depth,
                                .feed = cut.feed,
                                .part_rpm = cut.rpm};
      });
}

}  // namespace turnmill::cutting
