#include "planner/operations/plan_state.hpp"

#include "planner/operations/economy.hpp"

namespace turnmill::planner {

void PlanState::commit(OperationResult results) {
  for (Operation& operation : results.operations) {
    magazine.load(operation.toolpath);
    operation.setup = setup;
    if (operation.stage == Stage::rough)
      operation.bound = roughing_bound(operation, work, results.after, plan.job);
    plan.operations.push_back(std::move(operation));
  }
  work = std::move(results.after);
  finished.insert(results.finished.begin(), results.finished.end());
  refusals.merge(results.refusals);
}

}  // namespace turnmill::planner
