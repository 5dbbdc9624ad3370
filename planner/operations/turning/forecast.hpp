// Which boring bars a hole needs, and what they would make of it, without planning their passes.
#pragma once

#include "planner/operations/task.hpp"
#include "planner/operations/tool_selector.hpp"
#include "planner/operations/turning/bar.hpp"

namespace turnmill::planner {

class Forecast {
 public:
  struct Outcome {
    Workpiece work;
    double minutes = 0;
    double unfinished = 0;  ///< The length of the bore's surfaces that is left.
    std::vector<const shop::Tool*> bars;
  };

  /// With those of the job's bars that find a station.
  Forecast(const SetupContext& context, const ToolSelector& selector);

  /// By the cheapest bars that finish as much as all of them would.
  Outcome bored(const Workpiece& work) const;

 private:
  struct Borer {
    const shop::Tool* tool;
    double price;  ///< Minutes, with its change.
    Bar bar;
    double nose;
    double limit;     ///< The deepest Z of its nose in the part.
    double skin;      ///< What one pass takes of a bottom.
    Skyline bore;     ///< What it would leave, were there no other stock in its way.
    Skyline ceiling;  ///< In that bore, before it is finished.
  };
  using Borers = std::vector<const Borer*>;

  bool cut(const Borer& borer, Outcome& outcome) const;
  /// With each of `borers` that finds work; the others are taken out.
  Outcome bored_by(Borers& borers, const Workpiece& work) const;
  double unfinished(const Workpiece& work) const;

  const SetupContext& context_;
  std::vector<Borer> borers_;  ///< The stiffest first.
};

}  // namespace turnmill::planner
