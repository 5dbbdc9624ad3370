// The stability lobes of a cut with any number of measured modes, fast enough for a search.
//
// The teeth's force is averaged over their period (Altintas and Budak), which is exact in turning.
// The flip lobes of a short bite, which that misses, come from the two harmonics next to a mode.
#pragma once

#include <complex>
#include <vector>

#include "shop/mode.hpp"
#include "shop/units.hpp"

namespace turnmill::cutting {

/// A mode, and the mean force with which the cut answers its motion, N/mm. The force of a cutter
/// that whirls leads or lags, and so is complex.
struct DrivenMode {
  shop::Mode mode;
  std::complex<double> gain;
};

/// A search looks for lobes down to this share of the rpm that it would take without chatter.
constexpr double slowest_lobe = 0.6;

/// Its figures are *headrooms*: how many times as wide the chip may be before the cut chatters.
class Lobes {
 public:
  /// Each of `motions` is one way for the same modes to vibrate, in which their responses add up.
  /// `bite` is the time for which a tooth cuts over that between two teeth: 1 in turning.
  explicit Lobes(std::vector<std::vector<DrivenMode>> motions, int teeth = 1, double bite = 1);

  double headroom_at(double rpm) const;
  /// Without the flip lobes, so it is meant for turning.
  double headroom_at_every_rpm() const;
  /// The whole rpm at the peaks of the few highest lobes within `rpms`, the highest first. They
  /// keep off the steep side of a lobe, since neither mode nor spindle is exact.
  std::vector<double> best_rpms(shop::Range rpms) const;

  /// A generous bound on the headroom up to `rpm`, which is quick to find.
  double most_headroom(double rpm) const;

  /// Stands for a cut that cannot chatter.
  static constexpr double ample = 1000;

 private:
  /// The border of stability, if the chatter runs at one frequency.
  struct Border {
    double frequency = 0;
    double drive = 0;  ///< One over the headroom; not positive if this frequency cannot chatter.
    double phase = 0;  ///< Between two cuts, in waves, beyond a whole number of them.
  };

  double flip_drive(const std::vector<DrivenMode>& motion, double delay) const;

  std::vector<std::vector<DrivenMode>> motions_;
  std::vector<std::vector<Border>> borders_;  ///< For each motion, by rising frequency.
  int teeth_;
  double bite_;
};

}  // namespace turnmill::cutting
