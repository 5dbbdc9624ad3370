// A plan, for people and for scripts.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "planner/plan.hpp"
#include "report/json.hpp"
#include "report/passages.hpp"

namespace turnmill::report {

enum class Detail {
  summary,  ///< The operations, and the tightest case of each check.
  full,     ///< Every check of every operation, and what was weighed against it.
};

/// `passages` are the operations in the dry run, if there was one.
std::string plan_text(const planner::Plan& plan, const std::vector<Passage>& passages,
                      Detail detail);
Json plan_json(const planner::Plan& plan, const std::vector<Passage>& passages, double cycle_time);

/// The pins that are set, by their keys in a job file.
std::vector<std::pair<std::string, double>> named_pins(const shop::Pins& pins);

/// What the user must not overlook, the most harmful first.
std::vector<std::string> plan_warnings(const planner::Plan& plan);
/// Each failure, with the nearest regime that passes where one is known.
std::string plan_error(const planner::Plan& plan);

}  // namespace turnmill::report
