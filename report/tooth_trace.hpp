#pragma once

#include "cutting/cut.hpp"
#include "report/chart.hpp"

namespace turnmill::report {

/// One turn of a tooth as the part sees it, along the cutter's axis: its trace, the cutter's
/// circle, the part's surfaces in that plane, and η at the four quarters. Throws
/// cutting::DomainError.
Chart tooth_trace_chart(const cutting::TurnMillCut& cut, const shop::Tool& tool);

}  // namespace turnmill::report
