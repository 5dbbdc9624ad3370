#include "cutting/milling/vibration.hpp"

#include <complex>

#include "cutting/domain.hpp"
#include "cutting/roots.hpp"
#include "shop/units.hpp"

namespace turnmill::cutting {

using shop::pi;

double shock_factor(const std::function<double(double)>& load, double phase) {
  constexpr int steps = 4000;
  std::complex<double> sum;
  for (int i = 0; i < steps; ++i) {
    const double gain = load((i + 1.0) / steps) - load(static_cast<double>(i) / steps);
    sum += gain * std::polar(1.0, phase * (i + 0.5) / steps);
  }
  return 1 + std::abs(sum);
}

double ramp_shock(double phase) {
  return phase > 0 ? 1 + std::abs(std::sin(phase / 2)) / (phase / 2) : 2;
}

double ramp_shock_bound(double phase) { return phase < pi ? ramp_shock(phase) : 1 + 2 / phase; }

/// β·tan(βT/2) = ω·tan(ωT/2), multiplied out so that it has no pole.
std::optional<double> shockless_rise(double phase) {
  if (!(phase > 2 * pi && phase < 3 * pi)) return std::nullopt;
  const auto mismatch = [&](double rise) {
    return rise * std::sin(rise / 2) * std::cos(phase / 2) -
           phase * std::sin(phase / 2) * std::cos(rise / 2);
  };
  if (mismatch(0) * mismatch(pi) > 0) return std::nullopt;  // At an end, within rounding.
  return root_between(mismatch, 0, pi);
}

/// With the pole s = −ζω + iωd, q′ = s·q + P gives x = Im q / (m·ωd). Each step is exact for a
/// force that is constant within it, and one turn from rest tells which q repeats.
std::vector<double> forced_vibration(const Mode& mode, const std::vector<double>& forces,
                                     double period) {
  require_positive(mode.stiffness, "the stiffness");
  require_within(mode.frequency, 1, 1e5, "the natural frequency");
  require_within(mode.damping, 1e-4, 0.99, "the damping ratio");
  require_positive(period, "the time of a cutter turn");
  const double rate = shop::full_turn * mode.frequency;
  const std::complex<double> pole =
      rate * std::complex(-mode.damping, std::sqrt(1 - mode.damping * mode.damping));
  const std::complex<double> carry = std::exp(pole * period / static_cast<double>(forces.size()));
  const std::complex<double> gain = (carry - 1.0) / pole;
  std::complex<double> state;
  for (const double force : forces) state = carry * state + gain * force;
  state /= 1.0 - std::exp(pole * period);
  std::vector<double> displacements;
  displacements.reserve(forces.size());
  for (const double force : forces) {
    state = carry * state + gain * force;
    displacements.push_back(state.imag() * rate * rate / (mode.stiffness * pole.imag()));
  }
  return displacements;
}

}  // namespace turnmill::cutting
