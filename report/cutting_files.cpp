#include "report/cutting_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "report/lobes.hpp"

namespace turnmill::report {
namespace {

using cutting::ToothSample;
using cutting::Vec;
using shop::degrees;

constexpr std::string_view trajectory_heading =
    "tooth,time,cutter_angle,part_angle,x,y,z,eta_periphery,eta_face,eta_xy,eta_yz,eta_xz\n";
constexpr std::string_view height_map_heading = "along,around,height\n";

std::string angle_cell(std::optional<double> angle) {
  return angle ? fmt::format("{:.6f}", degrees(*angle)) : "";
}

/// One angle of the first tooth over the first cutter turn.
template <typename Angle>
Series angle_series(const ToothPaths& paths, const char* name, const Angle& angle) {
  Series series{name};
  for (const ToothSample& sample : paths.front()) {
    if (sample.cutter_angle > shop::full_turn * (1 + 1e-9)) break;
    const std::optional<double> value = angle(sample);
    series.points.push_back({degrees(sample.cutter_angle),
                             degrees(value.value_or(std::numeric_limits<double>::quiet_NaN()))});
  }
  return series;
}

Chart angle_chart(const std::string& title, std::vector<Series> series) {
  return {title, "cutter angle from the contact, °", "η, °", std::move(series)};
}

}  // namespace

Chart projection_chart(const ToothPaths& paths, const std::string& plane) {
  const auto axis = [](char letter) {
    return letter == 'X' ? &Vec::x : letter == 'Y' ? &Vec::y : &Vec::z;
  };
  const auto x = axis(plane[0]);
  const auto y = axis(plane[1]);
  Chart chart{.title = "Tooth paths on the part's " + plane + " plane",
              .x_label = plane.substr(0, 1) + ", mm",
              .y_label = plane.substr(1) + ", mm",
              .true_shape = true};
  for (const std::vector<ToothSample>& path : paths) {
    Series& series = chart.series.emplace_back();
    for (const ToothSample& sample : path) {
      series.points.push_back({sample.position.*x, sample.position.*y});
    }
  }
  return chart;
}

Chart working_angles_chart(const ToothPaths& paths) {
  return angle_chart("Working angles",
                     {angle_series(paths, "periphery", [](auto& s) { return s.eta.periphery; }),
                      angle_series(paths, "face", [](auto& s) { return s.eta.face; })});
}

Chart height_chart(const cutting::HeightMap& map) {
  Field field{{0, map.around}, {0, map.along}, map.columns, map.heights};
  for (double& value : field.values) value *= 1000;
  return {"Height above the ideal surface, µm",
          "around the part, mm",
          "along the pitch, mm",
          {},
          field};
}

bool is_own_table(std::string_view csv) {
  return csv.starts_with(trajectory_heading) || csv.starts_with(height_map_heading) ||
         csv.starts_with(lobes_heading);
}

std::string trajectory_csv(const ToothPaths& paths) {
  std::string csv(trajectory_heading);
  for (std::size_t tooth = 0; tooth < paths.size(); ++tooth) {
    for (const ToothSample& s : paths[tooth]) {
      csv += fmt::format("{},{:.9f},{:.4f},{:.6f},{:.6f},{:.6f},{:.6f},{},{},{},{},{}\n", tooth + 1,
                         s.time, degrees(s.cutter_angle), degrees(s.part_angle) + 0.0, s.position.x,
                         s.position.y, s.position.z, angle_cell(s.eta.periphery),
                         angle_cell(s.eta.face), angle_cell(s.eta_xy), angle_cell(s.eta_yz),
                         angle_cell(s.eta_xz));
    }
  }
  return csv;
}

std::string trajectory_svg(const ToothPaths& paths) {
  Chart radius{"Distance from the part's axis", "cutter angle, °", "radius, mm"};
  for (const std::vector<ToothSample>& path : paths) {
    Series& series = radius.series.emplace_back();
    for (const ToothSample& sample : path) {
      if (sample.cutter_angle > shop::full_turn * (1 + 1e-9)) break;
      series.points.push_back(
          {degrees(sample.cutter_angle), std::hypot(sample.position.x, sample.position.y)});
    }
  }
  return charts_svg({projection_chart(paths, "XY"), projection_chart(paths, "ZY"),
                     projection_chart(paths, "ZX"), radius, working_angles_chart(paths),
                     angle_chart("η projected on the part's planes",
                                 {angle_series(paths, "XY", [](auto& s) { return s.eta_xy; }),
                                  angle_series(paths, "YZ", [](auto& s) { return s.eta_yz; }),
                                  angle_series(paths, "XZ", [](auto& s) { return s.eta_xz; })})});
}

std::string height_map_csv(const cutting::HeightMap& map) {
  std::string csv(height_map_heading);
  for (int row = 0; row < map.rows; ++row) {
    for (int column = 0; column < map.columns; ++column) {
      csv += fmt::format("{:.5f},{:.5f},{:.4f}\n", map.along * row / map.rows,
                         map.around * column / map.columns, 1000 * map.at(row, column));
    }
  }
  return csv;
}

std::string height_map_svg(const cutting::HeightMap& map) {
  const Chart heights = height_chart(map);
  const auto peak = static_cast<int>(std::ranges::max_element(map.heights) - map.heights.begin());
  Series around;
  for (int column = 0; column < map.columns; ++column) {
    around.points.push_back(
        {map.around * column / map.columns, 1000 * map.at(peak / map.columns, column)});
  }
  Series along;
  for (int row = 0; row < map.rows; ++row) {
    along.points.push_back({map.along * row / map.rows, 1000 * map.at(row, peak % map.columns)});
  }
  return charts_svg(
      {heights,
       {"Along, through the highest point", heights.y_label, "height, µm", {along}},
       {"Around, through the highest point", heights.x_label, "height, µm", {around}}});
}

}  // namespace turnmill::report
