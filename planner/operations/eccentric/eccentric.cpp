#include "planner/operations/eccentric/eccentric.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cutting/turn_milling/pose.hpp"
#include "planner/operations/eccentric/passes.hpp"
#include "planner/operations/overrides.hpp"
#include "planner/operations/tool_selector.hpp"

namespace turnmill::planner {
namespace {

using geometry::Eccentric;

void require_machine_follows(const Eccentric& shape, const shop::Machine& machine) {
  const double stroke = std::hypot(shape.x, shape.y);
  const double travel = std::min(machine.y.travel.max, -machine.y.travel.min);
  if (stroke <= travel) return;
  throw Refusal(fmt::format(
      "turn-milling it needs Y to follow its throw of {:.4g} mm to both sides, but {} {}.", stroke,
      machine.id, travel > 0 ? fmt::format("travels {:g} mm", travel) : "has no Y axis"));
}

void require_possible(const shop::StageOverride& overrides) {
  using shop::Strategy;
  const Strategy asked = overrides.strategy.value_or(Strategy::automatic);
  if (asked == Strategy::parallel || asked == Strategy::crossed || asked == Strategy::turning ||
      overrides.fixed_data.offset.value_or(0) != 0) {
    throw Refusal("an eccentric is cut only with intersecting axes and no offset.");
  }
}

/// The widest first, and of those the shortest. Each can ramp, and forms a cylinder with its end.
Tools cutters(const Pin& pin, const Task& task, const shop::Job& job,
              const ToolSelector& selector) {
  Tools all = library_tools(job, [&](const shop::Tool& tool) {
    const shop::Cutter& cutter = tool.cutter;
    // A dished end finishes with its rim alone, whose two sides must between them pass all of it.
    const bool covers = task.stage == Stage::rough || !cutting::is_dished(tool) ||
                        pin.shape.z_max - pin.shape.z_min >= 4 * cutter.radius;
    return tool.kind == shop::ToolKind::mill && suits(tool, task, job) && cutter.centre_cutting &&
           tool.end_radius() > 0 && covers && cutter.neck_radius <= cutter.radius &&
           cutter.radius <= job.machine.max_cutter_radius && selector.has_room(tool, shop::pi / 2);
  });
  std::ranges::stable_sort(
      all, {}, [](const shop::Tool* tool) { return std::pair(-tool->cutter.radius, tool->reach); });
  return all;
}

/// The operation of the first cutter that leaves no corner larger than `corner` and passes the
/// checks.
Operation operation_on(const Pin& pin, const Task& task, double corner, const SetupContext& context,
                       const Magazine& magazine) {
  require_possible(task.overrides);
  std::string misfit =
      "the library has no centre-cutting end mill for it, or none finds a station. To finish, its "
      "end must be ground flat, or be at most half as wide as the pin.";
  const ToolSelector selector(context, magazine);
  // The longest of the widest cutters that fit comes nearest.
  constexpr double width_first = 1e6;
  ToolTrial trial(selector, shop::pi / 2, [](const shop::Tool& tool) {
    return width_first * tool.cutter.radius + tool.reach;
  });
  for (const shop::Tool* tool : cutters(pin, task, context.job, selector)) {
    if (const auto spot = Course(pin, *tool, 0).missed(corner, context.job.tolerance / 2)) {
      misfit = fmt::format(
          "no end mill reaches all of it from the side: {} leaves metal at Z{:.2f}, {:.2f} mm from "
          "its axis.",
          tool->id, spot->z, spot->r);
      continue;
    }
    Operation operation;
    if (trial.passes(*tool, [&] { operation = pass_over(pin, task, context, *tool); }))
      return operation;
  }
  const shop::Tool* failed = trial.failed_tool();
  throw Refusal(failed ? fmt::format("intersecting with {}: {}", failed->id, trial.objection())
                       : misfit);
}

bool needs_roughing(const Pin& pin, const shop::Job& job) {
  constexpr double least_depth = 0.02;
  return pin.top - pin.radius > job.finish_allowance + least_depth;
}

/// The operations of `stages`, with what `asked` says laid over the job's overrides. Loads their
/// cutters.
std::vector<Operation> operations_on(const Pin& pin, const std::vector<Stage>& stages,
                                     const shop::StageOverride& asked, const SetupContext& context,
                                     Magazine& magazine) {
  const shop::Job& job = context.job;
  const Feature& feature =
      *std::ranges::find(context.part.features, pin.shape.feature, &Feature::id);
  // A corner leaves 0.41 of its radius, so this is about one allowance more for the finisher.
  const double rough_corner = std::max(job.corner_radius, 3 * job.finish_allowance);
  // Where no shoulder stands beside it, the corner's radius would leave a ridge on the pin's edge.
  const double finish_corner = pin.shape.overhangs_shoulder ? job.tolerance : job.corner_radius;
  Magazine loaded = magazine;
  std::vector<Operation> operations;
  for (const Stage stage : stages) {
    Task task = task_for(stage, Scope::feature, Side::outside, {&feature}, job);
    task.overrides = overlaid(task.overrides, asked);
    operations.push_back(operation_on(
        pin, task, stage == Stage::rough ? rough_corner : finish_corner, context, loaded));
    loaded.load(operations.back().toolpath);
  }
  for (Operation& operation : operations) magazine.load(operation.toolpath);
  return operations;
}

/// Fills in the metal that the pin's operations take, and what that does to the balance.
void account(std::vector<Operation>& operations, const Pin& pin, const SetupContext& context) {
  const Eccentric& shape = pin.shape;
  const Skyline& work = context.work.surface(Side::outside);
  constexpr int slices = 200;
  const double step = (shape.z_max - shape.z_min) / slices;
  double stock = 0;
  double own = 0;
  double skin = 0;
  for (int i = 0; i < slices; ++i) {
    const double z = shape.z_min + (i + 0.5) * step;
    const double hole = context.work.surface(Side::inside).at(z);
    const double radius = pin.keep.at(z);
    // A bore that runs through the pin is in neither.
    const double bored = pin.stroke > radius ? hole * hole : 0;
    stock += shop::pi * (work.at(z) * work.at(z) - bored) * step;
    own += shop::pi * radius * radius * step;
    skin += shop::full_turn * radius * context.job.finish_allowance * step;
  }
  const double all = std::max(stock - own, 0.0);
  const double roughed = needs_roughing(pin, context.job) ? std::max(all - skin, 0.0) : 0;
  for (Operation& operation : operations)
    operation.removed_volume = operation.stage == Stage::rough ? roughed : all - roughed;
  if (operations.back().stage == Stage::rough) return;
  const double unbalance = own * 1e-9 * context.job.material.density * pin.stroke;
  const double per_rpm = shop::full_turn / 60;
  operations.back().advice.push_back(fmt::format(
      "It is {:.3g} kg·mm out of balance, which pulls with {:.3g} N at 1000 rpm in any later "
      "turning. The set-up's rpm limit allows for that.",
      unbalance, unbalance * 1000 * per_rpm * per_rpm));
}

/// The envelope's own features within the pin's length go with the metal that carried them.
void take(OperationResult& results, const Pin& pin, const geometry::Part& part) {
  const Eccentric& shape = pin.shape;
  constexpr double same_place = 0.002;
  results.after.cut(Side::outside,
                    skyline_of(part, Side::outside).between(shape.z_min, shape.z_max));
  results.finished.push_back(shape.feature);
  if (pin.stroke < pin.radius) return;
  for (const Feature& feature : part.features) {
    if (feature.turnable && feature.side == Side::inside &&
        feature.z_min > shape.z_min - same_place && feature.z_max < shape.z_max + same_place) {
      results.finished.push_back(feature.id);
    }
  }
}

}  // namespace

bool turned_to(const Eccentric& shape, const SetupContext& context) {
  const double back = shape.z_min - 1;
  const double front = shape.z_max + 1;
  const Skyline& work = context.work.surface(Side::outside);
  const double part = skyline_of(context.part, Side::outside).between(back, front).highest();
  const double slack = context.job.corner_radius + context.job.tolerance;
  return back > context.setup.clamping.jaw_front() &&
         work.between(back, front).highest() < part + slack &&
         (shape.z_min > 1 - context.part.length || context.work.back() > shape.z_min - slack);
}

OperationResult cut_eccentric(const Eccentric& shape, const shop::ListedOperation& entry,
                              bool roughed, const SetupContext& context, Magazine magazine) {
  require_machine_follows(shape, context.job.machine);
  if (shape.envelope.empty()) throw Refusal("the part's faces do not close about its axis.");
  const Pin pin(shape, context);
  std::vector<Stage> stages;
  if (!roughed && needs_roughing(pin, context.job)) {
    if (entry.stage == Stage::finish)
      throw Refusal("the pin is not roughed yet. Put this after the operation that roughs it.");
    stages.push_back(Stage::rough);
  }
  if (entry.stage != Stage::rough) stages.push_back(Stage::finish);
  OperationResult results(context.work);
  if (stages.empty()) return results;
  results.operations = operations_on(pin, stages, entry.asked, context, magazine);
  account(results.operations, pin, context);
  if (stages.back() == Stage::finish) take(results, pin, context.part);
  return results;
}

OperationResult cut_eccentrics(const SetupContext& context, Magazine magazine,
                               const std::set<int>& finished) {
  OperationResult results(context.work);
  for (const Eccentric& shape : geometry::eccentrics(context.part)) {
    if (finished.contains(shape.feature)) continue;
    const SetupContext now = context.with(results.after);
    try {
      require_machine_follows(shape, context.job.machine);
      if (!turned_to(shape, now) && !shape.envelope.empty()) continue;
      OperationResult one = cut_eccentric(shape, {}, false, now, magazine);
      for (Operation& operation : one.operations) {
        magazine.load(operation.toolpath);
        results.operations.push_back(std::move(operation));
      }
      std::ranges::copy(one.finished, std::back_inserter(results.finished));
      results.after = std::move(one.after);
    } catch (const Refusal& refusal) {
      results.refusals.emplace(shape.feature, refusal.what());
    }
  }
  return results;
}

}  // namespace turnmill::planner
