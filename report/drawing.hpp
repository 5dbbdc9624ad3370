// The half-section as a dimensioned drawing.
#pragma once

#include <string>
#include <vector>

#include "geometry/part.hpp"
#include "report/passages.hpp"
#include "shop/units.hpp"

namespace turnmill::report {

/// All in the frame of one set-up. Any of it may be absent.
struct Drawing {
  struct Path {
    int number = 0;
    Passage passage;
  };
  const geometry::Part* part = nullptr;
  simulator::Loops stock;
  std::vector<simulator::Body> holding;
  std::vector<Path> paths;
  shop::Units units = shop::Units::metric;
};

std::string drawing_svg(const Drawing& drawing);

}  // namespace turnmill::report
