#include "planner/operations/regimes.hpp"

#include <algorithm>

#include "cutting/chatter/milling_chatter.hpp"
#include "cutting/chatter/turning_chatter.hpp"
#include "process/chatter.hpp"

namespace turnmill::planner {
namespace {

template <typename Cut>
cutting::Regime<Cut> valid_regime(const Task& task, const Cut& cut, double extent,
                                  const cutting::Conditions& conditions) {
  const shop::FixedCuttingData& fixed_data = task.overrides.fixed_data;
  cutting::Regime<Cut> regime = cutting::fastest(cut, extent, conditions, fixed_data);
  if (cutting::all_ok(regime.checks)) return regime;
  Refusal refusal(operation_of(task, regime, conditions));
  if (fixed_data.any()) {
    refusal.nearest = [=] { return cutting::nearest_passing(cut, extent, conditions, fixed_data); };
  }
  throw Refusal(std::move(refusal));
}

}  // namespace

cutting::Conditions conditions(const Task& task, const SetupContext& context,
                               const shop::Tool& tool, double z) {
  const shop::Job& job = context.job;
  const bool finishing = task.stage == Stage::finish;
  // Marks count against the tolerance too, so they may take only half of it.
  const double roughness = task.roughness > 0 ? task.roughness : job.roughness;
  // Of a close size, bending may take half of the band and the marks a quarter.
  const double tolerance = task.leeway > 0 ? task.leeway : job.tolerance;
  const double finished_marks = std::min({roughness, 1000 * job.tolerance / 2, 1000 * tolerance});
  // With little or no allowance, roughing leaves the finished surface, and must be as fine.
  const double marks =
      finishing ? finished_marks : std::max(finished_marks, 1000 * rough_error(job));
  const double rough_deflection = std::max(rough_error(job), finished_marks / 1000);
  return {.machine = job.machine,
          .material = job.material,
          .tool = tool,
          .work = context.work.holding(std::min(z, context.work.front()), job.material,
                                       job.machine.chuck),
          .finishing = finishing,
          .roughness = marks,
          .deflection = finishing ? tolerance : rough_deflection,
          .edge_worth = job.economy.edge_worth(tool),
          .interrupted = !tool.spins() && is_interrupted(task, context)};
}

cutting::Regime<cutting::TurningCut> regime_for(const Task& task, const cutting::TurningCut& cut,
                                                double outer_radius,
                                                const cutting::Conditions& conditions) {
  return valid_regime(task, cut, outer_radius, conditions);
}

cutting::Regime<cutting::TurnMillCut> regime_for(const Task& task, const cutting::TurnMillCut& cut,
                                                 double length,
                                                 const cutting::Conditions& conditions) {
  return valid_regime(task, cut, length, conditions);
}

Operation operation_of(const Task& task, const cutting::Regime<cutting::TurningCut>& regime,
                       const cutting::Conditions& conditions) {
  const cutting::TurningCut& cut = regime.cut;
  const bool inside = task.side == Side::inside;
  const double speed = shop::speed_at(cut.rpm, cut.radius);
  const TurningSpeed spindle = task.overrides.fixed_data.part_rpm || cut.in_lobe
                                   ? TurningSpeed{0, cut.rpm}
                                   : TurningSpeed{speed, cutting::rpm_cap(conditions)};
  Operation operation{
      .stage = task.stage,
      .toolpath = {.station = {.tool = conditions.tool,
                               .mount = inside ? shop::Mount::axial : shop::Mount::radial},
                   .b = inside ? 0 : shop::pi / 2,
                   .turning = spindle},
      .settings = {.passes = regime.passes,
                   .depth = cut.depth,
                   .cutting_speed = speed,
                   .feed = cut.feed,
                   .part_rpm = {cut.rpm, cut.rpm}},
      .checks = regime.checks,
      .advice = cutting::advice(cut, conditions)};
  keep_worst_chatter(operation, cutting::TurningChatter(cut, conditions).estimate(speed));
  return operation;
}

Operation operation_of(const Task& task, const cutting::Regime<cutting::TurnMillCut>& regime,
                       const cutting::Conditions& conditions) {
  const cutting::TurnMillCut& cut = regime.cut;
  const bool axial = cut.scheme == cutting::Scheme::parallel;
  const double rpm = std::abs(cut.part_rpm);
  Operation operation{
      .stage = task.stage,
      .strategy = strategy_of(cut.scheme),
      .toolpath = {.station = {.tool = conditions.tool,
                               .mount = axial ? shop::Mount::axial : shop::Mount::radial},
                   .b = axial ? 0 : shop::pi / 2 - (cut.tilted ? cut.slope : 0),
                   .tool_rpm = cut.tool_rpm},
      .settings = {.passes = regime.passes,
                   .depth = cut.depth,
                   .cutting_speed = shop::speed_at(cut.tool_rpm, conditions.tool.cutter.radius),
                   .tool_rpm = cut.tool_rpm,
                   .part_rpm = {rpm, rpm},
                   .pitch = cut.pitch,
                   .offset = cut.offset},
      .checks = regime.checks,
      .advice = cutting::advice(cut, conditions),
      .turn_mill = cut};
  const cutting::TurnMillChatter chatter(cutting::engage(cut, conditions.tool), conditions);
  keep_worst_chatter(operation, chatter.estimate(cut.tool_rpm, rpm, conditions));
  return operation;
}

shop::Strategy strategy_of(cutting::Scheme scheme) {
  if (scheme == cutting::Scheme::parallel) return shop::Strategy::parallel;
  return scheme == cutting::Scheme::crossed ? shop::Strategy::crossed
                                            : shop::Strategy::intersecting;
}

}  // namespace turnmill::planner
