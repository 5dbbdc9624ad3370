// What the machine is to do, in no control's words. The frame is that of shop/machine.hpp, with Z0
// on the part's finished front; positions are of the tool's reference point, and X is a radius.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "shop/tool.hpp"

namespace turnmill::process {

struct Position {
  double x = 0;
  double y = 0;
  double z = 0;
};

enum class MoveKind {
  rapid,  ///< Moves one axis only, so that a dog-leg is the same as a line.
  line,
  /// Of at most half a turn. Turning: in the XZ plane. Indexed: square to the tool, in XY at B = 0
  /// or YZ at a quarter turn, and it may advance along the tool as a helix.
  arc,
  dwell,   ///< Waits for `seconds`; `to` is where the tool stands.
  thread,  ///< Turning at a constant rpm: a line locked to the spindle's angle; `feed` is the lead.
  /// Rigid tapping along the tool; `feed` is the pitch. Always two in a row: to the bottom, and
  /// back to where the first began.
  tap,
  index,  ///< Indexed: turns the part to `c`; `to` is where the tool stands, clear of the work.
};

struct Move {
  MoveKind kind = MoveKind::rapid;
  Position to;
  /// Of an arc, by the right-hand rule about +Y (counter-clockwise with +Z right and +X up), or in
  /// an indexed toolpath about +Z or +X.
  double sweep = 0;
  Position centre;  ///< Of an arc.
  /// Turning: mm per part turn. A tool that spins, with no `turn`: mm/min.
  double feed = 0;
  double turn = 0;      ///< Turn-milling: the angle that the part turns during this line.
  double part_rpm = 0;  ///< With `turn`: how fast; always positive.
  double seconds = 0;   ///< Of a dwell.
  double c = 0;         ///< Of an index; as `Toolpath::c`.
};

/// The part spins and the tool stands still. A drill or tap may too: on the axis, at B = 0 and a
/// constant rpm.
struct TurningSpeed {
  double cutting_speed = 0;  ///< Constant along the path; if 0, the rpm is constant at `max_rpm`.
  double max_rpm = 0;
};

/// The moves of one operation.
///
/// The tool comes from home: along Z, then Y, then X to `start`. After the last move it can go home
/// along X, then Y, then Z. Where the next toolpath has the same station and B, it can instead go
/// straight on: out along X to the larger of the two X, along Y and Z, and in along X to the start.
struct Toolpath {
  std::string title;  ///< For a comment; any text.
  shop::Station station;
  double b = 0;  ///< Where the tool points; a turret has only 0 and a quarter turn.
  std::optional<TurningSpeed> turning;  ///< If absent, C is engaged and the cutter spins.
  double tool_rpm = 0;
  Position start;
  std::vector<Move> moves;
  /// The part's angle at the start, whatever has turned it before. At 0 its +X lies on the
  /// machine's, so what stands at angle φ of the part faces +X at -φ. If no move has a `turn`, the
  /// toolpath is indexed, and C is clamped while it cuts. Turn-milling needs none on round work.
  std::optional<double> c;
  /// Of an indexed toolpath at B = 0: it is written as if the machine had Y, and X and C make the
  /// moves. Cuts keep off the axis. A rapid in X or Y takes any way between its two radii, so it
  /// must be in front of the work. `start.y` is 0.
  bool polar = false;
  /// Whether the tailstock holds the work. It moves between toolpaths, with the tool at home and
  /// the spindle stopped, and is drawn back at the end.
  bool tailstock = false;
  /// A message for the operator. Before this toolpath the program goes home, stops the spindles and
  /// the coolant, shows the message as a comment and gives M0. Then it restarts in full.
  std::optional<std::string> stop_before;
  /// The user's own G-code, written as it is before this toolpath and after any stop, with the tool
  /// at home. The program then assumes nothing about modes, and restarts in full.
  std::vector<std::string> own_lines;

  /// Whether this is only a stop or own lines. It calls no tool, and leaves the tailstock as it is.
  bool is_interlude() const { return moves.empty() && (stop_before || !own_lines.empty()); }
};

struct Program {
  std::string name;
  int number = 0;
  std::vector<std::string> notes;  ///< Comments for the head of the program; any text.
  std::vector<Toolpath> toolpaths;
};

}  // namespace turnmill::process
