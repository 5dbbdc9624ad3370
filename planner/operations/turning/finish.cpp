#include <algorithm>
#include <memory>

#include "planner/operations/coverage.hpp"
#include "planner/operations/turning/cuts.hpp"
#include "planner/operations/turning/floor.hpp"
#include "planner/operations/turning/path_builder.hpp"

namespace turnmill::planner {
namespace {

/// Where a surface's normal has less than this along the radius, the whole edge meets it at once.
constexpr double steep = 0.3;

/// The stretch of the nose's path on which it works on the task's features.
Span stretch_of(const Task& task, const Path& path, double nose) {
  const Segment first = seen_from(task.side, task.features.front()->path).front();
  const Segment last = seen_from(task.side, task.features.back()->path).back();
  return {locate(path, first.start + nose * first.normal(0)),
          locate(path, last.end + nose * last.normal(1))};
}

Candidate contour(const Task& task, const SetupContext& context, const shop::Tool& tool) {
  const Insert insert(tool, context.job.machine);
  const Side side = insert.side;
  const double nose = insert.nose();
  const double skin = skin_for(allowance_for(tool, insert, context.job));
  Skyline floor = floor_for(tool, insert, context, 0);
  Path path = floor.path();
  if (side == Side::inside) {
    const Bar bar(tool, insert);
    const Skyline& hole = context.work.surface(side);
    const Skyline ceiling = bar.ceiling(hole);
    floor = ended_at(
        floor, std::max(bar.way_out(hole, ceiling), bar.limit(hole, context.work.front()) - skin));
    path = below(floor.path(), ceiling);
  }
  const Features& all = context.setup.target(side).features;
  Span own = stretch_of(task, path, nose);
  if (task.features.front() == all.front()) own.from = 0;
  if (task.features.back() == all.back()) own.to = length(path);

  std::vector<Span> spans;
  cutting::TurningCut cut{.radius = infinity, .slope = side == Side::inside ? shop::pi : 0};
  double outer = 0;
  double front = -infinity;
  bool walls = false;
  const double worth = worth_cutting(Stage::finish, context.job);
  for (const Span span : engaged(path, insert, context.work.surface(side), worth)) {
    const Span common{std::max(span.from, own.from), std::min(span.to, own.to)};
    if (common.from >= common.to) continue;
    spans.push_back(common);
    for (const Spot& centre : spots(slice(path, common), air_gap)) {
      const Spot contact{centre.lifted(-nose), centre.normal};
      // Along a wall the normal may run into the allowance of the next surface, which is no depth.
      const double depth = context.work.depth(side, contact);
      cut.depth = std::max(cut.depth, std::min(depth, skin));
      walls = walls || (contact.normal.r < steep && depth > worth);
      cut.radius = std::min(cut.radius, std::abs(contact.point.r));
      outer = std::max(outer, std::abs(contact.point.r));
      front = std::max(front, contact.point.z);
    }
  }
  if (cut.depth == 0) return {{}, context.work};

  const cutting::Conditions limits = conditions(task, context, tool, front);
  const auto regime =
      walls ? regime_at_wall(task, cut, outer, limits) : regime_for(task, cut, outer, limits);
  TurningPathBuilder builder(task, context, operation_of(task, regime, limits), floor);
  builder.cut(path, spans);
  return builder.finish();
}

/// The share of what was unfinished that `after` finishes; 0 if that is not worth a tool.
double gain(const Task& task, const SetupContext& context, const Workpiece& after) {
  // Where the cut stops short, the last of it is the fillet of whichever tool came first.
  const double back = context.setup.target(task.side).end + 1;
  // A tool that only makes a fillet smaller leaves the same work to the next.
  constexpr double least_gain = 1.5;
  double before = 0;
  double left = 0;
  bool completes = false;
  for (const Feature* feature : task.features) {
    const bool cut_short = feature->z_min < back;
    const double own = unfinished_length(*feature, context, context.work, back);
    const double stays = own == 0 ? 0 : unfinished_length(*feature, context, after, back);
    completes = completes || (own > 0 && stays == 0) ||
                (own == 0 && cut_short && unfinished_length(*feature, context, context.work) > 0 &&
                 unfinished_length(*feature, context, after) == 0);
    before += own;
    left += stays;
  }
  if (!completes && before - left < least_gain) return 0;
  return before == 0 ? 1 : 1 - left / before;
}

Candidate cleared_and_finished(const Task& task, const SetupContext& context,
                               const shop::Tool& tool) {
  const Task rest_task{Stage::rough, Scope::rest, task.side};
  const Candidate rest = turn_rough(rest_task, context, tool);
  Candidate result = contour(task, context.with(rest.after), tool);
  result.operations.insert(result.operations.begin(), rest.operations.begin(),
                           rest.operations.end());
  // Another contour may clear a corner beside a close size, but leaves its allowance.
  for (Operation& operation : result.operations) {
    std::erase_if(operation.features, [&](int id) {
      return task.leeway == 0 && context.job.close_size_of(id) != nullptr &&
             std::ranges::count(task.features, id, &Feature::id) == 0;
    });
  }
  result.share = result.operations.empty() ? 0 : gain(task, context, result.after);
  if (result.share <= 0) throw Refusal("it reaches nothing that is left to cut.");
  return result;
}

/// A first pass leaves only a skin, so that the last one bends tool and work less.
Candidate semi_finished(const Task& task, const SetupContext& context, const shop::Tool& tool) {
  constexpr double skin = 0.1;  // Under this, a honed edge rubs.
  const auto light = std::make_shared<shop::Job>(context.job);
  light->finish_allowance = std::min(skin, context.job.finish_allowance);
  try {
    Candidate made = cleared_and_finished(
        task, {*light, context.part, context.setup, context.work, context.roughing_tools}, tool);
    for (Operation& operation : made.operations) operation.stage = Stage::finish;
    return made;
  } catch (Refusal& refusal) {
    // The search refers to the job, which must outlive it.
    if (refusal.nearest) refusal.nearest = [light, search = refusal.nearest] { return search(); };
    throw;
  }
}

}  // namespace

Candidate turn_finish(const Task& task, const SetupContext& context, const shop::Tool& tool) {
  if (task.leeway == 0) return cleared_and_finished(task, context, tool);
  for (const auto way : {cleared_and_finished, semi_finished}) {
    try {
      return way(task, context, tool);
    } catch (const Refusal& refusal) {
      if (!refusal.failed) throw;
    }
  }
  // The plan warns of a band that it may not hold, and prefers a tool that does.
  constexpr double doubtful_share = 0.9;
  Task loose = task;
  loose.roughness = std::min(task.roughness, 1000 * task.leeway);
  while (true) {
    constexpr double step = 1.5;
    loose.leeway = std::min(step * loose.leeway, context.job.tolerance);
    try {
      Candidate made = semi_finished(loose, context, tool);
      made.share *= doubtful_share;
      return made;
    } catch (const Refusal& refusal) {
      if (!refusal.failed || loose.leeway == context.job.tolerance) throw;
    }
  }
}

}  // namespace turnmill::planner
