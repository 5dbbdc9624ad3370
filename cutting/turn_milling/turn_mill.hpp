// One turn-milling cut with its geometry worked out, to be read at any pair of speeds.
#pragma once

#include "cutting/chatter/milling_chatter.hpp"
#include "cutting/checks/limits.hpp"
#include "cutting/turn_milling/angles.hpp"
#include "cutting/turn_milling/forces.hpp"

namespace turnmill::cutting {

/// The worst that any engaged point meets.
struct EdgeLoad {
  Eta eta;
  double advance = 0;     ///< Of the surface toward the cutter between two teeth.
  double chip = 0;        ///< `advance`, but no more than the layer that is there.
  double peak_tooth = 0;  ///< `advance` of the tooth that run-out loads most.
  double heel = 0;        ///< `advance` toward the periphery.
};

class TurnMill {
 public:
  /// Takes only the sign of the cut's speeds. Throws DomainError.
  TurnMill(const TurnMillCut& cut, const Conditions& conditions, int cells = check_cells);

  /// Both speeds are positive.
  Readings read(double tool_rpm, double part_rpm) const;

  const TurnMillChatter& chatter() const { return chatter_; }

  /// `turn_ratio` is the part's rpm over the cutter's.
  EdgeLoad edge_load(double turn_ratio) const;
  MillingForces forces(double turn_ratio) const;

  /// The largest engaged radius, which sets the cutting speed: less than the cutter's on a ball.
  double effective_radius() const { return reach_.radial.max; }
  /// The dynamic factor, from 1 to 2, of a tooth's entry.
  double entry_shock(double tool_rpm) const;

 private:
  struct Reach {
    shop::Range radial{1e9, 0};
    double axial = 0;
    shop::Range stock{1e9, 0};  ///< The radii of the work.
  };

  void read_edges(Readings& readings, const EdgeLoad& load, double turn_ratio) const;
  void read_drives(Readings& readings, double tool_rpm, double part_rpm) const;
  void read_loads(Readings& readings, const EdgeLoad& load, double tool_rpm, double part_rpm) const;
  void read_fit(Readings& readings) const;
  void read_hollow(Readings& readings) const;
  void read_surface(Readings& readings, double turn_ratio) const;

  TurnMillCut cut_;
  Conditions conditions_;
  Engagement engagement_;
  ForceLaw law_;
  TurnMillChatter chatter_;
  ReferenceAngles reference_;
  ToolBeam beam_;
  Reach reach_;
  double cusp_along_ = 0;
};

/// The fastest that C may turn in a cut of `pitch`, by its own limit and the control's largest F.
double top_part_rpm(const shop::Machine& machine, double pitch);
/// The fastest that the tool may spin in the machine.
double top_tool_rpm(const Conditions& conditions);

/// Throws DomainError unless both spin.
void require_speeds(const TurnMillCut& cut);

}  // namespace turnmill::cutting
