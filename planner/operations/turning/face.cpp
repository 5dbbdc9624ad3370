#include <fmt/core.h>

#include <algorithm>

#include "planner/operations/turning/cuts.hpp"
#include "planner/operations/turning/layer.hpp"
#include "planner/operations/turning/path_builder.hpp"

namespace turnmill::planner {

Candidate turn_face(const Task& task, const SetupContext& context, const shop::Tool& tool) {
  const Insert insert(tool, context.job.machine);
  const double nose = insert.nose();
  const double z = task.allowance(context.job);
  const double front = context.work.front();
  const double outer = context.work.surface(Side::outside).between(z, front).highest();
  const double inner = -context.work.surface(Side::inside).between(z, front).highest();
  // The nose's centre must come to the axis, or a pip stays.
  const double bottom = std::max(0.0, inner - air_gap);

  if (tool.insert.left_hand) throw Refusal("a left-hand tool cannot face the front.");
  if (std::ranges::any_of(insert.edge.vertices, [](Point v) { return v.z < 0; })) {
    throw Refusal("its entering angle is under 90°, so it cannot face.");
  }
  Workpiece faced = context.work;
  faced.face(z);
  const Skyline floor = insert.body_floor(faced.surface(Side::outside) | context.setup.chuck);
  if (floor.between(z + nose, front + nose).highest() > bottom + nose) {
    throw Refusal(
        fmt::format("its holder would meet the stock or the chuck before the tip is in "
                    "from Ø{:.4g}.",
                    2 * outer));
  }

  const auto [regime, limits] = facing_regime({inner, outer}, front - z, task, context, tool);
  TurningPathBuilder builder(task, context, operation_of(task, regime, limits), floor);
  for (int pass = regime.passes - 1; pass >= 0; --pass) {
    builder.face({outer + nose + 2 * air_gap, z + nose + pass * regime.cut.depth}, bottom);
  }
  return builder.finish();
}

}  // namespace turnmill::planner
