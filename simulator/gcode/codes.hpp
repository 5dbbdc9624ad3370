// What each G number means in each dialect.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "shop/machine.hpp"

namespace turnmill::simulator::gcode {

enum class G : std::uint8_t {
  none,
  // Motion.
  rapid,
  line,
  clockwise,
  anticlockwise,
  thread,
  turning_pass,
  threading_pass,
  facing_pass,
  linuxcnc_tap,
  linuxcnc_threading,
  // Hole cycles. A face cycle works along Z and a side cycle along X; the others work across the
  // chosen plane.
  no_holes,
  face_drill,
  face_chip_break,
  face_tap,
  face_bore,
  side_drill,
  side_chip_break,
  side_tap,
  side_bore,
  drill,
  drill_dwell,
  peck,
  chip_break,
  tap,
  left_tap,
  bore,
  bore_stop,
  bore_dwell,
  // Actions of one block.
  dwell,
  set_data,
  reference,
  second_reference,
  store_reference,
  store_second_reference,
  machine_position,
  set_position,
  local_shift,
  clear_shift,
  suspend_shift,
  restore_shift,
  rotate,
  tilt_plane,
  align_tool,
  choose_diameter,
  cylindrical,
  macro_call,
  modal_call,
  blank,
  finishing,
  rough_turning,
  rough_facing,
  pattern,
  face_pecking,
  side_pecking,
  threading,
  linuxcnc_finishing,
  linuxcnc_turning,
  linuxcnc_facing,
  // Modes.
  plane_xy,
  plane_zx,
  plane_yz,
  inch,
  metric,
  absolute,
  incremental,
  absolute_centres,
  relative_centres,
  diameter,
  radius,
  inverse_time,
  per_minute,
  per_turn,
  surface_speed,
  fixed_rpm,
  no_compensation,
  left,
  right,
  left_by_word,
  right_by_word,
  length_offset,
  no_length_offset,
  work_offset,
  extra_work_offset,
  no_rotation,
  polar,
  no_polar,
  to_start_level,
  to_r_level,
  no_modal_call,
  blending,
  look_ahead,
  inert,
};

/// Of the codes of one group, one holds at a time.
enum class Group : std::uint8_t {
  motion,
  holes,
  action,
  plane,
  units,
  distance,
  centres,
  diameter,
  feed,
  speed,
  compensation,
  length,
  work,
  rotation,
  polar,
  level,
  modal_call,
  blending,
  look_ahead,
  inert,
  count,
};

struct Meaning {
  G code = G::none;
  Group group = Group::inert;
  int tenfold = 0;
};

class CodeTable {
 public:
  explicit CodeTable(shop::Dialect dialect);
  /// By ten times the G number. The code is G::none if the dialect has no such number.
  Meaning find(int tenfold) const;

 private:
  std::vector<Meaning> meanings_;
};

inline bool is_mazak(const shop::Control& control) {
  return control.dialect == shop::Dialect::mazak_integrex ||
         control.dialect == shop::Dialect::mazak_quickturn;
}

/// Such as "G12.1" for 121.
std::string g_name(int tenfold);

}  // namespace turnmill::simulator::gcode
