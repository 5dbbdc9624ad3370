// The tools of a job, as the setter needs them.
#pragma once

#include "process/plan.hpp"
#include "report/table.hpp"

namespace turnmill::report {

/// The heading, then a row for each station that set-up `setup` uses; for 0, that any uses.
std::vector<Row> tool_list(const process::Plan& plan, int setup = 0);

/// In UTF-8 with its mark, for spreadsheets; none of them takes a cell of it for a formula.
std::string csv_of(const std::vector<Row>& rows);

}  // namespace turnmill::report
