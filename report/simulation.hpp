#pragma once

#include <string>

#include "report/json.hpp"
#include "simulator/simulate.hpp"

namespace turnmill::report {

/// Figures, tools, findings and the verdict, in lines that end with a line break.
std::string simulation_text(const simulator::Result& result, shop::Units units);
Json simulation_json(const simulator::Result& result);

/// "2 errors"
std::string findings_count(const simulator::Result& result, simulator::Severity severity);
/// "features 3, 7-9 stay unfinished"; empty if none does.
std::string unfinished_text(const simulator::Result& result);
/// The defaults that bear on a dry run.
std::vector<std::string> assumed_in_simulation(const shop::Job& job);
std::string position_text(const simulator::Position& at, shop::Units units);

/// "roll.eia:14: error: gouge at X99.960 Z-20.000: The tool cuts ...", with X a diameter.
std::string finding_text(const simulator::Result& result, const simulator::Finding& finding,
                         shop::Units units);

}  // namespace turnmill::report
