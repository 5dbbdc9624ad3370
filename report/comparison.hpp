// The strategies side by side.
#pragma once

#include "process/plan.hpp"
#include "report/json.hpp"
#include "report/passages.hpp"

namespace turnmill::report {

/// The job, planned and dry-run with one strategy.
struct Entrant {
  shop::Strategy strategy = shop::Strategy::turning;
  const process::Plan& plan;
  std::vector<Passage> passages;
  double cycle_time = 0;
  std::string error;  ///< If it gives no program.
};

/// The first entrant is turning.
std::string comparison_text(const std::vector<Entrant>& entrants);
Json comparison_json(const std::vector<Entrant>& entrants);

}  // namespace turnmill::report
