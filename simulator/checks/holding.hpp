// Whether the work stays in the chuck.
#pragma once

#include <map>
#include <utility>

#include "cutting/checks/workholding.hpp"
#include "simulator/checks/log.hpp"
#include "simulator/motion.hpp"
#include "simulator/stock/pieces.hpp"

namespace turnmill::simulator {

/// Follows the work through a set-up, and judges size, mass, slip, unbalance, whip, thin walls and
/// the pieces that come free. A fault of the set-up is reported once, at the line where it is
/// worst.
class Holding {
 public:
  Holding(const shop::Job& job, Log& log, Workpiece& work) : job_(job), log_(log), work_(work) {}

  struct Setup {
    double jaw_front = 0;
    double eccentricity = 0;    ///< Of the work as it is loaded.
    bool grip_assumed = false;  ///< Whether nobody has said how much the jaws hold.
    shop::ChuckSetting setting;
  };
  void clamp(const Setup& setup);
  /// The range of Z that the jaws span.
  shop::Range jaws() const;

  /// Before each motion. `tool` is null if it is not known.
  void begin(const Motion& motion, const shop::Tool* tool);
  /// A tool has taken `removed` all round.
  void turned(StripSpan removed, int line);
  /// The line of the last such cut since this was last called, or 0.
  int take_last_turned_line() { return std::exchange(turned_line_, 0); }
  void milled() { milled_ = true; }
  /// The forces of a cut at `place`.
  void bear(cutting::WorkLoad load, Point place, int line);

  /// A blade has parted `piece` off, with its edge at `place`.
  void parted_off(const FreePiece& piece, Point place, int line);
  /// Any other cut has freed `piece`.
  void came_loose(const FreePiece& piece, const shop::Tool& tool, int line);

  /// Lists the faults of the program that has just ended.
  void finish_program();

 private:
  struct Worst {
    Finding finding;
    double size = 0;
  };

  void measure(bool with_whip);
  void check_size(const Motion& motion);
  void check_speed(const Motion& motion, double rpm);
  void check_grip(const cutting::WorkLoad& load, const cutting::Workholding& held, Position place,
                  int line);
  void check_strength(const cutting::WorkLoad& load, double distance, Position place, int line);
  void check_wall();
  cutting::LoosePiece weighed(const FreePiece& piece) const;
  void report(const Fault& fault, const std::function<std::string()>& message);

  const shop::Job& job_;
  Log& log_;
  Workpiece& work_;
  Setup setup_;
  cutting::Workholding held_;
  std::vector<cutting::BeamSlice> beam_;  ///< In front of the jaws.
  double tail_length_ = 0;                ///< Behind them.
  double tail_critical_rpm_ = 0;
  double offset_ = 0;  ///< Of the centre of mass, by milling.

  MachineState state_;       ///< Of the last motion.
  MachineState cutting_;     ///< Of the last motion at a feed.
  bool sized_ = false;       ///< Whether the size has been checked in this set-up.
  bool milled_ = false;      ///< Since `offset_` was measured.
  bool stale_ = true;        ///< Whether the work must be measured before the next motion.
  double taken_ = 0;         ///< The volume cut since it was last measured.
  double checked_rpm_ = -1;  ///< The highest speed that was judged since then.
  int turned_line_ = 0;
  int wall_line_ = 0;                                ///< The last line that cut near the jaws.
  std::map<std::string, Worst, std::less<>> worst_;  ///< By topic.
};

}  // namespace turnmill::simulator
