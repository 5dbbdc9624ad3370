// A cut followed step by step in time, which shares no code with the stability models.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "cutting/chatter/stability.hpp"

namespace turnmill::tests {

/// Whether a vibration grows in a cut of `depth`. The mode lies along the feed, and if the cutter
/// `whirls`, across it too. Central differences, on a grid that divides the delay.
inline bool vibration_grows(const cutting::OneModeCut& cut, double rpm, double depth,
                            bool whirls = false) {
  const double cycles = cut.cycles(rpm);
  const int steps = std::max(300, static_cast<int>(90 * cycles));
  const double step = shop::full_turn * cycles / steps;  // In radians of the mode.
  struct Push {
    double xx = 0, xy = 0, yx = 0, yy = 0;
  };
  std::vector<Push> pushes(steps, Push{cut.milling ? 0 : cut.kn});
  for (int i = 0; i < steps && cut.milling; ++i) {
    const auto [teeth, kt, immersion, direction] = *cut.milling;
    const double arc = std::acos(1 - 2 * immersion);
    const double entry = direction == shop::MillingDirection::up ? 0 : shop::pi - arc;
    const double width = shop::full_turn / teeth / steps;
    for (int tooth = 0; tooth < teeth; ++tooth) {
      const double phi = (tooth * steps + i + 0.5) * width;
      const double inside =
          std::min(phi + width / 2, entry + arc) - std::max(phi - width / 2, entry);
      const double share = std::max(inside / width, 0.0);
      const double along = share * (kt * std::cos(phi) + cut.kn * std::sin(phi));
      const double across = share * (cut.kn * std::cos(phi) - kt * std::sin(phi));
      pushes[i].xx += along * std::sin(phi);
      pushes[i].xy += along * std::cos(phi);
      pushes[i].yx += across * std::sin(phi);
      pushes[i].yy += across * std::cos(phi);
    }
  }
  struct Axis {
    double now = 0;
    double before = 0;
  };
  const auto advance = [&, drag = cut.mode.damping * step](Axis& axis, double force) {
    const double pull = axis.now + depth * force / cut.mode.stiffness;
    axis = {(2 * axis.now - (1 - drag) * axis.before - step * step * pull) / (1 + drag), axis.now};
  };
  // Long enough for all but the strongest solution to fade.
  const int third = std::max(25, static_cast<int>(1.5 / (cut.mode.damping * cycles)));
  struct Wave {
    double x = 0;
    double y = 0;
  };
  std::vector<Wave> waves(steps);
  Axis x{1, 1};
  Axis y;
  double rise = 0;
  for (int period = 0; period < 3 * third; ++period) {
    const int sign = period < third ? 0 : period < 2 * third ? -1 : 1;
    const Push* push = pushes.data();
    for (Wave* wave = waves.data(); wave != waves.data() + steps; ++wave, ++push) {
      const double dx = x.now - wave->x;
      const double dy = y.now - wave->y;
      *wave = {x.now, y.now};
      advance(x, push->xx * dx + push->xy * dy);
      if (whirls) advance(y, push->yx * dx + push->yy * dy);
      rise += sign * (x.now * x.now + y.now * y.now);
    }
  }
  return !(rise <= 0);
}

}  // namespace turnmill::tests
