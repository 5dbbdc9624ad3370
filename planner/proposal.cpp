#include "planner/proposal.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "planner/honoured.hpp"
#include "planner/operation_list.hpp"
#include "planner/operations/plan_types.hpp"
#include "shop/error.hpp"

namespace turnmill::planner {
namespace {

/// Why `executed` may not stand for `proposal`; empty if it may.
std::string shortfall(const Plan& executed, const Plan& proposal) {
  if (!executed.failures.empty()) return executed.failures.front();
  for (const Unmachined& left : executed.unmachined) {
    if (std::ranges::count(proposal.unmachined, left.feature, &Unmachined::feature) == 0)
      return fmt::format("feature {} stays unfinished.", left.feature);
  }
  return "";
}

/// A list names its tools, so only the proposal knows what else was weighed, and why it left what
/// it left.
void copy_reasons(const Plan& proposal, Plan& executed) {
  for (const Operation& weighed : proposal.operations) {
    const auto same = std::ranges::find(executed.operations, weighed.entry.id,
                                        [](const Operation& o) { return o.entry.id; });
    if (same == executed.operations.end()) continue;
    for (Operation& operation : executed.operations) {
      if (operation.entry.id == weighed.entry.id) operation.chosen_because = weighed.chosen_because;
    }
    same->rejected.insert(same->rejected.end(), weighed.rejected.begin(), weighed.rejected.end());
  }
  for (Unmachined& left : executed.unmachined) {
    left.reason =
        std::ranges::find(proposal.unmachined, left.feature, &Unmachined::feature)->reason;
  }
  for (const Warning& warning : proposal.warnings) {
    if (warning.harm == Harm::note &&
        std::ranges::count(executed.warnings, warning.text, &Warning::text) == 0) {
      executed.warnings.push_back(warning);
    }
  }
}

}  // namespace

Plan executed_proposal(Plan proposal, const shop::Job& given,
                       const std::function<Plan(const shop::Job&)>& run_list) {
  list_proposal(proposal);
  if (!proposal.failures.empty()) return proposal;
  proposal.job.proposal = "unedited";
  shop::Job listed = proposal.job;
  listed.chuck_settings = given.chuck_settings;
  listed.economy = given.economy;
  const bool takes_overrides = write_overrides_into(listed.operations, proposal);
  Plan executed;
  try {
    executed = run_list(listed);
  } catch (const shop::InputError& error) {
    executed.failures = {error.what()};  // The list is the planner's, so the user is not to blame.
  }
  if (takes_overrides && !executed.failures.empty()) return executed;
  if (const std::string why = shortfall(executed, proposal); !why.empty()) {
    proposal.warnings.push_back(
        {Harm::note,
         "job.yaml does not give these programs again, unless it is planned with "
         "`--replan`. Run from its list, " +
             why});
    return proposal;
  }
  for (Operation& operation : executed.operations) operation.rejected.clear();
  copy_reasons(proposal, executed);
  std::vector<shop::ListedOperation> cutting;
  for (const Step& step : steps_of(executed)) {
    if (step.cuts()) cutting.push_back(step.entry);
  }
  executed.job.operations = std::move(cutting);
  return executed;
}

}  // namespace turnmill::planner
