#include "planner/operations/turn_milling/surface.hpp"

#include <algorithm>

namespace turnmill::planner {
namespace {

using geometry::FeatureKind;

/// The edges run this far past the end of a surface, where nothing stops them, to leave no burr.
constexpr double run_out = 0.5;

Surface front_surface(const Task& task, const SetupContext& context) {
  const double z = task.allowance(context.job);
  const double front = context.work.front();
  const double outer = context.work.surface(Side::outside).between(z, front).highest();
  const double inner = -context.work.surface(Side::inside).between(z, front).highest();
  return {.guide = {{{outer, z}, {0, 1}}, {-1, 0}, outer - inner + run_out, 4 * air_gap},
          .depth = front - z,
          .length = outer - inner,
          .radius = outer,
          .front = front};
}

/// Where a cone's own stock ends: what a cutter's corner leaves on a shoulder behind it is not.
double own_back(double front, double back) {
  constexpr double corners = 2;
  return back + std::min(corners, (front - back) / 4);
}

/// The depth over the middle of a path. Near its ends stands the stock of its neighbours.
double depth_over(const Path& path, const Task& task, const SetupContext& context) {
  const double whole = length(path);
  const double most = context.job.finish_allowance + worth_cutting(Stage::rough, context.job);
  double depth = 0;
  for (const Spot& spot : spots(slice(path, {0.1 * whole, 0.9 * whole}), air_gap)) {
    depth = std::max(depth, context.work.depth(task.side, spot));
  }
  return std::min(depth, most);
}

}  // namespace

Surface surface_of(const Task& task, const SetupContext& context) {
  if (task.scope == Scope::front) return front_surface(task, context);
  const Feature& feature = *task.features.front();
  const Target& target = context.setup.target(task.side);
  const Skyline& stock = context.work.surface(task.side);
  const Path path = seen_from(task.side, feature.path);
  const double allowance = task.allowance(context.job);
  Surface surface{.kind = feature.kind,
                  .depth = depth_over(path, task, context),
                  .length = length(path),
                  .radius = feature.radius + height(task.side, allowance),
                  .front = feature.z_max};
  if (feature.kind == FeatureKind::curve) {
    surface.curve = path;
    return surface;
  }

  Segment line{path.front().start, path.back().end};
  const Point normal = line.normal(0);
  line = {line.start + allowance * normal, line.end + allowance * normal};
  if (feature.kind == FeatureKind::face) line = line.reversed();
  Guide& guide = surface.guide;
  guide = {{line.start, normal}, line.tangent(0), line.length() + run_out};
  if (feature.kind == FeatureKind::face) {
    guide.run_up = stock.highest() - line.start.r + 4 * air_gap;
    return surface;
  }
  guide.run_up = (context.work.front() - line.start.z) / -guide.direction.z + 4 * air_gap;
  const double to_end = (line.start.z - target.end) / -guide.direction.z;
  guide.length = std::min(guide.length, to_end);
  surface.length = std::min(surface.length, to_end);
  if (task.stage == Stage::finish) return surface;

  const double back = std::max(line.end.z + allowance, target.end) + run_out / 4;
  if (feature.kind == FeatureKind::cone) {
    const Skyline over = stock.between(own_back(line.start.z, back), line.start.z);
    surface.depth = over.overlap(Skyline({line})) * normal.r;
  } else {
    // The upper passes go on over whatever rises behind the cylinder.
    surface.depth = stock.between(back, context.work.front()).highest() - line.start.r;
    surface.front = context.work.front();
    surface.length = surface.front - back;
    // A cutter that is wider than the cylinder is long still takes all in front of it.
    guide.start.point.z = surface.front;
    guide.run_up = 4 * air_gap;
    guide.length = surface.front - target.end;
  }
  if (!(surface.depth > worth_cutting(Stage::rough, context.job))) surface.depth = 0;
  return surface;
}

Surface bands_over(const Surface& cylinder, const Task& task, const SetupContext& context) {
  const double level = cylinder.guide.start.point.r;
  const double top = level + cylinder.depth;
  const Target& target = context.setup.target(task.side);
  // The last band runs out past the cylinder's end, unless the part rises there.
  const double end = task.features.front()->z_min;
  const double allowance = task.allowance(context.job);
  const bool walled = target.keep.between(end - run_out - allowance, end).highest() >
                      level - allowance + on_skyline;
  const double back = std::max(walled ? end + allowance + stand_off : end - run_out, target.end);
  return {.guide = {{{top, back}, {0, 1}}, {-1, 0}, cylinder.depth - on_skyline, 4 * air_gap},
          .depth = cylinder.front - back,
          .length = cylinder.depth,
          .radius = std::max(std::abs(top), std::abs(level)),
          .front = cylinder.front};
}

Surface steps_over(const Surface& cone, int count, Side side, const SetupContext& context) {
  const Spot& small_end = cone.guide.start;
  const double length = cone.guide.length * -cone.guide.direction.z;
  const Skyline stock = context.work.surface(side).between(
      own_back(small_end.point.z, small_end.point.z - length + run_out), small_end.point.z);
  const double rise = stock.highest() - small_end.point.r;
  const double level = small_end.point.r + rise / count;
  return {.kind = FeatureKind::cylinder,
          .guide = {{{level, small_end.point.z}, {1, 0}},
                    {0, -1},
                    length,
                    context.work.front() - small_end.point.z + 4 * air_gap},
          .depth = rise - rise / count,
          .length = length / 2,
          .radius = std::abs(level),
          .front = cone.front,
          .deepest_pass = rise / count * (1 + 1e-6)};
}

}  // namespace turnmill::planner
