// The holes off the axis in which a job names a thread.
#pragma once

#include <optional>
#include <vector>

#include "geometry/part.hpp"
#include "shop/job.hpp"
#include "simulator/tools/step.hpp"

namespace turnmill::simulator {

class TappedHoles {
 public:
  TappedHoles(const geometry::Part& part, const shop::Job& job);

  /// The depth of the thread that takes `point` of the part in any case, or 0. The rim of a hole
  /// that is drawn smaller than its tap drill belongs to the face around it, and is no gouge there.
  double thread_depth_at(Vector point) const;

  /// A tap's stroke to the bottom. `turned_over` says that the part is held by its other end.
  void note_stroke(const Step& step, const shop::Tool& tap, bool turned_over);
  /// Of a through hole with no stated length that a tap has entered: how much of its wall has no
  /// full thread, if that is enough to stop a screw.
  std::optional<double> left_unthreaded(int feature) const;

 private:
  /// The threaded wall, as seen from one end of its hole.
  struct Wall {
    int feature = 0;
    const shop::Thread* thread = nullptr;
    Vector begin;      ///< On its axis.
    Vector direction;  ///< Into the part.
    double length = 0;
    bool through = false;
    std::optional<double> unthreaded;  ///< The least that a stroke from this end has left.
  };

  double part_length_;
  std::vector<Wall> walls_;
};

}  // namespace turnmill::simulator
