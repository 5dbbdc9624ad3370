// A threading tool or a burnisher in the view from which it comes, about the centre of its nose.
#pragma once

#include "planner/operations/task.hpp"
#include "planner/operations/turning/insert.hpp"

namespace turnmill::planner {

class StaticTool {
 public:
  StaticTool(const shop::Tool& tool, const SetupContext& context);

  View view() const { return view_; }
  const Shape& edge() const { return insert_.edge; }
  /// The lowest that the nose's centre can be for the body to clear the work.
  Skyline body_floor() const;
  /// The same for all of the tool to clear the chuck.
  Skyline fixture_floor() const;
  /// How far it lifts off a surface at `level` to travel. A bar has the far wall behind it.
  double lift(double level) const;
  /// The Z at which a bar that travels with its nose's centre at `level` meets the far wall;
  /// `-infinity` if it does not, or is no bar.
  double far_wall(double level) const;
  /// Where the machine stands when the nose's centre is at `centre`.
  Position tip(Point centre) const;
  /// A toolpath that begins clear of the work, and comes to `centre` by rapids.
  Toolpath come_to(Point centre, TurningSpeed speed) const;
  /// Adds the rapids from `centre` to where the tool is clear of the work.
  void leave(Toolpath& toolpath, Point centre) const;

 private:
  Point clear_of(Point centre) const;

  const shop::Tool& tool_;
  const SetupContext& context_;
  View view_;
  Insert insert_;
  Skyline ground_;
};

}  // namespace turnmill::planner
