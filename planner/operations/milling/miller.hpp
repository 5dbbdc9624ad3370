// Takes one end mill through a pocket, layer by layer.
#pragma once

#include "planner/operations/milling/order.hpp"
#include "planner/operations/milling/rings.hpp"
#include "planner/operations/milling/shapes.hpp"

namespace turnmill::planner::milling {

/// Its functions throw Refusal.
class Miller {
 public:
  Miller(const Order& order, const Pocket& pocket);

  /// No metal of the pocket stands higher.
  double top() const { return top_; }
  void check_turned() const;

  /// Clears all of `layer` that `tool` reaches.
  Operation mill(const shop::Tool& tool, const Layer& layer) const;
  /// The same with the one of `tools` that promises to be quickest.
  Operation mill(const Tools& tools, const Layer& layer) const;

 private:
  /// Minutes, as if the pocket were a strip. It refuses what no path can mend.
  double estimate(const shop::Tool& tool) const;
  double floor_for(const shop::Tool& tool) const;
  std::optional<std::string> obstacle(const shop::Tool& tool, const std::vector<Ring>& rings) const;
  std::vector<Ring> rings_for(const shop::Tool& tool, const Layer& layer,
                              const Region& fence) const;

  const Order& order_;
  const Site& site_;
  const Pocket& pocket_;
  const View& view_;
  Polygon probes_;  ///< Just inside the outline.
  double top_ = 0;
};

}  // namespace turnmill::planner::milling
