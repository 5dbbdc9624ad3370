#include "planner/operations/turning/layer.hpp"

#include <algorithm>
#include <utility>

#include "cutting/chatter/turning_chatter.hpp"
#include "cutting/checks/rules.hpp"
#include "cutting/life/economy.hpp"
#include "planner/operations/travel.hpp"

namespace turnmill::planner {
namespace {

using TurningRegime = cutting::Regime<cutting::TurningCut>;

/// The ramps of the rapids and the short feeds between two passes, minutes.
constexpr double pass_overhead = 0.005;
/// Another regime must save this share, since the times are estimates.
constexpr double worth_changing = 0.97;

cutting::TurningCut cut_of(const Layer& layer, Side side) {
  const bool inside = side == Side::inside;
  return {.radius = inside ? std::max(0.0, -layer.top) : std::abs(layer.bottom),
          .slope = inside ? shop::pi : 0,
          .depth = layer.top - layer.bottom};
}

double outer_radius_of(const Layer& layer, Side side) {
  return std::abs(side == Side::inside ? layer.bottom : layer.top);
}

/// Whether the job leaves the regime to the planner, and wants it made as good as it can be.
bool is_free(const Task& task, const cutting::Conditions& limits) {
  return task.stage == Stage::rough && !task.overrides.fixed_data.any() && limits.edge_worth &&
         limits.work && limits.work->modes.empty() && limits.tool.modes.empty();
}

/// Whether the grip or the bending would fail in a cut that is somewhat heavier.
bool is_held_back(const TurningRegime& regime) {
  constexpr double near = 0.15;
  return std::ranges::any_of(regime.checks, [](const cutting::Check& check) {
    return check.margin() < near &&
           (check.name == cutting::rules::grip.name || check.name == cutting::rules::bending.name ||
            check.name == cutting::rules::deflection.name);
  });
}

TurningSpeed speed_of(const TurningRegime& regime, const cutting::Conditions& limits) {
  return {shop::speed_at(regime.cut.rpm, regime.cut.radius), cutting::rpm_cap(limits)};
}

/// `limits` with the rpm limit at `share` of what `first` reaches at `radius`.
cutting::Conditions capped(const RoughingRegime& first, double radius, double share) {
  constexpr double step = 10;
  cutting::Conditions limits = first.limits;
  const double reached = rpm_at(speed_of(first.regime, limits), radius);
  if (share < 1 && limits.work)
    limits.work->max_rpm = std::max(step, step * std::floor(share * reached / step));
  return limits;
}

/// What a minute at `feed` counts as, with the edge's wear and the risk of chatter.
double weight_of(const RoughingRegime& with, double feed) {
  const cutting::TurningCut& cut = with.regime.cut;
  const double speed = shop::speed_at(cut.rpm, cut.radius);
  return cutting::cost_per_minute({1, speed, feed, cut.depth}, with.limits) *
         cutting::TurningChatter(cut, with.limits).penalty(speed);
}

/// Keeps the quickest of the regimes that it is offered.
class Quickest {
 public:
  Quickest(RoughingRegime first, double minutes) : best_(std::move(first)), minutes_(minutes) {}

  /// Returns whether it is taken.
  bool offer(RoughingRegime other, double minutes) {
    if (!(minutes < worth_changing * minutes_)) return false;
    best_.emplace(std::move(other));
    minutes_ = minutes;
    return true;
  }
  RoughingRegime take() { return std::move(best_).value(); }

 private:
  std::optional<RoughingRegime> best_;
  double minutes_;
};

/// The time of a layer, from the feed that each of a few stretches along it allows.
class LayerClock {
 public:
  LayerClock(const Layer& layer, const Skyline& floor, const Task& task,
             const SetupContext& context, const shop::Tool& tool)
      : layer_(layer), side_(task.side), rapid_(context.job.machine.z.rapid) {
    constexpr int stretches = 3;
    constexpr int samples = 4;
    const double length = (layer.front - layer.back) / stretches;
    const Skyline& stock = context.work.surface(task.side);
    for (int i = 0; i < stretches; ++i) {
      const double front = layer.front - i * length;
      double area = 0;
      for (int k = 0; k < samples; ++k) {
        const double z = front - (k + 0.5) / samples * length;
        const double thickness =
            std::min(stock.at(z), layer.top) - std::max(floor.at(z), layer.bottom);
        area += std::max(thickness, 0.0) * length / samples;
      }
      stretches_.push_back({conditions(task, context, tool, front), area});
    }
  }

  double minutes(const RoughingRegime& with) const {
    if (!cutting::all_ok(with.regime.checks)) return infinity;
    const cutting::TurningCut& cut = with.regime.cut;
    const TurningSpeed speed = speed_of(with.regime, with.limits);
    const shop::FixedCuttingData same{.cutting_speed = speed.cutting_speed,
                                      .depth = cut.depth * (1 + 1e-6)};
    const double rpm = rpm_at(speed, (layer_.top + layer_.bottom) / 2);
    double sum = with.regime.passes * pass_overhead;
    for (const Stretch& stretch : stretches_) {
      double feed = cut.feed;
      if (&stretch != &stretches_.front() && stretch.area > 0) {
        cutting::Conditions limits = stretch.limits;
        if (limits.work) limits.work->max_rpm = speed.max_rpm;
        feed = cutting::fastest(cut_of(layer_, side_), outer_radius_of(layer_, side_), limits, same)
                   .cut.feed;
      }
      feed = std::max(feed, cut.feed);
      sum += stretch.area / cut.depth * (weight_of(with, feed) / (feed * rpm) + 1 / rapid_);
    }
    return sum;
  }

 private:
  struct Stretch {
    cutting::Conditions limits;
    double area = 0;  ///< Of the layer's section.
  };

  Layer layer_;
  Side side_;
  double rapid_;
  std::vector<Stretch> stretches_;
};

/// With the wait for the spindle, which must slow down again after each pass.
double facing_minutes(const RoughingRegime& with, shop::Range radii) {
  if (!cutting::all_ok(with.regime.checks)) return infinity;
  constexpr int rings = 8;
  const TurningSpeed speed = speed_of(with.regime, with.limits);
  const double width = (radii.max - radii.min) / rings;
  double pass = pass_overhead;
  const double weight = weight_of(with, with.regime.cut.feed);
  for (int i = 0; i < rings; ++i)
    pass += weight * width / (with.regime.cut.feed * rpm_at(speed, radii.min + (i + 0.5) * width));
  const shop::Spindle& spindle = with.limits.machine.main_spindle;
  const double wait =
      (rpm_at(speed, radii.min) - rpm_at(speed, radii.max)) / spindle.max_rpm * spindle.run_up_time;
  return with.regime.passes * pass + (with.regime.passes - 1) * wait;
}

}  // namespace

TurningRegime hardest_regime(const Layer& layer, const Task& task,
                             const cutting::Conditions& limits) {
  return regime_for(task, cut_of(layer, task.side), outer_radius_of(layer, task.side), limits);
}

RoughingRegime layer_regime(const Layer& layer, const Skyline& floor, const Task& task,
                            const SetupContext& context, const shop::Tool& tool) {
  const cutting::Conditions limits = conditions(task, context, tool, layer.front);
  RoughingRegime first{hardest_regime(layer, task, limits), limits};
  if (!is_free(task, limits) || first.regime.passes < 2 || !is_held_back(first.regime))
    return first;
  const cutting::TurningCut cut = cut_of(layer, task.side);
  const double outer = outer_radius_of(layer, task.side);
  const LayerClock clock(layer, floor, task, context, tool);
  Quickest quickest(first, clock.minutes(first));
  for (const double share : {1.0, 0.8}) {
    const cutting::Conditions slower = capped(first, cut.radius, share);
    int last = 0;
    for (const double deeper : {1.25, 1.6, 2.0, 2.6}) {
      const int passes = static_cast<int>(first.regime.passes / deeper);
      if (passes < 1 || std::exchange(last, passes) == passes) continue;
      const RoughingRegime other{
          cutting::fastest(cut, outer, slower, {.depth = cut.depth / passes * (1 + 1e-6)}), slower};
      // A chip that only rubs gains nothing.
      if (other.regime.cut.feed < 2 * tool.min_chip) break;
      quickest.offer(other, clock.minutes(other));
    }
  }
  return quickest.take();
}

RoughingRegime facing_regime(shop::Range radii, double depth, const Task& task,
                             const SetupContext& context, const shop::Tool& tool) {
  const cutting::TurningCut cut{.radius = radii.min, .slope = shop::pi / 2, .depth = depth};
  const cutting::Conditions limits = conditions(task, context, tool, context.work.front());
  RoughingRegime first{regime_for(task, cut, radii.max, limits), limits};
  if (!is_free(task, limits) || first.regime.passes < 2) return first;
  Quickest quickest(first, facing_minutes(first, radii));
  for (const double share : {0.8, 0.6, 0.45}) {
    const cutting::Conditions slower = capped(first, radii.min, share);
    const RoughingRegime other{cutting::fastest(cut, radii.max, slower, {}), slower};
    quickest.offer(other, facing_minutes(other, radii));
  }
  return quickest.take();
}

}  // namespace turnmill::planner
