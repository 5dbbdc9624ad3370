// The checks of a regime, and the search for the fastest one that passes them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cutting/checks/check.hpp"
#include "cutting/cut.hpp"
#include "shop/job.hpp"

namespace turnmill::cutting {

/// Every check that applies to the cut. Throws DomainError for one that cannot exist.
Checks check(const TurnMillCut& cut, const Conditions& conditions);
Checks check(const TurningCut& cut, const Conditions& conditions);

/// Height of the marks that the cut leaves above its ideal surface, mm.
double mark_height(const TurnMillCut& cut, const shop::Tool& tool);

/// A regime that takes off an allowance in `passes` cuts of `cut.depth` each.
template <typename Cut>
struct Regime {
  Cut cut;
  int passes = 1;
  Checks checks;  ///< If one fails, no regime within the pins passes.
};

/// The fastest valid regime for `length` of the surface that `task` describes by its scheme,
/// radius (of the last pass), slope and tilt, with the whole allowance as its depth. A finishing
/// cut is one pass. Pinned values are kept even if they fail.
Regime<TurnMillCut> fastest(const TurnMillCut& task, double length, const Conditions& conditions,
                            const shop::FixedCuttingData& fixed_data);

/// The same for turning between `task.radius` and `outer_radius` at a constant cutting speed. The
/// cut returned is the one at `outer_radius`; the checks are the worst over the whole range, in
/// which the rpm rises to at most `rpm_cap`.
Regime<TurningCut> fastest(const TurningCut& task, double outer_radius,
                           const Conditions& conditions, const shop::FixedCuttingData& fixed_data);

/// `cut`, with the part's rpm as high as all checks allow at its radius and depth.
TurnMillCut with_fastest_part_rpm(TurnMillCut cut, const Conditions& conditions);

/// For pins with which `fastest` fails: those that pass and differ least. The same values are
/// pinned, and those that need not change keep their value. Nothing if no regime passes at all.
std::optional<shop::FixedCuttingData> nearest_passing(const TurnMillCut& task, double length,
                                                      const Conditions& conditions,
                                                      const shop::FixedCuttingData& fixed_data);
std::optional<shop::FixedCuttingData> nearest_passing(const TurningCut& task, double outer_radius,
                                                      const Conditions& conditions,
                                                      const shop::FixedCuttingData& fixed_data);

/// Sentences on what passes the checks but deserves a look, such as a chip so thin that it rubs.
std::vector<std::string> advice(const TurnMillCut& cut, const Conditions& conditions);
std::vector<std::string> advice(const TurningCut& cut, const Conditions& conditions);

/// The rpm that turning must not exceed, for the spindle, the chuck and what is left of its grip.
double rpm_cap(const Conditions& conditions);

/// Keeps in `worst`, for each name, the check with the least margin.
void keep_worst(Checks& worst, const Checks& more);

}  // namespace turnmill::cutting
