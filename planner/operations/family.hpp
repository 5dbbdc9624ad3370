// What every family of operations does: propose operations, and generate one that a job lists.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "planner/operations/plan_state.hpp"

namespace turnmill::planner {

using shop::ListedOperation;

/// One entry of the job's list, as it is handed to a family.
struct Request {
  const ListedOperation& entry;
  /// Those of the entry's features that the family takes. Empty if the entry names none.
  Features features;
  /// Every entry that may run in this set-up, this one included.
  std::span<const ListedOperation> list;

  /// The value of one of the family's own keys; `fallback` if the entry does not give it.
  std::string option(const std::string& key, const std::string& fallback = "") const;
};

/// The entry cannot run while the work is held this way, but it might in a later set-up.
struct OutOfReach : Refusal {
  using Refusal::Refusal;
  OutOfReach(const Feature& feature, const PlanState& state);
};

/// A key that only some kinds of entry know.
struct OptionKey {
  std::string_view key;
  std::vector<std::string_view> values;  ///< Those allowed; empty if any text is.
};

/// One object serves one set-up, so it may keep what it has worked out from one entry to the next.
/// The `context` that it is given always shows `state` as it stands.
class Family {
 public:
  virtual ~Family() = default;

  /// The values of `kind` under which a job lists its operations.
  virtual std::vector<std::string_view> kinds() const = 0;
  virtual std::vector<OptionKey> option_keys() const { return {}; }
  /// Whether it does what `entry`, which is of one of its kinds, asks for `feature`. That is null
  /// if the entry names no feature. Several families may share an entry.
  virtual bool takes(const ListedOperation& entry, const Feature* feature) const = 0;

  /// Commits all that it can do in the set-up. Each operation has the entry that makes it again.
  /// What it must leave, it explains in `state.refusals`.
  virtual void propose(PlanState& state, const SetupContext& context) = 0;
  /// Commits the operations of one entry; none if nothing is left to cut. Throws Refusal if the
  /// entry cannot work, and OutOfReach only before it has committed anything.
  virtual void generate(const Request& request, PlanState& state, const SetupContext& context) = 0;

  /// What a setter calls the work of one entry: "Thread M20x1.5". `made` is not empty.
  virtual std::string name(std::span<const Operation> made, const Plan& plan) const = 0;
};

/// The entry of `kind` that makes `operation` again, by its features and its tool.
ListedOperation entry_of(const Operation& operation, std::string kind);

/// The feature of `part` that has this id, which must exist.
const Feature& feature_with(int id, const geometry::Part& part);

/// A size for a name, in the unit of the job's programs and with no unit behind it: "58", "0.375".
std::string size_in(double mm, const shop::Job& job);

}  // namespace turnmill::planner
