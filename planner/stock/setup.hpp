// One set-up: how the stock is held, and what is to be made of it.
#pragma once

#include <stdexcept>
#include <string>

#include "planner/stock/target.hpp"
#include "shop/job.hpp"

namespace turnmill::planner {

/// No tool comes closer to the jaws or the chuck than this.
constexpr double chuck_margin = 1;
/// What parting off leaves for the second set-up to face.
constexpr double parting_allowance = 0.5;
/// Stock behind the part that is shorter than this is not worth parting off.
constexpr double least_stub = 4;

/// The stock does not hold the part, or the machine cannot hold the stock.
struct SetupError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Setup {
  shop::Clamping clamping;
  /// The chuck with its margin.
  Skyline chuck;
  Target outside;
  Target inside;
  /// Why the cut stops short of the crest, if it does.
  std::string stop_reason;
  /// Whether the tailstock holds the front. `chuck` then includes it, and no tool can work there.
  bool tailstock = false;

  const Target& target(Side side) const { return side == Side::inside ? inside : outside; }
};

}  // namespace turnmill::planner
