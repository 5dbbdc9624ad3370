#include "planner/workholding/bore_end.hpp"

#include <algorithm>

#include "cutting/milling/drilling.hpp"

namespace turnmill::planner {

std::vector<BoreEnd> bore_ends(const geometry::Part& part, const Setup& setup) {
  const double stub = -part.length - setup.clamping.back();
  const bool parted = stub > 2 * setup.clamping.front + least_stub;
  const bool passes_back = setup.inside.keep.highest() < 0 && setup.inside.end < -part.length;
  if (passes_back && !parted) return {BoreEnd::through_stock, BoreEnd::short_of_back};
  return {BoreEnd::past_part, BoreEnd::through_stock, BoreEnd::short_of_back};
}

Setup with_bore_end(Setup setup, BoreEnd end, const geometry::Part& part, const shop::Job& job) {
  Target& bore = setup.inside;
  if (end == BoreEnd::through_stock) {
    constexpr double run_out = 1;  // Of the centre of a bar's nose.
    bore.end = std::min(bore.end, setup.clamping.back() - run_out);
  } else if (end == BoreEnd::short_of_back) {
    // A drill goes on past the end by its point and a millimetre, and a web must stay behind it.
    constexpr double run_on_and_web = 1.5;
    double point = 0;
    for (const shop::Tool& tool : job.tools) {
      if (!tool.spins() || tool.cutter.radius > job.tolerance - bore.keep.highest()) continue;
      if (tool.kind == shop::ToolKind::drill) point = std::max(point, cutting::point_length(tool));
    }
    bore.end = std::min(std::max(point + run_on_and_web - part.length, bore.end), 0.0);
  }
  keep_bars_off_chuck(setup, job.machine.chuck);
  return setup;
}

void keep_bars_off_chuck(Setup& setup, const shop::Chuck& chuck) {
  Target& bore = setup.inside;
  if (-bore.keep.highest() + chuck_margin <= chuck.bore_radius) return;
  constexpr double largest_nose = 1.6;
  bore.end = std::max(bore.end, setup.clamping.chuck_face(chuck) + chuck_margin + largest_nose);
}

}  // namespace turnmill::planner
