// A 60° thread cut with a single point, in passes.
#pragma once

#include "cutting/checks/regime.hpp"
#include "cutting/life/wear.hpp"

namespace turnmill::cutting {

struct ThreadCut {
  double radius = 0;  ///< Half the pitch diameter.
  double pitch = 0;
  double depth = 0;      ///< From the blank to the tip of the last pass.
  bool to_chuck = true;  ///< Fed the other way, the helix leans against the insert's tilt.
  int passes = 0;        ///< That go deeper; at least 2.
  double rpm = 0;
};

/// Each pass goes in at this angle to the radius: 3° short of the trailing flank, which then
/// scrapes and does not rub.
constexpr double infeed_angle = shop::radians(27);

/// The depth after each pass. All but the first, which is lighter, take about the same area.
std::vector<double> pass_depths(const ThreadCut& cut);

/// The section of the groove that a 60° point with a round nose makes at `depth`.
double groove_area(double depth, double nose);

/// How far Z travels before the lead is true, and how far before its end it no longer is.
double run_in(const ThreadCut& cut, const shop::Machine& machine);
double run_out(const ThreadCut& cut);

/// Every check that applies. Throws DomainError for a cut that cannot exist.
Checks check(const ThreadCut& cut, const Conditions& conditions);

/// `task` with the usual number of passes, or more if a check needs that, and the highest valid
/// rpm. Passes or an rpm that `task` states are kept, even if they fail.
Regime<ThreadCut> fastest(const ThreadCut& task, const Conditions& conditions);

/// The step for `minutes` of the cut.
WearStep wear_step(const ThreadCut& cut, double minutes);

}  // namespace turnmill::cutting
