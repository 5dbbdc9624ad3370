#pragma once

#include <filesystem>
#include <vector>

#include "bench/scores.hpp"

namespace turnmill::bench {

/// Roughing against its bound, `auto` against each strategy, and the plan against a baseline.
void measure_machine_time(Scores& scores);
/// Prints turn-milling's gain over turning on the sample journal, with all conditions.
void measure_journal();
/// The same gain against the journal's size, in four materials, as a chart.
std::string gain_svg(const std::filesystem::path& scratch);
/// The program's own time and memory on `parts`. `build` holds it and the yardstick.
void measure_speed(Scores& scores, const std::vector<std::filesystem::path>& parts,
                   const std::filesystem::path& build, const std::filesystem::path& scratch);

}  // namespace turnmill::bench
