// The inspection sheet: each toleranced diameter, and what governs it.
#pragma once

#include <string>
#include <vector>

#include "process/plan.hpp"
#include "report/json.hpp"
#include "report/table.hpp"
#include "simulator/simulate.hpp"

namespace turnmill::report {

/// The first row is the header. Sizes are in the job's units. Empty if the job has no such size.
std::vector<Row> inspection_sheet(const process::Plan& plan, const simulator::Result& dry_run);

/// One line for each size, as the dry run measures it.
std::string measured_sizes_text(const simulator::Result& dry_run, shop::Units units);
Json measured_sizes_json(const simulator::Result& dry_run);

}  // namespace turnmill::report
