// Face milling with many teeth: how run-out and steps share out the load, and how even it is.
#pragma once

#include <vector>

namespace turnmill::cutting {

struct FaceTooth {
  double angle = 0;   ///< By which it follows the first tooth.
  double radius = 0;  ///< With its radial error.
  double reach = 0;   ///< Below the stock's surface, with its axial error.
  int step = 0;
};

struct FaceStep {
  double radius = 0;
  double depth = 0;  ///< Below the step before it.
  int teeth = 0;
};

/// The teeth of all steps in the order in which they cut. The first step is the outermost and cuts
/// the top of the stock. The errors are one for each tooth in that order, or none; a positive one
/// stands out. Throws DomainError.
std::vector<FaceTooth> face_teeth(const std::vector<FaceStep>& steps,
                                  const std::vector<double>& radial_errors,
                                  const std::vector<double>& axial_errors);

/// The outline of every tooth: a corner radius that runs into a straight edge.
struct FaceEdge {
  double corner_radius = 0;
  double entering_angle = 0;
  /// It shortens the corner radius, seen in the axial plane, to an ellipse r·cos λ wide and r high.
  double inclination = 0;
};

/// What a tooth takes as it points along the feed.
struct ToothChip {
  double feed = 0;   ///< At the top of the chip.
  double depth = 0;  ///< The height over which it has a chip.
  double area = 0;
  double width = 0;  ///< Along the edge.

  bool idle() const { return area <= 0; }
};

/// Each tooth's outline less those of all earlier teeth. Throws DomainError.
std::vector<ToothChip> tooth_chips(const std::vector<FaceTooth>& teeth, const FaceEdge& edge,
                                   double feed_per_turn);

/// The work under the cutter.
struct FacePass {
  double width = 0;
  double offset = 0;  ///< Of the work's middle from the cutter's axis, toward where teeth enter.
};

/// The tooth's angle at entry; it is 0 across the feed. Throws DomainError if the cutter does not
/// cover the work.
double entry_angle(const FacePass& pass, double radius);

/// How a tooth's force follows its chip.
struct ToothForce {
  std::vector<double> peaks;  ///< Of each tooth as it points along the feed.
  double exponent = 1;        ///< Of the chip's thickness: 1 − mc.
  /// Time constants of the rise and the decay, in cutter turns; 0 is at once.
  double rise = 0;
  double decay = 0;
};

/// The sum of all teeth's forces at even steps over one cutter turn.
std::vector<double> force_over_turn(const std::vector<FaceTooth>& teeth, const FacePass& pass,
                                    const ToothForce& force);

/// K = (largest − least) / mean.
double uniformity(const std::vector<double>& forces);

/// sin γe = sin²λ + cos²λ · sin γn.
double effective_rake(double normal_rake, double inclination);

/// What a tilted spindle does.
struct TiltEffect {
  double heel_lift = 0;
  double hollow = 0;  ///< Of a face of the given width under the cutter's middle.
};
TiltEffect tilt_effect(double radius, double width, double tilt);

}  // namespace turnmill::cutting
