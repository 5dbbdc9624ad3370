// The real part where it differs from its spun envelope: how to cut the features off the axis, and
// the surface to measure a cut against. All of it is worked out only when asked for.
//
// Coordinates are in the part's frame: Z along the axis, X along `Part::x_direction`, and Y to make
// them right-handed. In the flipped part, (x, y, z) becomes (x, -y, -length - z).
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "geometry/brep/space.hpp"
#include "geometry/part.hpp"
#include "geometry/region.hpp"

namespace turnmill::geometry {

/// A hole as seen from one end, above which nothing of the real part stands.
struct Drilling {
  Vec mouth;      ///< On the hole's axis, level with the highest point of its wall.
  Vec direction;  ///< Into the part; a unit vector at any angle.
  /// From the mouth inward, as (radius, -depth) about the hole's axis: countersink, counterbore,
  /// wall, and the floor or point of a blind hole. The radius never grows.
  Path profile;
  bool through = false;  ///< The far end is open: to the air, a bore or a wider step.
  /// How far beyond an open end a cylinder of the last radius meets none of the real part, up to
  /// that radius and 1 mm.
  double overrun = 0;
};

struct PrismSide {
  Segment segment;    ///< A line.
  bool wall = false;  ///< Real metal stands beside it. Otherwise the tool may pass over it.
};

/// Metal to remove down to one level, by a tool whose axis lies along `w`.
///
/// A Point of its plane stands for `origin + z * u + r * v`, so that counter-clockwise is as the
/// tool sees it. Curved walls are chords within `facet_tolerance` of them.
struct Prism {
  Vec origin;  ///< Where `w`, drawn through the part's origin, meets the floor.
  Vec u;       ///< X for an axial tool, Z for a radial one.
  Vec v;       ///< w x u.
  Vec w;       ///< Toward the tool: +Z, -Z, or square to Z.
  /// Of the feature's highest point above the floor, or the envelope's over the outline if higher.
  double height = 0;
  /// There is air below the outline, for at least `through_clearance`. The floor is then the lowest
  /// level of the walls.
  bool through = false;
  /// What is in the envelope above the floor but not in the part. Loops, with that to their left.
  std::vector<std::vector<PrismSide>> outline;
  Region area;   ///< Inside the outline. Nothing of the real part stands above it.
  Region metal;  ///< The shadow of all of the real part that is above the floor.
};

constexpr double facet_tolerance = 0.003;
constexpr double through_clearance = 0.5;

/// Cuts that together make a feature: all drillings, or all prisms, the highest first.
struct Access {
  std::vector<Drilling> drillings;
  std::vector<Prism> prisms;
  bool halves = false;  ///< Its two drillings end in the same wall, and each is to make half of it.
};

/// A feature off the axis.
struct Milled {
  int feature = 0;
  /// Features on the axis but inside the envelope, such as a pocket's round floor, that it helps to
  /// make. Each is finished once all that list it are.
  std::vector<int> includes;
  std::vector<Access> accesses;  ///< Any one will do. The shallowest comes first.
  std::string why_not;           ///< If there is no way.
};

/// One for each feature off the axis, by id. Takes up to some seconds, so keep the result.
std::vector<Milled> milled_features(const Part& part);

struct SurfacePoint {
  Vec point;        ///< Exactly on a face of the real part.
  Vec normal;       ///< Out of the material.
  int feature = 0;  ///< Turnable where the point is on the envelope, otherwise off the axis; or 0.
};

/// Points about `spacing` apart on every face: at least 4 and at most 200 across it each way. None
/// if the part has no feature off the axis, since its envelope is then its surface.
std::vector<SurfacePoint> surface_points(const Part& part, double spacing);

/// Facets within `tolerance` of the real part, to draw. None if its envelope is its surface.
std::vector<std::array<Vec, 3>> surface_facets(const Part& part, double tolerance);

}  // namespace turnmill::geometry
