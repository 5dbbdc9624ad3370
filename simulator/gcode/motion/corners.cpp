#include "simulator/gcode/motion/corners.hpp"

#include <fmt/core.h>

#include <utility>

namespace turnmill::simulator::gcode {

void Corners::take(Move move, const Corner& corner) {
  if (held_) {
    const bool cuts = move.kind == MotionKind::feed && move.plane == held_->plane;
    if (cuts && move.curve().length() > no_length) {
      const Move first = *held_;
      held_.reset();
      break_corner(first, move);
    } else {
      flush();
    }
  }
  if (corner.sharp()) return next_->take(move);
  held_ = move;
  corner_ = corner;
}

void Corners::break_corner(const Move& first, Move& second) {
  constexpr double no_bend = 1e-6;
  const Curve a = first.curve();
  const Curve b = second.curve();
  std::optional<Curve> link;
  if (a.length() > no_length) {
    if (std::abs(angle_between(a.heading(a.to), b.heading(b.from))) < no_bend) {
      return next_->take(first);
    }
    link = corner_.radius > 0 ? fillet(a, b, corner_.radius) : chamfer(a, b, corner_.leg);
  }
  if (!link) {
    report_.alarm(fmt::format("a corner of {:g} mm does not fit between this move and the next. "
                              "Make it smaller, or the moves longer.",
                              corner_.radius + corner_.leg),
                  first.line);
    return next_->take(first);
  }
  if (corner_.flat) link->sweep = 0;
  // A corner may use up a whole move, and rounding must not leave a stub that points backward.
  if (a.share_at(link->from) > 0) next_->take(first.along(a.between(a.from, link->from)));
  Move bridge = first;
  bridge.from = first.to;
  next_->take(bridge.along(*link));
  second = second.along(b.share_at(link->to) < 1 ? b.between(link->to, b.to) : Curve{b.to, b.to});
}

void Corners::flush() {
  if (!held_) return;
  const Move move = *held_;
  held_.reset();
  report_.alarm(
      "the corner radius or chamfer is not followed by a feed move in its plane. Add "
      "that move, or remove the corner word.",
      move.line);
  next_->take(move);
}

MoveSink& Corners::divert(MoveSink& next) {
  flush();
  return *std::exchange(next_, &next);
}

}  // namespace turnmill::simulator::gcode
