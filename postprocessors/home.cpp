// The blocks that take a tool to the tool-change position, and bring it from there.
#include <algorithm>
#include <cmath>

#include "postprocessors/motion.hpp"
#include "shop/reach.hpp"

namespace turnmill::postprocessors {
namespace {

/// What a level that is outside the work keeps from the end of X travel. A turret's Y slide needs
/// this room, and so does a tool that is somewhat longer than its file says.
constexpr double room_below_home = 20;

/// A level in X that is outside the largest work that the machine can swing, as far as the travel
/// allows.
double level_outside_work(const shop::Machine& machine, const process::Toolpath& toolpath) {
  const shop::Tool& tool = toolpath.station.tool;
  const double at_home = machine.home().x - shop::tip_drop(machine, tool, toolpath.b);
  return std::min(machine.max_turning_radius + tool.cutter.radius, at_home - room_below_home);
}

}  // namespace

void MotionWriter::go_home() {
  const shop::SlidePosition home = machine_.home();
  const shop::SlidePosition zero = machine_.zero();
  // G28 goes to the reference point, at the end of travel. Any other place needs G53.
  const bool at_reference = home.x == machine_.x.travel.max && home.z == machine_.z.travel.max;
  const Homing homing = at_reference ? language_.homing : Homing::g53;
  std::array<std::string, 3> words{"X0.", "Y0.", "Z0."};
  if (homing == Homing::g28_increment_words) words = {"U0.", "V0.", "W0."};
  if (homing == Homing::g53) {
    // Rounded toward the chuck, since the end of travel is a soft limit.
    const auto from_zero = [&](char letter, double way) {
      constexpr double rounding = 1e-6;
      const double steps = std::floor(way / unit_ / from_steps(1, decimals_) + rounding);
      return word(letter, static_cast<Steps>(steps), decimals_);
    };
    words[0] = from_zero('X', (frame_.diameter ? 2 : 1) * (home.x - zero.x));
    words[2] = from_zero('Z', home.z - zero.z);
  }
  if (!has_y_) words[1].clear();
  // A turret's Y may not move once X is at home.
  if (!machine_.b_travel) words[0] = joined({words[0], std::exchange(words[1], "")});

  motion_mode_ = "";
  for (const std::string& axes : words) {
    if (axes.empty()) continue;
    switch (homing) {
      case Homing::g28_increment_words:
        listing_.block({"G28", axes});
        break;
      case Homing::g28_in_g91:
        // Without G91 the axis would go by way of the work's zero, so every block says it.
        distance_mode_ = "G91";
        listing_.block({"G91 G28", axes});
        break;
      case Homing::g53:
        listing_.block({distance_mode("G90"), changed(motion_mode_, "G0"), "G53", axes});
        break;
    }
  }
  restore_absolute();
  held_ = {};
}

void MotionWriter::centre_y(const process::Toolpath& toolpath) {
  if (machine_.b_travel || held_[1].value_or(0) == 0) return;
  const double outside = std::max(at_.x, level_outside_work(machine_, toolpath));
  rapid({outside, at_.y, at_.z});
  rapid({outside, 0, at_.z});
}

void MotionWriter::come_from_home(const Frame& frame, const process::Toolpath& toolpath,
                                  std::string_view first, std::string_view last) {
  frame_ = frame;
  motion_mode_ = "";
  feed_.clear();
  const process::Position& start = toolpath.start;
  const Words target = words_of(start);
  const double outside = std::max(start.x, level_outside_work(machine_, toolpath));
  if (frame.tilt != 0) {
    // The first move in a turned frame must name every axis, so it cannot run along Z alone.
    rapid({outside, start.y, start.z}, first);
    return rapid(start, "", last);
  }
  listing_.block(
      {distance_mode("G90"), changed(motion_mode_, "G0"), first, word('Z', target[2], decimals_)});
  held_ = {std::nullopt, std::nullopt, target[2]};
  if (machine_.b_travel && has_y_) {
    listing_.block({word('Y', target[1], decimals_)});
    held_[1] = target[1];
  } else if (target[1] != 0) {
    // A turret leaves its home in X before Y moves.
    rapid({outside, 0, start.z});
    rapid({outside, start.y, start.z});
  }
  rapid(start, "", last);
}

}  // namespace turnmill::postprocessors
