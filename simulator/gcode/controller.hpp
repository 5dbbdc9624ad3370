// The control's state, and the running of one block of words on it.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <vector>

#include "simulator/gcode/codes.hpp"
#include "simulator/gcode/equipment/equipment.hpp"
#include "simulator/gcode/motion/compensation.hpp"
#include "simulator/gcode/motion/corners.hpp"
#include "simulator/gcode/motion/drive.hpp"
#include "simulator/gcode/text/block.hpp"

namespace turnmill::simulator::gcode {

/// The G codes of one block, by group.
class Codes {
 public:
  const Meaning& operator[](Group group) const { return meanings_[std::size_t(group)]; }
  Meaning& operator[](Group group) { return meanings_[std::size_t(group)]; }

 private:
  std::array<Meaning, std::size_t(Group::count)> meanings_;
};

struct Modes {
  G motion = G::rapid;
  G holes = G::no_holes;
  Plane plane = Plane::zx;
  bool diameter = true;
  bool incremental = false;
  bool absolute_centres = false;
  bool to_r_level = false;
  Feed feed;     ///< Its unit is that of every length.
  int side = 0;  ///< Of compensation: +1 left, -1 right.
  Nose nose;
  int work = 1;  ///< 1 is G54.
};

struct Offsets {
  std::map<int, Axes> work;  ///< As G10 gave them. One that it has not is the stock's zero.
  /// The stock's zero from the machine's, if the program's offsets count from there.
  std::optional<Axes> datum;
  Axes local;                      ///< G52.
  Axes set;                        ///< G50 or G92.
  Axes suspended;                  ///< What G92.3 restores.
  double turns = 0;                ///< The whole turns of C that a reference return has dropped.
  std::map<int, Axes> references;  ///< Of G28.1 and G30.1, from machine zero.
  std::map<int, Nose> noses;       ///< From G10, by offset number.
};

/// What cycles keep from one block to the next.
struct CycleMemory {
  struct Pass {
    std::optional<Axes> end;
    double taper = 0;
  } pass;
  struct Hole {
    std::optional<double> bottom;  ///< These two as written, in mm.
    std::optional<double> r_level;
    bool bottom_is_relative = false;
    bool r_is_relative = false;
    std::optional<double> start_level;
    double peck = 0;
    double seconds = 0;
    bool clamps = false;
  } hole;
  std::optional<double> rough_depth;
  std::optional<double> rough_retract;
  Point pattern_relief;
  int pattern_passes = 0;
  std::optional<double> peck_retract;
  struct Thread {
    int finishing_passes = 1;
    double pull_out = 0;  ///< In leads.
    double angle = 0;
    double least_cut = 0;
    double allowance = 0;
  };
  std::optional<Thread> thread;
};

/// How a cycle runs the blocks of its contour.
class Program {
 public:
  virtual ~Program() = default;
  enum class Then { go_on, skip_them };
  virtual void run_blocks(int first_label, int last_label, Then then) = 0;
  virtual void run_subroutine(int number) = 0;
};

/// The axis words of a block.
struct Target {
  Axes to;
  Axes named;  ///< 1 for each axis that has a word.

  bool any() const { return named.x + named.y + named.z + named.c + named.b > 0; }
};

class Controller {
 public:
  Controller(const ControlSetup& control_setup, MotionSink& sink, Program& blocks);

  /// Gives every word its meaning but those of calls and ends, which stay in the block.
  void run(Block& block);
  /// Sends on the moves that wait for a next one.
  void flush();
  /// M0, after the rest of its block.
  void stop(std::string comment);
  /// How far the tip of the tool in use hangs below the X slide, with a B head at `b`.
  double tip_drop(double b) const;
  std::optional<double> system_variable(const Variable& variable) const;

  // Words, in mm and radians.
  std::optional<double> number(Block& block, char address, double increment);
  std::optional<double> length(Block& block, char address);
  std::optional<double> angle(Block& block, char address);
  /// A word that is a diameter when X is one, as a radius.
  std::optional<double> radial(Block& block, char address);
  /// A P or Q word of a cycle: in least increments, unless it has a decimal point.
  std::optional<double> counted_length(Block& block, char address) const;
  /// Takes the axis words. With `relative`, X, Y, Z, C and B count from here too.
  Target target(Block& block, bool relative);
  Target target(Block& block) { return target(block, modes.incremental); }

  /// From here, in the present modes.
  Move move_to(MotionKind kind, const Axes& to) const;
  void go(const Move& move, const Corner& corner = {});
  void rapid(const Axes& to) { go(move_to(MotionKind::rapid, to)); }
  void feed(const Axes& to) { go(move_to(MotionKind::feed, to)); }
  /// Here, with (Z, X) replaced.
  Axes at(Point zx) const { return placed(here, Plane::zx, zx); }
  /// A move that advances by `lead` along its path for each turn.
  void locked(MotionKind kind, const Axes& to, double lead);
  void dwell(double seconds);
  /// Makes the compensation follow `modes`.
  void compensate();
  /// Raises LinuxCNC's alarm if compensation is on.
  void forbid_compensation(std::string_view what);

  bool linuxcnc() const { return rules.dialect == shop::Dialect::linuxcnc; }
  bool integrex() const { return rules.dialect == shop::Dialect::mazak_integrex; }
  bool fanuc() const {
    return rules.dialect == shop::Dialect::fanuc_a || rules.dialect == shop::Dialect::fanuc_b;
  }

  const ControlSetup& setup;
  const shop::Control& rules;
  Program& program;
  Drive drive;
  Reporter& report;
  Compensation compensation;
  Corners corners;
  Equipment equipment;

  Modes modes;
  Offsets offsets;
  CycleMemory cycles;
  Axes here;              ///< Where the program has put the tool.
  Axes parked{1, 1, 1};   ///< 1 for each linear axis that stands where the machine has put it.
  Axes last_named;        ///< The axes that the last moving block named.
  bool in_cycle = false;  ///< A cycle's contour is running.
  bool tracing = false;   ///< And its moves are only being collected.
  /// A line of which only the angle is known so far.
  struct OpenLine {
    double angle = 0;
    Corner corner;
    int line = 0;
  };
  std::optional<OpenLine> open_line;

 private:
  bool sort_codes(const Block& block, Codes& codes);
  void set_modes(const Codes& codes, Block& block);
  void set_units(G code, bool has_feed);
  void change_tool(int previous_station, double previous_drop, Block& block);
  void set_feed(const Codes& codes, Block& block);
  void set_compensation(G code, Block& block);
  void act(const Meaning& action, Block& block);
  void move(Block& block);
  void work_equipment(const Codes& codes, Block& block);

  CodeTable table_;
  Codes given_;  ///< The last code of each group that the program has given.
};

}  // namespace turnmill::simulator::gcode
