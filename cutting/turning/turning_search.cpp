// The fastest turning regime: for each number of passes the highest feed, and then the speed that
// pays. Where power binds, a slower and thicker chip removes more, and wears less.
#include <algorithm>
#include <limits>

#include "cutting/chatter/turning_chatter.hpp"
#include "cutting/checks/regime.hpp"
#include "cutting/life/economy.hpp"
#include "cutting/passes.hpp"
#include "cutting/turning/turning.hpp"

namespace turnmill::cutting {
namespace {

constexpr shop::Range feed_range{0.01, 3};
/// A pass's return and approach take about as long as the pass would at this feed, mm per turn.
constexpr double return_feed = 8;
/// The cost of a chip so thin that it rubs, or a depth so small that only the nose pushes.
constexpr double rubbing_penalty = 1.5;

/// A range of radii, cut at a constant speed up to an rpm.
struct SpeedLaw {
  double speed = 0;
  double cap = 0;

  double rpm(double radius) const {
    return radius > 0 ? std::min(cap, shop::rpm_for(speed, radius)) : cap;
  }
};

SpeedLaw slowest_law(const Conditions& conditions, const shop::FixedCuttingData& fixed_data) {
  if (fixed_data.part_rpm) {
    require_positive(*fixed_data.part_rpm, "the part's rpm");
    return {largest_value, *fixed_data.part_rpm};
  }
  if (fixed_data.cutting_speed) require_positive(*fixed_data.cutting_speed, "the cutting speed");
  const shop::Range range = speed_range(conditions);
  return {fixed_data.cutting_speed.value_or(std::min(range.min, (1 - reserve) * range.max)),
          rpm_cap(conditions)};
}

/// The ends, where the rpm reaches its cap, and the corners of the spindle's torque curve.
std::vector<double> critical_radii(shop::Range radii, const SpeedLaw& law,
                                   const shop::Spindle& spindle) {
  std::vector<double> critical{radii.max};
  const auto add = [&](double rpm) {
    const double radius = 1000 * law.speed / (shop::full_turn * rpm);
    if (rpm <= law.cap && radius > radii.min && radius < radii.max) critical.push_back(radius);
  };
  add(law.cap);
  for (const shop::Spindle::Rating& rating : spindle.torque_curve) {
    if (rating.rpm > 0) add(rating.rpm);
  }
  if (radii.min < radii.max) critical.push_back(radii.min);
  return critical;
}

struct TurningChoice {
  TurningCut cut;
  Readings readings;
  double cost = std::numeric_limits<double>::infinity();
};

/// For each rule, its worst reading over the radii.
Readings read_over(const TurningCut& cut, shop::Range radii, const SpeedLaw& law,
                   const Conditions& conditions) {
  Readings readings;
  readings.reserve(40);
  std::size_t count = 0;
  for (const double radius : critical_radii(radii, law, conditions.machine.main_spindle)) {
    read_turning(readings, {radius, cut.slope, cut.depth, cut.feed, law.rpm(radius)}, conditions);
    if (count == 0) count = readings.size();
    for (std::size_t i = count; i < readings.size(); ++i) {
      if (readings[i].margin() < readings[i - count].margin()) readings[i - count] = readings[i];
    }
    readings.resize(count);
  }
  return readings;
}

TurningChoice best_feed(TurningCut cut, int passes, shop::Range radii, SpeedLaw law,
                        const Conditions& conditions, const shop::FixedCuttingData& fixed_data) {
  const auto read = [&](double feed, double speed) {
    return read_over({0, cut.slope, cut.depth, feed}, radii, {speed, law.cap}, conditions);
  };
  const auto wear = [&] {
    return WearStep{1, shop::speed_at(law.rpm(radii.max), radii.max), cut.feed, cut.depth};
  };
  if (fixed_data.feed) {
    cut.feed = *fixed_data.feed;
  } else {
    // No edge is spared by a chip so thin that it rubs.
    const double paying = std::max(economic_feed(wear(), conditions), 2 * conditions.tool.min_chip);
    const double highest =
        highest_rate(feed_range.min, std::clamp(paying, feed_range.min, feed_range.max),
                     [&](double feed) { return read(feed, law.speed); });
    cut.feed =
        std::floor(1000 * highest) / 1000;  // Whole micrometres, as the program will have it.
  }
  if (!fixed_data.part_rpm && !fixed_data.cutting_speed) {
    const double paying = economic_speed(wear(), speed_range(conditions), conditions);
    law.speed =
        highest_rate(law.speed, paying, [&](double speed) { return read(cut.feed, speed); });
  }
  cut.rpm = law.rpm(cut.radius);
  const shop::Tool& tool = conditions.tool;
  double time =
      passes * (cost_per_minute(wear(), conditions) / cut.feed + 1 / return_feed) / cut.rpm;
  if (nose_chip(nose_cut(cut, tool)).max_thickness < tool.min_chip) time *= rubbing_penalty;
  if (passes > 1 && cut.depth < std::min(tool.corner_radius, 1.0) / 4) time *= rubbing_penalty;
  const TurningChatter chatter(cut, conditions);
  time *= chatter.penalty(shop::speed_at(cut.rpm, cut.radius));
  Readings readings = read(cut.feed, law.speed);
  // At a constant cutting speed the rpm sweeps through the lobes.
  if (has_measured_modes(conditions)) readings.push_back(chatter.read_roughly(fixed_data.part_rpm));
  const double cost = cost_of(readings, time);
  return {cut, std::move(readings), cost};
}

/// `sweeping` is at a constant cutting speed. If measured modes make it chatter, a constant rpm in
/// a lobe may take the same depth.
TurningChoice in_best_lobe(TurningChoice sweeping, int passes, shop::Range radii,
                           const Conditions& conditions, shop::FixedCuttingData fixed_data) {
  if (!has_measured_modes(conditions) || fixed_data.part_rpm || fixed_data.cutting_speed ||
      sweeping.readings.back().margin() >= reserve || radii.max <= 0) {
    return sweeping;
  }
  const TurningCut cut = sweeping.cut;
  const double fastest = shop::rpm_for((1 - reserve) * speed_range(conditions).max, radii.max);
  const shop::Range rpms{slowest_lobe * cut.rpm, std::min(fastest, rpm_cap(conditions))};
  // What is lost as the rpm no longer rises toward the axis.
  const double slowing = 2 * radii.max / (radii.min + radii.max);
  const Lobes lobes = TurningChatter(cut, conditions).lobes();
  if (lobes.most_headroom(rpms.max) < 1) return sweeping;
  TurningChoice best = std::move(sweeping);
  for (const double rpm : lobes.best_rpms(rpms)) {
    fixed_data.part_rpm = rpm;
    TurningChoice choice =
        best_feed(cut, passes, radii, {largest_value, rpm}, conditions, fixed_data);
    choice.cut.in_lobe = true;
    choice.cost *= slowing;
    if (choice.cost < best.cost) best = std::move(choice);
  }
  return best;
}

}  // namespace

Regime<TurningCut> fastest(const TurningCut& task, double outer_radius,
                           const Conditions& conditions, const shop::FixedCuttingData& fixed_data) {
  constexpr double pass_growth = 1.12;
  constexpr double past_the_best = 1.6;  // Beyond what a penalty can explain.
  require_not_negative(task.radius, "the radius of the surface");
  require_not_negative(outer_radius, "the outer radius");
  require_angle(task.slope, -shop::pi / 2, 3 * shop::pi / 2, "the surface's slope");
  if (fixed_data.feed) require_positive(*fixed_data.feed, "the feed");
  PassRange range = pass_range(task.depth, conditions, fixed_data);
  if (conditions.tool.max_depth > 0) {
    const int fewest = passes_within(task.depth, (1 - reserve) * conditions.tool.max_depth);
    range.least = std::clamp(fewest, range.least, range.most);
  }
  const shop::Range radii{std::min(task.radius, outer_radius), std::max(task.radius, outer_radius)};
  const SpeedLaw law = slowest_law(conditions, fixed_data);

  TurningChoice best;
  int best_passes = range.least;
  for (int passes = range.least;;) {
    TurningChoice choice = best_feed({outer_radius, task.slope, task.depth / passes}, passes, radii,
                                     law, conditions, fixed_data);
    choice = in_best_lobe(std::move(choice), passes, radii, conditions, fixed_data);
    const double cost = choice.cost;
    const TurningCut cut = choice.cut;
    // Of regimes that fail alike, the one with the fewest passes shows the cause best.
    if (choice.cost < best.cost * (choice.cost < failing_cost ? 1 : 0.99)) {
      best = std::move(choice);
      best_passes = passes;
    }
    // On slender work the feed may creep in a few deep passes, and be free in many light ones.
    const auto cost_at_free_feed = [&] {
      const double feed = most_feed(nose_cut(cut, conditions.tool), conditions);
      return passes * (1 / feed + 1 / return_feed) / cut.rpm;
    };
    const bool worsening = best.cost < failing_cost && cost > past_the_best * best.cost &&
                           cost_at_free_feed() > best.cost;
    if (worsening || passes == range.most) break;
    passes = std::min(range.most, std::max(passes + 1, static_cast<int>(passes * pass_growth)));
  }
  if (has_measured_modes(conditions)) {
    best.readings.back() = TurningChatter(best.cut, conditions)
                               .read(best.cut.in_lobe ? best.cut.rpm : fixed_data.part_rpm);
  }
  return {best.cut, best_passes, to_checks(best.readings)};
}

}  // namespace turnmill::cutting
