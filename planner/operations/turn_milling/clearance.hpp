// What stops a cutter: the part, the chuck, stock that is too deep, or stock against its body.
#pragma once

#include <optional>
#include <string>

#include "planner/operations/task.hpp"
#include "planner/operations/turn_milling/silhouette.hpp"

namespace turnmill::planner {

/// A pass stops this far short of what would stop it: more than the silhouette's own error.
constexpr double stand_off = 0.05;

/// What a pass may do at a wall that stands higher than its depth.
enum class AtWall {
  follow,  ///< Go as far as the pass above it went: roughing a cylinder down a shoulder.
  stop,    ///< Not touch it: there the chip would wrap farther round the corner than was checked.
};

/// Tests straight moves of one cutter against one state of the stock.
class Clearance {
 public:
  /// The edges may go down to `keep`, and `depth` into `stock`. All must outlive this.
  Clearance(const Silhouette& cutter, const Skyline& keep, const Skyline& chuck,
            const Skyline& stock, double depth, AtWall at_wall)
      : cutter_(cutter),
        keep_(keep),
        chuck_(chuck),
        stock_(stock),
        depth_(depth),
        at_wall_(at_wall) {}

  /// What stops the cut from one spot to the other, if anything does.
  std::optional<std::string> obstacle(const Spot& from, const Spot& to) const;
  /// Whether the edges touch no stock on the way.
  bool in_air(const Spot& from, const Spot& to) const;
  /// Whether the whole tool touches nothing on the way.
  bool clear(Position from, Position to) const;
  /// The shortest reach with which the holder would clear everything at `tip`.
  double reach_needed(Position tip, double reach) const;

 private:
  const Silhouette& cutter_;
  const Skyline& keep_;
  const Skyline& chuck_;
  const Skyline& stock_;
  double depth_;
  AtWall at_wall_;
};

/// The last value from `good` toward `bad` at which `holds`, found by halving.
template <typename Test>
double last_good(double good, double bad, Test holds) {
  constexpr double resolution = 0.01;
  constexpr int most_halvings = 24;
  for (int i = 0; i < most_halvings && std::abs(bad - good) > resolution; ++i) {
    const double middle = (good + bad) / 2;
    (holds(middle) ? good : bad) = middle;
  }
  return good;
}

}  // namespace turnmill::planner
