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
    surface.depth = stock.between(back, line.start.z).overlap(Skyline({line})) * normal.r;
  } else {
    // The upper passes go on over whatever rises behind the cylinder.
    surface.depth = stock.between(back, context.work.front()).highest() - line.start.r;
    surface.front = context.work.front();
    surface.length = surface.front - back;
    guide.length = to_end;
  }
  if (!(surface.depth > worth_cutting(Stage::rough, context.job))) surface.depth = 0;
  return surface;
}

}  // namespace turnmill::planner
