// What the planner knows between one operation and the next.
#pragma once

#include <map>
#include <set>

#include "planner/operations/result.hpp"

namespace turnmill::planner {

/// A plan as it grows, from one set-up to the next.
struct PlanState {
  Plan plan;
  Workpiece work;
  Magazine magazine;
  int setup = 1;
  std::set<int> finished;  ///< Features that are done though `work` cannot show it.
  std::map<int, std::string> refusals;
  bool overtaxed = false;  ///< Whether some cut was left out because no regime passed its checks.
  Ranking boring_bars;     ///< Those that the proposal has chosen for this set-up's bore.
  /// The entries of the job's list that have not run yet. `plan.job.operations` has the others.
  std::vector<shop::ListedOperation> pending;
  std::string waiting_reason;  ///< Why an entry that names no set-up had to wait for a later one.
  bool turned_over = false;
  bool wants_tailstock = false;     ///< In this set-up, once the seat for its centre is cut.
  bool wants_stub_centred = false;  ///< Whether that seat is to be cut in front of the part.
  bool roughed_on_centre = false;   ///< Whether only what the tailstock hid is left to rough.
  std::optional<Workpiece> before_parting;  ///< If this set-up has parted off.
  bool listed = false;  ///< Whether the job lists its operations, so that none are proposed.

  /// Gives the operations their stations, and goes on from what they leave.
  void commit(OperationResult results);
};

}  // namespace turnmill::planner
