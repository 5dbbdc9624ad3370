// Chatter of a cutter: in end milling, in turn-milling, and as a simulator measures it.
#pragma once

#include <optional>

#include "cutting/chatter/beams.hpp"
#include "cutting/chatter/lobes.hpp"
#include "cutting/checks/reading.hpp"
#include "cutting/turn_milling/engagement.hpp"

namespace turnmill::cutting {

/// How a cutter's teeth meet the work.
struct ToothBite {
  double depth = 0;  ///< The length of one tooth's edge in the cut, as a mean over its pass.
  double arc = 0;    ///< The angle through which it cuts.
  double chip = 0;   ///< Its thickness, as a mean by volume.
};

/// The bite with which each tooth removes `volume`, at `radius` from the cutter's axis.
ToothBite bite_of_volume(double volume, double chip, double arc, double radius);

/// For an end mill that cuts `width` across and `depth` along its axis.
ToothBite end_mill_bite(double depth, double width, double feed_per_tooth, const shop::Tool& tool);
/// The mode of the work is taken to lie as badly as the cutter's.
ChatterEstimate end_mill_estimate(const ToothBite& bite, double rpm, const Conditions& conditions);

/// Of the measured modes of cutter and work. Each is taken to hold in every direction across the
/// cutter's axis.
Lobes milling_lobes(const ToothBite& bite, const Conditions& conditions);
/// The bite's depth against that at which those chatter.
Reading read_milling_chatter(const ToothBite& bite, double rpm, const Conditions& conditions);

/// One turn-milling cut, to be read at any pair of positive speeds. It keeps no reference, so each
/// call takes the conditions with which it was made.
class TurnMillChatter {
 public:
  TurnMillChatter(const Engagement& engagement, const Conditions& conditions);

  ChatterEstimate estimate(double tool_rpm, double part_rpm, const Conditions& conditions) const;
  /// Adds the reading "chatter", if there are measured modes.
  void read(Readings& readings, double tool_rpm, double part_rpm,
            const Conditions& conditions) const;
  /// The cutter's rpm in those of the best lobes within `rpms` that may take this cut, the best
  /// first. None without measured modes.
  std::vector<double> stable_rpms(shop::Range rpms, const Conditions& conditions) const;

 private:
  ToothBite bite_at(double tool_rpm, double part_rpm) const;

  BeamModes beams_;
  ToothBite bite_;     ///< With its chip at one turn of the part for each of the cutter.
  ModeGains facing_;   ///< The share of the edge that faces along the first mode of each.
  double radius_ = 0;  ///< At which the edges cut, as a mean.
};

/// A cutter on parallel axes that sinks into a cylinder cuts with `width` of its edge, which may be
/// far more than the pitch of `cut`. This is `per_turn`, or as much of it as measured modes allow;
/// nothing if even an eighth of it chatters.
std::optional<double> stable_sinking(TurnMillCut cut, double width, double per_turn,
                                     const Conditions& conditions);

}  // namespace turnmill::cutting
