#include "planner/operations/grooving/stroke.hpp"

#include <algorithm>

#include "planner/operations/edge_changes.hpp"
#include "planner/operations/grooving/floor.hpp"
#include "planner/operations/travel.hpp"

namespace turnmill::planner {
namespace {

/// A blade passes a wall at rapid no nearer than this, and steps so far off one that it has cut.
constexpr double wall_gap = 0.1;
/// A chip is broken after so many widths of the blade, by drawing back this far.
constexpr double peck_widths = 2.5;
constexpr double peck_lift = 0.3;
/// Shorter moves go into the next one: a control would read their arcs as full circles.
constexpr double least_stroke = 0.003;
/// An arc that bulges less than this is sent as a line.
constexpr double least_arc_height = 0.0005;

}  // namespace

Strokes::Strokes(const SetupContext& context, const Blade& blade, double parking, Skyline floor)
    : context_(context),
      blade_(blade),
      parking_(parking),
      floor_(std::move(floor)),
      work_(context.work),
      stock_(work_.skyline(blade.view)) {
  toolpath_.station = blade.station();
  toolpath_.b = blade.view == View::outside ? shop::pi / 2 : 0;
}

double Strokes::front_of_bore() const { return work_.front() + 4 * air_gap - blade_.along.from; }

std::vector<Position> Strokes::way_home() const {
  const Point above{std::max(at_.r, parking_), at_.z};
  if (blade_.view != View::inside) return {blade_.tip(above)};
  return {blade_.tip(above), blade_.tip({above.r, front_of_bore()})};
}

void Strokes::rapid(Point to) {
  rapid_to(toolpath_, blade_.tip(to));
  at_ = to;
}

void Strokes::approach(Point to, double feed) {
  if (empty()) {
    at_ = {std::max(parking_, floor_.at(to.z)),
           blade_.view == View::inside ? front_of_bore() : to.z};
    toolpath_.start = blade_.tip(at_);
  } else {
    allow_stop(places_to_stop_, toolpath_, way_home());
  }
  const auto clear_between = [&](double back, double front) {
    const Skyline near =
        stock_.between(back + blade_.along.from - wall_gap, front + blade_.along.to + wall_gap);
    return std::min(parking_, near.highest() + air_gap);
  };
  Point entry{std::max(to.r, clear_between(to.z, to.z)), to.z};
  const double under =
      stock_.between(to.z + blade_.along.from + least_skim, to.z + blade_.along.to - least_skim)
          .highest();
  for (const double side : {2 * wall_gap, -2 * wall_gap}) {
    const double z = to.z + side;
    if (floor_.at(z) == -infinity) continue;
    const Skyline way =
        floor_.between(std::min(z, to.z + side / 100), std::max(z, to.z + side / 100));
    const double height = std::max({to.r, under + air_gap, clear_between(z, z), way.highest()});
    if (height < entry.r - 2 * air_gap) entry = {height, z};
  }
  const auto [back, front] = std::minmax(at_.z, entry.z);
  const double over =
      std::max({at_.r, entry.r, clear_between(back, front), floor_.between(back, front).highest()});
  rapid({over, at_.z});
  rapid({over, entry.z});
  rapid(entry);
  feed_along({at_, {entry.r, to.z}}, feed);
}

void Strokes::feed_along(const Segment& segment, double feed) {
  const double chord = norm(segment.end - at_);
  if (chord < least_stroke) return;
  Move move{.kind = MoveKind::line, .to = blade_.tip(segment.end), .feed = feed};
  if (chord * std::abs(segment.sweep) / 8 > least_arc_height) {
    move.kind = MoveKind::arc;
    move.sweep = blade_.view == View::inside ? -segment.sweep : segment.sweep;
    move.centre = blade_.tip(Segment{at_, segment.end, segment.sweep}.centre());
  }
  toolpath_.moves.push_back(move);
  at_ = segment.end;
}

void Strokes::take(const Path& path) {
  const Skyline swept = underside(blade_.edge(), path);
  work_.cut(blade_.view, swept);
  stock_ = stock_.trimmed(swept);
}

void Strokes::take_at(const Path& path, double feed) {
  const Path cut = engaged(path);
  const double before = work_.volume();
  take(path);
  // The speed follows the radius once the rpm is at its cap, so a long move wears in several steps.
  constexpr int slices = 8;
  std::vector<Bite> bites;
  double swept = 0;
  for (const Segment& segment : cut) {
    for (int i = 0; i < slices; ++i) {
      const double radius = std::abs(blade_.tip(segment.at((i + 0.5) / slices)).x);
      bites.push_back({segment.length() / slices, radius, feed, 0, toolpath_.moves.size() - 1});
      swept += bites.back().length * shop::full_turn * radius;
    }
  }
  if (swept <= 0) return;
  const double width = std::min((before - work_.volume()) / swept, blade_.width());
  for (Bite& bite : bites) bite.width = width;
  bites_.insert(bites_.end(), bites.begin(), bites.end());
}

/// `path`, less what its first move down goes through air.
Path Strokes::engaged(Path path) const {
  Segment& first = path.front();
  if (first.is_arc() || std::abs(first.start.z - first.end.z) > least_stroke) return path;
  const Skyline below = stock_.between(first.end.z + blade_.along.from + least_stroke,
                                       first.end.z + blade_.along.to - least_stroke);
  if (first.start.r > first.end.r)
    first.start.r = std::clamp(below.highest(), first.end.r, first.start.r);
  return path;
}

/// Where the edge meets metal on its way down to `height`.
double Strokes::metal_below(double height) const {
  const Skyline below =
      stock_.between(at_.z + blade_.along.from + least_skim, at_.z + blade_.along.to - least_skim);
  return std::clamp(below.highest(), height, std::max(height, at_.r));
}

double Strokes::ring(double height, double pitch, double part_rpm) {
  const Point from = at_;
  feed_along({at_, {std::min(at_.r, metal_below(height) + wall_gap), from.z}}, air_feed);
  const double descent = (at_.r - height) / pitch;
  at_ = {height, from.z};
  for (const double turns : {descent, closing_turns}) {
    toolpath_.moves.push_back({.kind = MoveKind::line,
                               .to = blade_.tip(at_),
                               .turn = turns * shop::full_turn,
                               .part_rpm = part_rpm});
  }
  take({{from, at_}});
  ++passes_;
  return descent + closing_turns;
}

void Strokes::dwell(double seconds) {
  toolpath_.moves.push_back(
      {.kind = MoveKind::dwell, .to = blade_.tip(at_), .seconds = std::ceil(20 * seconds) / 20});
}

void Strokes::plunge(double height, double feed) {
  const Point from = at_;
  const double top = metal_below(height);
  const int pecks = static_cast<int>(std::ceil((top - height) / (peck_widths * blade_.width())));
  for (int i = 1; i < pecks; ++i) {
    feed_along({at_, {top + (height - top) * i / pecks, from.z}}, feed);
    rapid(at_ + Point{peck_lift, 0});
  }
  feed_along({at_, {height, from.z}}, feed);
  take_at({{from, {height, from.z}}}, feed);
  ++passes_;
}

void Strokes::follow(const Path& path, double feed) {
  // A blade that stands in a slot of its own width goes straight on.
  const bool straight_on =
      !empty() && path.back().end.r < at_.r && std::ranges::all_of(path, [&](const Segment& s) {
        return std::max(std::abs(s.start.z - at_.z), std::abs(s.end.z - at_.z)) < least_stroke;
      });
  if (straight_on) {
    feed_along({at_, path.back().end}, feed);
  } else {
    approach(path.front().start, feed);
    feed_along({at_, path.front().start}, feed);
    for (const Segment& segment : path) feed_along(segment, feed);
  }
  take_at(path, feed);
  ++passes_;
}

void Strokes::lift_off(double feed) {
  const auto room = [&](double side) {
    const double z = at_.z + side;
    const Skyline beside = stock_.between(z + blade_.along.from, z + blade_.along.to);
    return floor_.at(z) != -infinity && floor_.at(z) <= at_.r + wall_gap &&
           drop(blade_.edge(), beside).at(z) <= at_.r + wall_gap;
  };
  const bool ahead = room(wall_gap);
  const bool behind = room(-wall_gap);
  const double side = ahead == behind ? 0 : ahead ? wall_gap : -wall_gap;
  feed_along({at_, {std::max(at_.r, std::min(parking_, at_.r + peck_lift)), at_.z + side}}, feed);
}

Operation Strokes::finish(Operation operation) {
  for (const Position& corner : way_home()) rapid_to(toolpath_, corner);
  operation.places_to_stop = places_to_stop_;
  toolpath_.turning = operation.toolpath.turning;
  toolpath_.tool_rpm = operation.toolpath.tool_rpm;
  const shop::Machine& machine = context_.job.machine;
  std::ranges::move(
      travel_checks(toolpath_, machine, context_.setup.clamping.chuck_face(machine.chuck)),
      std::back_inserter(operation.checks));
  operation.stage = Stage::finish;
  operation.toolpath = toolpath_;
  operation.settings.passes = passes_;
  operation.time = duration(toolpath_, machine);
  operation.removed_volume = context_.work.volume() - work_.volume();
  return operation;
}

Operation Strokes::finish(Process process, const cutting::BladeRegime& regime,
                          cutting::Checks checks) {
  Operation operation =
      finish({.toolpath = {.turning = TurningSpeed{regime.cutting_speed, regime.max_rpm}},
              .settings = {.depth = blade_.width(),
                           .cutting_speed = regime.cutting_speed,
                           .feed = regime.feed,
                           .part_rpm = {regime.max_rpm, 0}},
              .checks = std::move(checks),
              .process = process});
  double widest = 0;
  Position from = toolpath_.start;
  for (const Move& move : toolpath_.moves) {
    if (move.feed > 0) {
      widest = std::max({widest, std::abs(from.x), std::abs(move.to.x)});
      shop::Range& rpms = operation.settings.part_rpm;
      rpms = {std::min(rpms.min, regime.rpm(std::abs(from.x))),
              std::max(rpms.max, regime.rpm(std::abs(move.to.x)))};
    }
    from = move.to;
  }
  for (const Bite& bite : bites_) {
    const double rpm = regime.rpm(bite.radius);
    operation.wear.push_back({bite.length / (bite.feed * rpm), shop::speed_at(rpm, bite.radius),
                              bite.feed, bite.width, bite.move});
  }
  if (widest > 0) operation.settings.cutting_speed = shop::speed_at(regime.rpm(widest), widest);
  return operation;
}

cutting::Conditions blade_conditions(const shop::Job& job, const shop::Tool& tool,
                                     const Workpiece& work, double z, double roughness) {
  return {.machine = job.machine,
          .material = job.material,
          .tool = tool,
          .work = work.holding(std::min(z, work.front()), job.material, job.machine.chuck),
          .roughness = std::min(roughness, 1000 * job.tolerance / 2),
          .deflection = roughness > 0 ? job.tolerance : rough_error(job),
          .edge_worth = job.economy.edge_worth(tool)};
}

}  // namespace turnmill::planner
