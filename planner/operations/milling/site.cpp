#include "planner/operations/milling/site.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "cutting/vec.hpp"
#include "shop/shapes.hpp"

namespace turnmill::planner::milling {
namespace {

using cutting::half_chord;

/// Chords of the work's section: clearances are a hundred times as large.
constexpr double section_tolerance = 0.005;
/// The gap at which a tool waits while the part turns.
constexpr double park_gap = 2;

cutting::Vec on_machine(Vec point, double c) {
  return cutting::turned({point.x, point.y, point.z}, c);
}

template <typename Visit>
void each_edge(const Region& region, Visit visit) {
  for (const Polygon& loop : region.loops()) {
    for (std::size_t i = 0; i < loop.size(); ++i) visit(loop[i], loop[(i + 1) % loop.size()]);
  }
}

/// Cuts the line from `a` to `b` down to where `axis` lies in `range`; false if it nowhere does.
bool cut_to(Point& a, Point& b, double Point::*axis, shop::Range range) {
  if (a.*axis > b.*axis) std::swap(a, b);
  if (a.*axis > range.max || b.*axis < range.min) return false;
  const auto at = [&](double value) {
    return a + (value - a.*axis) / (b.*axis - a.*axis) * (b - a);
  };
  if (a.*axis < range.min) a = at(range.min);
  if (b.*axis > range.max) b = at(range.max);
  return true;
}

/// The top of the discs from `a` to `b`, rising in Z, under a tool that is not axial.
double top_of_discs(const View& view, Point a, Point b, Point at, double radius) {
  const double r = std::max(a.r, b.r);
  const double along = view.radial() ? std::max({0.0, a.z + at.z, -at.z - b.z}) : 0;
  const double y = std::max(0.0, std::abs(at.r) - half_chord(radius, along));
  if (y > r) return -infinity;
  double x = half_chord(r, y);
  if (view.radial()) return x;
  const double sine = std::sin(view.b);
  const double cosine = std::cos(view.b);
  const double most = (at.z + radius + b.z * sine) / cosine;
  if ((at.z - radius + a.z * sine) / cosine > x || most < -x) return -infinity;
  x = std::min(x, most);
  return x * sine + b.z * cosine;
}

Region section_of(const Workpiece& work) {
  Polygon outline = flatten(work.surface(Side::outside).path(), section_tolerance);
  Polygon bore = flatten(work.surface(Side::inside).path(), section_tolerance);
  for (auto p = bore.rbegin(); p != bore.rend(); ++p) outline.push_back({-p->r, p->z});
  return Region(outline);
}

Region fixtures_of(const SetupContext& context) {
  std::vector<Polygon> blocks;
  for (const shop::Outline& outline :
       shop::chuck_shape(context.job.machine.chuck, context.setup.clamping)) {
    Polygon& block = blocks.emplace_back();
    for (const auto& [r, z] : outline.vertices) block.push_back({r, z});
  }
  constexpr double coarse = 0.1;
  Region fixtures = Region::united(blocks).offset(chuck_margin, coarse);
  // What the set-up has well in front of the jaws is the tailstock.
  for (const Skyline::Piece& piece : context.setup.chuck.pieces()) {
    if (piece.back.z < context.setup.clamping.jaw_front() + 2 * chuck_margin) continue;
    const double radius = std::max(piece.back.r, piece.front.r);
    fixtures = fixtures | Region(geometry::Box{{0, piece.back.z}, {radius, piece.front.z}});
  }
  return fixtures;
}

/// The edges too.
std::vector<shop::Barrel> whole_tool(const shop::Tool& tool, const shop::Machine& machine) {
  std::vector<shop::Barrel> barrels = shop::cutter_body(tool, machine);
  barrels.insert(barrels.begin(), {"tip", tool.cutter.radius, 0, tool.cutter.edge_length});
  return barrels;
}

}  // namespace

View View::along(Vec toward_tool, Vec near) {
  constexpr double drawn_square = 1e-4;  // A hundredth of a millimetre in a hundred.
  const double b = std::atan2(std::hypot(toward_tool.x, toward_tool.y), toward_tool.z);
  if (b < drawn_square) return {0, -std::atan2(near.y, near.x)};
  return {std::abs(b - shop::pi / 2) < drawn_square ? shop::pi / 2 : b,
          -std::atan2(toward_tool.y, toward_tool.x)};
}

Point View::place(Vec point) const {
  const cutting::Vec p = on_machine(point, c);
  return {p.y, p.x * std::cos(b) - p.z * std::sin(b)};
}

double View::level(Vec point) const {
  const cutting::Vec p = on_machine(point, c);
  return p.x * std::sin(b) + p.z * std::cos(b);
}

Position View::position(Point at, double level) const {
  constexpr double on_centre = 5e-5;  // Rounds to 0 in G-code; a lathe without Y must see it so.
  const double y = std::abs(at.r) < on_centre ? 0 : at.r;
  if (radial()) return {level, y, -at.z};
  return {at.z * std::cos(b) + level * std::sin(b), y, level * std::cos(b) - at.z * std::sin(b)};
}

double Round::top(const View& view, Point at, double radius) const {
  double highest = -infinity;
  const double off = norm(at);
  each_edge(section_, [&](Point a, Point b) {
    if (view.axial()) {
      if (cut_to(a, b, &Point::r, {off - radius, off + radius})) {
        highest = std::max({highest, a.z, b.z});
      }
      return;
    }
    const shop::Range under = view.radial() ? shop::Range{-at.z - radius, -at.z + radius}
                                            : shop::Range{-infinity, infinity};
    if (!cut_to(a, b, &Point::z, under)) return;
    if (view.radial() && std::max(a.r, b.r) <= highest) return;
    constexpr double slice = 0.25;
    const bool one_disc = a.z == b.z || (view.radial() && a.r == b.r);
    const int count = one_disc ? 1 : 1 + static_cast<int>(norm(b - a) / slice);
    for (int i = 0; i < count; ++i) {
      highest = std::max(highest, top_of_discs(view, a + 1.0 * i / count * (b - a),
                                               a + (i + 1.0) / count * (b - a), at, radius));
    }
  });
  return highest;
}

bool Round::contains(const View& view, Point at, double level) const {
  const Position p = view.position(at, level);
  return section_.contains({std::hypot(p.x, p.y), p.z});
}

double Round::volume_within(const View& view, const Region& area, shop::Range levels) const {
  constexpr int grid = 24;
  const geometry::Box box = area.bounds();
  const Point size = box.high - box.low;
  int tried = 0;
  int found = 0;
  for (int i = 0; i < grid; ++i) {
    for (int j = 0; j < grid; ++j) {
      const Point at = box.low + Point{size.r * (i + 0.5) / grid, size.z * (j + 0.5) / grid};
      if (!area.contains(at)) continue;
      for (int k = 0; k < grid; ++k, ++tried) {
        // Columns are staggered, so that their errors cancel.
        const double share = (k + ((i * 7 + j * 11) % grid + 0.5) / grid) / grid;
        found += contains(view, at, std::lerp(levels.min, levels.max, share)) ? 1 : 0;
      }
    }
  }
  return area.area() * (levels.max - levels.min) * found / std::max(tried, 1);
}

Region Round::shadow(const View& view, double level) const {
  const geometry::Box box = section_.bounds();
  if (view.axial()) {
    Region rings;
    const Region above = section_ & Region(geometry::Box{{box.low.r, level}, box.high});
    for (const Polygon& loop : above.loops()) {
      const auto [in, out] = std::ranges::minmax(loop, {}, &Point::r);
      rings = rings | (disc({}, out.r) - disc({}, in.r));
    }
    return rings;
  }
  const double floor = std::max(level, 0.0);
  std::vector<Polygon> bands;
  each_edge(section_, [&](Point a, Point b) {
    if (a.z <= b.z || !cut_to(a, b, &Point::r, {floor, infinity})) return;
    // A cone's outline is a hyperbola, which bends most at its low end.
    const int count = a.r == b.r ? 1 : 32;
    Polygon side;
    for (int i = 0; i <= count; ++i) {
      const Point p = a + std::pow(1.0 * i / count, 2) * (b - a);
      side.push_back({half_chord(p.r, floor), -p.z});
    }
    Polygon& band = bands.emplace_back(side);
    for (auto p = side.rbegin(); p != side.rend(); ++p) band.push_back({-p->r, p->z});
  });
  return thinned(Region::united(bands));
}

Site::Site(const SetupContext& whole)
    : context(whole),
      job(whole.job),
      work(section_of(whole.work)),
      envelope(Region(whole.part.envelope)),
      fixtures(fixtures_of(whole)) {}

void Site::check_view(const View& view) const {
  if (context.setup.tailstock && !view.radial()) throw Refusal("the tailstock stands in the way.");
  const std::optional<shop::Range>& travel = job.machine.b_travel;
  if (travel ? view.b < travel->min || view.b > travel->max : !view.axial() && !view.radial()) {
    throw Refusal(
        fmt::format("it needs a tool at {:.1f}° to the axis, which {} cannot hold. Use a machine "
                    "with a B head.",
                    shop::degrees(view.b), job.machine.id));
  }
}

void Site::check_turned(const View& view, Point at, double radius) const {
  const double stock = work.top(view, at, radius);
  // The fillet that turning leaves beside a shoulder counts as the shoulder.
  const double allowed = job.corner_radius + job.finish_allowance;
  const double excess = stock - envelope.top(view, at, radius + allowed);
  if (excess > allowed) {
    throw Refusal(
        fmt::format("the work around it is not turned to size: {:.1f} mm still covers it.",
                    std::min(excess, context.part.length)));
  }
}

std::optional<std::string> Site::obstacle(const View& view, const shop::Tool& tool, Point at,
                                          double level, double spread) const {
  for (const shop::Barrel& barrel : whole_tool(tool, job.machine)) {
    const double radius = std::max(barrel.radius + spread, 0.0);
    if (fixtures.top(view, at, radius) > level + barrel.from) {
      return fmt::format("with {} the {} would hit the chuck{}.", tool.id, barrel.name,
                         context.setup.tailstock ? " or the tailstock" : "");
    }
    const bool follows =
        barrel.from < tool.reach && (barrel.from == 0 || barrel.radius < tool.cutter.radius);
    if (follows) continue;
    const double lack = work.top(view, at, radius + holder_margin) + air_gap - level - barrel.from;
    if (lack > 0) {
      return fmt::format("with {} the {} would hit the work; a tool {:.1f} mm longer would not.",
                         tool.id, barrel.name, lack + 0.05);
    }
  }
  return std::nullopt;
}

void Site::check_clear(const View& view, const shop::Tool& tool, Point at, double level,
                       double spread) const {
  if (const auto reason = obstacle(view, tool, at, level, spread)) throw Refusal(*reason);
}

Region Site::fence(const View& view, const shop::Tool& tool, const geometry::Box& box,
                   double level) const {
  // What stands in the way is round, so one line tells: a radius, or the length of the work.
  const double y = view.axial() ? 0 : std::clamp(0.0, box.low.r, box.high.r);
  const double first = view.axial() ? 0 : box.low.z;
  const double last = view.axial()
                          ? std::max(norm(box.low), norm(box.high)) + norm(box.high - box.low)
                          : box.high.z;
  const auto barred = [&](double z) { return obstacle(view, tool, {y, z}, level, 0).has_value(); };
  const auto band = [&](double from, double to) {
    constexpr double margin = 0.03;
    const double far = norm(box.high - box.low);
    if (view.axial()) return disc({}, to + margin) - disc({}, from - margin);
    return Region(geometry::Box{{box.low.r - far, from == first ? from - far : from - margin},
                                {box.high.r + far, to == last ? to + far : to + margin}});
  };
  constexpr int probes = 48;
  Region fence;
  double begin = first;
  bool within = barred(first);
  for (int i = 1; i <= probes; ++i) {
    shop::Range edge{std::lerp(first, last, (i - 1.0) / probes),
                     std::lerp(first, last, 1.0 * i / probes)};
    if (barred(edge.max) == within) continue;
    for (int round = 0; round < 10; ++round) {
      const double middle = (edge.min + edge.max) / 2;
      (barred(middle) == within ? edge.min : edge.max) = middle;
    }
    if (within) fence = fence | band(begin, edge.max);
    begin = edge.min;
    within = !within;
  }
  return within ? fence | band(begin, last) : fence;
}

double Site::hop_level(const View& view, const shop::Tool& tool, Point at, double spread) const {
  double level = -infinity;
  for (const shop::Barrel& barrel : whole_tool(tool, job.machine)) {
    const double radius = barrel.radius + spread + holder_margin;
    level = std::max({level, work.top(view, at, radius) - barrel.from,
                      fixtures.top(view, at, radius) - barrel.from});
  }
  return std::min(level + holder_margin, park_level(view, tool, at));
}

double Site::park_level(const View& view, const shop::Tool& tool, Point at) const {
  // All of the tool stands in front of the work or, if it points at the axis, outside it.
  const geometry::Box box = work.section().bounds();
  const double sine = std::sin(view.b);
  const double cosine = std::cos(view.b);
  double level = -infinity;
  for (const shop::Barrel& barrel : whole_tool(tool, job.machine)) {
    const double needed = view.b <= shop::pi / 4
                              ? (box.high.z + park_gap + (at.z + barrel.radius) * sine) / cosine
                              : (box.high.r + park_gap - (at.z - barrel.radius) * cosine) / sine;
    level = std::max(
        {level, needed - barrel.from, fixtures.top(view, {0, at.z}, barrel.radius) - barrel.from});
  }
  return level;
}

cutting::Conditions Site::conditions(const shop::Tool& tool, double z) const {
  const double loaded =
      std::max(std::min(z, context.work.front()), context.setup.clamping.jaw_front());
  // Every cut may form a wall. Bending gets half of the tolerance, and marks and fit the rest.
  return {.machine = job.machine,
          .material = job.material,
          .tool = tool,
          .work = context.work.holding(loaded, job.material, job.machine.chuck),
          .finishing = true,
          .roughness = job.roughness,
          .deflection = job.tolerance / 2,
          .edge_worth = job.economy.edge_worth(tool)};
}

void require_passing(const cutting::Checks& checks, const shop::Tool& tool) {
  if (cutting::all_ok(checks)) return;
  throw Refusal(fmt::format("with {}, {}", tool.id, cutting::describe(cutting::binding(checks))));
}

}  // namespace turnmill::planner::milling
