// What the text, the JSON and the page all say of a plan. None of it holds markup.
#pragma once

#include "planner/plan.hpp"

namespace turnmill::report {

/// "3-5, 8"
std::string id_ranges(std::vector<int> ids);
/// "12:05 min"
std::string clock_text(double minutes);
/// "rough cylinder 3"
std::string work_of(const planner::Plan& plan, const planner::Operation& operation);
std::string regime_of(const planner::Operation& operation);
/// The best offer of each other strategy, for each feature.
std::vector<std::string> rejection_lines(const planner::Plan& plan,
                                         const planner::Operation& operation);
std::vector<std::string> unmachined_lines(const planner::Plan& plan);
/// Of one part: the machine's time and the edges that it wears.
double price_of(const planner::Plan& plan, double cycle_time);
/// "12", "340", "over 1000" or "under 1".
std::string parts_per_edge_text(double parts);

}  // namespace turnmill::report
