// A sprung diamond drawn once along a finished surface.
#include <fmt/core.h>

#include <algorithm>

#include "cutting/surface/burnish.hpp"
#include "planner/operations/burnishing/burnishing.hpp"
#include "planner/operations/coverage.hpp"
#include "planner/operations/threading/static_tool.hpp"
#include "planner/operations/tool_selector.hpp"
#include "planner/operations/travel.hpp"

namespace turnmill::planner {
namespace {

/// The Rz in µm of the finish that a diamond can press flat.
constexpr double finish_to_burnish = 6.3;
/// A spring that leans more from the surface's normal jams in its guide.
constexpr double steepest = shop::radians(45.5);
/// The tip lands and lifts this far from an edge, which would chip it, and from a wall.
constexpr double end_gap = 0.3;

/// Whether all of `feature` looks toward a tool in `view`.
bool faces(const Feature& feature, View view) {
  return std::ranges::all_of(spots(feature.path, air_gap), [view](const Spot& spot) {
    return seen_in(view, spot.normal).r >= std::cos(steepest);
  });
}

/// The longest stretch of `line` that `floor` leaves free.
Path longest_free(const Path& line, const Skyline& floor) {
  Span best;
  double from = 0;
  std::vector<Span> blocked = covered(line, floor);
  blocked.push_back({length(line), length(line)});
  for (const Span span : blocked) {
    if (span.from - from > best.to - best.from) best = {from, span.from};
    from = span.to;
  }
  if (best.to - best.from <= 3 * end_gap) return {};
  return slice(line, {best.from + end_gap, best.to - end_gap});
}

/// The line of the tip's centre, `distance` off the surface.
Skyline offset_line(const Path& surface, double distance) {
  const Point front = surface.front().start + distance * surface.front().normal(0);
  const Point back = surface.back().end + distance * surface.back().normal(1);
  return grown(Skyline(surface), distance).between(back.z, front.z);
}

Toolpath moves_along(const Path& line, const StaticTool& static_tool,
                     const cutting::BurnishCut& cut, double travel) {
  Toolpath toolpath = static_tool.come_to({travel, line.front().start.z}, {cut.speed, cut.max_rpm});
  const auto feed = [&](Point to) {
    toolpath.moves.push_back({.kind = MoveKind::line, .to = static_tool.tip(to), .feed = cut.feed});
  };
  const Point over{cutting::burnishing_press + air_gap, 0};
  if (line.front().start.r + over.r < travel) {
    rapid_to(toolpath, static_tool.tip(line.front().start + over));
  }
  feed(line.front().start);
  for (const Segment& segment : line) {
    feed(segment.end);
    if (!segment.is_arc()) continue;
    Move& arc = toolpath.moves.back();
    arc.kind = MoveKind::arc;
    arc.sweep = static_tool.view() == View::inside ? -segment.sweep : segment.sweep;
    arc.centre = static_tool.tip(segment.centre());
  }
  const Point end = line.back().end;
  feed({std::min(travel, end.r + over.r), end.z});
  rapid_to(toolpath, static_tool.tip({travel, end.z}));
  static_tool.leave(toolpath, {travel, end.z});
  return toolpath;
}

/// Throws Refusal.
Operation burnished(const Feature& feature, const shop::Tool& tool, const SetupContext& context) {
  const shop::Job& job = context.job;
  const StaticTool static_tool(tool, context);
  const View view = static_tool.view();
  const double tip = tool.corner_radius;
  const Path surface = skyline_in(view, feature.path).path();
  if (std::ranges::any_of(surface,
                          [&](const Segment& s) { return s.sweep < 0 && s.radius() <= tip; })) {
    throw Refusal("the tip is rounder than the surface's hollow");
  }
  const Skyline ground = context.work.skyline(view);
  const Skyline floor = drop({static_tool.edge().vertices, tip - job.tolerance}, ground) |
                        static_tool.body_floor() | static_tool.fixture_floor();
  const Skyline touching = offset_line(surface, tip);
  double travel = touching.highest() + static_tool.lift(touching.highest() - tip);
  Path free = touching.path();
  if (view == View::inside) {
    // A bar comes and goes along Z, over all that is in front.
    const double over = std::max(touching.highest() - tip,
                                 ground.between(surface.front().start.z, infinity).highest());
    if (tool.insert.min_bore > -2 * over) {
      throw Refusal(fmt::format("it needs a bore of Ø{:g}; one that enters Ø{:.4g} would do",
                                tool.insert.min_bore, -2 * over));
    }
    travel = over + tip + static_tool.lift(over);
    free = touching.between(static_tool.far_wall(travel), infinity).path();
  }
  if (!free.empty()) free = longest_free(free, floor);
  // A wall at either end keeps the tip away by its radius, and its shank by a little more.
  const double left = length(touching.path()) - length(free);
  if (free.empty() || left > 2 * (tip + holder_margin + end_gap)) {
    throw Refusal(fmt::format("walls, its holder or the chuck keep it from {:.1f} mm of {:.1f} mm",
                              left, length(touching.path())));
  }
  const Skyline pressed = offset_line(surface, tip - cutting::burnishing_press)
                              .between(free.back().end.z, free.front().start.z);

  const cutting::Conditions conditions{
      job.machine, job.material, tool,
      context.work.holding(feature.z_max, job.material, job.machine.chuck)};
  const cutting::BurnishCut cut = cutting::smoothing(feature.radius, conditions);
  Toolpath toolpath = moves_along(pressed.path(), static_tool, cut, travel);
  const TurningSpeed speed{cut.speed, cut.max_rpm};
  const double least = std::min(feature.path.front().start.r, feature.path.back().end.r);
  Operation operation{
      .stage = Stage::finish,
      .toolpath = std::move(toolpath),
      .settings = {.passes = 1,
                   .cutting_speed = cut.speed,
                   .feed = cut.feed,
                   .part_rpm = {rpm_at(speed, feature.radius), rpm_at(speed, least)}},
      .checks = cutting::check(cut, conditions),
      .advice = {fmt::format("Set the spring to {:.0f} N at {:g} mm of travel. {:.1f} mm at the "
                             "ends stay as turned.",
                             cut.force, cutting::burnishing_press, left)},
      .process = Process::burnish,
      .warnings = {{Harm::scrap,
                    fmt::format("The spring of {} must press with {:.0f} N.", tool.id, cut.force),
                    fmt::format("set the burnishing spring to {:.0f} N", cut.force)}}};
  const Task task{Stage::finish, Scope::feature, feature.side, {&feature}};
  return std::move(completed(std::move(operation), task, context, context.work).operations[0]);
}

}  // namespace

Operation burnishing_of(const Feature& feature, const std::optional<std::string>& named,
                        const SetupContext& context, const Magazine& magazine) {
  const ToolSelector selector(context, magazine);
  Tools tools = library_tools(context.job, [&](const shop::Tool& tool) {
    return named.value_or(tool.id) == tool.id && tool.kind == shop::ToolKind::burnishing &&
           !(context.setup.tailstock && tool.along_z()) &&
           faces(feature, StaticTool(tool, context).view());
  });
  std::ranges::stable_sort(tools, {}, [&](const shop::Tool* tool) {
    return std::pair(selector.price_with_change(*tool), -tool->insert.shank);
  });
  ToolTrial trial(selector, 0);
  for (const shop::Tool* tool : tools) {
    Operation operation;
    if (trial.passes(*tool, [&] { operation = burnished(feature, *tool, context); }))
      return operation;
  }
  if (const shop::Tool* tool = trial.failed_tool())
    throw Refusal(fmt::format("with {}, {}", tool->id, trial.objection()));
  if (named) throw Refusal(fmt::format("{} is no burnisher that reaches this surface", *named));
  throw Refusal(fmt::format(
      "the library has no burnisher for {} whose spring stands within 45° of all of the surface's "
      "normals",
      context.job.material.id));
}

bool burnisher_reaches(const Feature& feature, const SetupContext& context) {
  if (context.setup.tailstock && !faces(feature, View::outside)) return false;
  // One that looks toward the chuck waits for the work to be turned over.
  return feature.path[feature.path.size() / 2].normal(0.5).z >= -std::sin(steepest);
}

shop::Job with_burnishing_finish(shop::Job job) {
  for (shop::FeatureOverride& entry : job.overrides) {
    if (!entry.burnish || entry.roughness || job.roughness <= finish_to_burnish) continue;
    entry.roughness = finish_to_burnish;
    job.assumed.push_back(fmt::format("roughness of feature {}: Rz {:g} (before burnishing)",
                                      entry.feature, finish_to_burnish));
  }
  return job;
}

OperationResult burnish(const SetupContext& context, Magazine magazine,
                        const std::vector<Operation>& done) {
  OperationResult results(context.work);
  for (const Feature& feature : context.part.features) {
    if (treatment_owed(feature.id, context.job, done) != "burnishing") continue;
    try {
      if (!feature.turnable) throw Refusal("only a turned surface can be");
      if (unfinished_length(feature, context, context.work) > 0) continue;
      if (!burnisher_reaches(feature, context)) continue;
      results.operations.push_back(burnishing_of(feature, std::nullopt, context, magazine));
      magazine.load(results.operations.back().toolpath);
    } catch (const Refusal& refusal) {
      results.refusals[feature.id] = fmt::format("it is not burnished: {}", refusal.what());
    }
  }
  return results;
}

}  // namespace turnmill::planner
