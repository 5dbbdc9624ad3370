// What differs between the controls' languages. What differs between builders is in the machine.
#pragma once

#include <string_view>

#include "shop/machine.hpp"

namespace turnmill::postprocessors {

/// How an axis is sent home.
enum class Homing {
  g28_increment_words,  ///< G28 U0.
  g28_in_g91,           ///< G91 G28 X0.
  g53,                  ///< G53 X0.
};

struct Language {
  bool tape_marks = false;             ///< A line of % before and after.
  bool numbered = false;               ///< It begins with an O line.
  std::string_view safe_start;         ///< Opens each section, before the way home.
  std::string_view after_tool_change;  ///< Cancels what a tool-change macro may have left on.
  std::string_view diameter_mode;      ///< Makes X a diameter, if `safe_start` does not.
  std::string_view feed_per_minute;
  std::string_view feed_per_turn;
  std::string_view speed_cap;        ///< The code that caps G96; with none, G96 takes a D word.
  std::string_view speed_cap_owner;  ///< Follows the cap, to say which spindle it is for.
  bool h_increments = false;         ///< H is an increment of C, and there is no G90 or G91.
  Homing homing = Homing::g53;
  std::string_view tool_call;     ///< A format, of the station's number and the tool's suffix.
  int inverse_time_decimals = 3;  ///< Of F in G93.
  double max_inverse_time = 0;    ///< The largest F in G93.
  std::string_view thread;        ///< The code of one pass.
  std::string_view polar_plane;   ///< Goes before G12.1. Empty if there is no G12.1.
  bool planes_need_y = false;     ///< G17 and G19 are not written for a machine without Y.
};

const Language& language_of(shop::Dialect dialect);

}  // namespace turnmill::postprocessors
