// What a program says about each of its tools.
#pragma once

#include <string>
#include <string_view>

#include "shop/machine.hpp"

namespace turnmill::postprocessors {

/// Whether the program turns on coolant through `tool`. One that cuts dry never does.
bool switches_through_coolant(const shop::Tool& tool, const shop::Control& control);

/// On a B head a turning tool can be held either way round, and the suffix of T says which.
std::string_view tool_suffix(const shop::Tool& tool, const shop::Control& control);

/// The tool's line in the list at the head of the program.
std::string tool_note(const shop::Station& station, const shop::Machine& machine,
                      shop::Units units);

}  // namespace turnmill::postprocessors
