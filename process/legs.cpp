#include "process/legs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace turnmill::process {
namespace {

/// The part's angle after `moves`, if the toolpath depends on it.
std::optional<double> angle_after(std::optional<double> c, const std::vector<Move>& moves) {
  if (!c) return c;
  for (const Move& move : moves) c = move.kind == MoveKind::index ? move.c : *c + move.turn;
  return std::remainder(*c, shop::full_turn);
}

}  // namespace

std::vector<Toolpath> legs_of(const Operation& operation) {
  const Toolpath& whole = operation.toolpath;
  // The simulator reads these words: simulator/edge_change.hpp.
  const std::string message =
      fmt::format("Change the edge of T{} {}", whole.station.number, whole.station.tool.id);
  std::vector<Toolpath> legs{whole};
  legs.back().moves.clear();
  auto next = whole.moves.begin();
  for (const EdgeChange& change : operation.edge_changes) {
    Toolpath& leg = legs.back();
    if (change.move == 0) {
      leg.stop_before = leg.stop_before ? message + ". " + *leg.stop_before : message;
      continue;
    }
    const auto end = whole.moves.begin() + static_cast<std::ptrdiff_t>(change.move);
    leg.moves.insert(leg.moves.end(), next, end);
    leg.moves.insert(leg.moves.end(), change.out.begin(), change.out.end());
    next = end;
    Toolpath resumed = leg;
    resumed.c = angle_after(leg.c, leg.moves);
    resumed.start = change.start;
    resumed.moves = change.back;
    resumed.stop_before = message;
    resumed.own_lines.clear();
    legs.push_back(std::move(resumed));
  }
  legs.back().moves.insert(legs.back().moves.end(), next, whole.moves.end());
  return legs;
}

std::size_t leg_count(const Operation& operation) {
  return 1 + std::ranges::count_if(operation.edge_changes,
                                   [](const EdgeChange& change) { return change.move > 0; });
}

}  // namespace turnmill::process
