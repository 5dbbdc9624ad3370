// The forces on a cutting edge: Kienzle's laws for the chip, and the rubbing of a worn flank.
#pragma once

#include "cutting/cut.hpp"

namespace turnmill::cutting {

/// Kienzle's cutting force per area of a chip of `thickness` on a new edge, N/mm².
double specific_force(const shop::Material& material, double thickness, double working_rake);

/// In N.
struct EdgeForce {
  double cutting = 0;  ///< Along the cutting speed.
  double thrust = 0;   ///< Normal to the edge; it pushes edge and work apart.
};

/// How an edge with a given flank wear cuts a material, which must outlive it.
class EdgeLaw {
 public:
  /// The forces as they are predicted, with no margin. The edge is new unless wear is given.
  EdgeLaw(const shop::Material& material, double flank_wear = 0);
  /// The forces that checks use: at the most wear that the tool is allowed, and with a margin in
  /// the materials whose constants need one.
  explicit EdgeLaw(const Conditions& conditions);

  /// For a chip of `width` along the edge.
  EdgeForce force(double width, double thickness, double working_rake) const;
  /// The cutting force over the chip's area, N/mm², which is also the work for each mm³.
  double specific_work(double thickness, double working_rake) const;

  /// The two parts of `force`, each for one mm of edge.
  EdgeForce shearing(double thickness, double working_rake) const;
  EdgeForce rubbing() const;

 private:
  const shop::Material* material_;
  double flank_wear_;
  double margin_ = 1;
};

/// Kienzle's constants for the thrust: the material's own, or safe ones from its cutting force.
struct ThrustLaw {
  double kf11 = 0;
  double mf = 0;
};
ThrustLaw thrust_law(const shop::Material& material);

}  // namespace turnmill::cutting
