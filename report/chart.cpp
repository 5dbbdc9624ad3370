#include "report/chart.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "report/markup.hpp"

namespace turnmill::report {
namespace {

struct ChartAxis {
  shop::Range values{1e300, -1e300};
  shop::Range pixels;

  void include(double value) {
    values = {std::min(values.min, value), std::max(values.max, value)};
  }
  double span() const { return values.max - values.min; }
  double per_pixel() const { return span() / std::abs(pixels.max - pixels.min); }
  void widen_to(double width) {
    const double middle = (values.min + values.max) / 2;
    values = {middle - width / 2, middle + width / 2};
  }
  double pixel(double value) const {
    return std::lerp(pixels.min, pixels.max, (value - values.min) / span());
  }

  /// At most eight, at a step of 1, 2 or 5 times a power of ten.
  std::vector<double> ticks() const {
    const double power = std::pow(10, std::floor(std::log10(span() / 8)));
    double step = 10 * power;
    for (const int factor : {5, 2}) {
      if (factor * power * 8 >= span()) step = factor * power;
    }
    std::vector<double> ticks;
    const double first = std::ceil(values.min / step);
    for (int i = 0; i < 9 && (first + i) * step <= values.max; ++i) {
      ticks.push_back((first + i) * step + 0.0);
    }
    return ticks;
  }
};

struct ChartFrame {
  ChartAxis x;
  ChartAxis y;  ///< Its pixels fall, since SVG's y runs downward.
};

ChartFrame frame_of(const Chart& chart, const Panels& panels) {
  const shop::Range plot_x{75, panels.width - 25};
  const shop::Range plot_y{panels.height - 50, 55};
  ChartFrame frame{{.pixels = plot_x}, {.pixels = plot_y}};
  if (!chart.field.values.empty()) return {{chart.field.x, plot_x}, {chart.field.y, plot_y}};
  for (const Series& series : chart.series) {
    for (const auto [x, y] : series.points) {
      frame.x.include(x);
      if (std::isfinite(y)) frame.y.include(y);
    }
  }
  constexpr double text_room = 0.17;  // Of the height.
  const double room = text_room * frame.y.span();
  for (const Mark& mark : chart.marks) frame.y.include(mark.at.y + room * mark.away.y);
  for (ChartAxis* const axis : {&frame.x, &frame.y}) {
    if (axis->span() < 0) axis->include(0);
    constexpr double least_span = 1e-3;  // A level line gets an axis too.
    axis->widen_to(std::max({1.08 * axis->span(), least_span, 1e-9 * std::abs(axis->values.max)}));
  }
  constexpr double flattest = 8;  // At one scale, a flatter shape would be only a line.
  const double scale = std::max(frame.x.per_pixel(), frame.y.per_pixel());
  if (chart.true_shape && scale < flattest * std::min(frame.x.per_pixel(), frame.y.per_pixel())) {
    for (ChartAxis* const axis : {&frame.x, &frame.y}) {
      axis->widen_to(axis->span() * scale / axis->per_pixel());
    }
  }
  return frame;
}

std::string axes_svg(const Chart& chart, const ChartFrame& frame) {
  const shop::Range plot_x = frame.x.pixels;
  const shop::Range plot_y = frame.y.pixels;
  std::string svg;
  for (const double tick : frame.x.ticks()) {
    const double x = frame.x.pixel(tick);
    svg += fmt::format("<path d='M{:.1f} {}V{}' stroke='#ddd'/>", x, plot_y.min + 4, plot_y.max);
    svg += svg_label(x, plot_y.min + 18, "middle", fmt::format("{:g}", tick));
  }
  for (const double tick : frame.y.ticks()) {
    const double y = frame.y.pixel(tick);
    svg += fmt::format("<path d='M{} {:.1f}H{}' stroke='#ddd'/>", plot_x.min - 4, y, plot_x.max);
    svg += svg_label(plot_x.min - 7, y + 4, "end", fmt::format("{:g}", tick));
  }
  svg += fmt::format("<path d='M{} {}H{}V{}H{}Z' fill='none' stroke='#555'/>\n", plot_x.min,
                     plot_y.min, plot_x.max, plot_y.max, plot_x.min);
  svg += svg_label(plot_x.min, 24, "start", chart.title, " font-size='15' font-weight='bold'");
  svg += svg_label((plot_x.min + plot_x.max) / 2, plot_y.min + 38, "middle", chart.x_label);
  return svg + fmt::format("<g transform='translate(20 {}) rotate(-90)'>{}</g>\n",
                           (plot_y.min + plot_y.max) / 2, svg_label(0, 0, "middle", chart.y_label));
}

std::string series_svg(const std::vector<Series>& all, const ChartFrame& frame) {
  const shop::Range plot_x = frame.x.pixels;
  const shop::Range plot_y = frame.y.pixels;
  constexpr double legend_step = 112;
  std::string svg;
  for (std::size_t i = 0; i < all.size(); ++i) {
    const char* const colour = line_colour(i);
    // Lines that have names differ by more than their colour.
    constexpr std::array patterns{"none", "2 2", "9 2 2 2"};
    const char* const dashes =
        all[i].dashed ? "7 4" : patterns.at(all[i].name.empty() ? 0 : i % patterns.size());
    const double legend = plot_x.min + legend_step * static_cast<double>(i);
    svg += fmt::format("<path fill='none' stroke='{}' stroke-width='1.3' stroke-dasharray='{}' d='",
                       colour, dashes);
    if (!all[i].name.empty()) svg += fmt::format("M{} {}h22", legend, plot_y.max - 13);
    bool drawing = false;
    for (const auto [x, y] : all[i].points) {
      if (std::isfinite(y)) {
        svg +=
            fmt::format("{}{:.1f} {:.1f}", drawing ? 'L' : 'M', frame.x.pixel(x), frame.y.pixel(y));
      }
      drawing = std::isfinite(y);
    }
    svg += "'/>\n";
    if (all[i].name.empty()) continue;
    svg += svg_label(legend + 26, plot_y.max - 9, "start", all[i].name);
  }
  return svg;
}

std::string marks_svg(const std::vector<Mark>& marks, const ChartFrame& frame) {
  constexpr double line_height = 14;
  constexpr double gap = 8;
  std::string svg;
  for (const auto& [at, away, lines] : marks) {
    const double x = frame.x.pixel(at.x);
    const double y = frame.y.pixel(at.y);
    svg += fmt::format("<circle cx='{:.1f}' cy='{:.1f}' r='3.5'/>", x, y);
    const char* const anchor = away.x > 0.5 ? "start" : away.x < -0.5 ? "end" : "middle";
    const double half = line_height * static_cast<double>(lines.size()) / 2;
    double baseline = y - (gap + half) * away.y - half - 3;
    for (const std::string& line : lines) {
      // A white rim keeps it legible where a line runs through it.
      svg += svg_label(x + gap * away.x, baseline += line_height, anchor, line,
                       " stroke='white' stroke-width='3' paint-order='stroke'");
    }
  }
  return svg;
}

/// Cells of one shade that follow each other in a row are one stroke.
std::string field_svg(const Field& field, const ChartFrame& frame) {
  const shop::Range plot_x = frame.x.pixels;
  const shop::Range plot_y = frame.y.pixels;
  if (field.values.empty()) return "";
  constexpr int shades = 24;
  const shop::Range range{std::ranges::min(field.values), std::ranges::max(field.values)};
  const auto shade = [&](int row, int column) {
    const double above = field.values[row * field.columns + column] - range.min;
    return static_cast<int>(shades * above / std::max(range.max - range.min, 1e-6));
  };
  const int rows = static_cast<int>(field.values.size()) / field.columns;
  std::map<int, std::string> cells;
  for (int row = 0; row < rows; ++row) {
    for (int first = 0, next = 1; first < field.columns; first = next++) {
      const int level = shade(row, first);
      while (next < field.columns && shade(row, next) == level) ++next;
      cells[level] += fmt::format("M{} {}.5H{}", first, row, next);
    }
  }
  std::string svg =
      fmt::format("<g shape-rendering='crispEdges' transform='matrix({} 0 0 {} {} {})'>\n",
                  (plot_x.max - plot_x.min) / field.columns, (plot_y.max - plot_y.min) / rows,
                  plot_x.min, plot_y.min);
  for (const auto& [level, data] : cells) {
    svg += fmt::format("<path stroke='#{:02x}{:02x}{:02x}' d='{}'/>\n", 15 + 240 * level / shades,
                       45 + 200 * level / shades, 95 + 105 * level / shades, data);
  }
  return svg + "</g>\n" +
         svg_label(plot_x.min, plot_y.max - 9, "start",
                   range.max - range.min < 1e-6
                       ? fmt::format("flat: {:.3g} all over", range.min)
                       : fmt::format("dark {:.3g}, light {:.3g}", range.min, range.max));
}

}  // namespace

const char* line_colour(std::size_t index) {
  constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#b87f00", "#3d9bd1"};
  return colours.at(index % colours.size());
}

std::string svg_label(double x, double y, const char* anchor, const std::string& text,
                      const std::string& more) {
  return fmt::format("<text x='{:.1f}' y='{:.1f}' text-anchor='{}'{}>{}</text>\n", x, y, anchor,
                     more, escaped(text));
}

std::string charts_svg(const std::vector<Chart>& charts, const Panels& panels) {
  const std::size_t rows = (charts.size() + panels.columns - 1) / panels.columns;
  std::string svg = fmt::format(
      "<svg xmlns='http://www.w3.org/2000/svg' width='{0}' height='{1}' viewBox='0 0 {0} {1}' "
      "font-family='sans-serif' font-size='12'>\n<rect width='{0}' height='{1}' fill='white'/>\n",
      static_cast<double>(panels.columns) * panels.width,
      static_cast<double>(rows) * panels.height);
  for (std::size_t i = 0; i < charts.size(); ++i) {
    const std::size_t row = i / panels.columns;
    const ChartFrame frame = frame_of(charts[i], panels);
    svg += fmt::format("<g transform='translate({} {})'>\n{}{}{}{}</g>\n",
                       static_cast<double>(i % panels.columns) * panels.width,
                       static_cast<double>(row) * panels.height, axes_svg(charts[i], frame),
                       field_svg(charts[i].field, frame), series_svg(charts[i].series, frame),
                       marks_svg(charts[i].marks, frame));
  }
  return svg + "</svg>\n";
}

}  // namespace turnmill::report
