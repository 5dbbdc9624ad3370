#include "planner/operations/task.hpp"

#include <algorithm>

#include "planner/operations/coverage.hpp"
#include "planner/operations/tool_selector.hpp"
#include "planner/operations/travel.hpp"

namespace turnmill::planner {

Refusal::Refusal(Operation operation)
    : std::runtime_error(cutting::describe(cutting::binding(operation.checks))),
      failed(std::move(operation)) {
  failed->toolpath.moves.clear();
}

bool suits(const shop::Tool& tool, const Task& task, const shop::Job& job) {
  if (!cuts_material(tool, job.material)) return false;
  if (task.overrides.tool) return tool.id == *task.overrides.tool;
  if (std::ranges::count(task.blunted, tool.id) > 0) return false;
  if (task.stage == Stage::finish) return tool.duty != shop::Duty::roughing;
  return tool.duty != shop::Duty::finishing || task.scope == Scope::rest;
}

bool is_interrupted(const Task& task, const SetupContext& context) {
  const shop::Job& job = context.job;
  if (task.stage != Stage::rough || task.side == Side::inside || !job.interrupted_blank())
    return false;
  if (job.blank.interrupted || (job.stock && job.stock->forged())) return true;
  // A bar that is only out of round is solid within the part's greatest diameter.
  const Skyline cut =
      context.work.surface(Side::outside).between(context.setup.outside.end, infinity);
  return cut.highest() > context.part.max_radius + 2 * job.finish_allowance;
}

void assign(Operation& operation, const Features& features) {
  // A contour takes its name from its longest feature along the axis.
  double longest = -infinity;
  for (const Feature* feature : features) {
    operation.features.push_back(feature->id);
    if (feature->z_max - feature->z_min > longest) {
      longest = feature->z_max - feature->z_min;
      operation.surface = feature->kind;
    }
  }
}

Candidate completed(Operation operation, const Task& task, const SetupContext& context,
                    Workpiece after) {
  const shop::Machine& machine = context.job.machine;
  const double chuck_face = context.setup.clamping.chuck_face(machine.chuck);
  for (cutting::Check& check : travel_checks(operation.toolpath, machine, chuck_face)) {
    operation.checks.push_back(std::move(check));
  }
  if (!cutting::all_ok(operation.checks)) throw Refusal(std::move(operation));
  assign(operation, task.scope == Scope::rest ? touched(task.side, context, after) : task.features);
  const Features& all = context.setup.target(task.side).features;
  if (operation.features.empty() && task.scope == Scope::rest && !all.empty()) {
    assign(operation, {all.back()});  // It only makes room behind the last one.
  }
  if (task.scope == Scope::front) operation.surface = geometry::FeatureKind::face;
  operation.time = duration(operation.toolpath, machine);
  operation.removed_volume = context.work.volume() - after.volume();
  return {{std::move(operation)}, std::move(after)};
}

}  // namespace turnmill::planner
