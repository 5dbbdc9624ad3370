// The kinds of work off the axis. Each function adds cuts to an order, or throws Refusal.
#pragma once

#include "planner/operations/milling/order.hpp"
#include "planner/operations/milling/shapes.hpp"

namespace turnmill::planner::milling {

void cut_hole(Order& order, const Hole& hole);
/// The same for a hole that is seen from both its mouths: each makes half of the wall they share.
void cut_halves(Order& order, const Hole& near, const Hole& far);
/// Taps the wall `index` of a hole that is drilled down to `floor`, with the order's thread.
void tap_hole(Order& order, const Hole& hole, std::size_t index, double floor);
void cut_pocket(Order& order, const Pocket& pocket);

}  // namespace turnmill::planner::milling
