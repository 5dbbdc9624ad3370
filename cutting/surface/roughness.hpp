// The roughness that a cut can promise. However fine the feed, a real edge tears and smears the
// surface, so the height of its geometric marks holds only above a floor.
#pragma once

#include "cutting/checks/reading.hpp"
#include "cutting/cut.hpp"

namespace turnmill::cutting {

/// The finest Rz that is promised of a drilled wall, and of what an end mill leaves, µm.
constexpr double drilled_roughness = 10;
constexpr double milled_roughness = 6.3;

/// The finest Rz that the tool is trusted to cut, µm.
double roughness_floor(const shop::Tool& tool);

/// Rz and Ra in µm, for marks of a geometric height of `mark` mm.
double expected_rz(double mark, const shop::Tool& tool);
double expected_ra(double mark);

/// Adds the reading of `rule`, if the conditions limit the roughness. A limit under the tool's
/// floor is raised to just above it, since a finer feed would gain nothing; the plan then warns.
void read_roughness(Readings& readings, const Rule& rule, double mark,
                    const Conditions& conditions);

}  // namespace turnmill::cutting
