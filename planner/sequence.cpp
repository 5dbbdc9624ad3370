#include "planner/sequence.hpp"

#include "planner/executor.hpp"
#include "planner/families.hpp"

namespace turnmill::planner {

void sequence(PlanState& state, const geometry::Part& part, const Setup& setup) {
  const SetupContext context{state.plan.job, part, setup, state.work};
  if (state.listed) {
    run_listed(state, context);
    return;
  }
  for (const auto& family : all_families()) family->propose(state, context);
}

}  // namespace turnmill::planner
