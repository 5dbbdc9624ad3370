// The one place that says which tools a family may take, and what each costs beyond its cut.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "planner/operations/magazine.hpp"
#include "planner/operations/task.hpp"

namespace turnmill::planner {

using Tools = std::vector<const shop::Tool*>;
using ToolTest = std::function<bool(const shop::Tool&)>;

bool cuts_material(const shop::Tool& tool, const shop::Material& material);

/// Those of the job's tools that cut its material and are `wanted`, in the library's order.
Tools library_tools(const shop::Job& job, const ToolTest& wanted);

/// Prices are in minutes for each part, so that they add to the time of a cut. A tool is held at
/// the B angle `b`, which matters only for a cutter in a turret.
class ToolSelector {
 public:
  /// It refers to both arguments.
  ToolSelector(const SetupContext& context, const Magazine& magazine)
      : context_(context), magazine_(magazine) {}

  /// Whether the tool has a station or can get one.
  bool has_room(const shop::Tool& tool, double b = 0) const;
  /// Of having the tool in the plan. It is 0 for one that the plan uses anyway, small for one that
  /// is in the machine, and higher for one that pushes another out or is too large for the work.
  double price(const shop::Tool& tool, double b = 0) const;
  /// The same, with the time of changing to it from the tool in use.
  double price_with_change(const shop::Tool& tool, double b = 0) const;

 private:
  bool is_oversize(const shop::Tool& tool) const;

  const SetupContext& context_;
  const Magazine& magazine_;
};

/// Tries tools on one cut, and keeps the objection to the one that comes nearest to making it.
class ToolTrial {
 public:
  /// The higher, the nearer. Between equals the first objection stands.
  using Nearness = std::function<double(const shop::Tool&)>;

  ToolTrial(const ToolSelector& selector, double b, Nearness nearness = {})
      : selector_(selector), b_(b), nearness_(std::move(nearness)) {}

  /// Whether the tool finds a station, and `cut` throws neither Refusal nor cutting::DomainError.
  bool passes(const shop::Tool& tool, const std::function<void()>& cut);
  /// Later objections count for more than all so far.
  void next_round() { nearest_ = -infinity; }

  /// Null while no tool has failed.
  const shop::Tool* failed_tool() const { return failed_tool_; }
  const std::string& objection() const { return objection_; }

 private:
  bool note_failure(const shop::Tool& tool, const std::string& objection);

  ToolSelector selector_;
  double b_;
  Nearness nearness_;
  double nearest_ = -infinity;
  const shop::Tool* failed_tool_ = nullptr;
  std::string objection_;
};

}  // namespace turnmill::planner
