#include "simulator/turning.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "cutting/checks/load.hpp"
#include "simulator/checks/machine_rules.hpp"
#include "simulator/checks/tool_choice.hpp"
#include "simulator/path.hpp"

namespace turnmill::simulator {
namespace {

/// The length of cut over which a load is averaged. In a corner the edge meets the next wall all at
/// once for a turn or two, which no machinist calls an overload.
constexpr double load_stretch = 4;

/// Stock never grows, so a body that clears it by this much needs no check until it has moved as
/// far.
constexpr double body_leeway = 1;

/// How far a burnishing tip may be programmed into the surface: its spring takes that up.
constexpr double spring_travel = 0.2;

/// A tool off the centre height cuts the radius at which it stands.
Point section_point(const Position& tip) {
  return {tip.y == 0 ? tip.x : std::copysign(std::hypot(tip.x, tip.y), tip.x), tip.z};
}

/// Around `box` and its mirror image beyond the axis, which the turning part brings to it.
Box folded(Box box) {
  return {{std::max({box.low.r, -box.high.r, 0.0}), box.low.z},
          {std::max(box.high.r, -box.low.r), box.high.z}};
}

}  // namespace

Turning::Turning(Scene& scene, const shop::Station& station)
    : scene_(scene),
      station_(station),
      tool_(station.tool),
      shape_(shop::insert_shape(tool_, scene.job.machine)),
      use_(scene, tool_),
      edge_(shape_.edge),
      rapid_edge_(shape_.edge,
                  tool_.kind == shop::ToolKind::burnishing ? spring_travel : contact_depth) {
  for (const shop::Outline& outline : shape_.body) {
    bodies_.push_back({Contour(outline, contact_depth), Contour(outline, -body_leeway)});
  }
}

StripSpan Turning::swept(const Contour& contour, Point from, Point to) {
  contour.sweep(from, to, polygon_);
  return filled(contour.bounds(from, to));
}

StripSpan Turning::filled(const Box& box) {
  fill_convex(polygon_, swept_);
  if (box.low.r < 0) {
    Strips beyond = swept_;
    for (Strip& s : beyond) {
      s = {s.z0, s.z1, {-s.high.r0, -s.high.slope}, {-s.low.r0, -s.low.slope}};
    }
    swept_ = united(swept_, beyond);
  }
  return swept_;
}

void Turning::move(const Motion& motion) {
  if (motion.kind != MotionKind::feed) finish();
  const int count = chord_count(motion, geometry::chord_tolerance);
  Point from = section_point(motion.from.tip);
  for (int i = 1; i <= count; ++i) {
    const Point to = section_point(pose_at(motion, 1.0 * i / count).tip);
    follow(motion, from, to);
    if (scene_.gauge && motion.kind == MotionKind::feed) {
      scene_.gauge->note(FeedMarks::Pass{.edge = shape_.edge,
                                         .from = from,
                                         .to = to,
                                         .feed = feed_per_turn(motion, (from.r + to.r) / 2),
                                         .burnishes = tool_.kind == shop::ToolKind::burnishing,
                                         .line = motion.line});
    }
    from = to;
  }
}

void Turning::follow(const Motion& motion, Point from, Point to) {
  check_fixtures(motion, rapid_edge_, from, to);
  check_bodies_before(motion, from, to);
  if (motion.kind != MotionKind::feed || !in_doubt(from, to)) return work(motion, from, to);
  // The cut may part off the very metal that is in the way. Short steps tell which comes first.
  constexpr double short_step = 0.25;
  constexpr double most_steps = 1000;
  const int count = static_cast<int>(std::min(norm(to - from) / short_step, most_steps)) + 1;
  Point start = from;
  for (int i = 1; i <= count; ++i) {
    const Point end = i == count ? to : from + 1.0 * i / count * (to - from);
    check_bodies_before(motion, start, end);
    work(motion, start, end);
    start = end;
  }
}

bool Turning::in_doubt(Point from, Point to) {
  return use_.too_deep(to) || std::ranges::any_of(exposed_, [&](std::size_t i) {
           const Strips met = scene_.work.envelope().common(swept(bodies_[i].contour, from, to));
           return Scene::metal(difference(met, swept(edge_, from, to)));
         });
}

void Turning::work(const Motion& motion, Point from, Point to) {
  if (!at_feed(motion)) {
    rapid(motion, from, to);
  } else if (tool_.kind == shop::ToolKind::burnishing) {
    burnish(motion, from, to);
  } else if (motion.kind == MotionKind::thread && motion.feed_per_turn > 0) {
    thread(motion, from, to);
  } else {
    feed(motion, from, to);
  }
  check_bodies_after(motion, from, to);
}

bool Turning::meets_metal(const Position& from, const Position& to) {
  const StripSpan way = swept(rapid_edge_, section_point(from), section_point(to));
  return Scene::metal(scene_.work.envelope().common(way));
}

void Turning::check_fixtures(const Motion& motion, const Contour& contour, Point from, Point to) {
  if (scene_.fixtures.near(folded(contour.bounds(from, to)))) {
    scene_.check_fixtures(motion, tool_, contour.name(), swept(contour, from, to));
  }
}

bool Turning::has_leeway(Body& body, Point from, Point to) {
  constexpr double range = 0.9 * body_leeway;  // Its grown corners are chords.
  const auto in_range = [](Point a, Point b) { return dot(a - b, a - b) < range * range; };
  if (body.tried_at && in_range(from, *body.tried_at) && in_range(to, *body.tried_at)) {
    return body.clear;
  }
  if (!in_range(from, from + 2 * (to - from))) return false;
  const Box box = folded(body.grown.bounds(from, from));
  const Section& stock = scene_.work.envelope();
  body.tried_at = from;
  body.clear = !scene_.fixtures.near(box) &&
               (!stock.near(box) || stock.common(swept(body.grown, from, from)).empty());
  return body.clear;
}

void Turning::check_bodies_before(const Motion& motion, Point from, Point to) {
  exposed_.clear();
  const Section& stock = scene_.work.envelope();
  for (std::size_t i = 0; i < bodies_.size(); ++i) {
    if (has_leeway(bodies_[i], from, to)) continue;
    const Contour& body = bodies_[i].contour;
    check_fixtures(motion, body, from, to);
    if (!stock.near(folded(body.bounds(from, to)))) continue;
    const Strips common = stock.common(swept(body, from, to));
    if (!Scene::metal(common)) continue;
    if (norm(to - from) > 0 && !body.leads(edge_, unit(to - from))) {
      exposed_.push_back(i);
    } else {
      scene_.collision(motion, tool_, body.name(), "stock", middle(common));
      return;
    }
  }
}

void Turning::check_bodies_after(const Motion& motion, Point from, Point to) {
  for (const std::size_t i : exposed_) {
    const Strips common = scene_.work.envelope().common(swept(bodies_[i].contour, from, to));
    if (!Scene::metal(common)) continue;
    scene_.collision(motion, tool_, bodies_[i].contour.name(), "stock", middle(common));
    return;
  }
}

void Turning::rapid(const Motion& motion, Point from, Point to) {
  const Section& stock = scene_.work.envelope();
  if (!stock.near(folded(rapid_edge_.bounds(from, to)))) return;
  const Strips common = stock.common(swept(rapid_edge_, from, to));
  if (!Scene::metal(common)) return;
  scene_.rapid_hit(motion, tool_, middle(common));
  // The metal goes, or the way back out would be reported too.
  take(motion, swept(edge_, from, to));
}

// The tip presses the marks of turning flat, and takes nothing.
void Turning::burnish(const Motion& motion, Point from, Point to) {
  const Section& stock = scene_.work.envelope();
  const Strips ploughed = stock.common(swept(rapid_edge_, from, to));
  if (Scene::metal(ploughed)) scene_.collision(motion, tool_, "tip", "stock", middle(ploughed));
  removed_ = stock.common(swept(Contour(shape_.edge, -contact_depth), from, to));
  if (removed_.empty()) return;
  scene_.in_metal.insert(station_.number);
  check_spindle(motion);
  check_tool_choice(tool_, 0, motion.line, in_section(to), scene_);
}

void Turning::advance(const Motion& motion, Point from, Point to) {
  removed_.clear();
  if (norm(to - from) == 0) return;
  const Point way = unit(to - from);
  // A block that ends in a corner forms that corner itself, and is to blame for it.
  constexpr double gentle_bend = 0.9;
  if (chain_ && (norm(chain_->end - from) > 0 || dot(chain_->way, way) < gentle_bend)) end_chain();
  edge_.advance(from, to, chain_ ? std::optional(chain_->way) : std::nullopt, polygon_);
  chain_ = {to, way, motion.line};
  take(motion, filled(edge_.bounds(from, to)));
}

void Turning::end_chain() {
  if (!chain_) return;
  const Chain chain = *chain_;
  chain_.reset();
  take({.kind = MotionKind::feed, .line = chain.line}, swept(edge_, chain.end, chain.end));
}

void Turning::take(const Motion& motion, StripSpan tool) {
  removed_.clear();
  scene_.work.turn(tool, removed_);
  if (removed_.empty()) return;
  scene_.in_metal.insert(station_.number);
  if (scene_.gauge) {
    scene_.gauge->check_round(tool, motion);
    if (Scene::metal(removed_)) scene_.gauge->note(bounds(removed_), motion.line);
  }
  scene_.drop_loose_pieces(removed_, tool_, motion.line);
}

int Turning::pieces_for_load(Point from, Point to) {
  const double length = norm(to - from);
  if (length < 2 * load_stretch) return 1;
  const Strips ahead = scene_.work.envelope().common(swept(edge_, from, to));
  if (ahead.empty()) return 1;
  const Point way = unit(to - from);
  const double mean_depth = area(ahead) / std::min(length, extent_along(ahead, way));
  const bool even = extent_along(ahead, left_of(way)) < 1.05 * mean_depth &&
                    std::abs(to.r - from.r) < load_stretch;
  constexpr double most_pieces = 16;
  return even ? 1 : static_cast<int>(std::min(length / load_stretch, most_pieces));
}

void Turning::feed(const Motion& motion, Point from, Point to) {
  const int count = pieces_for_load(from, to);
  Point start = from;
  for (int i = 1; i <= count; ++i) {
    const Point end = i == count ? to : from + 1.0 * i / count * (to - from);
    advance(motion, start, end);
    if (Scene::metal(removed_)) {
      check_spindle(motion);
      use_.check_cut(motion, start, end, removed_);
      add_load(motion, start, end);
    }
    start = end;
  }
}

// In any one half-plane the insert comes by once for each lead. Rings stand for the helix: they
// take the same volume, and leave the crests that later tools must clear.
void Turning::thread(const Motion& motion, Point from, Point to) {
  constexpr double most_grooves = 20000;
  const Point travel = to - from;
  const double leads = std::min(
      std::max(std::abs(travel.z), std::abs(travel.r)) / motion.feed_per_turn, most_grooves);
  struct Groove {
    double area;
    double depth;
  };
  std::vector<Groove> grooves;
  double chip_width = 0;
  double chip_area = 0;
  for (int i = 0; i < leads + 1; ++i) {
    const Point place = i < leads ? from + i / leads * travel : to;
    take(motion, swept(edge_, place, place));
    if (!Scene::metal(removed_)) continue;
    check_spindle(motion);
    const Box box = bounds(removed_);
    grooves.push_back({area(removed_), box.high.r - box.low.r});
    chip_width += norm(box.high - box.low);
    chip_area += grooves.back().area;
  }
  if (grooves.empty()) return;
  // A pull-out meets the metal at all depths, and tells nothing of the infeed. Nor do the partial
  // grooves at the ends of a thread, so the median one is judged.
  if (std::abs(travel.z) > 2 * std::abs(travel.r)) {
    std::ranges::sort(grooves, {}, &Groove::area);
    const Groove& median = grooves[grooves.size() / 2];
    use_.check_thread_pass(motion, median.area, median.depth, 0.5 * (from + to));
  }
  const auto taken = static_cast<double>(grooves.size());
  const double rpm = main_rpm(motion.state, from.r, scene_.job.machine);
  if (rpm <= 0) return;
  // The chip is that of a plain cut with its mean width and thickness.
  const cutting::TurningCut cut{std::abs(from.r + to.r) / 2, tool_.insert.inside ? shop::pi : 0,
                                chip_width / taken, chip_area / chip_width, rpm};
  const shop::Job& job = scene_.job;
  scene_.load({motion.line, 0.5 * (from + to), motion.ends, taken / rpm}, station_,
              cutting::measure(cut, {job.machine, job.material, tool_}),
              cutting::wear_step(cut, taken / rpm));
}

void Turning::check_spindle(const Motion& motion) {
  const MachineState& state = motion.state;
  const bool runs = state.main.rpm > 0 || state.surface_speed > 0;
  // Beyond the centre the metal comes from the other side, but for the end of a facing cut.
  const bool far_side = std::max(motion.from.tip.x, motion.to.tip.x) < -2 * tool_.corner_radius;
  const int direction = runs ? state.main.direction : 0;
  const int wanted = far_side ? -wanted_direction(tool_) : wanted_direction(tool_);
  if (direction != wanted) {
    scene_.check_spindle(motion, tool_, "main", direction, wanted, middle(removed_));
  }
}

double Turning::feed_per_turn(const Motion& motion, double radius) const {
  const double rpm = main_rpm(motion.state, radius, scene_.job.machine);
  if (rpm <= 0 || motion.minutes <= 0) return 0;
  return motion.feed_per_turn > 0 ? motion.feed_per_turn
                                  : path_length(motion) / motion.minutes / rpm;
}

void Turning::add_load(const Motion& motion, Point from, Point to) {
  const double travel = norm(to - from);
  const double rpm = main_rpm(motion.state, (from.r + to.r) / 2, scene_.job.machine);
  if (travel == 0 || rpm <= 0 || motion.minutes <= 0) return;
  const double feed = feed_per_turn(motion, (from.r + to.r) / 2);
  const Point way = 1 / travel * (to - from);
  const double length = travel < 1 ? travel : std::min(travel, extent_along(removed_, way));
  const double taken = area(removed_);
  // A change of feed starts a new stretch, so that a light one does not hide a heavy one.
  if (std::abs(stretch_.turns * feed - stretch_.length) > 0.05 * stretch_.length) judge_load();
  const double to_go = norm(section_point(motion.to.tip) - to) / path_length(motion);
  stretch_.time = std::lerp(motion.ends, motion.begins, std::min(to_go, 1.0));
  stretch_.area += taken;
  stretch_.volume += volume(removed_);
  stretch_.length += length;
  stretch_.turns += length / feed;
  stretch_.minutes += length / feed / rpm;
  if (taken > stretch_.most) {
    stretch_.most = taken;
    stretch_.line = motion.line;
    stretch_.place = 0.5 * (from + to);
    stretch_.way = way;
  }
  if (stretch_.length >= load_stretch * 0.99) judge_load();
}

void Turning::judge_load() {
  const Stretch stretch = std::exchange(stretch_, {});
  if (stretch.area <= 0 || stretch.minutes <= 0) return;
  const double feed = stretch.length / stretch.turns;
  const double rpm = stretch.turns / stretch.minutes;
  // A blade is at its full width from the first turns of a plunge.
  const double least = tool_.kind == shop::ToolKind::grooving ? 5 * feed : load_stretch * 0.99;
  const double depth = stretch.area / std::max(stretch.length, least);
  const double centre = stretch.volume / (shop::full_turn * stretch.area);
  const double inward = tool_.insert.inside ? -1 : 1;
  // At the very centre every feed outruns the spin, and no facing cut could be made without it.
  constexpr double widest_centre = 2.5;
  const double radius = std::max(centre - inward * depth / 2 * std::abs(stretch.way.z),
                                 std::min(5 * feed, widest_centre));
  const double slope = std::atan2(stretch.way.r, -stretch.way.z);
  const cutting::TurningCut cut{radius, tool_.insert.inside ? shop::pi - slope : slope, depth, feed,
                                rpm};
  const shop::Job& job = scene_.job;
  scene_.load({stretch.line, stretch.place, stretch.time, stretch.minutes}, station_,
              cutting::measure(cut, {job.machine, job.material, tool_}),
              {stretch.minutes, shop::speed_at(rpm, std::abs(stretch.place.r)), feed,
               stretch.area / stretch.length});
}

void Turning::finish() {
  judge_load();
  use_.finish();
  end_chain();
}

}  // namespace turnmill::simulator
