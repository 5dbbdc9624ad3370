#pragma once

#include <map>
#include <optional>
#include <set>

#include "cutting/checks/load.hpp"
#include "cutting/life/wear.hpp"
#include "simulator/checks/chatter.hpp"
#include "simulator/checks/fixtures.hpp"
#include "simulator/checks/gauge.hpp"
#include "simulator/checks/holding.hpp"

namespace turnmill::simulator {

/// What stands in the machine, and what every kind of tool reports about it.
class Scene {
 public:
  Scene(const shop::Job& the_job, const std::optional<geometry::Part>& part);

  const shop::Job& job;
  Log log;
  Workpiece work;
  Fixtures fixtures;
  Holding holding{job, log, work};
  std::optional<Gauge> gauge;
  /// Whether findings matter. A playback leaves out the checks that take time.
  bool judging = true;
  Trace* trace = nullptr;  ///< If loads are to be noted.
  std::set<int> in_metal;  ///< The stations whose tools have met the stock in this program.

  /// Whether what a tool and the stock have in common is metal, and not a film of rounding error.
  static bool metal(StripSpan common);

  /// These report that `body`, a part of `tool`, meets something at `point`.
  void rapid_hit(const Motion& motion, const shop::Tool& tool, Point point);
  void collision(const Motion& motion, const shop::Tool& tool, std::string_view body,
                 std::string_view obstacle, Point point);
  void check_fixtures(const Motion& motion, const shop::Tool& tool, std::string_view body,
                      StripSpan swept);
  /// For a cut made while `spindle` turns in `direction`, if the tool needs `wanted`.
  void check_spindle(const Motion& motion, const shop::Tool& tool, std::string_view spindle,
                     int direction, int wanted, Point point);

  /// Where and when a stretch of a cut ends, and how long it took.
  struct Stretch {
    int line = 0;
    Point point;
    double time = 0;
    double minutes = 0;
  };
  /// Reports its overloads, and adds its wear.
  void load(const Stretch& stretch, const shop::Station& station, const cutting::Measured& met,
            const cutting::WearStep& worn);

  cutting::Wear& wear(int station);

  /// After `tool` has taken `removed` all round: lets every piece fall that this has freed.
  void drop_loose_pieces(StripSpan removed, const shop::Tool& tool, int line);
  /// The same for work that is not round. `blame` names the cut that came last to a place.
  struct Blame {
    const shop::Tool& tool;
    int line = 0;
  };
  void drop_milled_pieces(const std::function<Blame(const Box&)>& blame);
  void regrip(const Regrip& change);
  std::optional<Workpiece>& parted() { return parted_; }
  /// The piece last parted off, or else what the chuck holds; lying as in the first set-up.
  Workpiece take_product();
  double removed_volume();

 private:
  double grip() const;
  /// Tells `holding` of the set-up that begins.
  void begin_setup(double jaw_front, bool grip_assumed);
  /// Removes all in front of `gap`, and keeps it if it is the product.
  void part_at(double gap, Point edge, const shop::Tool& tool, int line);
  /// Turns the product end for end.
  void turn_over();
  /// Slides the work in the jaws until they hold this much of its back. Z0 moves with it.
  void hold(double new_grip);

  ChatterWatch chatter_{job, log};
  std::optional<double> part_length_;
  std::map<int, cutting::Wear> wear_;
  std::optional<Workpiece> parted_;
  std::size_t setup_ = 0;  ///< Counted from 0.
  double raw_volume_ = 0;
  double set_aside_ = 0;       ///< The volume of earlier pieces and of bar ends.
  std::vector<double> turns_;  ///< For each turning over, the Z that became Z0.
};

/// +1 if the tool cuts when its spindle runs forward, else -1.
inline int wanted_direction(const shop::Tool& tool) {
  return tool.rotation == shop::Rotation::forward ? 1 : -1;
}

}  // namespace turnmill::simulator
