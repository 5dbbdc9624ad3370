// The blocks of work at a known angle of the part: indexing, and face contours by X and C.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "postprocessors/motion.hpp"
#include "postprocessors/polar.hpp"

namespace turnmill::postprocessors {
namespace {

using process::Move;
using process::MoveKind;
using process::Position;

/// Keeps a block that is rounded to whole steps of C under the limits.
constexpr double c_rate_share = 0.98;

}  // namespace

void MotionWriter::clamp(bool on) {
  if (std::exchange(clamped_, on) == on) return;
  listing_.block({on ? machine_.control.c_clamp : machine_.control.c_unclamp});
}

void MotionWriter::index(double c) {
  if (stands_at(c)) return;
  clamp(false);
  const Steps turn = to_steps(360, angle_decimals);
  Steps target = to_steps(machine_.c.sense * shop::degrees(c), angle_decimals) % turn;
  if (target < 0) target += turn;
  const double angle = from_steps(target, angle_decimals);
  c_exact_ += std::remainder(angle - c_exact_, 360);
  c_known_ = true;
  if (machine_.control.dialect == shop::Dialect::linuxcnc && !machine_.control.c_rollover) {
    // C keeps its count from one run to the next, so only the control can find the shorter way.
    listing_.block({distance_mode("G91"), changed(motion_mode_, "G0"),
                    fmt::format("C[[[{:.3f} - #<_c>] MOD 360] - 180]", angle + 180)});
    return restore_absolute();
  }
  if (!machine_.control.c_rollover) target = to_steps(c_exact_, angle_decimals);
  listing_.block(
      {distance_mode("G90"), changed(motion_mode_, "G0"), word('C', target, angle_decimals)});
}

bool MotionWriter::stands_at(double c) const {
  const double miss = std::remainder(machine_.c.sense * shop::degrees(c) - c_exact_, 360);
  return c_known_ && std::abs(miss) <= from_steps(1, angle_decimals) / 2;
}

double MotionWriter::start_angle(const process::Toolpath& toolpath) const {
  // Controls differ in whether G12.1 counts from C0 or from where C stands. At C0 they agree.
  return toolpath.polar && !language_.polar_plane.empty() ? 0 : toolpath.c.value_or(0);
}

void MotionWriter::polar_moves(const process::Toolpath& toolpath) {
  const std::vector<Move> moves = moves_on_part(toolpath);
  const Position start = turned(toolpath.start, -toolpath.c.value_or(0));
  if (language_.polar_plane.empty()) return blocks_of_x_and_c(start, moves);
  listing_.block({distance_mode("G90"), feed_mode(language_.feed_per_minute),
                  keeps_turning_plane() ? "" : language_.polar_plane});
  listing_.block({"G12.1"});
  motion_mode_ = "";
  Position from = toolpath.start;
  const auto line = [&](const Position& to, double feed) {
    // C is now a length, and turns fastest where the line is nearest to the axis.
    if (std::abs(angle_between(from, to)) > shop::radians(from_steps(1, angle_decimals))) {
      feed = std::min(
          feed, c_rate_share * shop::full_turn * machine_.c.max_feed_rpm * least_radius(from, to));
    }
    const auto across = [&](const Position& point) {
      return to_steps(-machine_.c.sense * point.y / unit_, decimals_);
    };
    const std::string axes =
        joined({axis_words(words_of({to.x, 0, to.z}), false),
                across(to) == across(from) ? "" : word('C', across(to), decimals_)});
    from = to;
    if (axes.empty()) return;
    listing_.block({changed(motion_mode_, "G1"), axes, per_minute_word(feed / unit_)});
  };
  // G12.1 allows no G0. A traverse goes round the axis, in steps that keep well off it.
  const auto traverse = [&](const Position& to) {
    const double fast = std::min(machine_.x.max_feed, machine_.z.max_feed);
    const Position first = from;
    const double angle = angle_between(first, to);
    const int steps = static_cast<int>(std::ceil(std::abs(angle) / shop::radians(30)));
    for (int i = 1; i < steps; ++i) line(turned(first, angle * i / steps), fast);
    line(to, fast);
  };
  traverse(start);
  for (const Move& move : moves) {
    if (move.kind == MoveKind::rapid) traverse(move.to);
    if (move.kind == MoveKind::line) line(move.to, move.feed);
    if (move.kind == MoveKind::dwell) dwell(move.seconds);
  }
  listing_.block({"G13.1"});
  if (!keeps_turning_plane()) listing_.block({"G17"});
  motion_mode_ = "";
  c_exact_ = -machine_.c.sense * shop::degrees(std::atan2(from.y, from.x));
  c_known_ = false;
  at_ = {radius_of(from), 0, from.z};
  held_[0].reset();
}

void MotionWriter::blocks_of_x_and_c(Position from, const std::vector<Move>& moves) {
  const shop::Control& control = machine_.control;
  double top_rpm = machine_.c.max_feed_rpm;
  if (!control.inverse_time) top_rpm = std::min(top_rpm, control.max_rotary_feed / 360);
  for (const Move& move : moves) {
    const Position to = move.to;
    const double angle = angle_between(from, to);
    if (move.kind == MoveKind::dwell) {
      dwell(move.seconds);
    } else if (move.kind == MoveKind::rapid) {
      index(-std::atan2(to.y, to.x));
      rapid({radius_of(to), 0, to.z});
    } else {
      // A block is a spiral. Over a length s at radius r it bows by less than s² / 4r.
      const double across = std::hypot(to.x - from.x, to.y - from.y);
      const double step = std::sqrt(4 * polar_tolerance * least_radius(from, to));
      const bool radial = std::abs(angle) * radius_of(to) < polar_tolerance;
      const int pieces = radial ? 1 : static_cast<int>(std::ceil(across / step));
      const double minutes = std::hypot(across, to.z - from.z) / move.feed / pieces;
      for (int i = 1; i <= pieces && minutes > 0; ++i) {
        const Position next = between(from, to, 1.0 * i / pieces);
        const double turn = -angle_between(between(from, to, (i - 1.0) / pieces), next);
        helix_block({radius_of(next), 0, next.z}, turn,
                    std::max(minutes, std::abs(turn) / shop::full_turn / (c_rate_share * top_rpm)));
      }
    }
    from = to;
  }
}

}  // namespace turnmill::postprocessors
