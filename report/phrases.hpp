// What the text, the JSON and the page all say of a plan. None of it holds markup.
#pragma once

#include "process/plan.hpp"

namespace turnmill::report {

/// "3-5, 8"
std::string id_ranges(std::vector<int> ids);
/// "12:05 min"
std::string clock_text(double minutes);
/// "rough cylinder 3"
std::string work_of(const process::Plan& plan, const process::Operation& operation);
/// Its cutting data in full, and in short.
std::string regime_of(const process::Operation& operation, shop::Units units);
std::string speed_and_feed_of(const process::Operation& operation, shop::Units units);
/// "bar Ø45 × 100 mm"
std::string stock_text(const shop::Stock& stock, shop::Units units);
/// The best offer of each other strategy, for each feature.
std::vector<std::string> rejection_lines(const process::Plan& plan,
                                         const process::Operation& operation);
std::vector<std::string> unmachined_lines(const process::Plan& plan);
/// Of one part: the machine's time and the edges that it wears.
double price_of(const process::Plan& plan, double cycle_time);
/// "12", "340", "over 1000" or "under 1".
std::string parts_per_edge_text(double parts);

}  // namespace turnmill::report
