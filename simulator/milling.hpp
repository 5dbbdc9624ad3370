#pragma once

#include <map>

#include "cutting/checks/load.hpp"
#include "simulator/scene.hpp"
#include "simulator/slicing.hpp"

namespace turnmill::simulator {

/// A run of feeds that turns the part farther leaves all angles much alike, and its entry needs no
/// slices of its own.
constexpr double turn_milling_turns = 1.5;

/// The even motion from one pose to the next of the tool in `station`, at the second one's B.
Step step_between(const Pose& from, const Pose& to, const shop::Station& station,
                  const shop::Machine& machine);

/// Whether the tool lies on the work's axis throughout.
bool on_centre_line(const Step& step);
/// A tap only follows its hole, and no tool cuts in a rapid.
bool may_cut(const Motion& motion, const shop::Tool& tool);

/// Moves mills, drills and taps.
///
/// The tool's spun silhouette answers what it can at once: fixtures, gouge, and stock that is there
/// at all angles or at none. The rest is gathered, and taken through the slices together.
class Milling {
 public:
  explicit Milling(Scene& scene) : scene_(scene) {}

  void move(const Motion& motion, const shop::Station& station);
  /// Cuts all that was gathered. The stock is not up to date before.
  void finish();
  /// Whether the tool would take metal on this short way. It takes none.
  bool meets_metal(const Pose& from, const Pose& to, const shop::Station& station);
  /// For the first motion after the work has begun to spin, which it does with the tool standing at
  /// that motion's start.
  void check_spin_up(const Motion& motion, const shop::Station& station);

 private:
  struct Origin {
    Motion motion;
    double minutes = 0;   ///< Of the task alone.
    std::size_t run = 0;  ///< Counts unbroken runs of feeds.
    double time = 0;      ///< At the task's end.
  };

  /// The cut over the last few steps, too short each to tell a load by.
  struct Stretch {
    SliceOutcome outcome;
    double minutes = 0;
    double time = 0;
    double length = 0;
    double most = 0;
    std::size_t task = 0;  ///< The one that took most.
  };

  const SpinningTool& tool_of(const shop::Station& station);
  void move_round(const Motion& motion, const SpinningTool& tool, const Step& step, double minutes);
  /// Checks the spindles and the load of a step that took `removed` all round.
  void judge_round(const Motion& motion, const SpinningTool& tool, const Step& step, double minutes,
                   StripSpan removed);
  void move_sliced(const Motion& motion, const SpinningTool& tool, Step step, double minutes);
  /// Reports the bodies that are certain to hit, and returns a bit for each that may.
  unsigned check_bodies(const Motion& motion, const SpinningTool& tool, const Step& step);
  void edge_hit(const Motion& motion, const shop::Tool& tool, Point point);
  void check_spindle(const Motion& motion, const shop::Tool& tool, Point point);
  void report(const std::vector<SliceOutcome>& outcomes);
  void judge_load(const Stretch& stretch);

  Scene& scene_;
  double time_ = 0;  ///< When the step in hand begins.
  std::map<int, SpinningTool> tools_;
  std::vector<SliceTask> tasks_;
  std::vector<Origin> origins_;       ///< One for each task.
  std::vector<double> run_turns_{0};  ///< How far C turns in each run.
};

}  // namespace turnmill::simulator
