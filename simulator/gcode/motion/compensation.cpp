#include "simulator/gcode/motion/compensation.hpp"

#include <fmt/core.h>

#include "shop/units.hpp"

namespace turnmill::simulator::gcode {
namespace {

/// LinuxCNC takes a bend of less than this many radians as no corner.
constexpr double linuxcnc_smooth_bend = 0.05;
/// Offset ends closer than this are one point: three-decimal coordinates are never quite tangent.
constexpr double smooth_gap = 0.002;

}  // namespace

void Compensation::start(int side, const Nose& nose, Plane plane) {
  const double offset = side * nose.radius;
  if (active_ && offset == offset_ && plane == plane_) return;
  flush();
  if (plane != plane_) forget();
  active_ = true;
  offset_ = offset;
  plane_ = plane;
  tip_ = plane == Plane::zx ? nose.tip * nose.radius : Point();
}

void Compensation::stop() {
  flush();
  active_ = false;
}

void Compensation::flush() {
  if (held_) release(held_->path.to);
}

void Compensation::take(const Move& move) {
  if (!active_ || offset_ == 0) return pass(move);
  const Curve curve = move.curve();
  if (move.plane != plane_ || curve.length() < no_length) {
    if (held_) return waiting_.push_back(move);
    if (linuxcnc_ && !tool_ && move.kind != MotionKind::dwell) refuse_short_entry(move);
    const Point here = tool_.value_or(project(move.from, plane_));
    Move still = move;
    still.from = placed(move.from, plane_, here);
    still.to = placed(move.to, plane_, here);
    return next_.take(still);
  }
  std::optional<Curve> path = curve.offset(offset_);
  if (!path) {
    report_.alarm(fmt::format("the arc's radius of {:.3f} mm is less than the tool's {:.3f} mm, so "
                              "compensation would overcut. Use a smaller tool or a larger radius.",
                              curve.radius(), std::abs(offset_)),
                  move.line);
    if (magnitude(curve.to - curve.from) < no_length) return;
    return take(move.along({curve.from, curve.to}));
  }
  if (!held_) return enter(move, *path);
  join(move, *path);
  held_ = {move, *path};
}

/// Sends on a move that is not offset, from wherever the tool really is.
void Compensation::pass(Move move) {
  if (tool_ && move.kind != MotionKind::dwell && move.kind != MotionKind::tool_change) {
    if (move.sweep != 0) {
      report_.alarm("the move that ends compensation is an arc. Make it a straight one.",
                    move.line);
      move.sweep = 0;
    }
    move.from = placed(move.from, plane_, *tool_);
    forget();
  }
  next_.take(move);
}

void Compensation::refuse_short_entry(const Move& move) {
  report_.alarm(
      "the move that starts compensation is no longer than the tool's radius. Start further away.",
      move.line);
}

void Compensation::enter(const Move& move, const Curve& path) {
  const Curve curve = move.curve();
  if (!tool_) tool_ = curve.from;
  held_ = {move, path, true};
  if (!curve.is_arc()) {
    if (linuxcnc_ && curve.length() <= std::abs(offset_)) refuse_short_entry(move);
  } else if (linuxcnc_) {
    // The arc from where the tool stands that ends tangent to the offset arc.
    const Point normal = left_of(curve.heading(curve.to));
    const Point chord = curve.from - path.to;
    const double reach = dot(chord, chord) / (2 * dot(chord, normal));
    if (std::isfinite(reach)) {
      held_->path = arc_about(curve.from, path.to, path.to + normal * reach, curve.sweep);
    }
  } else {
    report_.alarm("the move that starts compensation is an arc. Start it on a G0 or G1 move.",
                  move.line);
  }
}

void Compensation::join(const Move& move, Curve& path) {
  if (held_->entry && !linuxcnc_) {
    held_->path.sweep = 0;
    return release(path.from);
  }
  const Curve last = held_->move.curve();
  const Curve curve = move.curve();
  const Point before = last.heading(last.to);
  const Point after = curve.heading(curve.from);
  // Positive where the path bends toward the tool.
  const double bend = angle_between(before, after) * std::copysign(1.0, offset_);
  const double smooth = linuxcnc_ ? linuxcnc_smooth_bend : smooth_gap / std::abs(offset_);
  if (std::abs(bend) <= smooth) return release(held_->path.to);
  // Where the path turns straight back, only its curvature tells on which side it returns.
  const auto curvature = [](const Curve& c) { return c.is_arc() ? c.sweep / c.length() : 0; };
  const bool inside = std::abs(bend) < shop::pi - smooth
                          ? bend > 0
                          : (curvature(last) + curvature(curve)) * offset_ < 0;
  if (inside) return cut_inside_corner(move, path);
  go_round(move, path, before, after);
}

void Compensation::cut_inside_corner(const Move& move, Curve& path) {
  const Curve& last = held_->path;
  const auto meeting = crossing_near(last, path, (last.to + path.from) / 2.0);
  const bool reverses = meeting && !held_->entry && last.length() > no_length &&
                        last.share_at(*meeting) * last.length() < -smooth_gap;
  if (!meeting || reverses) {
    report_.alarm(fmt::format("a tool of radius {:.3f} mm does not fit the inside corner at the "
                              "end of this move, so compensation would overcut. Use a smaller "
                              "tool, or lengthen the move.",
                              std::abs(offset_)),
                  held_->move.line);
  }
  if (!meeting) return release(last.to);
  release(*meeting);
  if (path.is_arc() || path.share_at(*meeting) < 1) {
    const Curve rest = path.between(*meeting, path.to);
    if (rest.sweep * path.sweep >= 0) {
      path = rest;
      return;
    }
  }
  if ((path.share_at(*meeting) - 1) * path.length() > smooth_gap) {
    report_.alarm(fmt::format("this move is too short for a tool of radius {:.3f} mm, so "
                              "compensation would overcut. Use a smaller tool, or lengthen it.",
                              std::abs(offset_)),
                  move.line);
  }
  path = {*meeting, *meeting + path.heading(path.to) * no_length};
}

void Compensation::go_round(const Move& move, const Curve& path, Point before, Point after) {
  const Point end = held_->path.to;
  if (linuxcnc_) {
    release(end);
    const Curve arc = arc_about(end, path.from, project(move.from, plane_), -offset_);
    Move roll = move.lead_in(arc);
    roll.kind = MotionKind::feed;
    return send(roll, arc);
  }
  // Each side runs on along its tangent until they meet, but by no more than the radius.
  const double half_bend = std::abs(angle_between(before, after)) / 2;
  const double run_on = std::abs(offset_) * std::min(1.0, std::tan(half_bend));
  const Point first = end + before * run_on;
  const Point second = path.from - after * run_on;
  release(held_->path.is_arc() ? end : first);
  for (const Point point : {first, second, path.is_arc() ? path.from : second}) {
    const Curve link{tool_.value_or(end + tip_) - tip_, point};
    if (link.length() > no_length) send(move.lead_in(link), link);
  }
}

/// Sends the held move, ending at `end`, and then those that waited behind it.
void Compensation::release(Point end) {
  if (!held_) return;
  const Held held = *held_;
  held_.reset();
  Curve path = held.path.between(held.path.from, end);
  if (path.sweep * held.path.sweep < 0 || path.length() < no_length) path.sweep = 0;
  send(held.move, path);
  for (Move move : waiting_) {
    move.from = placed(move.from, plane_, end + tip_);
    move.to = placed(move.to, plane_, end + tip_);
    next_.take(move);
  }
  waiting_.clear();
}

void Compensation::send(const Move& move, const Curve& path) {
  const Point start = path.is_arc() ? path.from + tip_ : tool_.value_or(path.from + tip_);
  tool_ = path.to + tip_;
  next_.take(move.along({start, path.to + tip_, path.centre + tip_, path.sweep}));
}

}  // namespace turnmill::simulator::gcode
