// A milled feature as floors and upright walls, seen from each direction that shows all of them.
#include <algorithm>
#include <limits>
#include <numbers>

#include "geometry/milled/view.hpp"

namespace turnmill::geometry {
namespace {

/// Shadows are taken this far above a floor, so that the floor casts none.
constexpr double over_floor = 0.004;

bool same_way(Vec a, Vec b) { return norm(a - b) < square_tolerance; }

/// A feature's surface in the part's frame.
struct Probes {
  std::vector<Spot> spots;
  std::vector<Vec> rim;  ///< Points of its edges.
};

Probes probes_of(const View& view, const std::vector<int>& faces) {
  constexpr double spacing = 0.25;
  constexpr int most_across = 24;
  Probes probes;
  for (const int index : faces) {
    const Face& face = view.solid.faces[index];
    std::ranges::copy(scatter(face, view.frame, spacing, most_across),
                      std::back_inserter(probes.spots));
    for (const int edge : face.edges) {
      for (const Vec point : points_along(view.solid.edges[edge]))
        probes.rim.push_back(view.frame.place(point));
    }
  }
  return probes;
}

/// Along the axis, and square to it along each floor's normal, round wall's axis or flat wall.
std::vector<Vec> tool_directions(const View& view, const std::vector<int>& faces) {
  std::vector<Vec> directions{{0, 0, 1}, {0, 0, -1}};
  for (const int index : faces) {
    const Face& face = view.solid.faces[index];
    if (face.form != Form::plane && face.form != Form::cylinder) continue;
    const Vec own = view.frame.direction(face.axis.direction);
    for (const Vec way : {own, unit(cross(own, {0, 0, 1}))}) {
      if (std::abs(way.z) > square_tolerance || std::hypot(own.x, own.y) < square_tolerance)
        continue;
      const Vec radial = unit({way.x, way.y, 0});
      if (std::ranges::any_of(directions, [&](Vec known) { return same_way(known, radial); }))
        continue;
      directions.insert(directions.end(), {radial, -1 * radial});
    }
  }
  return directions;
}

Region disc_of(double radius) {
  if (radius < skin) return {};
  const Point top{radius, 0};
  return Region(
      std::vector<Path>{{{top, -1 * top, std::numbers::pi}, {-1 * top, top, std::numbers::pi}}});
}

/// What the envelope above `level` hides from a tool along `w`, between two places on the axis.
Region envelope_shadow(const View& view, Vec w, double level, double z_min, double z_max) {
  const double outer = view.part.max_radius + 1;
  if (w.z != 0) {
    const double floor = w.z * level;
    const Box slab{{0, (w.z > 0 ? floor : z_min) + skin},
                   {outer, (w.z > 0 ? z_max : floor) - skin}};
    const Box radii = (view.envelope & Region(slab)).bounds();
    return disc_of(radii.high.r) - disc_of(radii.low.r);
  }
  // A circle of radius r is cut by the level in a chord of half length sqrt(r² - level²).
  const double cut = std::max(level, 0.0);
  const auto half_chord = [cut](double r) { return std::sqrt(std::max(0.0, r * r - cut * cut)); };
  std::vector<Polygon> strips;
  const Region slab = view.envelope & Region(Box{{cut, z_min}, {outer, z_max}});
  for (const Polygon& loop : slab.loops()) {
    for (std::size_t i = 0; i < loop.size(); ++i) {
      const Segment side{loop[i], loop[(i + 1) % loop.size()]};
      if (side.end.z >= side.start.z) continue;
      constexpr double radial_step = 0.02;
      const int steps =
          1 + static_cast<int>(std::min(std::abs(side.end.r - side.start.r) / radial_step, 200.0));
      Polygon& strip = strips.emplace_back();
      for (int k = 0; k <= steps; ++k) {
        const Point p = side.at(1.0 * k / steps);
        strip.push_back({half_chord(p.r), p.z});
      }
      for (int k = steps; k >= 0; --k) strip.push_back({-strip[k].r, strip[k].z});
    }
  }
  return Region::united(strips);
}

/// The pieces of `free` that hold one of `seeds`, where slivers do not count as joining them.
Region pieces_at(const Region& free, const Polygon& seeds) {
  const Region cores = free.offset(-skin);
  Region chosen;
  for (const Polygon& loop : cores.loops()) {
    double twice_area = 0;
    for (std::size_t i = 0; i < loop.size(); ++i)
      twice_area += cross(loop[i], loop[(i + 1) % loop.size()]);
    if (twice_area <= 0) continue;
    const Region piece = Region(loop) & cores;
    if (std::ranges::any_of(seeds, [&](Point seed) { return piece.contains(seed); }))
      chosen = chosen | piece;
  }
  return chosen.offset(4 * skin) & free;
}

/// The highest point of the envelope over `area`, along `w`.
double envelope_top(const View& view, Vec w, const Region& area) {
  const double far = view.part.max_radius + view.part.length + 1;
  const Region inner = area.offset(-skin);
  if (w.z == 0) {
    const Box span = inner.bounds();
    return (view.envelope & Region(Box{{0, span.low.z}, {far, span.high.z}})).bounds().high.r;
  }
  double least = inner.contains({0, 0}) ? 0 : far;
  double most = 0;
  for (const Polygon& loop : inner.loops()) {
    for (std::size_t i = 0; i < loop.size(); ++i) {
      const Segment side{loop[i], loop[(i + 1) % loop.size()]};
      least = std::min(least, norm(side.at(side.nearest({0, 0}))));
      most = std::max(most, norm(side.start));
    }
  }
  const Box span = (view.envelope & Region(Box{{least, -far}, {most, far}})).bounds();
  return w.z > 0 ? span.high.z : -span.low.z;
}

void draw_outline(Prism& prism) {
  // A shorter side has no direction to speak of.
  const auto together = [](Point a, Point b) { return norm(a - b) < 4 * chord_tolerance; };
  for (Polygon loop : prism.area.loops()) {
    loop.erase(std::unique(loop.begin(), loop.end(), together), loop.end());
    while (loop.size() > 2 && together(loop.front(), loop.back())) loop.pop_back();
    if (loop.size() < 3) continue;
    std::vector<PrismSide>& sides = prism.outline.emplace_back();
    for (std::size_t i = 0; i < loop.size(); ++i) {
      const Segment side{loop[i], loop[(i + 1) % loop.size()]};
      const auto metal_at = [&](double t) {
        return prism.metal.contains(side.at(t) + (skin / 10) * side.normal(t));
      };
      sides.push_back({side, metal_at(0.5) || metal_at(0.1) || metal_at(0.9)});
    }
  }
}

/// The floors' levels from the top down, then the walls' lowest if they reach below all of those.
/// Empty if something is neither a floor nor a wall.
std::vector<double> levels_of(const Probes& probes, Vec w) {
  std::vector<double> levels;
  for (const Spot& spot : probes.spots) {
    if (same_way(spot.normal, w)) {
      levels.push_back(dot(spot.point, w));
    } else if (std::abs(dot(spot.normal, w)) > square_tolerance) {
      return {};
    }
  }
  double lowest = std::numeric_limits<double>::max();
  for (const Vec point : probes.rim) lowest = std::min(lowest, dot(point, w));
  if (levels.empty() || lowest < std::ranges::min(levels) - 2 * skin) levels.push_back(lowest);
  std::ranges::sort(levels, std::greater());
  const auto one_floor = [](double a, double b) { return std::abs(a - b) < over_floor; };
  levels.erase(std::unique(levels.begin(), levels.end(), one_floor), levels.end());
  return levels;
}

/// Empty if the part hides some of the feature.
std::vector<Prism> prisms_along(View& view, const Probes& probes, Vec w,
                                const std::vector<double>& levels) {
  const Frame tool = Frame::facing(w);
  const auto [back, front] = std::ranges::minmax(probes.rim, {}, &Vec::z);
  const auto height_of = [w](Vec point) { return dot(point, w); };
  const double top = height_of(std::ranges::max(probes.rim, {}, height_of));
  std::vector<Prism> prisms;
  double ceiling = std::numeric_limits<double>::max();
  for (const double level : levels) {
    Prism prism{level * w, tool.u, tool.v, w};
    prism.metal = view.shadow(w, level + over_floor);
    const Region hidden = prism.metal.offset(-2 * skin);
    Polygon seeds;
    for (const Spot& spot : probes.spots) {
      if (height_of(spot.point) >= ceiling || height_of(spot.point) < level - over_floor) continue;
      if (hidden.contains(tool.flat(spot.point))) return {};
      seeds.push_back(tool.flat(spot.point + 2 * skin * spot.normal));
    }
    ceiling = level - over_floor;
    prism.area = pieces_at(envelope_shadow(view, w, level, back.z, front.z) - prism.metal, seeds);
    if (prism.area.empty()) return {};
    prism.height = std::max(top, envelope_top(view, w, prism.area)) - level;
    prism.through =
        (prism.area.offset(-2 * skin) & view.shadow(w, level - through_clearance)).empty();
    draw_outline(prism);
    prisms.push_back(std::move(prism));
  }
  return prisms;
}

}  // namespace

void find_prisms(View& view, const std::vector<int>& faces, Milled& milled) {
  const Probes probes = probes_of(view, faces);
  milled.why_not =
      "it has sloping or rounded faces: no axial or radial tool sees only floors and upright walls";
  if (probes.spots.empty() || probes.rim.empty()) return;
  for (const Vec w : tool_directions(view, faces)) {
    const std::vector<double> levels = levels_of(probes, w);
    if (levels.empty()) continue;
    milled.why_not =
        "the part hides some of it from every axial or radial tool that fits its shape";
    Access way{.prisms = prisms_along(view, probes, w, levels)};
    if (!way.prisms.empty()) milled.accesses.push_back(std::move(way));
  }
  std::ranges::stable_sort(milled.accesses, {}, [&view](const Access& way) {
    const Prism& last = way.prisms.back();
    return std::llround(view.depth(last.w, dot(last.origin, last.w)) / skin);
  });
  if (!milled.accesses.empty()) milled.why_not.clear();
}

}  // namespace turnmill::geometry
