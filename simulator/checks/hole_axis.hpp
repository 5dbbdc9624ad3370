// Where a drill or a tap stands in the work, whichever axes have brought it there.
#pragma once

#include <cmath>

#include "simulator/motion.hpp"
#include "simulator/tools/step.hpp"

namespace turnmill::simulator {

/// A point or a direction of the machine in the work's own axes, while C is at `c`.
inline Vector in_work(Vector v, double c) {
  return {v.x * std::cos(c) + v.y * std::sin(c), v.y * std::cos(c) - v.x * std::sin(c), v.z};
}

/// A tool's axis, in the work's own axes.
struct HoleAxis {
  HoleAxis(const Pose& pose, const ToolFrame& frame)
      : tip(in_work(pose.tip, pose.c)), outward(in_work(frame.axis, pose.c)) {}

  bool points_like(const HoleAxis& other) const {
    constexpr double one_degree = 0.99985;  // Its cosine.
    return dot(outward, other.outward) > one_degree;
  }
  double distance_to(Vector point) const {
    const Vector way = point - tip;
    const Vector aside = way - dot(way, outward) * outward;
    return std::sqrt(dot(aside, aside));
  }

  Vector tip;
  Vector outward;  ///< From the tip to the holder.
};

}  // namespace turnmill::simulator
