#include "planner/operations/grooving/floor.hpp"

#include <algorithm>

namespace turnmill::planner {

std::vector<Path> descents(const Skyline& floor) {
  constexpr double level = 1e-6;
  Path path;
  for (const Segment& s : floor.path()) {
    const bool turns = s.is_arc() && s.tangent(0).r * s.tangent(1).r < -level;
    if (!turns) {
      path.push_back(s);
      continue;
    }
    const double share = s.nearest(s.centre() + Point{std::copysign(s.radius(), s.sweep), 0});
    path.insert(path.end(), {s.piece(0, share), s.piece(share, 1)});
  }
  const auto falls = [](const Segment& s) { return s.end.r < s.start.r - level; };
  const auto rises = [](const Segment& s) { return s.end.r > s.start.r + level; };
  std::vector<Path> passes;
  for (auto from = path.begin(); from != path.end();) {
    const auto climb = std::find_if(from, path.end(), rises);
    auto bottom = climb;
    while (bottom != from && !falls(*(bottom - 1))) --bottom;
    const auto peak = std::find_if(climb, path.end(), falls);
    passes.emplace_back(from, bottom);
    Path& back = passes.emplace_back();
    for (auto s = peak; s != bottom; --s) back.push_back((s - 1)->reversed());
    from = peak;
  }
  std::erase_if(passes, [](const Path& pass) { return pass.empty(); });
  return passes;
}

std::vector<Point> plunge_points(const Skyline& floor, const Skyline& contact, double step) {
  std::vector<Span> stretches;
  for (const Path& pass : descents(floor)) {
    for (const Span span : covered(pass, contact)) {
      bool open = false;
      for (const Segment& s : slice(pass, span)) {
        const auto [back, front] = std::minmax(s.start.z, s.end.z);
        if (front - back > 2 * off_wall && !open) stretches.push_back({back, front});
        open = front - back > 2 * off_wall;
        if (!open) continue;
        Span& last = stretches.back();
        last = {std::min(last.from, back), std::max(last.to, front)};
      }
    }
  }
  std::vector<Point> points;
  for (const auto [back, front] : stretches) {
    const int steps = static_cast<int>(std::ceil((front - back) / step));
    for (int i = 0; i <= steps; ++i) {
      const double z = back + off_wall + (front - back - 2 * off_wall) * i / steps;
      points.push_back({floor.at(z), z});
    }
  }
  // Of two that nearly coincide, the deeper does the work of both.
  std::ranges::sort(points, {}, &Point::r);
  std::vector<Point> kept;
  for (const Point p : points) {
    const auto near = [&](Point q) { return std::abs(q.z - p.z) < step / 20; };
    if (std::ranges::none_of(kept, near)) kept.push_back(p);
  }
  std::ranges::sort(kept, std::greater(), &Point::z);
  return kept;
}

}  // namespace turnmill::planner
