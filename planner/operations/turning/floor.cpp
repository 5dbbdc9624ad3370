#include "planner/operations/turning/floor.hpp"

#include <algorithm>

#include "planner/operations/turning/bar.hpp"

namespace turnmill::planner {

double slice_for(double allowance, const shop::Job& job) {
  constexpr double least_slice = 0.1;
  const bool limited_by_insert = allowance < job.finish_allowance;
  return limited_by_insert ? skin_for(allowance) : std::max(skin_for(allowance), least_slice);
}

double allowance_for(const shop::Tool& tool, const Insert& insert, const shop::Job& job) {
  constexpr double used_share = 0.9;
  double most = tool.max_depth;
  if (insert.side == Side::inside && insert.edge.vertices.size() > 1) {
    // Up a bottom, the main edge lies nearly flat in the cut, and the seat comes where it ends.
    const auto behind = [](Point vertex) { return vertex.r > 0 ? vertex.z : infinity; };
    const double lean = behind(std::ranges::min(insert.edge.vertices, {}, behind));
    if (lean > 0) most = std::min(most, std::max(lean + insert.nose() - toe_margin, toe_margin));
  }
  return std::min(job.finish_allowance, used_share * most / skin_for(1));
}

Skyline floor_for(const shop::Tool& tool, const Insert& insert, const SetupContext& context,
                  double allowance) {
  const Target& target = context.setup.target(insert.side);
  const Skyline& stock = context.work.surface(insert.side);
  const double nose = insert.nose();
  const double front = context.work.front() + nose + 2 * cut_overlap;
  const double back = target.end - nose - 2 * cut_overlap;
  // A wall at the end makes the last move of a pass a feed up the shoulder that the pass has left.
  const double wall = stock.highest() + nose + 2 * cut_overlap;
  Skyline floor = Skyline::upper({drop(insert.guard.padded(allowance), target.keep),
                                  Skyline::level(target.rim, 0, front),
                                  Skyline::level(wall, back, target.end)});
  if (insert.side == Side::outside) {
    floor = floor | drop(insert.edge, context.setup.chuck) | insert.body_floor(context.setup.chuck);
  } else {
    floor = floor |
            Skyline::level(wall, back, Bar(tool, insert).limit(target.keep, context.work.front()));
  }
  // Once the stock is cut at the end, the shoulder there is nothing to chase.
  const Skyline behind = stock.between(-infinity, target.end);
  constexpr double largest_nose = 2;  // A round insert needs more room there to finish the crest.
  if (nose <= largest_nose && stock.at(target.end + nose / 2) < behind.highest() - allowance &&
      !behind.empty()) {
    floor = floor | drop(insert.edge, behind);
  }
  floor = floor.between(back, front);
  // Lifting the floor for the body leaves more stock, which may lift it again.
  constexpr int most_rounds = 12;
  for (int round = 0; round < most_rounds; ++round) {
    const Skyline left = stock.trimmed(underside(insert.edge, floor.path()));
    const Skyline needed = insert.body_floor(left).between(back, front);
    // Where the nose is clear of the stock, it matters not how high.
    if (needed.trimmed(Skyline::level(wall, back, front)).overlap(floor) < touching) return floor;
    floor = floor | needed;
  }
  throw Refusal("its holder finds no way past the stock.");
}

Skyline ended_at(const Skyline& floor, double z) {
  return floor | Skyline::level(cut_overlap, floor.pieces().front().back.z, z);
}

std::vector<Span> engaged(const Path& path, const Insert& insert, const Skyline& stock,
                          double depth) {
  return covered(path, drop(insert.edge.padded(-std::min(depth, 0.95 * insert.nose())), stock));
}

}  // namespace turnmill::planner
