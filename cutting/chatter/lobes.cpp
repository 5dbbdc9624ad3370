#include "cutting/chatter/lobes.hpp"

#include <algorithm>
#include <cmath>

namespace turnmill::cutting {
namespace {

std::complex<double> loop_response(const std::vector<DrivenMode>& motion, double frequency) {
  std::complex<double> sum;
  for (const auto& [mode, gain] : motion) {
    const double r = frequency / mode.frequency;
    const std::complex<double> stiffness(1 - r * r, 2 * mode.damping * r);
    sum += gain * std::conj(stiffness) / (mode.stiffness * std::norm(stiffness));
  }
  return sum;
}

/// From a twentieth of each mode's frequency to twenty times it, and closest at its resonance.
std::vector<double> chatter_frequencies(const std::vector<DrivenMode>& motion) {
  constexpr int each_side = 48;
  constexpr double farthest = 3;  // The logarithm of twenty.
  std::vector<double> frequencies;
  for (const DrivenMode& driven : motion) {
    const shop::Mode& mode = driven.mode;
    const double step = std::asinh(farthest / mode.damping) / each_side;
    for (int i = -each_side; i <= each_side; ++i) {
      frequencies.push_back(mode.frequency * std::exp(mode.damping * std::sinh(i * step)));
    }
  }
  std::ranges::sort(frequencies);
  return frequencies;
}

}  // namespace

/// With the loop's response H, the border is 1 + headroom·H·(1 − e^(−iθ)) = 0.
Lobes::Lobes(std::vector<std::vector<DrivenMode>> motions, int teeth, double bite)
    : motions_(std::move(motions)), teeth_(teeth), bite_(bite) {
  for (const std::vector<DrivenMode>& motion : motions_) {
    std::vector<Border>& border = borders_.emplace_back();
    for (const double frequency : chatter_frequencies(motion)) {
      const std::complex<double> response = -loop_response(motion, frequency);
      border.push_back({frequency, 2 * response.real(), 0.5 + std::arg(response) / shop::pi});
    }
  }
}

/// Chatter at m halves of the teeth's frequency, m odd, is coupled to its mirror image by the
/// share s of the force's m-th harmonic. With w twice the headroom, the border is then
/// 1 + 2w·Re H + w²·|H|²·(1 − s²) = 0.
double Lobes::flip_drive(const std::vector<DrivenMode>& motion, double delay) const {
  double drive = 0;
  for (const auto& [mode, gain] : motion) {
    if (gain.imag() != 0) continue;  // So long a bite has weak harmonics.
    const double below = 2 * std::floor(mode.frequency * delay - 0.5) + 1;
    for (const double halves : {std::max(below, 1.0), below + 2}) {
      const double angle = shop::pi * halves * bite_;
      const double share = std::sin(angle) / angle;
      const std::complex<double> response = loop_response(motion, halves / (2 * delay));
      const double root = share * share * std::norm(response) - std::pow(response.imag(), 2);
      if (root > 0) drive = std::max(drive, 2 * (std::sqrt(root) - response.real()));
    }
  }
  return drive;
}

double Lobes::headroom_at(double rpm) const {
  const double delay = 60 / (rpm * teeth_);
  double drive = 1 / ample;
  for (const std::vector<Border>& border : borders_) {
    for (std::size_t i = 1; i < border.size(); ++i) {
      const Border& low = border[i - 1];
      const Border& high = border[i];
      if (std::max(low.drive, high.drive) <= drive) continue;
      const double from = low.frequency * delay - low.phase;
      const double to = high.frequency * delay - high.phase;
      const double first = std::ceil(std::min(from, to));
      const double last = std::floor(std::max(from, to));
      if (first > last || from == to) continue;
      for (const double waves : {first, last}) {
        drive = std::max(drive, std::lerp(low.drive, high.drive, (waves - from) / (to - from)));
      }
    }
  }
  if (bite_ < 1) {
    for (const auto& motion : motions_) drive = std::max(drive, flip_drive(motion, delay));
  }
  return 1 / drive;
}

double Lobes::headroom_at_every_rpm() const {
  double drive = 1 / ample;
  for (const std::vector<Border>& border : borders_) {
    for (const Border& point : border) drive = std::max(drive, point.drive);
  }
  return 1 / drive;
}

/// Some wave always fits within one tooth's frequency of the resonance, and the limit grows about
/// by half of that distance over the resonance's width.
double Lobes::most_headroom(double rpm) const {
  double narrowest = INFINITY;
  for (const std::vector<DrivenMode>& motion : motions_) {
    for (const DrivenMode& driven : motion) {
      narrowest = std::min(narrowest, driven.mode.damping * driven.mode.frequency);
    }
  }
  return headroom_at_every_rpm() * (1 + 0.6 * rpm * teeth_ / 60 / narrowest);
}

std::vector<double> Lobes::best_rpms(shop::Range rpms) const {
  constexpr double step = 0.0025;  // Of the rpm.
  constexpr int doubt = 2;         // In steps, to each side.
  constexpr std::size_t most = 4;
  const double top = std::floor(rpms.max);
  const double bottom = std::max(std::ceil(rpms.min), 1.0);
  if (top < bottom) return {};
  const int count = static_cast<int>(std::log(top / bottom) / step) + 1;
  const auto rpm_at = [&](int i) { return std::round(top * std::exp(-step * i)); };
  std::vector<double> exact;
  exact.reserve(count + 2 * doubt);
  for (int i = -doubt; i < count + doubt; ++i) {
    exact.push_back(headroom_at(std::max(rpm_at(i), 1.0)));
  }
  std::vector<double> sure(count);
  for (int i = 0; i < count; ++i) {
    sure[i] = *std::min_element(exact.begin() + i, exact.begin() + i + doubt + doubt + 1);
  }
  std::vector<int> peaks;
  for (int i = 0; i < count; ++i) {
    if ((i == 0 || sure[i] > sure[i - 1]) && (i + 1 == count || sure[i] >= sure[i + 1])) {
      peaks.push_back(i);
    }
  }
  std::ranges::stable_sort(peaks, std::greater(), [&](int i) { return sure[i]; });
  std::vector<double> best(std::min(peaks.size(), most));
  for (std::size_t i = 0; i < best.size(); ++i) best[i] = rpm_at(peaks[i]);
  return best;
}

}  // namespace turnmill::cutting
