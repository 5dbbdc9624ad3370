// The angle η that the feed takes from an edge's clearance and adds to its rake.
#pragma once

#include <vector>

#include "cutting/turn_milling/pose.hpp"

namespace turnmill::cutting {

/// A quarter turn stands for an edge that stops or runs backward.
struct Eta {
  double periphery = 0;
  double face = 0;
};

/// The largest |η| of the reference point over a cutter turn.
class ReferenceAngles {
 public:
  /// The default is within 0.2% of the true peak.
  explicit ReferenceAngles(const Pose& pose, int samples = 64);

  /// `turn_ratio` is the part's rpm over the cutter's.
  Eta at(double turn_ratio) const;

 private:
  struct Sample {
    double outward = 0;
    double axial = 0;
    double ahead = 0;
  };
  std::vector<Sample> samples_;
  double radius_ = 0;
};

/// tan η of a point that spins at `radial`, fed `into` the stock and `ahead` per radian of the
/// part.
inline double eta_tangent(double into, double ahead, double radial, double turn_ratio) {
  constexpr double stopped = 1e-12;
  const double speed = radial + turn_ratio * ahead;
  return speed > stopped ? turn_ratio * into / speed : 1 / stopped;
}

}  // namespace turnmill::cutting
