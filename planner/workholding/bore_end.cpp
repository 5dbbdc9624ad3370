#include "planner/workholding/bore_end.hpp"

#include <algorithm>

namespace turnmill::planner {

std::vector<BoreEnd> bore_ends(const geometry::Part& part, const Setup& setup) {
  const double stub = -part.length - setup.clamping.back();
  const bool parted = stub > 2 * setup.clamping.front + least_stub;
  const bool passes_back = setup.inside.keep.highest() < 0 && setup.inside.end < -part.length;
  if (passes_back && !parted) return {BoreEnd::through_stock, BoreEnd::short_of_back};
  return {BoreEnd::past_part, BoreEnd::through_stock, BoreEnd::short_of_back};
}

Setup with_bore_end(Setup setup, BoreEnd end, const geometry::Part& part,
                    const shop::Chuck& chuck) {
  Target& bore = setup.inside;
  const double back = setup.clamping.back();
  if (end == BoreEnd::through_stock) {
    // The centre of a bar's nose goes this far out of the stock, and its edge this much farther.
    constexpr double run_out = 1;
    constexpr double largest_nose = 2;
    double last = back - run_out;
    if (-bore.keep.highest() + chuck_margin > chuck.bore_radius) {
      last = std::max(last, setup.clamping.chuck_face(chuck) + chuck_margin + largest_nose);
    }
    bore.end = std::min(bore.end, last);
  } else if (end == BoreEnd::short_of_back) {
    const double web = std::min(1.0, part.length / 4);
    const double bottom = web - part.length;
    bore.keep = bore.keep | Skyline::level(0, bore.keep.pieces().front().back.z, bottom);
    bore.end = std::max(bore.end, bottom);
  }
  return setup;
}

}  // namespace turnmill::planner
