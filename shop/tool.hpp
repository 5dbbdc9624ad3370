// Tools and their shapes. Comments give the ISO 13399 name that the tool file uses.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "shop/mode.hpp"

namespace turnmill::shop {

enum class ToolKind { turning, boring, grooving, threading, drill, tap, mill, burnishing };

/// What a tool is meant for.
enum class Duty { roughing, finishing, both };

/// A spindle's direction by the code that starts it. A right-hand cutter runs forward.
enum class Rotation { forward, reverse };

/// A tool that stands still while it cuts. Its reference point is the imaginary sharp tip: the
/// nose's centre less the nose radius in Z, and less (outside) or plus (inside) it in radius.
struct Insert {
  std::string code;           ///< ISO 1832, such as CNMG120408.
  double point_angle = 0;     ///< EPSR; 0 for a round insert, whose nose is the whole insert.
  double entering_angle = 0;  ///< KAPR: between the main edge and a feed toward the chuck.
  double edge_length = 0;     ///< L.
  double width = 0;           ///< CW, of a grooving blade.
  bool inside = false;        ///< Cuts away from the axis, on a bar along Z.
  double shank = 0;           ///< B of a square shank, or DCON of a bar.
  double head_offset = 0;     ///< WF: from the shank's back, or a bar's axis, to the tip.
  double min_bore = 0;        ///< DMIN, a diameter.
  /// A blade that cuts into a face, along -Z at B = 0. From its reference point it spans `width`
  /// away from the axis.
  bool face = false;
  /// DAXN and DAXX: the diameters at which a face blade's outer side may make the first cut.
  double min_face_diameter = 0;
  double max_face_diameter = 0;
  double min_pitch = 0;  ///< TPN and TPX, of a threading insert.
  double max_pitch = 0;
  /// An outside turning tool that feeds away from the chuck. It is the mirror image in Z of a
  /// right-hand one, and so is its reference point.
  bool left_hand = false;
};

/// A tool that spins. Its reference point is the centre of its tip.
struct Cutter {
  double radius = 0;        ///< DC / 2.
  int teeth = 0;            ///< ZEFP.
  double edge_length = 0;   ///< APMX: of the peripheral edges, all rows together.
  double wiper_length = 0;  ///< BS: the flat of the end edges, inward from the corner radius.
  bool centre_cutting = false;
  double core_radius = 0;    ///< Of a centre-cutting tool: left out of the working-angle check.
  double hollow_depth = 0;   ///< How far the body inside the end edges stands back from the tip.
  double body_relief = 0;    ///< How far the body behind a tooth stands inside the cutting radius.
  double end_clearance = 0;  ///< Clearance angle of the end edges.
  double end_rake = 0;
  double neck_radius = 0;    ///< DN / 2: from the end of the edges to the holder.
  double holder_radius = 0;  ///< BD / 2.
  double point_angle = 0;    ///< SIG, of a drill.
  double radial_runout = 0;
  double axial_runout = 0;
  double max_rpm = 0;  ///< RPMX.
  /// A drill that cuts with its point alone: a spot drill, a countersink or, at 60°, a centre
  /// drill.
  bool spotting = false;
  double pitch = 0;              ///< TP, of a tap; 0 if the file gives none.
  bool through_coolant = false;  ///< It has channels that bring coolant to its tip.
  /// The angle at which a centre-cutting mill's end edges rise toward its axis, inside the flat.
  double dish = 0;
  /// RMPX: how steeply a mill that does not cut to its centre may descend. Absent if not stated.
  std::optional<double> ramp_angle;
  /// (DCX - DC) / 2 of a high-feed or stepped cutter, whose main edges rise from the flat of its
  /// end to `radius` over `edge_length`. It has no corner radius, and cuts only with its end.
  double lead_width = 0;
  int inserts = 0;  ///< CICT: all rows or steps together. 0 if there is one for each tooth.
};

struct Tool {
  std::string id;
  std::string description;
  ToolKind kind = ToolKind::turning;
  Duty duty = Duty::both;
  std::string groups;  ///< The ISO material groups that it cuts, such as "PMK".
  bool cbn = false;    ///< Its edges are CBN, not carbide.
  Rotation rotation = Rotation::forward;
  double corner_radius = 0;  ///< RE: the nose radius; on a ball-end cutter, its radius.
  double clearance = 0;      ///< Of the main or peripheral edge, as mounted.
  double rake = 0;           ///< GAMO.
  double inclination = 0;    ///< LAMS, or a cutter's helix angle.
  double max_depth = 0;      ///< The deepest cut of an insert.
  double min_chip = 0;       ///< Thinner chips rub.
  double max_chip = 0;       ///< The thickest chip, in carbon steel.
  double reach = 0;          ///< LU: from the tip to the holder.
  double gauge_length = 0;   ///< LF: from the tip to the spindle's nose or the turret.
  Insert insert;             ///< If it stands still.
  Cutter cutter;             ///< If it spins.
  /// VB: the flank wear at which its edge is changed; 0 if the file gives none.
  double wear_limit = 0;
  std::vector<Mode> modes;  ///< Measured in the machine; empty if none is.

  bool spins() const {
    return kind == ToolKind::drill || kind == ToolKind::tap || kind == ToolKind::mill;
  }
  /// Of a tool that stands still: whether its holder lies along Z.
  bool along_z() const { return insert.inside || insert.face; }
  /// Of a mill: the radius of its end, inside the corner radius or the rising edges.
  double end_radius() const { return cutter.radius - corner_radius - cutter.lead_width; }
  /// Of a mill: inside this radius its end has no flat edge. It is dished there, or hollow.
  double hollow_radius() const {
    return end_radius() > cutter.wiper_length ? end_radius() - cutter.wiper_length : 0;
  }
  /// The cutting edges that wear out together, and are replaced together.
  int edge_count() const {
    if (kind != ToolKind::mill) return 1;
    return cutter.inserts > 0 ? cutter.inserts : cutter.teeth;
  }
};

/// Which way a tool points from its holder.
enum class Mount { axial, radial };

/// A tool in the machine. On a B head the B axis, not `mount`, says where a cutter points.
struct Station {
  int number = 0;
  Tool tool;
  Mount mount = Mount::radial;
};

/// As files spell them.
std::string_view name(ToolKind kind);
std::string_view name(Duty duty);
std::string_view name(Mount mount);

}  // namespace turnmill::shop
