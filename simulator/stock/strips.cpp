#include "simulator/stock/strips.hpp"

#include <algorithm>
#include <limits>
#include <numbers>

namespace turnmill::simulator {
namespace {

/// To a nanometre, so that two cuts to the same face leave no leaf of rounding error between them.
double snapped(double z) {
  constexpr double rounder = 1.5 * (1LL << 32);  // Adding it drops all bits below 2^-20.
  return (z + rounder) - rounder;
}

Point snapped(Point point) { return {point.r, snapped(point.z)}; }

Line line_through(Point a, Point b) {
  const double slope = (b.r - a.r) / (b.z - a.z);
  return {a.r - slope * a.z, slope};
}

/// Walks one side of a convex polygon toward +Z.
struct Chain {
  const Polygon& polygon;
  std::size_t index;
  std::size_t stride;
  Point end;
  Line line;

  /// Moves on to the edge that reaches past `z`, which must be short of the polygon's end.
  void pass(double z) {
    if (end.z > z) return;
    Point start = end;
    for (std::size_t i = 0; i < polygon.size() && end.z <= z; ++i) {
      start = end;
      index += stride;
      if (index >= polygon.size()) index -= polygon.size();
      end = snapped(polygon[index]);
    }
    line = line_through(start, end);
  }
};

}  // namespace

void fill_convex(const Polygon& polygon, Strips& strips) {
  strips.clear();
  if (polygon.size() < 3) return;
  const auto [first, last] = std::ranges::minmax_element(polygon, {}, &Point::z);
  const auto index = static_cast<std::size_t>(first - polygon.begin());
  Chain low{polygon, index, 1, snapped(*first)};
  Chain high{polygon, index, polygon.size() - 1, snapped(*first)};
  const double end = snapped(last->z);
  for (double z = low.end.z; z < end;) {
    low.pass(z);
    high.pass(z);
    const double next = std::min(low.end.z, high.end.z);
    strips.push_back({z, next, low.line, high.line});
    z = next;
  }
}

Strips fill_loops(const std::vector<Polygon>& loops) {
  struct Edge {
    double z0;
    double z1;
    Line line;
  };
  std::vector<Edge> edges;
  std::vector<double> levels;
  for (const Polygon& loop : loops) {
    for (std::size_t i = 0; i < loop.size(); ++i) {
      const Point a = snapped(loop[i]);
      const Point b = snapped(loop[(i + 1) % loop.size()]);
      levels.push_back(a.z);
      if (a.z != b.z) edges.push_back({std::min(a.z, b.z), std::max(a.z, b.z), line_through(a, b)});
    }
  }
  std::ranges::sort(levels);
  std::ranges::sort(edges, {}, &Edge::z0);
  Strips strips;
  std::vector<Edge> active;
  auto next = edges.begin();
  for (std::size_t i = 0; i + 1 < levels.size(); ++i) {
    const double z0 = levels[i];
    const double z1 = levels[i + 1];
    if (z0 == z1) continue;
    std::erase_if(active, [z0](const Edge& edge) { return edge.z1 <= z0; });
    while (next != edges.end() && next->z0 <= z0) active.push_back(*next++);
    std::ranges::sort(active, {}, [&](const Edge& edge) { return edge.line.at((z0 + z1) / 2); });
    for (std::size_t k = 0; k + 1 < active.size(); k += 2) {
      strips.push_back({z0, z1, active[k].line, active[k + 1].line});
    }
  }
  return strips;
}

Strips fill_box(const Box& box) {
  if (box.low.z >= box.high.z || box.low.r >= box.high.r) return {};
  return {{snapped(box.low.z), snapped(box.high.z), {box.low.r, 0}, {box.high.r, 0}}};
}

Strips coarsened(StripSpan strips) {
  constexpr double grid = 1.0 / 2048;
  constexpr double narrowest_gap = 0.02;  // No edge gets further into it than the grid is fine.
  Strips result;
  Strips boxes;
  while (!strips.empty()) {
    const double limit = (std::floor(strips[0].z0 / grid) + 1) * grid;
    std::size_t count = 0;
    while (count < strips.size() && strips[count].z1 <= limit) ++count;
    if (count < 2) {
      result.push_back(strips[0]);
      strips = strips.subspan(1);
      continue;
    }
    boxes.clear();
    for (const Strip& strip : strips.first(count)) {
      const Box box = bounds({&strip, 1});
      boxes.push_back({strips[0].z0, strips[count - 1].z1, {box.low.r, 0}, {box.high.r, 0}});
    }
    std::ranges::sort(boxes, {}, [](const Strip& box) { return box.low.r0; });
    result.push_back(boxes[0]);
    for (const Strip& box : boxes) {
      double& top = result.back().high.r0;
      if (box.low.r0 > top + narrowest_gap) {
        result.push_back(box);
      } else {
        top = std::max(top, box.high.r0);
      }
    }
    strips = strips.subspan(count);
  }
  return result;
}

StripSpan within(StripSpan strips, double z0, double z1) {
  const auto first = std::ranges::partition_point(strips, [z0](auto& s) { return s.z1 <= z0; });
  return {first, std::partition_point(first, strips.end(), [z1](auto& s) { return s.z0 < z1; })};
}

void shift(Strips& strips, Point by) {
  const double along = snapped(by.z);
  for (Strip& strip : strips) {
    strip.z0 += along;
    strip.z1 += along;
    strip.low.r0 += by.r - strip.low.slope * along;
    strip.high.r0 += by.r - strip.high.slope * along;
  }
}

Strips mirrored(StripSpan strips, double z) {
  const double sum = snapped(z);
  Strips result;
  for (const Strip& s : strips) {
    // A sliver at Z0 may round to no width here. It would then share its neighbour's slab.
    if (sum - s.z1 == sum - s.z0) continue;
    result.push_back(
        {sum - s.z1, sum - s.z0, {s.low.at(sum), -s.low.slope}, {s.high.at(sum), -s.high.slope}});
  }
  std::ranges::stable_sort(result, {}, &Strip::z0);
  return result;
}

double area(StripSpan strips) {
  double sum = 0;
  for (const Strip& strip : strips) sum += strip.area();
  return sum;
}

double volume(StripSpan strips) {
  double sum = 0;
  for (const Strip& strip : strips) {
    const auto frustum = [&strip](Line line) {
      const double a = line.at(strip.z0);
      const double b = line.at(strip.z1);
      return a * a + a * b + b * b;
    };
    sum += (frustum(strip.high) - frustum(strip.low)) * (strip.z1 - strip.z0);
  }
  return sum * std::numbers::pi / 3;
}

Box bounds(StripSpan strips) {
  if (strips.empty()) return {};
  const double first = strips[0].low.at(strips[0].z0);
  Box box{{first, strips.front().z0}, {first, strips.back().z1}};
  for (const Strip& s : strips) {
    box.low.r = std::min(box.low.r, std::min(s.low.at(s.z0), s.low.at(s.z1)));
    box.high.r = std::max(box.high.r, std::max(s.high.at(s.z0), s.high.at(s.z1)));
  }
  return box;
}

double extent_along(StripSpan strips, Point direction) {
  double low = std::numeric_limits<double>::max();
  double high = -low;
  for (const Strip& strip : strips) {
    for (const Point p : {strip.at(0, 0), strip.at(0, 1), strip.at(1, 0), strip.at(1, 1)}) {
      low = std::min(low, dot(p, direction));
      high = std::max(high, dot(p, direction));
    }
  }
  return high - low;
}

double thickness(StripSpan strips) {
  const Box box = bounds(strips);
  const double length = norm(box.high - box.low);
  return length > 0 ? area(strips) / length : 0;
}

Point middle(StripSpan strips) {
  const Polygon points = spread(strips, 1);
  return points.empty() ? strips[0].at(0.5, 0.5) : points[0];
}

Polygon spread(StripSpan strips, int count) {
  Polygon points;
  const double share = area(strips) / count;
  if (share <= 0) return points;
  double wanted = share / 2;
  for (const Strip& strip : strips) {
    const double here = strip.area();
    for (; wanted < here && std::ssize(points) < count; wanted += share) {
      // Steps of the golden ratio fill the way across evenly, however many there are.
      const double across = 0.5 + std::numbers::phi * static_cast<double>(points.size());
      points.push_back(strip.at(wanted / here, across - std::floor(across)));
    }
    wanted -= here;
  }
  return points;
}

}  // namespace turnmill::simulator
