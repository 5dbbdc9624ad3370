#include "postprocessors/dialect.hpp"

namespace turnmill::postprocessors {
namespace {

constexpr Language fanuc_a{.tape_marks = true,
                           .numbered = true,
                           .safe_start = "G18 G40 G80 G99",
                           .after_tool_change = "G40 G80",
                           .feed_per_minute = "G98",
                           .feed_per_turn = "G99",
                           .speed_cap = "G50",
                           .h_increments = true,
                           .homing = Homing::g28_increment_words,
                           .tool_call = "T{0:02}{0:02}",
                           .max_inverse_time = 9999.999,
                           .thread = "G32",
                           .polar_plane = "G17",
                           .planes_need_y = true};

constexpr Language fanuc_b = [] {
  Language language = fanuc_a;
  language.safe_start = "G18 G40 G80 G90 G95";
  language.after_tool_change = "G90 G40 G80";
  language.feed_per_minute = "G94";
  language.feed_per_turn = "G95";
  language.speed_cap = "G92";
  language.h_increments = false;
  language.homing = Homing::g28_in_g91;
  language.thread = "G33";
  return language;
}();

constexpr Language mazak_quickturn = [] {
  Language language = fanuc_a;
  language.tape_marks = false;
  language.speed_cap_owner = "R1";
  language.homing = Homing::g53;
  language.polar_plane = "G17 UH";
  language.planes_need_y = false;
  return language;
}();

constexpr Language mazak_integrex{.safe_start = "G90 G94 G40 G80 G69",
                                  .after_tool_change = "G90 G40 G80 G49 G69",
                                  .diameter_mode = "G10.9 X1",
                                  .feed_per_minute = "G94",
                                  .feed_per_turn = "G95",
                                  .speed_cap = "G92",
                                  .speed_cap_owner = "R1",
                                  .tool_call = "T{0:02}{1} M6",
                                  .max_inverse_time = 45'000,
                                  .thread = "G32",
                                  .polar_plane = "G17 XC"};

constexpr Language linuxcnc{.safe_start = "G18 G7 G40 G80 G90 G91.1 G94",
                            .after_tool_change = "G90 G40 G80",
                            .feed_per_minute = "G94",
                            .feed_per_turn = "G95",
                            .tool_call = "T{0} M6 G43",
                            .inverse_time_decimals = 7,
                            .max_inverse_time = 1e8,
                            .thread = "G33"};

}  // namespace

const Language& language_of(shop::Dialect dialect) {
  switch (dialect) {
    case shop::Dialect::fanuc_a:
      return fanuc_a;
    case shop::Dialect::fanuc_b:
      return fanuc_b;
    case shop::Dialect::mazak_integrex:
      return mazak_integrex;
    case shop::Dialect::mazak_quickturn:
      return mazak_quickturn;
    case shop::Dialect::linuxcnc:
      break;
  }
  return linuxcnc;
}

}  // namespace turnmill::postprocessors
