// One journal roughed by turn-milling, and by turning on three sets of terms.
#pragma once

#include <optional>

#include "geometry/part.hpp"
#include "process/plan.hpp"

namespace turnmill::bench {

/// All the roughing of a plan. The time is the simulator's, with any stops for a new edge.
struct RoughedJournal {
  double minutes = 0;
  double volume = 0;
  double lives = 0;  ///< Used of its main tool.
  double edges = 0;  ///< Used of all tools, each insert counted.
  double cost = 0;   ///< Of the machine's time and the edges.
  process::Operation main;
};

struct Rivals {
  RoughedJournal milled;
  std::optional<RoughedJournal> gentle;
  /// The fastest turning whose edge lasts as many parts as the cutter's set of edges does.
  std::optional<RoughedJournal> equal_life;
  /// The fastest turning that spends no more on edges.
  std::optional<RoughedJournal> equal_cost;
};

/// Feature 2 of `part` is the journal. Nothing if `asked` cannot be done.
std::optional<RoughedJournal> roughed(const geometry::Part& part, shop::Job job,
                                      const shop::StageOverride& asked);

/// The cutter runs at its cheapest regime. Nothing if `strategy` is not valid.
std::optional<Rivals> rivals(const geometry::Part& part, shop::Job job, shop::Strategy strategy);

}  // namespace turnmill::bench
