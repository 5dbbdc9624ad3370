#include "simulator/checks/retapping.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cutting/milling/tapping.hpp"

namespace turnmill::simulator {
namespace {

/// Whether the spun stock has metal at the tap's crests anywhere between these heights.
bool has_wall(const HoleAxis& axis, const shop::Cutter& tap, shop::Range heights,
              const Section& stock) {
  const auto spun = [&](double height) {
    const Vector point = axis.tip + (height - dot(axis.tip, axis.outward)) * axis.outward;
    return Point{std::hypot(point.x, point.y), point.z};
  };
  const Point low = spun(heights.min);
  const Point high = spun(heights.max);
  const Box line = joined({low, low}, {high, high});
  const Point side = (tap.radius - tap.pitch / 4) *
                     Point{std::abs(axis.outward.z), std::hypot(axis.outward.x, axis.outward.y)};
  return Scene::metal(stock.common(fill_box({line.low - side, line.high + side})));
}

}  // namespace

void Retapping::check(const Motion& motion, const shop::Tool& tap, const ToolFrame& frame,
                      Scene& scene) {
  if (motion.kind == MotionKind::dwell) return;
  // Any other feed needs a floating holder, which lets the tap find the thread.
  if (motion.kind != MotionKind::tap && motion.kind != MotionKind::thread) return start_.reset();
  const double from = dot(motion.from.tip, frame.axis);
  const double to = dot(motion.to.tip, frame.axis);
  if (!start_) start_ = from;
  const double lead = tap.cutter.pitch > 0 ? tap.cutter.pitch : motion.feed_per_turn;
  if (to >= from || lead <= 0) return;

  const Stroke now{{motion.to, frame},          &tap,       lead, *start_,
                   to + cutting::tap_lead(tap), motion.line};
  const auto earlier = std::ranges::find_if(strokes_, [&](const Stroke& stroke) {
    const shop::Range shared{std::max(stroke.bottom, to), std::min(stroke.start, now.start)};
    return stroke.axis.points_like(now.axis) &&
           stroke.axis.distance_to(now.axis.tip) < tap.cutter.radius / 2 &&
           std::abs(stroke.tap->cutter.radius - tap.cutter.radius) < lead / 2 &&
           shared.min < shared.max &&
           has_wall(now.axis, tap.cutter, shared, scene.work.outer_bound());
  });
  if (earlier == strokes_.end()) {
    constexpr std::size_t most_kept = 1000;
    if (strokes_.size() == most_kept) strokes_.erase(strokes_.begin());
    return strokes_.push_back(now);
  }
  constexpr double same_lead = 0.003;
  const bool same_helix =
      std::abs(earlier->lead - lead) < same_lead && earlier->tap->rotation == tap.rotation;
  const double shift = std::abs(std::remainder(now.start - earlier->start, lead));
  // The play between a tap and its own thread.
  if (same_helix && shift < lead / 20) {
    earlier->bottom = std::min(earlier->bottom, now.bottom);
    return;
  }
  scene.log.add({"tap_sync", "again", motion.line, motion.to.tip}, [&] {
    if (!same_helix) {
      return fmt::format(
          "{} cuts across the thread that {} made on line {}, which has another pitch or hand. Tap "
          "the hole with one of them.",
          tap.id, earlier->tap->id, earlier->line);
    }
    return fmt::format(
        "{} enters the thread of line {} again, {:.3g} mm off its helix, and cross-threads it. "
        "Start from the same plane, or a whole number of pitches from it.",
        tap.id, earlier->line, shift);
  });
}

}  // namespace turnmill::simulator
