#include "cutting/chatter/floquet.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>

#include "cutting/checks/check.hpp"

namespace turnmill::cutting {
namespace {

/// One tooth's period, for depths up to a greatest. Time is in radians of the mode. The damping is
/// taken out as a factor e^(−ζt), which leaves y″ + (1 − ζ² + b·(1 − z)·g/k)·y = 0.
class ToothPeriod {
 public:
  ToothPeriod(const OneModeCut& cut, double cycles, double deepest)
      : damping_(cut.mode.damping), period_(shop::full_turn * cycles) {
    const MillingTeeth& teeth = *cut.milling;
    const double spacing = shop::full_turn / teeth.count;
    const double arc = std::acos(1 - 2 * teeth.immersion);
    const double entry = teeth.direction == shop::MillingDirection::up ? 0 : shop::pi - arc;
    // From one tooth's entry there is one more in the cut, until the foremost leaves.
    const int always = static_cast<int>(arc / spacing);
    const double exit = arc - always * spacing;
    const auto add = [&](double from, double to, int in_cut) {
      const auto gain = [&](double angle) {
        double sum = 0;
        for (int tooth = 0; tooth < in_cut; ++tooth) {
          const double phi = entry + angle + tooth * spacing;
          sum += std::sin(phi) * (teeth.kt * std::cos(phi) + cut.kn * std::sin(phi));
        }
        return sum / cut.mode.stiffness;
      };
      constexpr int fewest_steps = 24;
      constexpr double longest_step = 0.7;  // Radians of the stiffened mode; see `transition`.
      double highest = 0;
      for (int i = 0; i <= fewest_steps; ++i) {
        highest = std::max(highest, std::abs(gain(std::lerp(from, to, 1.0 * i / fewest_steps))));
      }
      const double time = period_ * (to - from) / spacing;
      const double swing = time * std::sqrt(1 + 2 * deepest * highest);
      const int count = std::max(fewest_steps, static_cast<int>(swing / longest_step) + 1);
      for (int i = 0; i < count; ++i) {
        steps_.push_back({time / count, gain(std::lerp(from, to, (i + 0.5) / count))});
      }
    };
    constexpr double rounding = 1e-9;
    if (exit > rounding) add(0, exit, always + 1);
    if (always > 0) add(exit, spacing, always);
    if (always == 0) flight_ = period_ * (1 - exit / spacing);
  }

  /// No smaller depth can chatter: the loop's gain is under 1, by either of two bounds.
  double surely_stable() const {
    double highest = 0;
    double impulse = 0;
    for (const Step& step : steps_) {
      highest = std::max(highest, std::abs(step.gain));
      impulse += std::abs(step.gain) * step.time;
    }
    return std::sqrt(1 - damping_ * damping_) *
           std::max(damping_ / highest, -std::expm1(-damping_ * period_) / (2 * impulse));
  }

  /// Whether a multiplier has passed −1, so that the motion repeats with every second tooth.
  bool flips(double depth) const { return determinant(depth, shop::pi).real() < 0; }

  /// Counts the zeros by how often the determinant winds round the origin. It is real at both ends
  /// of the upper half circle, and mirrored on the lower.
  bool chatters(double depth) const {
    double drift = 0;  // About how fast the determinant's phase can turn.
    for (const Step& step : steps_) {
      drift += step.time * (std::sqrt(1 + 2 * depth * std::abs(step.gain)) - 1) / 2;
    }
    const int count = 12 + static_cast<int>(4 * drift);
    // A swing that grows and fades a hundred million times within a period drowns the determinant
    // in rounding, and no halving makes it smooth. In a machine that is chatter too.
    int halvings_left = 200 + 8 * count;
    double wound = 0;
    Sample last{0, determinant(depth, 0)};
    for (int i = 1; i <= count; ++i) {
      const double angle = shop::pi * i / count;
      const Sample next{angle, determinant(depth, angle)};
      wound += winding(depth, last, next, halvings_left);
      last = next;
    }
    return halvings_left < 0 || !(std::abs(wound) < shop::pi / 2);
  }

 private:
  using Complex = std::complex<double>;

  struct Step {
    double time = 0;
    double gain = 0;  ///< g/k, taken as constant.
  };
  struct Sample {
    double angle = 0;
    Complex value;
  };

  /// cos √u and sin √u / √u, to eight figures while |u| is under a half.
  static std::pair<Complex, Complex> transition(Complex u) {
    return {1.0 + u * (-1.0 / 2 + u * (1.0 / 24 + u * (-1.0 / 720 + u * (1.0 / 40320)))),
            1.0 + u * (-1.0 / 6 + u * (1.0 / 120 + u * (-1.0 / 5040 + u * (1.0 / 362880))))};
  }

  Complex determinant(double depth, double angle) const {
    const Complex z = std::polar(1.0, angle);
    const Complex regeneration = depth * (1.0 - z);
    const double own = 1 - damping_ * damping_;
    const double rate = std::sqrt(own);
    const double cosine = std::cos(rate * flight_);
    const double sine = std::sin(rate * flight_);
    std::array<Complex, 2> position{cosine, sine / rate};
    std::array<Complex, 2> velocity{-sine * rate, cosine};
    for (const Step& step : steps_) {
      const Complex stiffness = own + step.gain * regeneration;
      const auto [kept, sinc] = transition(step.time * step.time * stiffness);
      const Complex moved = step.time * sinc;
      const Complex pulled = stiffness * moved;
      for (std::size_t i = 0; i < 2; ++i) {
        const Complex before = position[i];
        position[i] = kept * before + moved * velocity[i];
        velocity[i] = kept * velocity[i] - pulled * before;
      }
    }
    const Complex decayed = z * std::exp(-damping_ * period_);
    return 1.0 - decayed * (position[0] + velocity[1]) + decayed * decayed;
  }

  double winding(double depth, const Sample& from, const Sample& to, int& halvings_left) const {
    constexpr double finest = 1e-6;
    const double change = std::norm(to.value - from.value);
    const bool smooth = !(change > std::min(std::norm(from.value), std::norm(to.value)));
    if (smooth || to.angle - from.angle < finest || --halvings_left < 0) {
      return std::arg(to.value / from.value);
    }
    const double angle = (from.angle + to.angle) / 2;
    const Sample middle{angle, determinant(depth, angle)};
    return winding(depth, from, middle, halvings_left) + winding(depth, middle, to, halvings_left);
  }

  double damping_;
  double period_;
  double flight_ = 0;  ///< The time for which no tooth cuts.
  std::vector<Step> steps_;
};

/// Where a swing has long died out before the next tooth comes, the lobes have merged. Whole cycles
/// are then left out, which bounds the work.
double cycles_that_count(double cycles, double damping) {
  const double most = std::clamp(10 / damping, 200.0, 1000.0);
  return cycles > most ? cycles - std::ceil(cycles - most) : cycles;
}

}  // namespace

bool chatters_at(const OneModeCut& cut, double cycles, double depth) {
  return ToothPeriod(cut, cycles_that_count(cycles, cut.mode.damping), depth).chatters(depth);
}

double first_unstable_depth(const OneModeCut& cut, double cycles, double ceiling) {
  // Islands of chatter need a swing that lasts from one tooth to the next.
  const double stride = cycles * cut.mode.damping < 1 ? 1.06 : 1.25;
  constexpr int flip_looks = 8;  // Flip lobes have thin islands, and are cheap to look for.
  constexpr int most_strides = 400;
  constexpr double close = 1.0005;
  cycles = cycles_that_count(cycles, cut.mode.damping);
  double stable = ToothPeriod(cut, cycles, 0).surely_stable();
  for (int i = 0; i < most_strides; ++i) {
    if (stable >= ceiling) return ceiling;
    const double next = std::min(stride * stable, ceiling);
    const ToothPeriod period(cut, cycles, next);
    double unstable = next;
    bool found = false;
    for (int look = 1; look < flip_looks && !found; ++look) {
      const double depth = std::lerp(stable, next, 1.0 * look / flip_looks);
      found = period.flips(depth);
      if (found) unstable = depth;
    }
    if (!found && !period.chatters(next)) {
      stable = next;
      continue;
    }
    while (unstable > close * stable) {
      const double middle = (stable + unstable) / 2;
      (period.chatters(middle) ? unstable : stable) = middle;
    }
    return unstable;
  }
  throw DomainError("no depth makes this cut chatter. Check the slopes Kt and Kn.");
}

}  // namespace turnmill::cutting
