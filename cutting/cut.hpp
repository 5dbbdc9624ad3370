// One steady cut, as the checks see it. The frame is that of shop/machine.hpp.
#pragma once

#include <optional>
#include <vector>

#include "shop/machine.hpp"
#include "shop/material.hpp"
#include "shop/tool.hpp"

namespace turnmill::cutting {

enum class Scheme { parallel, intersecting, crossed };

/// A rotating tool on a turning part. The nine cases are values of this one type.
///
/// The cutter's spun silhouette is tangent to the finished surface, and advances along it: toward
/// the chuck on cylinders, bores and cones, toward the centre on a face.
struct TurnMillCut {
  Scheme scheme = Scheme::parallel;
  double radius = 0;  ///< Of the finished surface where the cutter touches it; may be 0 on a face.
  /// Of the surface's normal, from +radius toward +Z: 0 on a cylinder, the half angle on a cone
  /// that widens toward the chuck, a quarter turn on a face, half a turn in a bore.
  double slope = 0;
  double depth = 0;   ///< Normal to the surface.
  double pitch = 0;   ///< Advance along the surface per part turn.
  double offset = 0;  ///< Y of an intersecting cutter; downstream if of `part_rpm`'s sign.
  /// Whether B turns an intersecting cutter normal to a cone, so that its end edges form it.
  bool tilted = false;
  double tool_rpm = 0;  ///< The cutter runs forward: clockwise, seen from its holder.
  /// Positive is down-milling outside with parallel axes, and up-milling in a bore. Crossed axes,
  /// with the cutter at +Y, need it positive.
  double part_rpm = 0;
  /// Whether a cutter on parallel axes crosses a face away from the axis, as it must in a bore.
  bool outward = false;
};

/// Plain turning, boring or facing at one radius.
struct TurningCut {
  double radius = 0;
  double slope = 0;  ///< As in TurnMillCut, and with the same direction of feed.
  double depth = 0;
  double feed = 0;  ///< Per part turn.
  double rpm = 0;
  /// Whether the rpm must stay the same at every radius, since it lies in a stable lobe.
  bool in_lobe = false;
};

/// The work as a beam held at one end.
struct Workholding {
  double grip_radius = 0;
  double grip_length = 0;         ///< Within the jaws.
  double mass = 0;                ///< kg.
  double mass_overhang = 0;       ///< From the jaws' front to the centre of mass.
  double cut_overhang = 0;        ///< From the jaws' front to the farthest point of the cut.
  double compliance = 0;          ///< mm that the work bends there per N across it.
  double stick_out = 0;           ///< From the jaws' front to the work's free end.
  double eccentricity = 0;        ///< Of the centre of mass from the spindle's axis.
  bool tailstock = false;         ///< Whether a centre holds the free end.
  double critical_rpm = 0;        ///< Its first bending frequency; 0 if that is not known.
  double max_rpm = 0;             ///< The set-up's limit; 0 if none has been fixed.
  double clamp_force = 0;         ///< N, as the chuck is set; 0 for the chuck's greatest.
  std::vector<shop::Mode> modes;  ///< Measured as it is held; empty if none is.
};

/// The width of flank wear to which a material's life law counts, mm (ISO 3685).
constexpr double worn_land = 0.3;

/// All that a cut is checked against.
struct Conditions {
  const shop::Machine& machine;
  const shop::Material& material;
  const shop::Tool& tool;
  std::optional<Workholding> work;  ///< Without it, no check of grip or of the work's bending.
  bool finishing = false;
  /// The highest mark that the cut may leave, µm: Rz when finishing.
  double roughness = 0;
  /// How far tool and work together may bend, mm: the tolerance when finishing.
  double deflection = 0;
  /// The minutes that one life of an edge weighs as. Without it, speeds are mid-catalogue.
  std::optional<double> edge_worth;
  /// The flank wear at which forces are taken, mm. Without it, the most that the tool is allowed.
  std::optional<double> flank_wear = std::nullopt;
  /// Whether the stock has gaps, so that an edge that stands still takes a blow in every turn.
  bool interrupted = false;
};

}  // namespace turnmill::cutting
