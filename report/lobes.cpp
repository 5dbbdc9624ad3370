#include "report/lobes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "report/chart.hpp"

namespace turnmill::report {

std::string lobes_csv(const LobeDiagram& diagram) {
  std::string csv(lobes_heading);
  for (const auto [rpm, depth] : diagram.border) csv += fmt::format("{:.7g},{:.5g}\n", rpm, depth);
  return csv;
}

std::string lobes_svg(const LobeDiagram& diagram) {
  constexpr double tallest = 20;  // Times the lowest; a higher peak would flatten the rest.
  const auto [rpm, depth] = diagram.asked;
  const double top = std::max(tallest * diagram.stable_depth, 1.5 * depth);
  Series border{"limit"};
  for (const cutting::LobePoint& point : diagram.border) {
    border.points.push_back({point.rpm, std::min(point.depth, top)});
  }
  const double slowest = diagram.border.front().rpm;
  const double fastest = diagram.border.back().rpm;
  const Series floor{fmt::format("stable at every rpm: {:.3g} mm", diagram.stable_depth),
                     {{slowest, diagram.stable_depth}, {fastest, diagram.stable_depth}},
                     true};
  const Series origin{"", {{slowest, 0}}};  // Draws nothing, but starts the depths at zero.
  Chart chart{"Stability lobes: a cut above the line chatters",
              "rpm",
              "depth, mm",
              {border, floor, origin}};
  if (rpm >= slowest && rpm <= fastest) {
    chart.marks = {{{rpm, depth}, {0, 1}, {fmt::format("{:.3g} mm at {:g} rpm", depth, rpm)}}};
  }
  return charts_svg({chart}, {900, 480, 1});
}

}  // namespace turnmill::report
