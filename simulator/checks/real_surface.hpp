#pragma once

#include "geometry/milled.hpp"
#include "simulator/checks/surface.hpp"
#include "simulator/tools/step.hpp"

namespace turnmill::simulator {

/// Points on the real part, holes and flats included, and how near a tool has come to each. The
/// distances are to the tool's own solid, so they do not depend on the slices of the stock.
class RealSurface {
 public:
  explicit RealSurface(const std::vector<geometry::SurfacePoint>& points);

  struct Reading {
    double size = 0;
    Vector point;  ///< In the part's frame.
    int feature = 0;
    std::size_t cut = 0;  ///< The number of the cut that came nearest; 0 if none came near.
  };

  /// Takes `edges` through `step`, as cut number `cut`. If the part is turned over, `length` is its
  /// length. Returns, for each feature, the point that lay deepest within the tool, if deeper than
  /// in any tool before.
  std::vector<Reading> cut(const Solid& edges, const Step& step, std::optional<double> length,
                           std::size_t cut);

  /// The most metal left on a feature that lies within `envelope`, beyond what a corner of
  /// `corner_radius` keeps.
  Reading excess(int feature, const Surface& envelope, double corner_radius) const;
  /// Each point that was cut into, with a negative size, or has more than `least` on it.
  std::vector<Reading> deviations(const Surface& envelope, double corner_radius,
                                  double least) const;
  std::vector<Vector> points_of(int feature) const;

 private:
  struct Sample {
    Vector point;
    Vector normal;
    int feature = 0;
    double gap = 0;  ///< To the nearest tool; negative within it.
    std::size_t cut = 0;
  };
  /// Samples that lie together, within a ball.
  struct Cluster {
    Vector centre;
    double radius = 0;
    std::vector<Sample> samples;
  };

  void gather(std::span<Sample> samples);
  /// Corners count only in what is more than `least`.
  double left_on(const Sample& sample, const Surface& envelope, double corner_radius,
                 double least) const;
  bool in_corner(const Sample& sample, double corner_radius) const;

  std::vector<Cluster> clusters_;
};

}  // namespace turnmill::simulator
