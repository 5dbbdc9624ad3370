#pragma once

#include <functional>

#include "shop/job.hpp"
#include "simulator/checks/feed_marks.hpp"
#include "simulator/checks/log.hpp"
#include "simulator/checks/real_surface.hpp"
#include "simulator/checks/tapped_holes.hpp"
#include "simulator/checks/thread_gauge.hpp"
#include "simulator/checks/threads.hpp"
#include "simulator/motion.hpp"
#include "simulator/simulate.hpp"
#include "simulator/stock/workpiece.hpp"

namespace turnmill::simulator {

/// Compares the cuts with the part: gouge as they are made, excess at the end.
class Gauge {
 public:
  /// The deepest cut into the part that is no fault.
  static constexpr double gouge_limit = 0.01;

  Gauge(const geometry::Part& part, const shop::Job& job, Log& log);

  /// From now on Z0 is at the part's other end.
  void turn_over() { turned_ = !turned_; }

  /// `tool` was swept all round.
  void check_round(StripSpan tool, const Motion& motion);
  /// `edges` went through `step`, which is at some angles only: a hole or a flat may be meant.
  void check_local(StripSpan silhouette, const Solid& edges, const Step& step,
                   const Motion& motion);
  enum class Extent { all_round, some_angles };
  /// Remembers that `line` took metal in `box`, to blame it for what is left there.
  void note(const Box& box, int line, Extent extent = Extent::all_round);

  /// These fill in the set-up and the program.
  void note(FeedMarks::Pass pass);
  void note(FeedMarks::Ridges ridges);
  void note(ThreadGauge::Cut cut);
  /// Whether the job names a thread of this pitch.
  bool names_pitch(double pitch) const { return threads_.has_pitch(pitch); }

  double max_gouge() const { return max_gouge_; }
  struct Verdict {
    double max_excess = 0;  ///< On the machined features.
    std::vector<int> unfinished;
    std::vector<MeasuredSize> sizes;
  };
  /// Measures every feature, and reports each machined one that is out of tolerance, lacks its
  /// thread or is too rough. `work` lies as in the first set-up.
  Verdict inspect(Workpiece& work, Severity severity);
  std::vector<KeptCorner> kept_corners(Workpiece& work) const;
  /// Of a point of the product from the envelope: the metal left, or less than 0, that gouged.
  std::function<double(Point)> deviation() const;
  std::vector<Finish::Spot> faults_off_axis() const;

 private:
  struct Mark {
    Box box;
    int program = 0;
    int line = 0;
    bool turned = false;
    Extent extent = Extent::all_round;
  };

  /// The most metal that is left on a feature, and the cut that is to blame.
  struct Left {
    const geometry::Feature* feature = nullptr;
    double height = 0;
    Mark mark;
    Position place;
  };

  bool machined(const geometry::Feature& feature) const;
  /// How far its own limits let a feature lie from the part; 0 if it has none.
  double leeway(int feature) const;
  void measure_sizes(Workpiece& work, Severity severity, Verdict& verdict);
  std::vector<Left> left_on_turned(Workpiece& work) const;
  Left left_off_axis(const geometry::Feature& feature);
  std::optional<Finding> thread_fault(const geometry::Feature& feature);
  /// From the machine's frame to the part's, or back.
  Point reframed(Point point, bool turned) const;
  void report_gouge(StripSpan lost, const Motion& motion);
  void gouge(double depth, const Position& place, int feature, int line);
  /// Made when first needed, since that takes a while.
  RealSurface& real_surface();
  Position placed(Vector point, bool turned) const;
  /// Metal that is left at some angles only is not the fault of a cut that went all round.
  Mark last_cut_near(Point point, Extent left) const;

  const geometry::Part& part_;
  const shop::Job& job_;
  Log& log_;
  Threads threads_;
  ThreadGauge thread_gauge_;
  FeedMarks feed_marks_;
  std::optional<RealSurface> real_surface_;
  std::vector<Mark> local_cuts_;
  Surface surface_;
  TappedHoles tapped_holes_;
  Section intact_;  ///< What no tool has yet been in, of the part less a skin.
  Section sound_;   ///< The same, less only what a gouge has taken.
  bool turned_ = false;
  double max_gouge_ = 0;
  std::vector<Mark> marks_;
};

}  // namespace turnmill::simulator
