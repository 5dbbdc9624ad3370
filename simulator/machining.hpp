#pragma once

#include "simulator/checks/drill_support.hpp"
#include "simulator/checks/retapping.hpp"
#include "simulator/checks/synchrony.hpp"
#include "simulator/checks/thread_passes.hpp"
#include "simulator/milling.hpp"
#include "simulator/turning.hpp"

namespace turnmill::simulator {

/// Hands each motion to the tool that makes it.
class Machining {
 public:
  explicit Machining(Scene& scene) : scene_(scene), milling_(scene) {}

  void move(const Motion& motion);
  /// Brings the stock up to date.
  void finish();
  /// Does so too, and reports the tools that have cut only air.
  void end_program();

 private:
  void finish_turning();
  void select(int number);
  void follow_tailstock(const Motion& motion);
  void warn_of_station(const Motion& motion);
  void check_room(const Motion& motion);
  /// The axes of the spinning tool that makes `motion`.
  ToolFrame frame_of(const Motion& motion) const;
  void check_drill_support(const Motion& motion);
  /// Checks what the spindles have done since the last motion, with the tool where that left it.
  void check_spindle_change(const Motion& motion);
  /// The direction of the spindle that gives the tool its speed in `state`; 0 if none does.
  int cutting_direction(const MachineState& state) const;
  /// Whether the last feed would have gone on cutting.
  bool in_the_cut();

  Scene& scene_;
  Milling milling_;
  std::optional<Turning> turning_;
  ThreadPasses thread_;
  TapStrokes tap_;
  Retapping retapping_;
  DrillSupport drill_support_;
  std::optional<int> selected_;
  const shop::Station* station_ = nullptr;
  bool warned_ = false;
  MachineState last_state_;
  std::optional<Motion> last_feed_;  ///< If the tool has not moved since.
  bool dwelt_ = false;               ///< Since that feed, so that its chip has run out.
  struct Use {
    int line = 0;
    Position place;
  };
  std::map<int, Use> first_feeds_;  ///< Of each station in this program.
};

}  // namespace turnmill::simulator
