// How one elastic mode answers a tooth's load. This is forced vibration; it says nothing of
// chatter.
#pragma once

#include <functional>
#include <optional>
#include <vector>

namespace turnmill::cutting {

/// The dynamic factor Kd = 1 + |∫ f′ e^(iωτ) dτ| of a load that rises from 0 to 1 as `load` does
/// between 0 and 1. `phase` is ωT, the angle that the mode swings during the rise.
double shock_factor(const std::function<double(double)>& load, double phase);

/// The same for a load that rises evenly.
double ramp_shock(double phase);
/// The most that `ramp_shock` can be at this phase or any later one. Its dips are too narrow to
/// aim for with a frequency that is only estimated.
double ramp_shock_bound(double phase);

/// βT of the rise ½ + sin(β(τ − T/2)) / (2 sin(βT/2)) that leaves no vibration. There is one for
/// phases from 2π to 3π.
std::optional<double> shockless_rise(double phase);

/// m·x″ + c·x′ + k·x = P.
struct Mode {
  double stiffness = 0;  ///< N/mm.
  double frequency = 0;  ///< Undamped, Hz.
  double damping = 0;    ///< As a share of the critical.
};

/// The settled displacement, mm, under forces at even steps that repeat every `period` seconds.
/// Throws DomainError.
std::vector<double> forced_vibration(const Mode& mode, const std::vector<double>& forces,
                                     double period);

}  // namespace turnmill::cutting
