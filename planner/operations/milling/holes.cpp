// Holes off the axis: drilled where a drill has their shape, else milled on circles.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "cutting/milling/drilling.hpp"
#include "planner/operations/milling/cuts.hpp"
#include "planner/operations/milling/hole_drilling.hpp"
#include "planner/operations/milling/hole_milling.hpp"
#include "shop/threads.hpp"

namespace turnmill::planner::milling {
namespace {

using shop::ToolKind;

/// Keeps the drills of the size that is nearest to `radius`.
void keep_nearest(Tools& drills, double radius) {
  if (drills.empty()) return;
  const auto error = [radius](const shop::Tool* tool) {
    return std::abs(tool->cutter.radius - radius);
  };
  std::ranges::stable_sort(drills, {}, error);
  constexpr double rounding = 0.01;
  const double most = error(drills.front()) + rounding;
  std::erase_if(drills, [&](const shop::Tool* tool) { return error(tool) > most; });
}

class HoleMaker {
 public:
  HoleMaker(Order& order, const Hole& hole)
      : order_(order), made_(order, hole), done_(hole.profile.size()) {}

  /// From the bottom up, so that each tool finds the hole of the one before.
  void make() {
    made_.site.check_view(made_.view);
    made_.site.check_turned(made_.view, made_.hole.centre, made_.points.front().r - hole_oversize);
    const Path& profile = made_.hole.profile;
    for (std::size_t i = profile.size(); i-- > 0;) {
      const bool bare_floor = is_floor(profile[i]) && (i == 0 || !is_wall(profile[i - 1]));
      if (made_.hole.pierced && i + 1 == profile.size()) {
        made_.bores.push_back(profile[i].end);
        done_[i] = true;
      } else if (is_trifle(i)) {
        done_[i] = done_[i + 1] = true;
        order_.cuts.back().operation.advice.push_back(
            fmt::format("A step of {:.3f} mm at the mouth is within the tolerance, and is not cut.",
                        profile[i].length()));
      } else if (is_wall(profile[i]) || bare_floor) {
        make_bore(i);
      }
    }
    for (std::size_t i = profile.size(); i-- > 0;) {
      if (!done_[i]) make_slope(i);
    }
    const bool open_wall = made_.hole.half && made_.threaded == profile.size() - 1;
    if (made_.threaded && !open_wall) tap_hole(order_, made_.hole, *made_.threaded, tap_floor_);
  }

 private:
  /// Whether segment `index` is the wall of a spot face too shallow to be worth a tool.
  bool is_trifle(std::size_t index) const {
    const Path& profile = made_.hole.profile;
    return index == 0 && !order_.cuts.empty() && profile.size() > 2 && is_wall(profile[0]) &&
           is_floor(profile[1]) &&
           made_.top(profile[0].end.r) - profile[0].end.z < made_.site.job.tolerance / 2;
  }

  /// Drills `segment` with one of `drills`, or else mills it; `lack` says which drill would do.
  Operation drilled_or_milled(const Tools& drills, const Tools& mills, const Segment& segment,
                              const std::function<Operation(const shop::Tool&)>& mill,
                              std::string lack) const {
    const bool mill_named =
        std::ranges::any_of(mills, [&](const shop::Tool* tool) { return order_.prefers(*tool); });
    try {
      if (!drills.empty() && !mill_named) {
        return order_.best(drills, made_.view,
                           [&](const shop::Tool& tool) { return drill(made_, tool, segment); });
      }
    } catch (const Refusal& refusal) {
      if (order_.overrides.fixed_data.any()) throw;
      lack = refusal.what();
    }
    try {
      if (!mills.empty()) {
        Operation milling = order_.best(mills, made_.view, mill);
        if (!drills.empty() && !mill_named) {
          milling.advice.push_back("It is milled, which is slower, since no drill can do it: " +
                                   lack);
        }
        return milling;
      }
    } catch (const Refusal& refusal) {
      lack += fmt::format(" Nor can it be milled: {}", refusal.what());
    }
    throw Refusal(lack);
  }

  /// Notes what `operation`, which was made for the segment `index`, finishes beside it.
  void record(std::size_t index, Phase phase, Operation operation) {
    const shop::Tool& tool = operation.toolpath.station.tool;
    for (std::size_t i = 0; i < done_.size(); ++i) {
      const Segment& segment = made_.hole.profile[i];
      const bool drilled = tool.kind == ToolKind::drill;
      if (i == index ||
          (drilled ? forms(made_, tool, segment) : i == index + 1 && is_floor(segment))) {
        done_[i] = true;
      }
    }
    order_.add(phase, std::move(operation));
  }

  /// If it is deep or that saves time, drills a blind hole and leaves `milling` only the cone at
  /// its bottom.
  void predrill(Operation& milling, const Segment& wall, const Tools& mills) {
    const Tools drills = order_.tools(ToolKind::drill, [&](const shop::Tool& tool) {
      const double under = wall.start.r - tool.cutter.radius;
      return !tool.cutter.spotting && under > -hole_oversize &&
             under < drill_fit * made_.site.job.tolerance &&
             lowest_tip(made_, tool) + 2 * cutting::point_length(tool) < wall.start.z;
    });
    if (drills.empty() || order_.overrides.tool || order_.overrides.fixed_data.any()) return;
    try {
      Operation drilling = order_.best(
          drills, made_.view, [&](const shop::Tool& tool) { return drill(made_, tool, wall); });
      const shop::Tool& used = drilling.toolpath.station.tool;
      const double shoulder = lowest_tip(made_, used) + cutting::point_length(used);
      Order both = order_;
      both.add(Phase::drill, drilling);
      Operation bottom = both.best(mills, made_.view, [&](const shop::Tool& tool) {
        return helix(made_, tool, wall, false, shoulder);
      });
      constexpr double short_hole = 1;  // In diameters.
      const bool deep = wall.length() > short_hole * 2 * wall.start.r;
      if (!deep && order_.cost(drilling) + bottom.time > milling.time) return;
      bottom.removed_volume =
          2 * shop::pi / 3 * wall.start.r * wall.start.r * (shoulder - wall.end.z);
      drilling.removed_volume -= bottom.removed_volume;
      order_.add(Phase::drill, std::move(drilling));
      milling = std::move(bottom);
    } catch (const Refusal& refusal) {
      milling.advice.push_back(fmt::format("No drill opens it first: {}", refusal.what()));
    }
  }

  /// A very long drill whips and wanders unless a short one of its size has begun the hole.
  void guide(Operation& deep, const Segment& wall) {
    const auto is_long = [](const shop::Tool& tool) {
      return tool.kind == ToolKind::drill && tool.reach > std::max(28 * tool.cutter.radius, 30.0);
    };
    const shop::Tool& tool = deep.toolpath.station.tool;
    if (!is_long(tool)) return;
    const double radius = tool.cutter.radius;
    const Tools stubs = order_.tools(ToolKind::drill, [&](const shop::Tool& stub) {
      return !stub.cutter.spotting && !is_long(stub) &&
             std::abs(stub.cutter.radius - radius) < hole_oversize;
    });
    const double stop = made_.top(radius) - 4 * radius;
    try {
      if (stubs.empty()) throw Refusal("the library has no short drill of its size.");
      Operation start = order_.best(stubs, made_.view, [&](const shop::Tool& stub) {
        return drill(made_, stub, wall, stop);
      });
      Order both = order_;
      both.add(Phase::start, start);
      if (!both.selector().has_room(tool, made_.view.b)) throw Refusal("no station is left.");
      start.removed_volume = 0;  // The long drill counts all of it.
      order_.add(Phase::start, std::move(start));
    } catch (const Refusal& refusal) {
      deep.warnings.push_back(
          {Harm::tool_life,
           fmt::format("No pilot hole guides this long drill: {}", refusal.what())});
    }
  }

  /// A wall, with the floor or the drill's point below it.
  void make_bore(std::size_t index) {
    Segment wall = made_.hole.profile[index];
    if (index == made_.threaded) {
      // A hole that is drawn at about the usual size of the tap drill shows which one is meant.
      const double usual = order_.thread->tap_drill() / 2;
      constexpr double next_size = 0.03;
      if (std::abs(wall.start.r - usual) > next_size) wall.start.r = wall.end.r = usual;
    }
    const double radius = wall.start.r;
    const Segment* below = index + 1 < done_.size() ? &made_.hole.profile[index + 1] : nullptr;
    const bool through = !below && made_.hole.overrun;
    const bool ends_it =
        below && (is_floor(*below) || (!below->is_arc() && below->end.r < hole_oversize));
    Tools drills = order_.tools(ToolKind::drill, [&](const shop::Tool& tool) {
      const bool sized = index == made_.threaded ? is_tap_drill(made_, tool)
                                                 : !tool.cutter.spotting &&
                                                       tool.cutter.radius <= radius + hole_oversize;
      return sized && forms(made_, tool, wall) && (!ends_it || forms(made_, tool, *below));
    });
    if (index == made_.threaded) keep_nearest(drills, radius);
    const Tools mills = order_.tools(ToolKind::mill, [&](const shop::Tool& tool) {
      constexpr double least_orbit = 0.1;  // In radii: on less, the chips have no way out.
      const double corner = through ? *made_.hole.overrun : made_.site.job.corner_radius;
      return tool.cutter.centre_cutting && (1 + least_orbit) * tool.cutter.radius <= radius &&
             tool.corner_radius <= std::min(corner, tool.cutter.radius / 2) &&
             !(ends_it && !is_floor(*below));
    });
    const Segment& end = ends_it ? *below : wall;
    const std::string point =
        ends_it ? fmt::format(" with a point of {:.0f}°", included_angle(end)) : "";
    Operation operation = drilled_or_milled(
        drills, mills, wall,
        [&](const shop::Tool& tool) { return helix(made_, tool, wall, through); },
        fmt::format("it needs a drill of Ø{:.2f}{}, and the library has none that fits.",
                    2 * radius, point));
    const bool first = made_.bores.empty();
    const shop::Tool tool = operation.toolpath.station.tool;
    const bool drilled = tool.kind == ToolKind::drill;
    if (index == made_.threaded)
      tap_floor_ = drilled ? lowest_tip(made_, tool) + cutting::point_length(tool) : wall.end.z;
    if (first && drilled) guide(operation, wall);
    if (first && !drilled && !through && is_wall(wall) && index != made_.threaded)
      predrill(operation, wall, mills);
    made_.bores.push_back({radius, wall.end.z});
    record(index, first && drilled ? Phase::drill : Phase::bore, std::move(operation));
  }

  void make_slope(std::size_t index) {
    const Segment& slope = made_.hole.profile[index];
    const double open = made_.pilot(slope.end.z);
    const Tools drills = order_.tools(ToolKind::drill, [&](const shop::Tool& tool) {
      return tool.cutter.radius > open && forms(made_, tool, slope);
    });
    const Tools mills = order_.tools(ToolKind::mill, [&](const shop::Tool& tool) {
      return tool.cutter.centre_cutting && tool.cutter.radius < open;
    });
    record(index, Phase::countersink,
           drilled_or_milled(
               {drills.rbegin(), drills.rend()}, mills, slope,
               [&](const shop::Tool& tool) { return contour(made_, tool, slope); },
               slope.is_arc()
                   ? fmt::format("its fillet of R{:.2f} needs a form tool.", slope.radius())
                   : fmt::format(
                         "it needs a countersink of {:.0f}° and Ø{:.1f}, and the library has none.",
                         included_angle(slope), 2 * slope.start.r)));
  }

  static double included_angle(const Segment& cone) {
    return 2 * shop::degrees(std::atan2(cone.start.r - cone.end.r, cone.start.z - cone.end.z));
  }

  Order& order_;
  OpenHole made_;
  double tap_floor_ = 0;    ///< The level down to which the threaded wall is open.
  std::vector<bool> done_;  ///< By segment of the profile.
};

}  // namespace

void cut_hole(Order& order, const Hole& hole) { HoleMaker(order, hole).make(); }

void cut_halves(Order& order, const Hole& near, const Hole& far) {
  for (Hole hole : {near, far}) {
    Segment& wall = hole.profile.back();
    wall.end = wall.at(0.5);
    hole.overrun = wall.end.r + 1;
    hole.half = true;
    const std::size_t first = order.cuts.size();
    cut_hole(order, hole);
    order.cuts.at(first).operation.advice.emplace_back(
        "The hole is made from both ends, and its halves may meet with a small step.");
  }
  // Threads from two ends would not meet in step, so one tap must go all the way.
  const OpenHole whole(order, near);
  const std::size_t wall = near.profile.size() - 1;
  if (whole.threaded == wall) tap_hole(order, whole.hole, wall, -infinity);
}

}  // namespace turnmill::planner::milling
