#include "postprocessors/motion.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "postprocessors/admit.hpp"
#include "postprocessors/post.hpp"

namespace turnmill::postprocessors {
namespace {

using process::Move;
using process::MoveKind;
using process::Position;

/// The most degrees that eight digits count to.
constexpr double max_counted_angle = 99'999;
/// A move that needs more blocks than this comes of a wrong setting.
constexpr double max_pieces = 1e6;
/// Rounding could swap the ends of a shorter arc, and the control would then cut a whole circle.
constexpr double min_arc_chord_steps = 5;
/// F is cut down by up to one step of its last decimal. With fewer steps that is over a tenth.
constexpr Steps min_feed_steps = 10;
/// With this many it is under a two-hundredth.
constexpr Steps fine_feed_steps = 200;
/// F is cut down, never rounded up past a checked limit. This spares one that is a hair short.
constexpr double feed_slack = 1 + 1e-9;
constexpr int turning_feed_digits = 3;
constexpr int milling_feed_digits = 5;

}  // namespace

MotionWriter::MotionWriter(Listing& listing, const shop::Machine& machine, shop::Units units)
    : listing_(listing),
      machine_(machine),
      language_(language_of(machine.control.dialect)),
      inch_(units == shop::Units::inch),
      unit_(inch_ ? shop::mm_per_inch : 1),
      decimals_(inch_ ? 4 : 3),
      has_y_(machine.y.travel.max > machine.y.travel.min) {}

void MotionWriter::go_straight_on(const Position& start) {
  const double outer = std::max(at_.x, start.x);
  rapid({outer, at_.y, at_.z});
  rapid({outer, start.y, at_.z});
  rapid({outer, start.y, start.z});
  rapid(start);
}

void MotionWriter::turning_move(const Move& move) {
  if (move.kind == MoveKind::rapid) return rapid(move.to);
  if (move.kind == MoveKind::dwell) return dwell(move.seconds);
  if (move.kind == MoveKind::thread) return thread(move);
  cut(move, 1, 1, true);
}

void MotionWriter::cut(const Move& move, std::size_t normal, int mirror, bool per_turn) {
  const Words target = words_of(move.to);
  const double step = from_steps(1, decimals_);
  std::string_view code = "G1";
  std::string centre;
  if (move.kind == MoveKind::arc) {
    const Words middle = words_of(move.centre);
    std::array<double, 3> spoke{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      if (axis == normal) continue;
      // From where the control stands, not from the exact start. I is a radius in any mode.
      spoke.at(axis) = from_steps(middle.at(axis) - held_.at(axis).value_or(0), decimals_) /
                       (axis == 0 && frame_.diameter ? 2 : 1);
      centre = joined({centre, word(static_cast<char>('I' + axis),
                                    to_steps(spoke.at(axis), decimals_), decimals_)});
    }
    const double radius = std::hypot(spoke[0], spoke[1], spoke[2]);
    const double bulge = radius * (1 - std::cos(move.sweep / 2));
    const double chord = 2 * radius * std::sin(std::abs(move.sweep) / 2);
    if (bulge > step / 2 && chord > min_arc_chord_steps * step) {
      code = mirror * move.sweep > 0 ? "G3" : "G2";
    } else {
      centre.clear();
    }
  }
  at_ = move.to;
  const std::string axes = axis_words(target, false);
  if (axes.empty()) return;
  if (!centre.empty()) motion_mode_ = "";  // An arc reads better with its code.
  // A braced list is evaluated in order, so a new feed mode clears F before F is written.
  listing_.block({distance_mode("G90"),
                  feed_mode(per_turn ? language_.feed_per_turn : language_.feed_per_minute),
                  changed(motion_mode_, code), axes, centre,
                  per_turn ? feed_word(move.feed / unit_, turning_feed_digits, inch_ ? 6 : 4)
                           : per_minute_word(move.feed / unit_)});
}

void MotionWriter::milling_move(const Move& move, double b) {
  if (move.kind == MoveKind::index) return index(move.c);
  if (move.kind == MoveKind::dwell) return dwell(move.seconds);
  if (move.kind == MoveKind::rapid) {
    if (axes_moved(at_, move.to) <= 1) return rapid(move.to);
    // Along a tilted tool, where a dog-leg would break it.
    return line_per_minute(move.to, std::min(machine_.x.max_feed, machine_.z.max_feed) / unit_);
  }
  if (move.turn == 0) {
    return cut(move, same_angle(b, 0) || frame_.tilt != 0 ? 2 : 0, machine_.y_sense, false);
  }
  const shop::Control& control = machine_.control;
  const double minutes = std::abs(move.turn) / shop::full_turn / move.part_rpm;
  double pieces = std::abs(move.turn) / control.max_block_angle;
  if (control.inverse_time) {
    // In G93 a long block has a small F, which needs enough digits too.
    const double least_feed = from_steps(fine_feed_steps, language_.inverse_time_decimals);
    pieces = std::max(pieces, minutes * least_feed);
  }
  pieces = std::ceil(pieces / feed_slack);
  if (!(pieces <= max_pieces)) {
    throw PostError(
        fmt::format("a C move of {:g}° would take {:g} blocks. Raise "
                    "control.max_block_angle in the machine file.",
                    shop::degrees(move.turn), pieces));
  }
  const Position from = at_;
  for (int piece = 1; piece <= static_cast<int>(pieces); ++piece) {
    const double share = piece / pieces;
    helix_block({std::lerp(from.x, move.to.x, share), std::lerp(from.y, move.to.y, share),
                 std::lerp(from.z, move.to.z, share)},
                move.turn / pieces, minutes / pieces);
  }
}

std::string_view MotionWriter::set_feed_mode(std::string_view code) {
  feed_mode_ = "";
  return feed_mode(code);
}

void MotionWriter::state_safe_modes() {
  listing_.block({language_.safe_start});
  motion_mode_ = feed_mode_ = "";
  distance_mode_ = "G90";
  frame_ = {};
  // Where home is not at machine zero, the X of its G53 depends on this mode.
  if (machine_.home().x != machine_.zero().x) listing_.block({language_.diameter_mode});
}

void MotionWriter::change_tool(std::string_view call) {
  listing_.block({call});
  listing_.block({language_.after_tool_change});
  motion_mode_ = "";
}

void MotionWriter::restore_absolute() { listing_.block({distance_mode("G90")}); }

void MotionWriter::c_referenced() {
  c_exact_ = 0;
  c_known_ = false;  // A work offset may turn C0 away from the reference.
  motion_mode_ = distance_mode_ = "";
  restore_absolute();
}

MotionWriter::Words MotionWriter::words_of(const Position& position) const {
  const double sine = std::sin(frame_.tilt);
  const double cosine = std::cos(frame_.tilt);
  const double x = position.x * cosine - position.z * sine;
  const double z = position.x * sine + position.z * cosine;
  return {to_steps((frame_.diameter ? 2 * x : x) / unit_, decimals_),
          has_y_ ? to_steps(machine_.y_sense * position.y / unit_, decimals_) : 0,
          to_steps(z / unit_, decimals_)};
}

std::string MotionWriter::axis_words(const Words& target, bool incremental) {
  constexpr std::string_view letters = "XYZ";
  std::string words;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::optional<Steps> before = std::exchange(held_.at(axis), target.at(axis));
    if (before == target.at(axis) || (axis == 1 && !has_y_)) continue;
    const Steps value = target.at(axis) - (incremental ? before.value_or(0) : 0);
    words = joined({words, word(letters[axis], value, decimals_)});
  }
  return words;
}

double MotionWriter::length_to(const Words& target) const {
  const auto way = [&](std::size_t axis) {
    return from_steps(target.at(axis) - held_.at(axis).value_or(0), decimals_);
  };
  return std::hypot(frame_.diameter ? way(0) / 2 : way(0), way(1), way(2));
}

std::string_view MotionWriter::distance_mode(std::string_view code) {
  return language_.h_increments ? "" : changed(distance_mode_, code);
}

std::string_view MotionWriter::feed_mode(std::string_view code) {
  if (code != feed_mode_) feed_.clear();
  return changed(feed_mode_, code);
}

std::string MotionWriter::feed_word(double feed, int digits, int max_decimals) {
  const int whole_digits = static_cast<int>(std::floor(std::log10(feed * feed_slack))) + 1;
  const int decimals = std::clamp(digits - whole_digits, 0, max_decimals);
  const auto steps = static_cast<Steps>(feed * feed_slack * std::pow(10, decimals));
  if (steps < min_feed_steps) {
    throw PostError(fmt::format("F{:g} is too fine for the control's {} decimals. Raise the feed.",
                                feed, max_decimals));
  }
  const std::string text = word('F', steps, decimals);
  return std::exchange(feed_, text) == text ? "" : text;
}

void MotionWriter::rapid(const Position& to, std::string_view before, std::string_view after) {
  at_ = to;
  const std::string axes = axis_words(words_of(to), false);
  if (axes.empty()) return listing_.block({before, after});
  listing_.block({distance_mode("G90"), changed(motion_mode_, "G0"), before, axes, after});
}

std::string MotionWriter::per_minute_word(double feed) {
  return feed_word(feed, milling_feed_digits, inch_ ? 4 : 2);
}

void MotionWriter::line_per_minute(const Position& to, double feed) {
  cut({.kind = MoveKind::line, .to = to, .feed = feed * unit_}, 2, 1, false);
}

void MotionWriter::helix_block(const Position& to, double turn, double minutes) {
  const shop::Control& control = machine_.control;
  // Each increment is the difference of two rounded totals, so rounding never adds up.
  const Steps before = to_steps(c_exact_, angle_decimals);
  c_exact_ += machine_.c.sense * shop::degrees(turn);
  const Steps increment = to_steps(c_exact_, angle_decimals) - before;
  const Words target = words_of(to);
  const double length = length_to(target);
  if (increment == 0) return line_per_minute(to, length / minutes);
  if (!control.c_rollover && control.dialect != shop::Dialect::linuxcnc &&
      std::abs(c_exact_) > max_counted_angle) {
    throw PostError(
        "C would count past 99999°. Turn roll-over on in the control, and set control.c_rollover.");
  }
  // The block runs at the planned rpm through the angle that it really has.
  const double angle = from_steps(std::abs(increment), angle_decimals);
  const double time = minutes * angle / std::abs(shop::degrees(turn));
  const double feed = control.inverse_time ? 1 / time : mixed_feed(length, angle, time);
  const double cap = control.inverse_time ? language_.max_inverse_time : control.max_rotary_feed;
  if (feed > cap * feed_slack) {
    throw PostError(fmt::format(
        "a block that turns C by {:g}° in {:.3g} s needs F{:.1f}, but {} takes at most F{:g}. "
        "Lower the part's rpm.",
        angle, 60 * time, feed, machine_.id, cap));
  }
  const std::string_view mode = feed_mode(control.inverse_time ? "G93" : language_.feed_per_minute);
  if (control.inverse_time) feed_.clear();  // G93 needs F in every block.
  const int decimals = control.inverse_time ? language_.inverse_time_decimals : inch_ ? 4 : 2;
  at_ = to;
  listing_.block({distance_mode("G91"), mode, changed(motion_mode_, "G1"),
                  axis_words(target, !language_.h_increments),
                  word(language_.h_increments ? 'H' : 'C', increment, angle_decimals),
                  feed_word(feed, milling_feed_digits, decimals)});
}

double MotionWriter::mixed_feed(double length, double angle, double minutes) const {
  const shop::Control& control = machine_.control;
  if (length == 0 || control.mixed_feed == shop::MixedFeed::rotary) return angle / minutes;
  if (control.mixed_feed == shop::MixedFeed::linear) return length / minutes;
  return std::hypot(length, inch_ ? control.inch_degree_weight * angle : angle) / minutes;
}

}  // namespace turnmill::postprocessors
