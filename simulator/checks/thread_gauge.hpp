#pragma once

#include <functional>

#include "geometry/part.hpp"
#include "shop/job.hpp"
#include "simulator/checks/log.hpp"
#include "simulator/motion.hpp"
#include "simulator/tools/step.hpp"

namespace turnmill::simulator {

/// Checks that each thread that a job names is cut: with its pitch and its hand, to its size and
/// over its length. The model shows only a cylinder, so neither gouge nor excess would tell.
class ThreadGauge {
 public:
  /// A pass of a threading insert, or a stroke of a tap into its hole.
  struct Cut {
    const shop::Tool* tool = nullptr;
    Step step;  ///< Of the tool's reference point, in the machine's frame.
    double lead = 0;
    bool left_hand = false;
    bool turned_over = false;
    int program = 0;
    int line = 0;
  };

  explicit ThreadGauge(const geometry::Part& part) : part_(part) {}

  void add(const Cut& cut);

  /// Gives points on the wall of a hole off the axis, in the part's frame.
  using WallPoints = std::function<std::vector<Vector>()>;
  /// What is wrong with `thread` on `feature`, if anything, as an error.
  std::optional<Finding> fault(const geometry::Feature& feature, const shop::Thread& thread,
                               const WallPoints& wall) const;

 private:
  /// What a cut has done to one feature.
  struct Trace {
    const Cut* cut = nullptr;
    shop::Range along;    ///< The part of the feature's length that it has threaded.
    double diameter = 0;  ///< The pitch diameter that an insert leaves; 0 for a tap.
  };

  std::vector<Trace> on_axis(const geometry::Feature& feature, const shop::Thread& thread) const;
  /// Also sets `length` to that of the hole.
  std::vector<Trace> in_hole(const std::vector<Vector>& wall, double& length) const;
  double chamfer_length(const geometry::Feature& feature, double pitch) const;

  const geometry::Part& part_;
  std::vector<Cut> cuts_;
};

}  // namespace turnmill::simulator
