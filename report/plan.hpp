// A plan, for people and for scripts.
#pragma once

#include <string>
#include <vector>

#include "process/plan.hpp"
#include "report/json.hpp"
#include "report/passages.hpp"
#include "simulator/simulate.hpp"

namespace turnmill::report {

struct PlanView {
  const process::Plan& plan;
  const simulator::Result* dry_run = nullptr;
  std::vector<Passage> passages;  ///< Of the dry run: one for each of `process::steps_of`.
  bool refused = false;
};

enum class Detail {
  brief,    ///< One screen: verdict, time, cost, set-ups and operations.
  verbose,  ///< Also the defaults taken, the tightest case of each check, tool life and dry run.
  full,     ///< Every check of every operation, and what was weighed against it.
};

std::string plan_text(const PlanView& view, Detail detail);
Json plan_json(const PlanView& view);

/// What the user must not overlook, the most harmful first.
std::vector<std::string> plan_warnings(const process::Plan& plan);

}  // namespace turnmill::report
