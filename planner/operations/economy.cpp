#include "planner/operations/economy.hpp"

#include <algorithm>

#include "cutting/bound.hpp"

namespace turnmill::planner {
namespace {

/// Minutes that each new clamping is counted as, against doing all in one set-up.
constexpr double clamping_time = 2;

/// The metal between two radii that is in `before` and not in `after`, from some hundred sections.
double taken_within(shop::Range radii, const Workpiece& before, const Workpiece& after) {
  std::vector<double> corners;
  for (const Workpiece* work : {&before, &after}) {
    for (const Side side : {Side::outside, Side::inside}) {
      for (const Skyline::Piece& piece : work->surface(side).pieces()) {
        corners.insert(corners.end(), {piece.back.z, piece.front.z});
      }
    }
  }
  std::ranges::sort(corners);
  const auto area = [radii](const Workpiece& work, double z) {
    const double outer = std::clamp(work.surface(Side::outside).at(z), radii.min, radii.max);
    const double inner = std::clamp(-work.surface(Side::inside).at(z), radii.min, outer);
    return shop::pi * (outer * outer - inner * inner);
  };
  double sum = 0;
  for (std::size_t i = 1; i < corners.size(); ++i) {
    if (corners[i] == corners[i - 1]) continue;
    for (const double share : {0.25, 0.75}) {
      const double z = std::lerp(corners[i - 1], corners[i], share);
      sum += (area(before, z) - area(after, z)) * (corners[i] - corners[i - 1]) / 2;
    }
  }
  return std::max(sum, 0.0);
}

}  // namespace

double cost_of(const Operation& operation, const shop::Job& job) {
  cutting::Wear wear(job.material, operation.toolpath.station.tool);
  for (const cutting::WearStep& step : operation.wear) wear.add(step);
  return operation.time +
         job.economy.edge_worth(operation.toolpath.station.tool).value_or(0) * wear.life_used();
}

double minutes_of(const Plan& plan) {
  const shop::Machine& machine = plan.job.machine;
  double sum = clamping_time * (plan.setup_count() - 1);
  const Toolpath* last = nullptr;
  for (const Operation& operation : plan.operations) {
    const Toolpath& next = operation.toolpath;
    sum += operation.time;
    if (!last || last->station.number != next.station.number) sum += machine.tool_change_time;
    if (next.turning.has_value() != (!last || last->turning)) sum += machine.mode_change_time;
    last = &next;
  }
  return sum;
}

double cost_of(const Plan& plan) {
  double sum = minutes_of(plan);
  for (const Operation& operation : plan.operations) {
    sum += cost_of(operation, plan.job) - operation.time;
  }
  return sum;
}

double roughing_bound(const Operation& operation, const Workpiece& before, const Workpiece& after,
                      const shop::Job& job) {
  const Settings& settings = operation.settings;
  const shop::Tool& tool = operation.toolpath.station.tool;
  const cutting::Conditions limits{job.machine, job.material, tool};
  const double depth = settings.passes * settings.depth;
  const double outer = before.surface(Side::outside).highest();
  // Near the axis a lathe runs out of rpm, so each ring of the work has its own rate.
  const int rings = tool.spins() ? 1 : 16;
  double volume = 0;
  double minutes = 0;
  for (int i = 0; i < rings && !tool.spins(); ++i) {
    const shop::Range ring{outer * i / rings, outer * (i + 1) / rings};
    const double taken = taken_within(ring, before, after);
    if (taken == 0) continue;
    volume += taken;
    minutes += taken / std::max(cutting::highest_removal_rate(limits, ring.max, depth),
                                cutting::highest_removal_rate(
                                    limits, std::max(ring.min, ring.max / 2), depth));
  }
  const double rate =
      volume > 0 ? volume / minutes : cutting::highest_removal_rate(limits, outer, depth);
  const bool turns = operation.process == Process::profile && settings.part_rpm.max > 0;
  constexpr double entry_and_closing = 2;
  return operation.removed_volume / rate +
         (turns ? settings.passes * entry_and_closing / settings.part_rpm.max : 0);
}

}  // namespace turnmill::planner
