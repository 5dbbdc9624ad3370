#include "cutting/chatter/stability.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "cutting/chatter/floquet.hpp"
#include "cutting/checks/check.hpp"
#include "cutting/domain.hpp"
#include "cutting/roots.hpp"

namespace turnmill::cutting {
namespace {

/// No machine passes its teeth a hundred times in one cycle of a mode that matters.
constexpr double fewest_cycles = 0.01;
constexpr double most_cycles = 1e7;

void require_one_mode_cut(const OneModeCut& cut) {
  require_positive(cut.mode.frequency, "the frequency");
  require_within(cut.mode.damping, 0.001, 0.5, "the damping ratio");
  require_positive(cut.mode.stiffness, "the stiffness");
  require_positive(cut.kn, "the slope Kn");
  if (!cut.milling) return;
  require_within(cut.milling->count, 1, most_teeth, "the number of teeth");
  require_not_negative(cut.milling->kt, "the slope Kt");
  require_within(cut.milling->immersion, 0.001, 1, "the immersion, as a share of the diameter,");
}

double checked_cycles(const OneModeCut& cut, double rpm) {
  require_one_mode_cut(cut);
  require_positive(rpm, "the rpm");
  const double cycles = cut.cycles(rpm);
  if (cycles >= fewest_cycles && cycles <= most_cycles) return cycles;
  throw DomainError(fmt::format(
      "at {:g} rpm the mode swings {:.3g} times between two cuts, and the model holds from {:g} to "
      "{:g}. Give the frequency in Hz and the speed in rpm.",
      rpm, cycles, fewest_cycles, most_cycles));
}

/// On the border the chatter runs at r times the mode's frequency, with a whole number of waves and
/// a phase between two cuts. The depth is least at r² = 1 + 2ζ, so the waves next to that decide.
double turning_limit(const OneModeCut& cut, double cycles) {
  const double damping = cut.mode.damping;
  const auto waves = [&](double r) {
    return r * cycles - 0.5 - std::atan2(2 * damping * r, r * r - 1) / shop::pi;
  };
  const double weakest = waves(std::sqrt(1 + 2 * damping));
  double least = INFINITY;
  for (const double whole : {std::floor(weakest), std::floor(weakest) + 1}) {
    if (whole <= waves(1)) continue;
    const double r =
        root_between([&](double each) { return waves(each) - whole; }, 1, (whole + 2) / cycles);
    const double above = r * r - 1;
    if (above > 0) least = std::min(least, above + std::pow(2 * damping * r, 2) / above);
  }
  return least * cut.mode.stiffness / (2 * cut.kn);
}

/// The lowest limit from `whole` cycles between two teeth to one more, if it is under `ceiling`.
double lowest_of_lobe(const OneModeCut& cut, int whole, double ceiling) {
  // A sample a little above the ceiling may lie beside a lower point. Slow lobes are flatter, and
  // take longer to search.
  const bool slow = whole >= 8;
  const double near_miss = slow ? 0.998 : 1.2;
  const int narrowings = slow ? 5 : 10;
  const double damping = cut.mode.damping;
  // Lightly damped lobes dip steeply: at these phases, with the chatter just off the mode.
  std::vector<double> samples{(whole + 0.25) / (1 - damping), (whole + 0.5) / (1 - damping),
                              (whole + 0.5) / (1 + damping), (whole + 0.75) / (1 + damping)};
  const int even = whole < 4 ? 16 : 4;
  for (int i = 1; i <= even; ++i) samples.push_back(whole + static_cast<double>(i) / even);
  std::ranges::sort(samples);
  const auto limit_under = [&](double top, double cycles) {
    cycles = std::max(cycles, fewest_cycles);
    if (slow && !chatters_at(cut, cycles, top)) return top;
    return first_unstable_depth(cut, cycles, top);
  };
  const double top = near_miss * ceiling;
  std::vector<double> depths(samples.size());
  std::ranges::transform(samples, depths.begin(), [&](double at) { return limit_under(top, at); });
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const bool dip = depths[i] < top && (i == 0 || depths[i] <= depths[i - 1]) &&
                     (i + 1 == samples.size() || depths[i] <= depths[i + 1]);
    if (!dip) continue;
    double lowest = depths[i];
    double place = samples[i];
    double step = 0.5 / even;
    for (int narrowing = 0; narrowing < narrowings; ++narrowing, step /= 2) {
      for (const double cycles : {place - step, place + step}) {
        const double depth = limit_under(lowest, cycles);
        if (depth < lowest) std::tie(lowest, place) = std::pair(depth, cycles);
      }
    }
    ceiling = std::min(ceiling, lowest);
  }
  return ceiling;
}

}  // namespace

double limit_depth(const OneModeCut& cut, double rpm) {
  const double cycles = checked_cycles(cut, rpm);
  return cut.milling ? first_unstable_depth(cut, cycles, INFINITY) : turning_limit(cut, cycles);
}

double depth_stable_at_every_rpm(const OneModeCut& cut) {
  require_one_mode_cut(cut);
  const double damping = cut.mode.damping;
  if (!cut.milling) return 2 * cut.mode.stiffness * damping * (1 + damping) / cut.kn;
  // Slower lobes differ less and less, and are level once a swing dies out between two teeth.
  constexpr double died_out = 1;
  double lowest = first_unstable_depth(cut, 0.75, INFINITY);
  for (int whole = 0; whole < 4 || whole * damping < died_out; whole += whole < 8 ? 1 : whole / 2) {
    lowest = lowest_of_lobe(cut, whole, lowest);
  }
  return chatters_at(cut, most_cycles, lowest) ? first_unstable_depth(cut, most_cycles, lowest)
                                               : lowest;
}

shop::Range lobes_around(const OneModeCut& cut, double rpm) {
  constexpr double each_side = 4;
  const double cycles = checked_cycles(cut, rpm);
  const double fastest = std::max({cycles - each_side, cycles / 3, std::min(cycles / 1.3, 0.8)});
  return {rpm * cycles / (cycles + each_side),
          rpm * cycles / std::max(fastest, 1.001 * fewest_cycles)};
}

std::vector<LobePoint> lobe_diagram(const OneModeCut& cut, shop::Range rpms) {
  const double slowest = checked_cycles(cut, rpms.min);
  checked_cycles(cut, rpms.max);
  // A point takes longer the more cycles it spans, but the lobes are then nearly level too.
  const double effort = cut.milling ? (3 + slowest) * (1 + 2 * slowest * cut.mode.damping) : 0;
  const int steps = static_cast<int>(std::clamp(2e4 / (1 + effort), 8.0, 400.0));
  std::vector<LobePoint> points;
  for (int i = 0; i <= steps; ++i) {
    const double rpm = rpms.min * std::pow(rpms.max / rpms.min, static_cast<double>(i) / steps);
    points.push_back({rpm, limit_depth(cut, std::min(rpm, rpms.max))});
  }
  return points;
}

}  // namespace turnmill::cutting
