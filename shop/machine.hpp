// The machine's frame is right-handed: Z along the main spindle, away from the chuck; X toward the
// tool. The part turns positively when its surface at +X moves toward +Y. B is the angle from +Z
// toward +X of the line from the tool's tip to its holder: 0 axial, a quarter turn radial.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "shop/tool.hpp"
#include "shop/units.hpp"

namespace turnmill::shop {

struct Spindle {
  struct Rating {
    double rpm = 0;
    double torque = 0;
  };
  double max_rpm = 0;
  double max_power = 0;
  std::vector<Rating> torque_curve;  ///< By rising rpm.
  double efficiency = 1;
  double run_up_time = 0;  ///< From rest to `max_rpm`.

  /// What reaches the cut at `rpm`, after the losses.
  double torque_at(double rpm) const;
  double power_at(double rpm) const;
};

struct LinearAxis {
  /// Of the tool's tip, but see Machine::pivot_distance. X is a radius; Z counts from the chuck's
  /// face.
  Range travel;
  double rapid = 0;         ///< mm/min.
  double max_feed = 0;      ///< mm/min.
  double acceleration = 0;  ///< mm/s².
};

/// A place of the slides, with Y = 0, measured as their travel is.
struct SlidePosition {
  double x = 0;
  double z = 0;
};

struct CAxis {
  double max_feed_rpm = 0;
  double rapid_rpm = 0;
  double torque = 0;
  double acceleration = 0;  ///< rad/s².
  int sense = 1;            ///< +1 if a rising C word turns the part positively, else -1.
};

struct Chuck {
  double radius = 0;       ///< Of the body.
  double body_length = 0;  ///< Behind its face.
  double bore_radius = 0;  ///< The largest bar that passes through.
  double jaw_length = 0;   ///< From the face, along Z.
  double jaw_height = 0;   ///< From the gripped surface outward.
  Range grip_radius;
  double clamp_force = 0;  ///< All jaws together, at rest.
  double friction = 0;
  double jaw_mass = 0;  ///< kg, all jaws together.
  double max_rpm = 0;
  double max_mass = 0;  ///< kg of work.
  /// The least force, N, at which it clamps reliably. 0 if the machine's file does not say.
  double min_clamp_force = 0;
  /// The rotating force, N, that unbalanced work may put on the spindle. 0 if not stated.
  double max_unbalance = 0;
};

/// The tailstock's centre: a 60° point on a quill.
struct Tailstock {
  double quill_radius = 0;
  double quill_length = 0;
};

enum class Dialect { fanuc_a, fanuc_b, mazak_integrex, mazak_quickturn, linuxcnc };

/// As files spell it.
std::string_view name(Dialect dialect);

/// What F means in a per-minute block that moves C and linear axes together.
enum class MixedFeed {
  vector,  ///< The root of the sum of squares, a degree counting as one unit of length.
  rotary,  ///< Degrees per minute of C alone.
  linear,  ///< The linear axes alone; C follows.
};

/// How a B head addresses a tilted tool.
enum class TiltedFrame {
  g68,   ///< G68 turns the program's frame about Y by B.
  none,  ///< The part's own axes; the control compensates the length.
};

/// The words that start and stop one spindle, such as "M3 P11".
struct SpindleCodes {
  std::string forward;
  std::string reverse;
  std::string stop;
  /// Names this spindle in a block that sets its speed and has no M code, such as "P11".
  std::string address;
};

/// What differs between builders. An empty code is one that the machine lacks.
struct Control {
  Dialect dialect = Dialect::fanuc_a;
  std::string extension;  ///< Of a program's file, with its dot.
  SpindleCodes turning;
  SpindleCodes milling;
  std::string select_main;  ///< Chooses the main spindle.
  std::string c_engage;
  std::string c_release;
  std::string c_clamp;
  std::string c_unclamp;
  std::string c_reference;  ///< Re-references C after many turns, such as "G28 H0.".
  std::string b_clamp;
  std::string b_unclamp;
  std::string coolant_on;
  std::string coolant_off;
  std::string through_coolant_on;   ///< Through the tool, for deep holes.
  std::string through_coolant_off;  ///< Empty if `coolant_off` stops it too.
  std::string tailstock_advance;
  std::string tailstock_retract;
  /// Sends the tailstock home. If there is such a code, `tailstock_retract` only backs it off.
  std::string tailstock_home;
  /// On a B head, the suffix of T for a turning tool that cuts with the spindle running forward,
  /// such as ".01", and for one that faces the other way.
  std::string forward_tool_suffix;
  std::string reverse_tool_suffix;
  /// M codes that the machine knows and that move nothing, such as a gear range.
  std::vector<int> inert_m_codes;
  MixedFeed mixed_feed = MixedFeed::vector;
  /// In an inch program, the inches that a degree counts as under MixedFeed::vector.
  double inch_degree_weight = 1;
  bool inverse_time = false;       ///< Whether turn-milling is posted in G93.
  double max_rotary_feed = 0;      ///< The largest F of a block that moves C.
  double max_block_angle = 0;      ///< A longer C move is split. Radians.
  bool c_rollover = true;          ///< Whether an absolute C move takes the shorter way.
  bool dog_leg_rapids = true;      ///< Whether each axis of a rapid runs at its own top speed.
  bool integers_are_mm = true;     ///< Whether X70 means 70, not 0.070 (Fanuc's 3401 bit 0).
  double cycle_increment = 0.001;  ///< mm per unit of the P and Q words of G74 to G76.
  bool drill_r_absolute = true;    ///< Else a drilling cycle's R counts from the start level.
  TiltedFrame tilted_frame = TiltedFrame::g68;
  /// Whether the control brakes the spindle only when a rigid tap has reached its depth, so that
  /// the tap runs on. If absent, the dialect decides.
  std::optional<bool> tap_runs_on;
};

struct Machine {
  std::string id;
  std::string description;
  LinearAxis x;
  LinearAxis y;  ///< No travel if there is no Y axis.
  LinearAxis z;
  int y_sense = 1;                ///< +1 if a rising Y word moves toward +Y, else -1.
  std::optional<Range> b_travel;  ///< Of a B head; a turret has none.
  double b_rpm = 0;
  /// From a B head's axis to its spindle's nose. If given, X travel is that of the B axis, and the
  /// tip of a tilted tool reaches less far out.
  std::optional<double> pivot_distance;
  std::optional<SlidePosition> given_zero;  ///< As the file states them; see zero() and home().
  std::optional<SlidePosition> given_home;
  CAxis c;
  Spindle main_spindle;
  Spindle milling_spindle;
  Chuck chuck;
  Tailstock tailstock;
  double max_turning_radius = 0;
  double max_cutter_radius = 0;
  /// The spindle's nose or the turret's station behind every tool, as a cylinder on its line.
  double head_radius = 0;
  double head_length = 0;
  double tool_change_time = 0;
  double mode_change_time = 0;  ///< To engage or release C.
  int station_count = 0;
  std::vector<Station> stations;  ///< The default set-up.
  Control control;
  std::vector<std::string> unverified;  ///< The keys whose values no source confirms.

  /// Machine zero, from which G53 counts. By default it is the top of X and Z travel, except that
  /// LinuxCNC has it on the spindle's axis, at the chuck's face.
  SlidePosition zero() const;
  /// The tool-change position. By default it is the top of X and Z travel.
  SlidePosition home() const;
};

}  // namespace turnmill::shop
