#include "planner/operations/coverage.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "planner/stock/sweep.hpp"

namespace turnmill::planner {
namespace {

using geometry::FeatureKind;

/// Between the spots at which a feature is measured.
constexpr double gauge_spacing = 0.2;

/// The angle by which a line turns from `in` to `out`: positive at an outside corner.
double turn_between(const Segment& in, const Segment& out) {
  return angle_between(in.tangent(1), out.tangent(0));
}

/// That angle's size at an inside corner; else 0.
double inside_turn(const Segment& in, const Segment& out) {
  return std::max(0.0, -turn_between(in, out));
}

/// What a sharp inside corner may keep.
struct Fillet {
  double turn = 0;
  double radius = 0;
  Point centre;

  double tangent() const { return radius * std::tan(turn / 2); }
  bool acute() const { return turn > shop::pi / 2 + 0.01; }
  /// At `distance` from the corner.
  double height(double distance) const {
    const double rest = std::min(tangent() - distance, radius);
    return rest <= 0 ? 0 : radius - std::sqrt(radius * radius - rest * rest);
  }
};

/// The fillet at the end of `loop[i]`. In a groove it is less than `radius`, if that would fill it.
Fillet fillet_after(const Path& loop, std::size_t i, double radius) {
  const auto at = [&](std::size_t k) -> const Segment& { return loop[k % loop.size()]; };
  const Segment& in = at(i);
  const Segment& out = at(i + 1);
  Fillet fillet{inside_turn(in, out), radius};
  if (fillet.turn == 0) return fillet;
  constexpr double share = 0.45;  // Of a floor or a flank, so that its middle is always cut.
  constexpr double groove_turn = shop::radians(100);
  double room = fillet.tangent();
  if (fillet.turn + inside_turn(at(i + loop.size() - 1), in) > groove_turn) {
    room = std::min(room, share * in.length());
  }
  if (fillet.turn + inside_turn(out, at(i + 2)) > groove_turn) {
    room = std::min(room, share * out.length());
  }
  // A V opens along the radius or the axis, and a step between the two.
  const Point opening = unit(in.normal(1) + out.normal(0));
  if (std::min(std::abs(opening.r), std::abs(opening.z)) < 0.5) {
    room = std::min(room, share * std::max(in.length(), out.length()));
  }
  fillet.radius *= room / fillet.tangent();
  const auto place = [&] {
    fillet.centre = in.end + fillet.radius / std::cos(fillet.turn / 2) * opening;
  };
  const auto in_the_way = [&](const Segment& s) {
    return &s != &in && &s != &out &&
           norm(s.at(s.nearest(fillet.centre)) - fillet.centre) < fillet.radius / 2;
  };
  place();
  constexpr int most_halvings = 4;
  for (int k = 0; k < most_halvings && std::ranges::any_of(loop, in_the_way); ++k) {
    fillet.radius /= 2;
    place();
  }
  return fillet;
}

/// The end of `(*loop)[index]`.
struct Corner {
  const Path* loop = nullptr;
  std::size_t index = 0;

  Fillet fillet(double radius) const {
    return loop != nullptr && radius > 0 ? fillet_after(*loop, index, radius) : Fillet();
  }
  double turn() const {
    return loop != nullptr ? turn_between((*loop)[index], (*loop)[(index + 1) % loop->size()]) : 0;
  }
};

Corner corner_at(const geometry::Part& part, Point point) {
  constexpr double same_point = 1e-6;
  for (const Path& loop : part.envelope) {
    for (std::size_t i = 0; i < loop.size(); ++i) {
      if (norm(loop[i].end - point) <= same_point) return {&loop, i};
    }
  }
  return {};
}

/// Where a segment is measured with a gauge of `height`.
std::vector<Spot> gauge_spots(const Segment& segment, Corner start, Corner end, double height) {
  constexpr double least_spots = 7;  // So that steps on a short flank do not pass between them.
  const double spacing = std::min(gauge_spacing, segment.length() / least_spots);
  std::vector<Spot> all = spots({segment}, spacing);
  // At a blunt outside corner the gauge stands beyond the next surface, whose cut takes it away.
  // A sliver there shows only from where the gauge comes back under that surface.
  for (const auto& [turn, from] : {std::pair(start.turn(), 0.0), std::pair(end.turn(), 1.0)}) {
    constexpr double under = 0.005;
    if (turn <= 0 || turn > shop::pi / 2 - 0.01) continue;
    const double distance = (height * std::cos(turn) + under) / std::sin(turn);
    if (distance >= spacing) continue;
    const double t = std::abs(from - distance / segment.length());
    all.push_back({segment.at(t), segment.normal(t)});
  }
  return all;
}

}  // namespace

double rough_level(const Task& task, const SetupContext& context) {
  const double allowance = context.job.finish_allowance;
  const Target& target = context.setup.target(task.side);
  if (task.scope == Scope::rest) {
    const double lowest = target.keep.between(target.end, 0).lowest();
    return (context.setup.tailstock ? std::min(lowest, target.rim) : lowest) + allowance;
  }
  const Path path = seen_from(task.side, task.features.front()->path);
  return std::min(path.front().start.r, path.back().end.r) + allowance;
}

double rough_volume(const Task& task, const SetupContext& context, const Workpiece& work) {
  const Target& target = context.setup.target(task.side);
  const double allowance = context.job.finish_allowance;
  // What lies behind the feature is welcome, but is not its own.
  const double back =
      task.scope == Scope::rest ? target.end : std::max(target.end, task.features.front()->z_min);
  // In front of a cone lies the stock of its neighbours.
  const bool cone =
      task.scope == Scope::feature && task.features.front()->kind == FeatureKind::cone;
  const double front = cone ? task.features.front()->z_max : context.work.front();
  const Skyline goal = (grown(target.keep, allowance + rough_error(context.job)) |
                        Skyline::level(rough_level(task, context), back, front))
                           .between(back, front);
  Workpiece done = work;
  done.cut(task.side, goal);
  return work.volume() - done.volume();
}

double roughed_share(const Task& task, const SetupContext& context, const Workpiece& after) {
  const auto excess = [&](const Workpiece& work) { return rough_volume(task, context, work); };
  constexpr double least_volume = 1e-6;
  const double before = excess(context.work);
  return before < least_volume ? 1 : std::clamp(1 - excess(after) / before, 0.0, 1.0);
}

double unfinished_length(const Feature& feature, const SetupContext& context, const Workpiece& work,
                         double back) {
  const shop::Job& job = context.job;
  // Less than all of it, so that the dry run, which measures in its own way, agrees.
  const shop::RequiredSize* close = job.close_size_of(feature.id);
  const double tolerance = 0.9 * (close != nullptr ? close->leeway() : job.tolerance);
  double left = 0;
  for (const Segment& segment : feature.path) {
    const Corner start = corner_at(context.part, segment.start);
    const Corner end = corner_at(context.part, segment.end);
    const Fillet first = start.fillet(job.corner_radius);
    const Fillet last = end.fillet(job.corner_radius);
    const std::vector<Spot> all = gauge_spots(segment, start, end, tolerance);
    const auto count = std::ranges::count_if(all, [&](const Spot& spot) {
      if (spot.point.z < back) return false;
      const double from_start = norm(spot.point - segment.start);
      const double from_end = norm(spot.point - segment.end);
      const bool near_start = first.height(from_start) > last.height(from_end);
      const Fillet& fillet = near_start ? first : last;
      const double height = fillet.height(near_start ? from_start : from_end);
      // In an acute corner the normal runs into the other side; look toward the fillet's centre.
      if (height > 0 && fillet.acute()) {
        return work.contains(fillet.centre + std::max(0.0, fillet.radius - tolerance) *
                                                 unit(spot.point - fillet.centre));
      }
      // Deep in a corner the gauge would stand in the fillet's own thickness; look across it.
      if (height > fillet.radius / 2) {
        const Point away = near_start ? segment.tangent(0) : -1 * segment.tangent(1);
        return work.contains(spot.lifted(height + tolerance) + tolerance * away);
      }
      return work.contains(spot.lifted(height + tolerance));
    });
    left += segment.length() * static_cast<double>(count) / static_cast<double>(all.size());
  }
  return left;
}

double finished_share(const Task& task, const SetupContext& context, const Workpiece& after) {
  // Where the cut stops short, the last of it is the fillet of whichever tool came first.
  const double back = context.setup.target(task.side).end + 1;
  double before = 0;
  double left = 0;
  for (const Feature* feature : task.features) {
    before += unfinished_length(*feature, context, context.work, back);
    left += unfinished_length(*feature, context, after, back);
  }
  return before == 0 ? 1 : 1 - left / before;
}

Features touched(Side side, const SetupContext& context, const Workpiece& after) {
  constexpr double least_change = 0.005;
  Features result;
  for (const Feature* feature : context.setup.target(side).features) {
    const std::vector<Spot> all = spots(seen_from(side, feature->path), air_gap);
    if (std::ranges::any_of(all, [&](const Spot& spot) {
          return context.work.depth(side, spot) - after.depth(side, spot) > least_change;
        })) {
      result.push_back(feature);
    }
  }
  return result;
}

double volume_left(const Feature& feature, const SetupContext& context) {
  constexpr int most_steps = 400;
  const double step = context.part.max_radius / most_steps;
  const Skyline outer = skyline_of(context.part, Side::outside);
  const Skyline inner = skyline_of(context.part, Side::inside);
  double sum = 0;
  for (const Segment& segment : feature.path) {
    const std::vector<Spot> all = spots({segment}, air_gap);
    const double width = segment.length() / static_cast<double>(all.size());
    for (const Spot& spot : all) {
      bool left_part = false;
      for (int i = 0; i < most_steps; ++i) {
        const Point p = spot.lifted((i + 0.5) * step);
        if (p.r < 0 || !context.work.contains(p)) break;
        // Across a groove, the normal of one flank runs into the other.
        const bool in_part = p.r < outer.at(p.z) && -p.r < inner.at(p.z);
        if (in_part && left_part) break;
        left_part = left_part || !in_part;
        sum += shop::full_turn * p.r * step * width;
      }
    }
  }
  return sum;
}

std::string reason_left(const Feature& feature, const SetupContext& context) {
  if (!feature.turnable) return "it is off the axis, and no set-up turns it toward a driven tool";
  return fmt::format("no tool of the library reaches {:.3g} mm of its {:.3g} mm",
                     unfinished_length(feature, context, context.work), length(feature.path));
}

}  // namespace turnmill::planner
