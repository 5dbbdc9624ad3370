// Writes the moves of one indexed tool on one feature.
#pragma once

#include "cutting/milling/end_milling.hpp"
#include "planner/operations/milling/site.hpp"

namespace turnmill::planner::milling {

struct MillingRegime : cutting::Regime<cutting::EndMillCut> {
  cutting::ChatterEstimate chatter;
};

class ToolpathBuilder {
 public:
  /// The tool will stay within `bounds`. Where X and Y cannot take an axial tool there, X and C do.
  ToolpathBuilder(const Site& site, const View& view, const shop::Tool& tool,
                  const geometry::Box& bounds);

  /// Up, across and down to `level`, at the rapid rate.
  void hop(Point to, double level);
  /// Along the tool, through air.
  void rapid(double level);
  /// Along the tool, at `feed` mm/min.
  void plunge(double level, double feed);
  /// Down to `level` and back, in step with the spindle.
  void tap(double level, double pitch);
  /// From where it stands; the level changes evenly, and no faster than end edges cut.
  void follow(const Path& path, double level, double feed);

  Point at() const { return at_; }

  /// Parks the tool, and adds time and travel to `operation`. Throws Refusal if a check fails.
  Operation finish(Operation operation);
  /// The same for an operation that is all milled in one regime.
  Operation finish(const MillingRegime& regime);

 private:
  /// The time at a feed from one place where the tool may stop to the next.
  struct Fed {
    std::size_t move = 0;
    double minutes = 0;
  };

  void note_way_home();
  void go(Point to, double level);
  /// `feed`, or as much of it as C can follow.
  double polar_feed(const Segment& segment, double feed) const;

  const Site& site_;
  View view_;
  const shop::Tool& tool_;
  Toolpath toolpath_;
  double park_ = 0;
  double hop_ = 0;
  Point at_;
  double level_ = 0;
  std::vector<Fed> fed_{Fed{0, 0}};
  std::vector<EdgeChange> places_to_stop_;
};

/// The regime of an end mill that cuts within `bounds` and `levels`, or Refusal.
MillingRegime milling_regime(const Site& site, const View& view, const shop::Tool& tool,
                             const geometry::Box& bounds, shop::Range levels, double width,
                             const shop::FixedCuttingData& fixed_data);

}  // namespace turnmill::planner::milling
