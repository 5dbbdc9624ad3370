// The cuts of one feature, and the choice of their tools.
#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "planner/operations/milling/site.hpp"
#include "planner/operations/tool_selector.hpp"

namespace turnmill::planner::milling {

/// Cuts are made phase by phase over all features, so that one tool serves many in a row.
enum class Phase { clear, mill, start, drill, bore, countersink, tap };

struct Cut {
  Phase phase = Phase::mill;
  Operation operation;
};

/// How the tools that the job's list gives a feature count.
enum class ToolChoice { any, listed_first, only_listed };

/// It is dropped whole, with the stations that it took, if one of its cuts is refused.
struct Order {
  /// Those of `kind` that cut the job's material and are `wanted`, the largest first.
  Tools tools(shop::ToolKind kind, const std::function<bool(const shop::Tool&)>& wanted) const;
  /// Whether an entry of the list names `tool` for the feature.
  bool lists(const shop::Tool& tool) const;
  /// Whether the job's override or its list asks for `tool`, so that it wins over a quicker one.
  bool prefers(const shop::Tool& tool) const;
  /// The user's, if they are meant for `tool`.
  shop::FixedCuttingData fixed_data(const shop::Tool& tool) const;

  /// The cheapest operation that `make` gives for one of the first few `tools` that can do it.
  /// Throws the Refusal of the longest tool if none can; `tools` must not be empty.
  Operation best(Tools tools, const View& view,
                 const std::function<Operation(const shop::Tool&)>& make) const;
  /// The same where `make` is slow: only the valid tool of least `minutes` is given to it.
  Operation likeliest(const Tools& tools, const View& view,
                      const std::function<double(const shop::Tool&)>& minutes,
                      const std::function<Operation(const shop::Tool&)>& make) const;
  /// Its time, and its share of the tool's price and change.
  double cost(const Operation& operation) const;
  double cost(const shop::Tool& tool, double b, double minutes) const;
  ToolSelector selector() const { return {site->context, magazine}; }
  void add(Phase phase, Operation operation);

  const Site* site = nullptr;
  Magazine magazine;
  std::set<std::string> used;  ///< The tools of this order and of those before it.
  const Feature* feature = nullptr;
  shop::StageOverride overrides;
  std::optional<shop::Thread> thread;
  std::vector<Cut> cuts;
  std::vector<const shop::ListedOperation*> listed;  ///< The entries that name the feature.
  ToolChoice choice = ToolChoice::any;
  /// This one and those after it that are the same but for their angle: one tool serves them all.
  int like_features = 1;
};

}  // namespace turnmill::planner::milling
