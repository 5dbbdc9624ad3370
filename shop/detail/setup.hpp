// The parts of a set-up, which machine files and job files both hold.
#pragma once

#include <string>
#include <vector>

#include "shop/detail/section.hpp"
#include "shop/job.hpp"

namespace turnmill::shop::detail {

Chuck read_chuck(Section section);
/// The indented lines that `read_chuck` reads back.
std::string chuck_text(const Chuck& chuck);

/// The entries of a job's `workholding`, one for each set-up.
std::vector<ChuckSetting> read_chuck_settings(const std::vector<Value>& items, const Chuck& chuck);
/// The indented lines that `read_chuck_settings` reads back.
std::string chuck_settings_text(const std::vector<ChuckSetting>& settings);

/// The tool of `tools` that `id` names.
const Tool& named_tool(const Value& id, const std::vector<Tool>& tools);

/// Stations of `machine`. They name tools of `tools`, or else of the shipped library.
std::vector<Station> read_stations(const std::vector<Value>& items, const Machine& machine,
                                   const std::vector<Tool>& tools);

}  // namespace turnmill::shop::detail
