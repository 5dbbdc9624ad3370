// The exact stability limit of one mode, which the chip that its own earlier motion left drives:
//
//     x″ + 2ζω·x′ + ω²·x = −(ω²/k)·b·g(t)·(x(t) − x(t − τ))
//
// In turning τ is one turn, b the chip's width and g the slope Kn. In milling τ is a tooth's
// period, b the axial depth, and g = Σ sin φ·(Kt·cos φ + Kn·sin φ) over the teeth in the cut.
#pragma once

#include <optional>
#include <vector>

#include "shop/job.hpp"
#include "shop/mode.hpp"

namespace turnmill::cutting {

/// Straight teeth at even spacing, with the mode along the feed.
struct MillingTeeth {
  int count = 0;
  double kt = 0;         ///< The slope of the cutting force against the chip's area, N/mm².
  double immersion = 0;  ///< The radial depth over the diameter.
  shop::MillingDirection direction = shop::MillingDirection::down;
};

struct OneModeCut {
  shop::Mode mode;
  double kn = 0;                        ///< The slope of the force normal to the edge, N/mm².
  std::optional<MillingTeeth> milling;  ///< Absent in turning.

  /// The mode's cycles between two passes of an edge.
  double cycles(double rpm) const {
    return 60 * mode.frequency / rpm / (milling ? milling->count : 1);
  }
};

// All of these throw DomainError.

/// The least depth that chatters at `rpm`, mm. Some greater ones may be stable again.
double limit_depth(const OneModeCut& cut, double rpm);
/// The least `limit_depth` of any rpm.
double depth_stable_at_every_rpm(const OneModeCut& cut);

struct LobePoint {
  double rpm = 0;
  double depth = 0;
};

/// The speeds that show a few lobes on each side of `rpm`.
shop::Range lobes_around(const OneModeCut& cut, double rpm);
/// By rising rpm.
std::vector<LobePoint> lobe_diagram(const OneModeCut& cut, shop::Range rpms);

}  // namespace turnmill::cutting
