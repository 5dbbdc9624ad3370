// Tooth paths and height maps as CSV and SVG.
#pragma once

#include <string>
#include <vector>

#include "cutting/surface/surface.hpp"
#include "cutting/turn_milling/kinematics.hpp"
#include "report/chart.hpp"

namespace turnmill::report {

using ToothPaths = std::vector<std::vector<cutting::ToothSample>>;

/// `plane` is two of the part's axes, such as "ZY".
Chart projection_chart(const ToothPaths& paths, const std::string& plane);
Chart working_angles_chart(const ToothPaths& paths);
Chart height_chart(const cutting::HeightMap& map);

std::string trajectory_csv(const ToothPaths& paths);
/// The paths on the part's three planes, and the radius and η over the first turn.
std::string trajectory_svg(const ToothPaths& paths);

std::string height_map_csv(const cutting::HeightMap& map);
/// Whether `csv` begins as one of those two or a lobe diagram does, and so is no table of the
/// user's.
bool is_own_table(std::string_view csv);
/// The map, and its highest profile each way.
std::string height_map_svg(const cutting::HeightMap& map);

}  // namespace turnmill::report
