#include "planner/operations/turn_milling/pass.hpp"

#include <algorithm>

namespace turnmill::planner {
namespace {

/// A line is tried at this many places for one where the cutter fits.
constexpr int trials = 12;
/// How far the chords of a curved pass may stray from it.
constexpr double curve_tolerance = 0.002;

double first_fit(const Guide& guide, const Clearance& clearance) {
  const auto fits = [&](double s) { return !clearance.obstacle(guide.at(s), guide.at(s)); };
  if (fits(0)) return 0;
  for (int i = 1; i <= trials; ++i) {
    const double s = guide.length * i / trials;
    if (fits(s)) return std::min(s, last_good(s, s - guide.length / trials, fits) + stand_off);
  }
  throw Refusal(clearance.obstacle(guide.start, guide.start).value_or("it does not fit") + ".");
}

/// Where the cutter can come in along the line from air, at or before `first`.
std::optional<double> air_before(const Guide& guide, double first, const Clearance& clearance) {
  const auto in_air = [&](double s) { return clearance.in_air(guide.at(s), guide.at(s)); };
  double touching = first;
  for (double back = air_gap; !in_air(first - back);
       back = std::min(2 * back, first + guide.run_up)) {
    if (back >= first + guide.run_up) return std::nullopt;
    touching = first - back;
  }
  const double air =
      first - std::min(std::max(air_gap, 2 * (first - touching)), first + guide.run_up);
  const double start = last_good(air, touching, in_air) - air_gap;
  if (!in_air(start) || clearance.obstacle(guide.at(start), guide.at(first))) return std::nullopt;
  return start;
}

}  // namespace

Pass straight_pass(const Guide& guide, const Clearance& clearance) {
  const auto in_air = [&](double from, double to) {
    return clearance.in_air(guide.at(from), guide.at(to));
  };
  if (in_air(0, guide.length)) return {};
  Pass pass;
  double start = 0;
  if (in_air(0, 0)) {
    const double touch = last_good(0, guide.length, [&](double s) { return in_air(0, s); });
    start = touch - air_gap;
    if (clearance.obstacle(guide.at(start), guide.at(touch))) start = -infinity;
  } else {
    // Not from where the cutter fits at rest: a neck follows into the cut that the edges open.
    start = air_before(guide, 0, clearance).value_or(-infinity);
  }
  if (start == -infinity) {
    // Something ahead stops it before the feature's own start, or it can only come down on it.
    const double first = first_fit(guide, clearance);
    const std::optional<double> air = air_before(guide, first, clearance);
    start = air.value_or(first);
    pass.ramp = !air;
  }

  double end = start;
  const auto reaches = [&](double s) { return !clearance.obstacle(guide.at(start), guide.at(s)); };
  constexpr int stages = 4;  // A holder may meet stock on the way that the edges take off later.
  for (int i = 1; i <= stages; ++i) {
    const double next = start + (guide.length - start) * i / stages;
    if (const auto stop = clearance.obstacle(guide.at(start), guide.at(next))) {
      end = std::max(start, last_good(end, next, reaches) - stand_off);
      pass.stop = *stop;
      break;
    }
    end = next;
  }
  if (end - start < stand_off || in_air(start, end)) return {.stop = pass.stop};
  if (in_air(end, end)) {
    end = last_good(end, start + stand_off, [&](double s) { return in_air(s, end); });
  }
  pass.spots = {guide.at(start), guide.at(end)};
  return pass;
}

Pass curved_pass(const Path& curve, shop::Range slopes, double corner_radius,
                 const Clearance& clearance) {
  std::vector<Spot> all;
  for (const Segment& segment : curve) {
    // The cutter's centre runs on a wider arc than the surface, and its chords must be as true.
    const double radius = segment.is_arc() ? segment.radius() + corner_radius : 1;
    const double step = std::sqrt(8 * curve_tolerance / radius);
    const int steps = std::max(1, static_cast<int>(std::ceil(std::abs(segment.sweep) / step)));
    for (int i = all.empty() ? 0 : 1; i <= steps; ++i) {
      const double t = static_cast<double>(i) / steps;
      all.push_back({segment.at(t), segment.normal(t)});
    }
  }
  const auto sloped = [&](const Spot& spot) {
    constexpr double same_angle = 1e-6;
    const double slope = slope_of(spot.normal);
    return slope > slopes.min - same_angle && slope < slopes.max + same_angle;
  };
  Pass best{.ramp = true, .stop = "the curve falls too steeply toward the chuck"};
  std::vector<Spot> run;
  for (std::size_t i = 1; i < all.size(); ++i) {
    const bool usable = sloped(all[i - 1]) && sloped(all[i]);
    const auto stop = usable ? clearance.obstacle(all[i - 1], all[i]) : std::nullopt;
    if (stop) best.stop = *stop;
    if (!usable || stop) {
      run.clear();
      continue;
    }
    if (run.empty()) run.push_back(all[i - 1]);
    run.push_back(all[i]);
    if (run.size() > best.spots.size()) best.spots = run;
  }
  if (best.spots.empty()) throw Refusal(best.stop + ".");
  return best;
}

}  // namespace turnmill::planner
