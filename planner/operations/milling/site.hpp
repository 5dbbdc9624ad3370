// The work and the chuck, as a driven tool sees them from one direction.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "geometry/brep/space.hpp"
#include "planner/operations/milling/areas.hpp"
#include "planner/operations/task.hpp"

namespace turnmill::planner::milling {

using geometry::Vec;

/// The part at angle `c` and the tool at angle `b`. Seen from the holder, a Point's `z` runs right
/// and its `r` up, along the machine's Y; a level runs toward the holder. All count from Z0 on the
/// axis.
struct View {
  double b = 0;
  double c = 0;

  /// Looks against `toward_tool`. If that is +Z, `near` is turned onto +X. Both in the part's
  /// frame.
  static View along(Vec toward_tool, Vec near);

  bool axial() const { return b == 0; }
  bool radial() const { return b == shop::pi / 2; }
  /// Of a point of the part.
  Point place(Vec point) const;
  double level(Vec point) const;
  /// In the machine's frame.
  Position position(Point at, double level) const;
};

/// A solid of revolution, by its half-section.
class Round {
 public:
  explicit Round(Region section) : section_(std::move(section)) {}

  const Region& section() const { return section_; }
  /// The highest level of it within `radius` of the tool's line through `at`, or `-infinity`. For a
  /// tilted tool it may be too high, never too low.
  double top(const View& view, Point at, double radius) const;
  bool contains(const View& view, Point at, double level) const;
  /// How much of it lies in a prism, by sampling: to about a hundredth.
  double volume_within(const View& view, const Region& area, shop::Range levels) const;
  /// The outline of all of it above `level`, for an axial or a radial tool.
  Region shadow(const View& view, double level) const;

 private:
  Region section_;
};

struct Site {
  explicit Site(const SetupContext& whole);

  /// Throws Refusal unless the machine can point a tool that way.
  void check_view(const View& view) const;
  /// Throws Refusal if the stock stands well above the finished envelope there.
  void check_turned(const View& view, Point at, double radius) const;
  /// Says so if, with the tip at `level` and within `spread` of `at`, any of the tool meets the
  /// chuck, or more than its edges and a relieved neck meets the work. With a negative `spread`, it
  /// says so only if that is true everywhere within that distance.
  std::optional<std::string> obstacle(const View& view, const shop::Tool& tool, Point at,
                                      double level, double spread) const;
  /// Throws Refusal if there is an obstacle.
  void check_clear(const View& view, const shop::Tool& tool, Point at, double level,
                   double spread = 0) const;
  /// Where within `box` an axial or radial tool at `level` has an obstacle.
  Region fence(const View& view, const shop::Tool& tool, const geometry::Box& box,
               double level) const;
  /// The level at which the tool is clear of the work anywhere within `spread` of `at`.
  double hop_level(const View& view, const shop::Tool& tool, Point at, double spread) const;
  /// The level at which the part may turn, and from which the tool may go home.
  double park_level(const View& view, const shop::Tool& tool, Point at) const;

  /// For a cut whose foremost point is at `z`.
  cutting::Conditions conditions(const shop::Tool& tool, double z) const;

  const SetupContext& context;
  const shop::Job& job;
  Round work;
  Round envelope;
  Round fixtures;  ///< With their margin.
};

/// Throws Refusal if one of the checks of `tool` fails.
void require_passing(const cutting::Checks& checks, const shop::Tool& tool);

}  // namespace turnmill::planner::milling
