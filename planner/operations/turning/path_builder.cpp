#include "planner/operations/turning/path_builder.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cutting/checks/limits.hpp"
#include "cutting/checks/regime.hpp"
#include "planner/operations/edge_changes.hpp"
#include "planner/operations/travel.hpp"
#include "planner/operations/turning/floor.hpp"

namespace turnmill::planner {
namespace {

/// Cuts closer than this are made one, since lifting and landing would take longer.
constexpr double least_hop = 4;
/// Shorter segments go into the next one: a control would read their arcs as full circles.
constexpr double least_segment = 0.003;
/// An arc that bulges less than this is sent as a line.
constexpr double least_bulge = 0.0005;

/// The share of its feed at which a nose going down at `angle` takes no more than on the level.
double ramp_share(double angle, double nose, double depth) {
  const double wrap = std::acos(std::max(0.0, 1 - depth / nose));
  // The chip's width is the engaged edge as seen along the feed.
  const double width =
      depth * std::cos(angle) + nose * (std::sin(wrap) * std::sin(angle) + 1 - std::cos(angle));
  const double thinner = std::sin(wrap) / std::sin(std::min(wrap + angle, shop::pi / 2));
  return std::min({1.0, depth / width, thinner});
}

bool stays_above(const Segment& line, const Skyline& ground) {
  return ground.overlap(Skyline({line})) < touching;
}

/// `at`, moved up any wall that it lies on to the top of the metal over the nose's front.
double climbed(const Path& path, double at, const Insert& insert, const Skyline& stock) {
  constexpr double film = 0.01;
  double start = 0;
  for (const Segment& segment : path) {
    const double end = start + segment.length();
    if (at < end && segment.end.r > segment.start.r &&
        std::abs(segment.start.z - segment.end.z) < touching) {
      const double top = stock.at(segment.end.z + insert.ahead * (insert.nose() - film));
      if (at >= start) return std::clamp(start + top - segment.start.r, at, end);
    }
    start = end;
  }
  return at;
}

}  // namespace

cutting::Regime<cutting::TurningCut> regime_at_wall(const Task& task,
                                                    const cutting::TurningCut& cut,
                                                    double outer_radius,
                                                    const cutting::Conditions& conditions) {
  auto regime = regime_for(task, cut, outer_radius, conditions);
  const double most =
      std::floor(1000 * cutting::chip_limit(conditions.tool, conditions.material)) / 1000;
  if (task.overrides.fixed_data.feed || regime.cut.feed <= most ||
      conditions.tool.insert.point_angle == 0)
    return regime;
  shop::FixedCuttingData fixed_data = task.overrides.fixed_data;
  fixed_data.feed = most;
  auto slower = cutting::fastest(cut, outer_radius, conditions, fixed_data);
  return cutting::all_ok(slower.checks) ? slower : regime;
}

TurningPathBuilder::TurningPathBuilder(const Task& task, const SetupContext& context,
                                       Operation operation, Skyline floor)
    : task_(task),
      context_(context),
      insert_(operation.toolpath.station.tool, context.job.machine),
      floor_(std::move(floor)),
      work_(context.work),
      operation_(std::move(operation)),
      feeds_(task, context, operation_) {
  if (insert_.side == Side::outside) return;
  gap_ = bar_.emplace(operation_.toolpath.station.tool, insert_).gap();
}

void TurningPathBuilder::cut(const Path& path, std::vector<Span> spans) {
  if (spans.empty()) return;
  if (bar_) ceiling_ = bar_->ceiling(work_.surface(Side::inside));
  Path open = bar_ ? below(path, ceiling_) : path;
  if (insert_.ahead > 0) {
    std::ranges::reverse(open);
    std::ranges::transform(open, open.begin(), &Segment::reversed);
    for (Span& span : spans) span = {length(path) - span.to, length(path) - span.from};
  }
  for (const Span span : joined(std::move(spans), least_hop)) {
    if (span.from >= length(open)) break;
    const double end = climbed(open, span.to + cut_overlap, insert_, work_.surface(insert_.side));
    run(slice(open, {span.from - cut_overlap, end}));
  }
}

void TurningPathBuilder::face(Point from, double height) {
  const Segment pass{from, {height, from.z}};
  check_reach({pass});
  travel(from, drop(insert_.edge.padded(air_gap), work_.surface(insert_.side)));
  const double rim =
      work_.surface(Side::outside).between(from.z - insert_.nose(), work_.front()).highest();
  feed(pass, Skyline::level(rim + insert_.nose(), from.z - air_gap, from.z + air_gap));
  work_.face(from.z - insert_.nose());
  feed({pass.end, pass.end + Point{air_gap, air_gap}});
}

void TurningPathBuilder::run(const Path& path) {
  const Side side = insert_.side;
  check_reach(path);
  const Skyline air = drop(insert_.edge.padded(gap_), work_.surface(side));
  const Point entry = way_in(path.front().start, air);
  travel(entry, air);
  const Skyline contact = air.shifted({-gap_, 0});
  Path cut{{entry, path.front().start}};
  cut.insert(cut.end(), path.begin(), path.end());
  for (const Segment& segment : cut) feed(segment, contact);
  work_.cut(side, underside(insert_.edge, path));

  // Away from both the floor and a shoulder, if there is room behind.
  const Segment back_off{at_, at_ + Point{gap_, -insert_.ahead * air_gap}};
  const bool free = stays_above(back_off, floor_) &&
                    stays_above(back_off, drop(insert_.edge, work_.surface(side)));
  feed(free ? back_off : Segment{at_, at_ + Point{gap_, 0}});
}

Point TurningPathBuilder::way_in(Point first, const Skyline& air) const {
  constexpr int steps = 8;
  for (int i = 0; i <= steps; ++i) {
    for (const Point direction :
         {Point{0, -insert_.ahead}, Point{gap_ / air_gap, -insert_.ahead}}) {
      const Point entry = first + (i * air_gap / 2) * direction;
      if (entry.r >= air.at(entry.z) && stays_above({entry, first}, floor_)) return entry;
    }
  }
  return {std::max(air.at(first.z), first.r), first.z};
}

/// Of an outside tool: above all the stock.
double TurningPathBuilder::parking_height() const {
  return work_.surface(Side::outside).highest() + insert_.nose() + 4 * air_gap;
}

/// Of a bar: the Z at which it stands clear of the bore's mouth.
double TurningPathBuilder::parking_z() const {
  return work_.front() + insert_.nose() + 4 * air_gap;
}

/// Between passes the tool may leave for a new edge, if it has room to rise over `ground`.
void TurningPathBuilder::note_way_home(const Skyline& ground) {
  std::vector<Position> way{insert_.tip({std::max(at_.r, parking_height()), at_.z})};
  if (bar_) {
    const double front = std::max(at_.z, parking_z());
    const double over = std::max(at_.r, ground.between(at_.z + least_segment, front).highest());
    if (!has_room({{over, at_.z}, {over, front}})) return;
    way = {insert_.tip({over, at_.z}), insert_.tip({over, front})};
  }
  allow_stop(operation_.places_to_stop, operation_.toolpath, way);
}

void TurningPathBuilder::travel(Point to, const Skyline& air) {
  Toolpath& toolpath = operation_.toolpath;
  if (toolpath.moves.empty()) {
    const double outside_bore = std::max(to.z, parking_z());
    at_ = insert_.side == Side::inside ? Point{to.r, outside_bore}
                                       : Point{std::max(to.r, parking_height()), to.z};
    toolpath.start = insert_.tip(at_);
  }
  // A bar has no room to rise over a wall that it only stands in front of.
  const Skyline ground =
      bar_ ? drop(insert_.edge, work_.surface(Side::inside)).shifted({gap_, 0}) | floor_
           : air | floor_;
  if (!toolpath.moves.empty()) note_way_home(ground);
  const Skyline passed =
      ground.between(std::min(at_.z, to.z) + (bar_ ? least_segment : 0), std::max(at_.z, to.z));
  const double over = std::max({at_.r, to.r, passed.highest()});
  if (!has_room({{over, at_.z}, {over, to.z}})) {
    throw Refusal(fmt::format("its back would meet the far wall at Z{:.4g}.",
                              std::min(at_.z, to.z) + least_segment));
  }
  for (const Point corner : {Point{over, at_.z}, Point{over, to.z}, to}) {
    rapid_to(toolpath, insert_.tip(corner));
  }
  at_ = to;
}

void TurningPathBuilder::feed(const Segment& segment, const Skyline& contact) {
  const std::vector<Feeds::Zone> zones = feeds_.along(segment, work_.surface(insert_.side));
  double from = 0;
  for (const auto [until, own] : zones) {
    feed_at(zones.size() == 1 ? segment : segment.piece(from, until), own, contact);
    from = until;
  }
}

void TurningPathBuilder::feed_at(const Segment& segment, double feed, const Skyline& contact) {
  const double chord = norm(segment.end - at_);
  if (chord < least_segment) return;
  Move move{MoveKind::line, insert_.tip(segment.end)};
  move.feed = feed;
  if (task_.stage == Stage::rough && task_.scope != Scope::front) {
    const double fall = std::max(-segment.tangent(0).r, -segment.tangent(1).r);
    if (fall > 0)
      move.feed *=
          ramp_share(std::asin(std::min(1.0, fall)), insert_.nose(), operation_.settings.depth);
  }
  if (chord * std::abs(segment.sweep) / 8 > least_bulge) {
    move.kind = MoveKind::arc;
    move.sweep = height(insert_.side, segment.sweep);
    move.centre = insert_.tip(Segment{at_, segment.end, segment.sweep}.centre());
  }
  operation_.toolpath.moves.push_back(move);
  // Speed follows the radius once the rpm is at its cap, so a long move wears in several steps.
  constexpr int slices = 4;
  for (int i = 0; i < slices; ++i) {
    const double share = (i + 0.5) / slices;
    const Point p = segment.at(share);
    const double into = contact.at(p.z) - p.r;
    if (into <= 0) continue;
    const double along = std::abs(segment.tangent(share).z);
    const double most = operation_.settings.depth;
    const double depth = along < 0.5 ? most : std::min(most, into * along);
    const double radius = std::abs(insert_.tip(p).x);
    const double rpm = rpm_at(*operation_.toolpath.turning, radius);
    const cutting::TurningCut cut{radius, 0, depth, move.feed, rpm};
    operation_.wear.push_back(
        cutting::wear_step(cut, segment.length() / slices / (move.feed * rpm)));
    operation_.wear.back().move = operation_.toolpath.moves.size() - 1;
  }
  for (const double x : {insert_.tip(at_).x, move.to.x}) {
    radii_ = {std::min(radii_.min, std::abs(x)), std::max(radii_.max, std::abs(x))};
  }
  at_ = segment.end;
}

bool TurningPathBuilder::has_room(const Segment& move) const {
  constexpr double most_gaps = 1.5;  // Two would touch.
  const double z = std::min(move.start.z, move.end.z) + least_segment;
  return !bar_ || move.start.r <= ceiling_.at(z) + most_gaps * gap_;
}

/// Outside: how far the stock beside the holder stands above the tip. Inside: the depth in the
/// bore.
void TurningPathBuilder::check_reach(const Path& path) {
  const double nose = insert_.nose();
  Span width;
  for (const Shape& shape : insert_.body) {
    for (const Point v : shape.vertices)
      width = {std::min(width.from, v.z), std::max(width.to, v.z)};
  }
  for (const Segment& segment : path) {
    const Point p = segment.end;
    const Skyline beside = work_.surface(Side::outside).between(p.z + width.from, p.z + width.to);
    reach_ = std::max(reach_, insert_.side == Side::inside ? work_.front() - p.z + nose
                                                           : beside.highest() - p.r + nose);
  }
}

Candidate TurningPathBuilder::finish() {
  Toolpath& toolpath = operation_.toolpath;
  if (toolpath.moves.empty()) return {{}, work_};
  const shop::Tool& tool = toolpath.station.tool;
  const bool inside = insert_.side == Side::inside;
  const Skyline air = drop(insert_.edge.padded(air_gap), work_.surface(insert_.side));
  travel(inside ? Point{at_.r, std::max(at_.z, parking_z())}
                : Point{std::max(at_.r, parking_height()), at_.z},
         air);
  operation_.settings.part_rpm = {rpm_at(*toolpath.turning, radii_.max),
                                  rpm_at(*toolpath.turning, radii_.min)};
  operation_.checks.push_back({"reach", reach_, inside ? tool.reach : tool.gauge_length, "mm",
                               cutting::Bound::at_most, "Use a longer tool."});
  return completed(operation_, task_, context_, work_);
}

}  // namespace turnmill::planner
