// Tool life along a contour on which speed, depth and feed all change (Kuzmanov and Metev).
#pragma once

#include <optional>
#include <vector>

#include "cutting/life/wear.hpp"

namespace turnmill::cutting {

struct ContourPoint {
  double z = 0;
  double radius = 0;
};

/// Points joined by straight lines.
using Contour = std::vector<ContourPoint>;

/// The shorter arc between two points. With a positive radius it bulges away from the axis.
Contour arc_contour(ContourPoint from, ContourPoint to, double radius);
/// A quarter of an ellipse whose axes lie along Z and the radius.
enum class Bulge { convex, concave };
Contour ellipse_contour(ContourPoint from, ContourPoint to, Bulge bulge);

/// How the regime follows the contour. One of each pair is needed.
struct ContourRegime {
  std::optional<double> rpm;  ///< With a cutting speed, its cap.
  std::optional<double> cutting_speed;
  std::optional<double> depth;  ///< Radial.
  std::optional<double> stock_radius;
  double feed = 0;  ///< Along the contour; with a chip area, its cap.
  std::optional<double> chip_area;
};

/// The pass as short steps. Throws DomainError.
std::vector<WearStep> contour_steps(const Contour& contour, const ContourRegime& regime);

/// Flank wear that grows by c · v^m · f^u · ap^q mm a minute.
struct WearRateLaw {
  double c = 0;
  double speed_exponent = 0;
  double feed_exponent = 0;
  double depth_exponent = 0;
};

/// Both throw DomainError.
Wear wear_over(const std::vector<WearStep>& steps, const shop::TaylorLaw& law);
double flank_wear_over(const std::vector<WearStep>& steps, const WearRateLaw& law);

}  // namespace turnmill::cutting
