// Tool life and flank wear under a regime that changes.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "cutting/cut.hpp"

namespace turnmill::cutting {

/// A stretch of cutting at one regime.
struct WearStep {
  double minutes = 0;  ///< That one edge is in the cut.
  double speed = 0;
  double feed = 0;  ///< Per part turn; of a cutter, its thickest chip.
  double depth = 0;
  std::size_t move = 0;  ///< Of a plan: the move of the toolpath during which it is cut.
};

/// Taylor's life at a steady regime, in minutes.
double taylor_life(const shop::TaylorLaw& law, double speed, double feed, double depth);

/// The flank wear at which the tool's edge is changed, mm. Its forces are checked at this wear.
double allowed_wear(const shop::Tool& tool);
/// The material's law, shortened to the time in which the tool reaches the wear that it is allowed.
shop::TaylorLaw life_law(const shop::Material& material, const shop::Tool& tool);

/// A cutter's deeper cut brings more edge into the metal, or keeps it there longer, which is
/// counted as time. So beyond the law's range, depth does not shorten its life.
double deepest_that_wears(const shop::Material& material, const shop::Tool& tool);

/// The step for `minutes` of a planned cut.
WearStep wear_step(const TurningCut& cut, double minutes);
WearStep wear_step(const TurnMillCut& cut, const shop::Tool& tool, double minutes);

/// The wear of one tool's edges, summed over the steps of one part.
class Wear {
 public:
  static constexpr double initial_land = 0.05;  ///< Flank wear after running in, mm.
  static constexpr double allowed_land = worn_land;

  /// `law` gives the time in which the flank wears to `limit`.
  explicit Wear(const shop::TaylorLaw& law, double limit = worn_land) : law_(law), limit_(limit) {}
  Wear(const shop::Material& material, const shop::Tool& tool)
      : Wear(life_law(material, tool), allowed_wear(tool)) {
    deepest_ = deepest_that_wears(material, tool);
  }

  /// Cheap, and never throws. A step with no time, speed, feed or depth adds nothing.
  void add(WearStep step);

  /// The operator puts a new edge in.
  void renew() {
    most_retired_ = most_used();
    retired_ = used_;
    ++edge_changes_;
  }

  double minutes() const { return minutes_; }
  /// The lives used, summed over all edges.
  double life_used() const { return used_; }
  /// The share of its life that the edge now in the tool has used.
  double edge_used() const { return used_ - retired_; }
  /// The largest share of its life that any one edge has used.
  double most_used() const { return std::max(most_retired_, edge_used()); }
  int edge_changes() const { return edge_changes_; }
  /// The growth of the flank's wear land on the most worn edge, mm.
  double flank_wear() const { return limit_ * (1 - initial_land / allowed_land) * most_used(); }
  /// The life that would wear as much in the same time; 0 if nothing was cut.
  double equivalent_life() const;
  /// Whole parts, at most `most_parts`; 0 if an edge does not last one.
  int parts_per_edge() const;
  /// No life law is good for more, so this stands for any number from here on.
  static constexpr int most_parts = 1000;
  /// A sentence for each of speed, feed and depth that was so far above the law's range, for so
  /// much of the wear, that the edge may fail before its time.
  std::vector<std::string> warnings() const;
  /// A sentence for each that was outside the range at all, on either side, for more than a
  /// twentieth of the time or of the wear.
  std::vector<std::string> excursions() const;

 private:
  struct Excursion {
    double minutes = 0;
    double used = 0;
    double used_far_above = 0;
    shop::Range met{1e300, 0};
  };

  /// The sentences for the excursions that `matters` picks.
  std::vector<std::string> describe(const std::function<bool(const Excursion&)>& matters) const;

  shop::TaylorLaw law_;
  double limit_;
  double deepest_ = 1e300;
  double minutes_ = 0;
  double used_ = 0;
  double retired_ = 0;  ///< Of `used_`, by the edges that were changed.
  double most_retired_ = 0;
  int edge_changes_ = 0;
  Excursion speed_;
  Excursion feed_;
  Excursion depth_;
};

}  // namespace turnmill::cutting
