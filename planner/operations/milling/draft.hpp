// The cuts that make one feature off the axis.
#pragma once

#include <optional>
#include <set>
#include <string>

#include "geometry/milled.hpp"
#include "planner/operations/milling/order.hpp"

namespace turnmill::planner::milling {

/// The cuts of one way to make a feature, before they are taken.
struct Draft {
  Order order;
  bool whole = true;  ///< Or else the other set-up must cut its other end.

  double minutes() const;
};

/// An order with no cuts yet, and with the job's overrides for `feature`.
Order order_for(const Feature& feature, const Site& site, Magazine magazine,
                std::set<std::string> used);

/// Fills in `blank` by the quickest way. `begun` says that an earlier set-up has cut one end.
/// Gives nothing if the feature opens toward the chuck, and throws Refusal if no way works.
std::optional<Draft> best_draft(const geometry::Milled& milled, const Order& blank, bool begun);

}  // namespace turnmill::planner::milling
