// Where a cutter stands against the part. Every scheme, surface, offset and tilt is one Pose, and
// the models that follow know nothing else of them.
#pragma once

#include <array>

#include "cutting/cut.hpp"
#include "cutting/vec.hpp"

namespace turnmill::cutting {

/// The part of the cutter that forms the finished surface.
enum class Former {
  periphery,  ///< A straight peripheral edge lies along it.
  wiper,      ///< The end edges, flat or dished, lie along a cylinder or a cone.
  end_face,   ///< The end edges sweep a face.
  corner,     ///< The corner, or its radius, touches it at a point.
  barrel,     ///< The periphery lies across it: crossed axes.
};

/// In the machine's frame, turned about Z until the contact lies in the plane Y = 0. So X is the
/// radius there. Only crossed axes need that turn, of a quarter.
struct Pose {
  Former former = Former::corner;
  Vec contact;
  Vec normal;  ///< Of the finished surface, out of the material.
  Vec along;   ///< The direction of the pitch.
  Vec tip;     ///< The centre of the cutter's tip.
  Vec axis;    ///< From holder to tip; the cutter spins positively about it.
  Vec side;    ///< From the cutter's axis toward the contact.
  double radius = 0;
  double corner = 0;  ///< The corner radius.
  /// Of the rising main edges of a high-feed or stepped cutter, which has no corner radius.
  double lead_width = 0;
  double lead_height = 0;
  double sense = 1;    ///< Of the part's turn.
  double advance = 0;  ///< Along the surface, per radian of the part.

  /// Of the end, inside the corner radius or the rising edges.
  double flat_radius() const { return radius - corner - lead_width; }
  /// The cutter's radius at `axial` above its tip.
  double radius_at(double axial) const {
    if (axial >= corner + lead_height) return radius;
    return flat_radius() +
           (lead_width > 0 ? lead_width * axial / lead_height : half_chord(corner, corner - axial));
  }

  /// The velocity relative to the part, per radian that the part turns, of a point that travels
  /// with the cutter's axis: u = ċ − ω × p.
  Vec feed_at(Vec point) const { return advance * along + sense * Vec{point.y, -point.x, 0}; }

  /// The unit vector from the cutter's axis to a tooth that has spun `angle` past `side`.
  Vec spoke(double angle) const {
    return std::cos(angle) * side + std::sin(angle) * cross(axis, side);
  }
  /// The centre of the circle on which the reference point runs: the outer corner, or, when
  /// crossed, the point of the periphery on the centre line.
  Vec reference_centre() const;
  /// The same pose after the part has turned by `angle` and the cutter has advanced with it.
  Pose after(double angle) const;
  /// Whether the teeth move with the part's surface at the contact.
  bool down_milling() const { return sense * cross(axis, side).y > 0; }
};

/// Throws DomainError for a cut that cannot exist. It does not look at the speeds' magnitudes.
Pose place(const TurnMillCut& cut, const shop::Tool& tool);

/// The sign of the part's rpm that makes the cut down-milling, or, crossed, possible.
double down_milling_sense(const TurnMillCut& cut);

/// How far the tip of a crossed cutter stands past the centre line.
inline double crossed_overrun(const shop::Tool& tool) { return tool.corner_radius + 0.5; }

/// Whether the end edges reach the centre, but rise toward it.
inline bool is_dished(const shop::Tool& tool) {
  return tool.cutter.centre_cutting && tool.cutter.dish > 0 && tool.hollow_radius() > 0;
}

/// The cutter's section in the plane of the contact: a rectangle with rounded corners, or a disc.
/// Heights count from the finished surface along its normal, and stations from the contact along
/// the pitch.
class Section {
 public:
  /// The end is `flat` wide and the periphery `length` long, both without the corner radii.
  /// The end rises from the corner by the angle `dish`.
  Section(const Pose& pose, double flat, double length, double dish = 0);

  /// The least and the greatest station at `height`; both 0 if the section does not reach it.
  shop::Range span(double height) const;

 private:
  struct Corner {
    double station = 0;
    double height = 0;
  };
  std::array<Corner, 5> corners_;
  double rounding_ = 0;
};

}  // namespace turnmill::cutting
