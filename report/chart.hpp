// Charts with labelled axes, as SVG.
#pragma once

#include <string>
#include <vector>

#include "shop/units.hpp"

namespace turnmill::report {

struct Series {
  struct Point {
    double x = 0;
    double y = 0;  ///< No number breaks the line.
  };
  std::string name;  ///< For the legend, if any.
  std::vector<Point> points;
  bool dashed = false;
};

/// Values on a grid, drawn from dark at the least to light at the largest.
struct Field {
  shop::Range x;
  shop::Range y;
  int columns = 0;
  std::vector<double> values;  ///< Row by row, from the least y.
};

/// A dot, with lines of text that stand off from it.
struct Mark {
  Series::Point at;
  Series::Point away;  ///< A unit vector toward the text.
  std::vector<std::string> lines;
};

struct Chart {
  std::string title;
  std::string x_label;
  std::string y_label;
  std::vector<Series> series;
  Field field;
  bool true_shape = false;  ///< Whether both axes should have one scale.
  std::vector<Mark> marks;
};

/// The size of each chart in pixels, and how many stand in a row.
struct Panels {
  double width = 560;
  double height = 420;
  std::size_t columns = 2;
};

std::string charts_svg(const std::vector<Chart>& charts, const Panels& panels = {});

/// Okabe and Ito's colours, which the colour-blind can tell apart.
const char* line_colour(std::size_t index);
/// `more` are further attributes.
std::string svg_label(double x, double y, const char* anchor, const std::string& text,
                      const std::string& more = "");

}  // namespace turnmill::report
