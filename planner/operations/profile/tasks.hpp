// What roughing and finishing share: how the choice for a task becomes operations, or a reason.
#pragma once

#include "planner/operations/choice.hpp"
#include "planner/operations/family.hpp"

namespace turnmill::planner {

class ProfileFamily : public Family {
 public:
  std::vector<std::string_view> kinds() const override;
  std::vector<OptionKey> option_keys() const override;
  std::string name(std::span<const Operation> made, const Plan& plan) const override;
};

/// The faces at Z0.
Features front_faces(const geometry::Part& part);

/// The side that an entry with no features works on.
Side side_of(const ListedOperation& entry);

/// Whether the entry asks for the front to be faced, by its kind or by one of its features.
bool faces_front(const Request& request);

/// Those of the request's features that lie on `side`, apart from the front, from the front to the
/// back. All of the side's if the entry names none. Throws OutOfReach.
Features listed_on(Side side, const Request& request, const PlanState& state,
                   const SetupContext& context);

/// The strategy that the task's override or else the job asks for.
shop::Strategy wanted_for(const Task& task, const shop::Job& job);

/// For a proposal: commits a choice, or records why there is none. Returns whether it cut anything.
bool settle(const Task& task, Choice choice, PlanState& state, const SetupContext& context);

/// For a listed entry: does `task` with the entry's strategy, tool and cutting data. Returns why
/// nothing was cut, or nothing. Throws Refusal if the cut is possible but fails a check.
std::optional<std::string> run_as_listed(Task task, const ListedOperation& entry, PlanState& state,
                                         const SetupContext& context);

}  // namespace turnmill::planner
