// A stability lobe diagram as CSV and SVG.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cutting/chatter/stability.hpp"

namespace turnmill::report {

struct LobeDiagram {
  std::vector<cutting::LobePoint> border;
  double stable_depth = 0;   ///< At every rpm.
  cutting::LobePoint asked;  ///< The limit at the rpm that was asked about.
};

inline constexpr std::string_view lobes_heading = "rpm,limit_depth\n";

std::string lobes_csv(const LobeDiagram& diagram);
std::string lobes_svg(const LobeDiagram& diagram);

}  // namespace turnmill::report
