#include "planner/stock/track.hpp"

#include <algorithm>

namespace turnmill::planner {

double length(const Path& path) {
  double sum = 0;
  for (const Segment& segment : path) sum += segment.length();
  return sum;
}

Path slice(const Path& path, Span span) {
  constexpr double least_length = 1e-9;  // Shorter pieces have no direction.
  Path result;
  double start = 0;
  for (const Segment& segment : path) {
    const double own = segment.length();
    const double from = std::max(0.0, span.from - start);
    const double to = std::min(own, span.to - start);
    if (to - from > least_length) result.push_back(segment.piece(from / own, to / own));
    start += own;
  }
  return result;
}

double locate(const Path& path, Point point) {
  double best = 0;
  double least = infinity;
  double start = 0;
  for (const Segment& segment : path) {
    const double share = segment.nearest(point);
    const double distance = norm(segment.at(share) - point);
    if (distance < least) {
      least = distance;
      best = start + share * segment.length();
    }
    start += segment.length();
  }
  return best;
}

std::vector<Spot> spots(const Path& path, double spacing) {
  constexpr double most_steps = 200;
  constexpr double inset = 0.002;  // At the very end, the normal would run along the next wall.
  std::vector<Spot> result;
  for (const Segment& segment : path) {
    const double own = segment.length();
    const int steps = static_cast<int>(std::clamp(std::ceil(own / spacing), 2.0, most_steps));
    const double margin = std::min(0.25, inset / own);
    for (int i = 0; i <= steps; ++i) {
      const double t = margin + (1 - 2 * margin) * i / steps;
      result.push_back({segment.at(t), segment.normal(t)});
    }
  }
  return result;
}

std::vector<Span> covered(const Path& path, const Skyline& cover) {
  constexpr double same_place = 1e-6;
  std::vector<Span> spans;
  double start = 0;
  for (const Segment& segment : path) {
    const double own = segment.length();
    for (const Span share : cover.covered(segment)) {
      spans.push_back({start + share.from * own, start + share.to * own});
    }
    start += own;
  }
  return joined(std::move(spans), same_place);
}

std::vector<Span> joined(std::vector<Span> spans, double gap) {
  std::ranges::sort(spans, {}, &Span::from);
  std::vector<Span> result;
  for (const Span span : spans) {
    if (result.empty() || span.from - result.back().to > gap) result.push_back(span);
    result.back().to = std::max(result.back().to, span.to);
  }
  return result;
}

}  // namespace turnmill::planner
