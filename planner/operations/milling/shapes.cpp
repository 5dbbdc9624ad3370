#include "planner/operations/milling/shapes.hpp"

#include <algorithm>
#include <cmath>

#include "shop/threads.hpp"

namespace turnmill::planner::milling {
namespace {

using geometry::Prism;

/// Lengths that differ by less come from one edge of the model.
constexpr double same_edge = 0.01;

Vec in_space(const Prism& prism, Point p) { return prism.origin + p.z * prism.u + p.r * prism.v; }

/// Both planes are seen from the holder, so loops keep their sense.
Region seen(const View& view, const Prism& prism, const Region& region) {
  std::vector<Path> loops;
  for (const Polygon& loop : region.loops()) {
    Path& path = loops.emplace_back();
    Point from = view.place(in_space(prism, loop.back()));
    for (const Point p : loop) {
      path.push_back({from, view.place(in_space(prism, p))});
      from = path.back().end;
    }
  }
  return thinned(Region(loops));
}

/// The centroid of the area; or, if that is on the axis, the direction of its longest side.
Vec heading_of(const Prism& prism) {
  Point moment;
  Point longest;
  for (const Polygon& loop : prism.area.loops()) {
    Point from = loop.back();
    for (const Point p : loop) {
      moment = moment + cross(from, p) / 6 * (from + p);
      if (norm(p - from) > norm(longest) + same_edge) longest = p - from;
      from = p;
    }
  }
  return in_space(prism, norm(moment) > same_edge * prism.area.area() ? moment : longest);
}

double volume_in(const Hole& hole, const Round& envelope, double down_to) {
  constexpr int slices = 6;
  double sum = 0;
  for (const Segment& segment : hole.profile) {
    const int count = std::abs(segment.start.r - segment.end.r) < same_edge ? 1 : slices;
    for (int i = 0; i < count; ++i) {
      const Segment slice = segment.piece(1.0 * i / count, (i + 1.0) / count);
      const shop::Range levels{std::max(slice.end.z, down_to), slice.start.z};
      if (levels.max - levels.min < same_edge) continue;
      sum += envelope.volume_within(hole.view, disc(hole.centre, slice.at(0.5).r), levels);
    }
  }
  return sum;
}

/// A model too damaged to show them can still be turned.
std::vector<geometry::Milled> shapes_in(const geometry::Part& part) {
  try {
    return geometry::milled_features(part);
  } catch (const std::runtime_error&) {
    std::vector<geometry::Milled> unknown;
    for (const Feature& feature : part.features) {
      if (feature.turnable) continue;
      unknown.emplace_back().feature = feature.id;
      unknown.back().why_not = "the model is damaged there";
    }
    return unknown;
  }
}

}  // namespace

std::shared_ptr<const std::vector<geometry::Milled>> milled_of(const geometry::Part& part) {
  struct Known {
    std::shared_ptr<const geometry::Body> body;
    std::array<double, 3> direction{};
    std::shared_ptr<const std::vector<geometry::Milled>> milled;
  };
  thread_local std::vector<Known> known;
  std::erase_if(known, [&](const Known& each) { return each.body != part.body; });
  const auto found = std::ranges::find(known, part.axis.direction, &Known::direction);
  if (found != known.end()) return found->milled;
  known.push_back({part.body, part.axis.direction,
                   std::make_shared<std::vector<geometry::Milled>>(shapes_in(part))});
  return known.back().milled;
}

std::optional<std::size_t> threaded_wall(const Path& profile, const shop::Thread& thread) {
  const shop::Range drawn = shop::drawn_diameters(thread);
  std::optional<std::size_t> found;
  for (std::size_t i = 0; i < profile.size(); ++i) {
    const Segment& wall = profile[i];
    const bool fits = !wall.is_arc() && std::abs(wall.start.r - wall.end.r) < same_edge / 2 &&
                      2 * wall.start.r >= drawn.min && 2 * wall.start.r <= drawn.max;
    if (fits && (!found || wall.length() > profile[*found].length())) found = i;
  }
  return found;
}

Hole hole_of(const geometry::Drilling& drilling) {
  const View view = View::along(-1 * drilling.direction, drilling.mouth);
  Hole hole{view, view.place(drilling.mouth)};
  const Point rise{0, view.level(drilling.mouth)};
  for (const Segment& segment : drilling.profile) {
    hole.profile.push_back({segment.start + rise, segment.end + rise, segment.sweep});
  }
  if (drilling.through) hole.overrun = drilling.overrun;
  return hole;
}

std::vector<Pocket> pockets_of(const std::vector<Prism>& prisms, double turn) {
  View view = View::along(prisms.front().w, heading_of(prisms.front()));
  if (view.axial()) view.c += turn;
  std::vector<Pocket> pockets;
  for (const Prism& prism : prisms) {
    Pocket pocket{view, seen(view, prism, prism.area), seen(view, prism, prism.metal),
                  view.level(prism.origin)};
    if (prism.through) pocket.overrun = geometry::through_clearance;
    for (const Pocket& above : pockets) {
      if ((pocket.area - above.area).offset(-same_edge).empty()) pocket.ceiling = above.floor;
    }
    pockets.push_back(std::move(pocket));
  }
  return pockets;
}

double volume_of(const geometry::Access& way, const Round& envelope) {
  double sum = 0;
  for (std::size_t i = 0; i < way.drillings.size(); ++i) {
    const Hole hole = hole_of(way.drillings[i]);
    // From the second mouth, only what the first has not reached.
    const geometry::Drilling& first = way.drillings.front();
    const Vec reached = first.mouth - first.profile.back().end.z * first.direction;
    sum += volume_in(hole, envelope, i == 0 ? -infinity : hole.view.level(reached));
  }
  if (way.prisms.empty()) return sum;
  const std::vector<Pocket> pockets = pockets_of(way.prisms);
  for (std::size_t i = 0; i < pockets.size(); ++i) {
    const Pocket& pocket = pockets[i];
    const double top = pocket.ceiling.value_or(pocket.floor + way.prisms[i].height);
    sum += envelope.volume_within(pocket.view, pocket.area, {pocket.floor, top});
  }
  return sum;
}

}  // namespace turnmill::planner::milling
