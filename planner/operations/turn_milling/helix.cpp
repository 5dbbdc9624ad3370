#include "planner/operations/turn_milling/helix.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "cutting/chatter/milling_chatter.hpp"
#include "cutting/checks/limits.hpp"
#include "cutting/checks/rules.hpp"
#include "planner/operations/edge_changes.hpp"
#include "planner/operations/travel.hpp"

namespace turnmill::planner {
namespace {

using cutting::Scheme;

/// The part's rpm is set anew when the radius has changed by this factor...
constexpr double radius_step = 1.25;
/// ...but no more often than this in one pass, so that a helix stays a few blocks.
constexpr std::size_t most_rpm_zones = 6;
/// Of the short move that takes the cutter off the surface, mm/min.
constexpr double back_off_feed = 1000;

/// The spots of a straight pass, with more between where the radius changes much.
std::vector<Spot> zoned(const Pass& pass) {
  if (pass.spots.size() != 2) return pass.spots;
  const Spot& from = pass.spots.front();
  const Point run = pass.spots.back().point - from.point;
  const auto [small, large] = std::minmax({std::abs(from.point.r), std::abs(from.point.r + run.r)});
  const double wanted = std::log(large / std::max(small, large / 10)) / std::log(radius_step);
  const std::size_t zones = std::clamp<std::size_t>(std::lround(wanted), 1, most_rpm_zones);
  std::vector<Spot> spots;
  for (std::size_t i = 0; i <= zones; ++i) {
    spots.push_back(
        {from.point + static_cast<double>(i) / static_cast<double>(zones) * run, from.normal});
  }
  return spots;
}

}  // namespace

Helix::Helix(const Task& task, const SetupContext& context, const cutting::Conditions& conditions,
             const Stance& stance, const cutting::Regime<cutting::TurnMillCut>& regime,
             double advance)
    : task_(task),
      context_(context),
      conditions_(conditions),
      cutter_(conditions.tool, context.job.machine, stance),
      cut_(regime.cut),
      advance_(advance),
      keep_(grown(context.setup.target(task.side).keep, task.allowance(context.job))),
      chuck_(task.side == Side::outside ? context.setup.chuck : Skyline()),
      work_(context.work),
      operation_(operation_of(task, regime, conditions)) {
  operation_.settings.passes = 0;
  operation_.settings.part_rpm = {infinity, 0};
  operation_.settings.pitch = advance;
}

bool Helix::follows_walls() const {
  const bool square = std::abs(std::sin(2 * cut_.slope)) < 1e-9;
  return task_.stage == Stage::rough && task_.scope != Scope::front && square;
}

Clearance Helix::clearance() const {
  return {cutter_,
          keep_,
          chuck_,
          work_.surface(task_.side),
          cut_.depth + marks_,
          follows_walls() ? AtWall::follow : AtWall::stop};
}

/// A round silhouette that runs into a fillet takes more in each turn than it does on the level.
std::vector<Helix::Waypoint> Helix::waypoints(const Pass& pass) const {
  constexpr double small_corner = 2;
  const shop::Tool& tool = conditions_.tool;
  const double rounding = cut_.scheme == Scheme::crossed ? tool.cutter.radius : tool.corner_radius;
  std::vector<Waypoint> all;
  if (!follows_walls() || rounding < small_corner || pass.spots.front().normal.r == 0) {
    for (const Spot& spot : zoned(pass)) all.push_back({spot, cut_.depth});
    return all;
  }
  const Spot& from = pass.spots.front();
  const Point run = pass.spots.back().point - from.point;
  const double step = std::max(advance_, rounding / 8);
  const int count = std::max(1, static_cast<int>(norm(run) / step));
  const double ring = shop::full_turn * std::abs(from.lifted(cut_.depth / 2).r) * norm(run) / count;
  Workpiece work = work_;
  double volume = work.volume();
  all.push_back({from, cut_.depth});
  for (int i = 1; i <= count; ++i) {
    const Spot to{from.point + 1.0 * i / count * run, from.normal};
    work.cut(task_.side, underside({all.back().spot, to}, 0));
    const double before = std::exchange(volume, work.volume());
    constexpr double heavier = 1.08;  // Marks and the measuring add less.
    const double depth = (before - volume) / ring;
    const bool steady = depth < heavier * (cut_.depth + marks_);
    if (steady && all.size() > 1 && all.back().depth == cut_.depth) all.pop_back();
    all.push_back({to, steady ? cut_.depth : depth});
  }
  return all;
}

cutting::TurnMillCut Helix::regime_at(const Waypoint& point) {
  const Spot& spot = point.spot;
  cutting::TurnMillCut cut = cut_;
  cut.depth = point.depth;
  cut.radius = std::clamp(seen_from(task_.side, spot.point).r, 0.0,
                          context_.work.surface(Side::outside).highest());
  // Nearer to the axis a cutter in a bore takes less in each turn than it does here.
  if (cut.outward) cut.radius = std::max(cut.radius, conditions_.tool.end_radius() + cut.pitch);
  if (task_.side == Side::outside) cut.slope = std::min(slope_of(spot.normal), shop::pi / 2);
  if (!task_.overrides.fixed_data.part_rpm) cut = cutting::with_fastest_part_rpm(cut, conditions_);
  cutting::Checks checks = cutting::check(cut, conditions_);
  // In a fillet the metal lies farther round the cutter, but no farther along its edges.
  std::erase_if(checks, [&](const cutting::Check& check) {
    return cut.depth > cut_.depth && check.name == cutting::rules::cutter_edge.name;
  });
  cutting::keep_worst(operation_.checks, checks);
  if (!cutting::all_ok(operation_.checks)) throw Refusal(operation_);
  return cut;
}

void Helix::cut(const Pass& pass) {
  if (pass.spots.empty()) return;
  if (cutter_.stance().tilted && work_.depth(task_.side, pass.spots.back()) > air_gap) {
    throw Refusal("it would end in the stock, and leave an overhang above its tilted side.");
  }
  if (!operation_.toolpath.moves.empty() && clearance().clear(at_, parking(at_))) {
    allow_stop(operation_.places_to_stop, operation_.toolpath, {real(parking(at_))});
  }
  const std::vector<Waypoint> way = waypoints(pass);
  std::vector<Spot> spots(way.size());
  std::ranges::transform(way, spots.begin(), &Waypoint::spot);
  std::vector<cutting::WearStep> steps;
  double steady_volume = 0;
  const std::size_t last = spots.size() - 1;
  const std::size_t stride =
      pass.spots.size() > 2 ? (last + most_rpm_zones - 1) / most_rpm_zones : 1;
  cutting::TurnMillCut here = regime_at(way.front());
  double marks = cutting::mark_height(here, conditions_.tool);
  if (pass.ramp) {
    ramp(pass, here.part_rpm);
  } else {
    link(cutter_.tip(spots.front()));
  }
  for (std::size_t first = 0; first < last; first += stride) {
    const std::size_t end = std::min(last, first + stride);
    const bool same = spots[end].point.r == spots[first].point.r && stride == 1 &&
                      way[end].depth == way[first].depth && pass.spots.size() == 2;
    const cutting::TurnMillCut there = same ? here : regime_at(way[end]);
    marks = std::max(marks, cutting::mark_height(there, conditions_.tool));
    const double rpm = std::min(std::abs(here.part_rpm), std::abs(there.part_rpm));
    double turns = 0;
    for (std::size_t i = first; i < end; ++i) {
      const double own = norm(spots[i + 1].point - spots[i].point) / advance_;
      turn(cutter_.tip(spots[i + 1]), own, rpm);
      turns += own;
    }
    here.part_rpm = std::copysign(rpm, here.part_rpm);
    steps.push_back(cutting::wear_step(here, conditions_.tool, turns / rpm));
    const Point middle =
        0.5 * (spots[first].lifted(cut_.depth / 2) + spots[end].lifted(cut_.depth / 2));
    steady_volume += turns * advance_ * cut_.depth * shop::full_turn * std::abs(middle.r);
    here = there;
  }
  turn(at_, closing_turns, here.part_rpm);
  const double before = work_.volume();
  remove(pass, marks);
  const double ridges = std::exchange(marks_, marks);  // The last pass's, which deepen this one.
  // A pass begins in air or on a ramp, and its layer may be thinner than the steady cut's. So the
  // edge wears by the metal that it really takes.
  const double share = steady_volume > 0 ? (before - work_.volume()) / steady_volume : 1;
  for (cutting::WearStep& step : steps) {
    step.minutes *= share;
    step.depth += ridges;
    step.move = operation_.toolpath.moves.size() - 1;
    operation_.wear.push_back(step);
  }
  reach_ = std::max(reach_, clearance().reach_needed(at_, conditions_.tool.reach));

  // Off the surface and back along it, away from the wall that the pass ends at.
  const Spot& end = spots.back();
  const Point back = unit(spots[last - 1].point - end.point);
  Position off = cutter_.tip({end.lifted(air_gap) + air_gap * back, end.normal});
  if (!clearance().clear(off, off)) off = cutter_.tip({end.lifted(air_gap), end.normal});
  operation_.toolpath.moves.push_back(
      {.kind = MoveKind::line, .to = real(off), .feed = back_off_feed});
  at_ = off;
  ++operation_.settings.passes;
}

/// Comes down along the normal no faster than the helix takes metal, and closes that ring.
void Helix::ramp(const Pass& pass, double part_rpm) {
  const Spot& first = pass.spots.front();
  const shop::Tool& tool = conditions_.tool;
  const shop::Cutter& cutter = tool.cutter;
  const Stance& stance = cutter_.stance();
  const Clearance room = clearance();
  const auto in_air = [&](double lift) {
    const Spot lifted{first.lifted(lift), first.normal};
    return room.in_air(lifted, lifted);
  };
  // At the foot of a cone an earlier cut may have cleared most of the way down.
  const double whole = cut_.depth + marks_;
  const double depth = in_air(whole) ? last_good(whole, 0, in_air) : whole;
  double per_turn = cut_.depth;
  if (stance.scheme == Scheme::parallel && !cutter.centre_cutting &&
      first.normal.z * depth > cutter.hollow_depth / 2) {
    throw Refusal("it cannot come in from the side, and its hollow centre cannot plunge.");
  }
  const bool end_edges = stance.scheme == Scheme::intersecting && tool.end_radius() > 0 &&
                         (stance.tilted || slope_of(first.normal) == 0);
  if (end_edges) {
    // The ring of end edges leaves a band standing inside it, until its trailing side gets there.
    const double hollow = tool.hollow_radius();
    const double band =
        2 * std::sqrt(std::max(0.0, hollow * hollow - stance.offset * stance.offset));
    const bool within_marks =
        cutter.centre_cutting && 1000 * band / 2 * std::tan(cutter.dish) <= conditions_.roughness;
    const bool swept_out = within_marks || (norm(pass.spots.back().point - first.point) >= band &&
                                            (cutter.centre_cutting || depth < cutter.hollow_depth));
    if (band > 0 && !swept_out) {
      throw Refusal("it cannot come in from the free end, and its hollow centre cannot plunge.");
    }
    if (!cutter.centre_cutting) per_turn = std::min(per_turn, cutter.hollow_depth / 2);
  }
  const Polygon edges = cutter_.at(cutter_.tip(first)).edges;
  const double width = std::max(advance_, [&] {
    const Path bottom = Skyline(polyline(edges)).path();
    double sum = 0;
    for (const Span span : covered(bottom, work_.surface(task_.side))) sum += span.to - span.from;
    return sum;
  }());
  per_turn = std::min(per_turn, cut_.depth * advance_ / width);
  if (!(per_turn > 0)) throw Refusal("it cannot come in from the free end, and it cannot ramp.");
  per_turn = cutting::stable_sinking(cut_, width, per_turn, conditions_).value_or(0);
  if (per_turn == 0) throw Refusal("it would chatter as it sinks in with its whole edge.");

  if (stance.scheme == Scheme::intersecting && !task_.overrides.fixed_data.part_rpm) {
    // Across the cutter's whole width, only its corner thins the chip.
    const double thinning =
        per_turn < tool.corner_radius ? std::sin(std::acos(1 - per_turn / tool.corner_radius)) : 1;
    const double per_tooth =
        (1 - cutting::reserve) * cutting::chip_limit(tool, conditions_.material) / thinning;
    const double circle = shop::full_turn * std::abs(first.lifted(depth).r);
    part_rpm = std::min(std::abs(part_rpm), per_tooth * cutter.teeth * cut_.tool_rpm / circle);
  }

  constexpr double ramp_gap = 0.1;  // Air costs turns here, so there is less of it than elsewhere.
  const Position above = cutter_.tip({first.lifted(depth + air_gap), first.normal});
  const Position near = cutter_.tip({first.lifted(depth + ramp_gap), first.normal});
  if (!room.clear(above, near)) throw Refusal("it has no room to come down on the surface.");
  link(above);
  operation_.toolpath.moves.push_back(
      {.kind = MoveKind::line, .to = real(near), .feed = back_off_feed});
  turn(cutter_.tip(first), (depth + ramp_gap) / per_turn, part_rpm);
  turn(at_, 1, part_rpm);
}

/// A place from which the tool can go home, or on to any other such place.
Position Helix::parking(Position near) const {
  constexpr double gap = 4 * air_gap;
  if (cutter_.stance().scheme == Scheme::parallel)
    return {near.x, near.y, std::max(near.z, work_.front() + gap)};
  const double dip = conditions_.tool.cutter.holder_radius * std::abs(std::cos(cutter_.stance().b));
  return {std::max(near.x, work_.surface(Side::outside).highest() + dip + gap), near.y, near.z};
}

/// Rapids to `to`, lifting no higher than it must.
void Helix::link(Position to) {
  Toolpath& toolpath = operation_.toolpath;
  if (toolpath.moves.empty()) {
    at_ = parking(to);
    toolpath.start = real(at_);
  }
  // A bore has no room to lift in, and needs none.
  const int lifts = task_.side == Side::inside ? 1 : 12;
  for (int i = 0; i < lifts; ++i) {
    const double over = std::max(at_.x, to.x) + (i == 0 ? 0 : std::ldexp(air_gap, i));
    const std::array<Position, 4> way{
        {{over, at_.y, at_.z}, {over, at_.y, to.z}, {over, to.y, to.z}, to}};
    const Clearance room = clearance();
    if (!room.clear(way[0], way[1]) || !room.clear(way[1], way[2]) || !room.clear(way[2], to))
      continue;
    for (const Position corner : way) rapid_to(toolpath, real(corner));
    at_ = to;
    return;
  }
  throw Refusal("it has no clear way to the start of a pass.");
}

void Helix::turn(Position to, double turns, double part_rpm) {
  const double rpm = std::abs(part_rpm);
  operation_.toolpath.moves.push_back(
      {.kind = MoveKind::line,
       .to = real(to),
       .turn = std::copysign(turns * shop::full_turn, cut_.part_rpm),
       .part_rpm = rpm});
  shop::Range& range = operation_.settings.part_rpm;
  range = {std::min(range.min, rpm), std::max(range.max, rpm)};
  at_ = to;
}

/// Of all that the edges sweep along `spots`, less their marks.
Skyline Helix::underside(const std::vector<Spot>& spots, double marks) const {
  std::vector<Skyline> tops;
  Polygon before;
  for (const Spot& spot : spots) {
    const Polygon edges = cutter_.at(cutter_.tip({spot.lifted(marks), spot.normal})).edges;
    if (!before.empty()) tops.push_back(swept(before, edges).mirrored());
    before = edges;
  }
  return Skyline::upper(std::move(tops)).mirrored();
}

void Helix::remove(const Pass& pass, double marks) {
  if (task_.scope == Scope::front) {
    work_.face(pass.spots.front().point.z + marks);
  } else {
    work_.cut(task_.side, underside(pass.spots, marks));
  }
}

Candidate Helix::finish() {
  if (operation_.toolpath.moves.empty()) return {{}, work_};
  link(parking(at_));
  operation_.checks.push_back({"reach", reach_, conditions_.tool.reach, "mm",
                               cutting::Bound::at_most, "Use a tool with a longer neck."});
  return completed(operation_, task_, context_, work_);
}

}  // namespace turnmill::planner
