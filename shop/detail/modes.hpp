// Measured modes of vibration, as tool files and job files state them.
#pragma once

#include "shop/detail/section.hpp"
#include "shop/job.hpp"

namespace turnmill::shop::detail {

std::vector<Mode> read_tool_modes(const std::vector<Value>& items);
std::vector<WorkMode> read_work_modes(const std::vector<Value>& items);
/// The items of a job's key `modes`, one on each line.
std::string work_modes_text(const std::vector<WorkMode>& modes);

}  // namespace turnmill::shop::detail
