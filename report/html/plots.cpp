#include <fmt/core.h>

#include <algorithm>

#include "cutting/checks/limits.hpp"
#include "cutting/checks/regime.hpp"
#include "cutting/turn_milling/turn_mill.hpp"
#include "report/chart.hpp"
#include "report/cutting_files.hpp"
#include "report/html/sections.hpp"
#include "report/tooth_trace.hpp"

namespace turnmill::report {
namespace {

using simulator::Load;

constexpr Panels in_a_row{420, 250, 3};

/// The highest in each of some hundred spans of time, and 0 where the tool is in the air.
Series peaks(const Passage& passage, double Load::*value) {
  constexpr int spans = 160;
  const double begins = passage.motions.front().begins;
  const double span = passage.minutes() / spans;
  const auto index = [&](double time) {
    return std::clamp(static_cast<int>((time - begins) / span), 0, spans - 1);
  };
  std::vector<double> highest(spans);
  for (const Load& load : passage.loads) {
    for (int i = index(load.time - load.minutes); i <= index(load.time); ++i)
      highest[i] = std::max(highest[i], load.*value);
  }
  Series series{"dry run"};
  for (int i = 0; i < spans; ++i) {
    const auto same = [&](int other) {
      return other >= 0 && other < spans && highest[other] == highest[i];
    };
    if (!same(i - 1)) series.points.push_back({60 * (begins + i * span), highest[i]});
    if (!same(i + 1)) series.points.push_back({60 * (begins + (i + 1) * span), highest[i]});
  }
  return series;
}

void add_limit(Chart& chart, const char* name, double limit) {
  const auto& points = chart.series.front().points;
  chart.series.push_back({name, {{points.front().x, limit}, {points.back().x, limit}}, true});
}

}  // namespace

std::string load_plots(const Passage& passage, const process::Operation* operation) {
  if (passage.loads.empty() || passage.minutes() <= 0)
    return "<p class='soft'>The dry run measured no chip here.</p>";
  const std::string time = "time in the run, s";
  Chart power{"Power", time, "kW", {peaks(passage, &Load::power)}};
  Chart chip{"Chip thickness", time, "mm", {peaks(passage, &Load::chip)}};
  for (const cutting::Check& check : operation ? operation->checks : cutting::Checks()) {
    if (check.name.ends_with(" power")) add_limit(power, "limit", check.limit);
    if (check.name == "chip thickness") add_limit(chip, "limit", check.limit);
  }
  Series life;
  for (std::size_t i = 0; i < passage.loads.size(); i += passage.loads.size() / 100 + 1) {
    life.points.push_back({60 * passage.loads[i].time, 100 * passage.loads[i].life_used});
  }
  life.points.push_back({60 * passage.motions.back().ends, 100 * passage.loads.back().life_used});
  return fmt::format(
      "<div class='plots'>{}</div>",
      charts_svg({power, chip, {"Life used, by this tool so far", time, "% of an edge", {life}}},
                 in_a_row));
}

std::string turn_mill_plots(const cutting::TurnMillCut& cut, const shop::Tool& tool) {
  try {
    ToothPaths paths = cutting::tooth_paths(cut, tool, 3, 48);
    paths.resize(1);
    const bool parallel = cut.scheme == cutting::Scheme::parallel;
    Chart angles = working_angles_chart(paths);
    add_limit(angles, "clearance",
              shop::degrees(std::min(tool.clearance, tool.cutter.end_clearance)));
    constexpr int lines = 36;
    const Chart path = parallel ? projection_chart(paths, "XY") : projection_chart(paths, "ZY");
    return fmt::format(
        "<div class='plots'>{}{}</div>", charts_svg({tooth_trace_chart(cut, tool)}, {760, 440, 1}),
        charts_svg({path, angles, height_chart(cutting::height_map(cut, tool, lines, lines))},
                   in_a_row));
  } catch (const cutting::DomainError& error) {
    return fmt::format("<p class='soft'>The surface cannot be drawn: {}</p>", error.what());
  }
}

}  // namespace turnmill::report
