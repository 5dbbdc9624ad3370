#include "planner/operations/milling/schedule.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>

#include "cutting/checks/regime.hpp"
#include "planner/operations/edge_changes.hpp"
#include "planner/operations/travel.hpp"
#include "process/chatter.hpp"

namespace turnmill::planner::milling {
namespace {

/// C is written to a thousandth of a degree.
constexpr double same_angle = 1e-5;

bool same_pose(const Toolpath& a, const Toolpath& b) {
  return a.station.tool.id == b.station.tool.id && a.b == b.b;
}

/// How far C turns on from `from` to `to`, always the same way round.
double turn_between(const Toolpath& from, const Toolpath& to) {
  const double turn = std::remainder(to.c.value_or(0) - from.c.value_or(0), shop::full_turn);
  return turn < -same_angle ? turn + shop::full_turn : turn;
}

/// Of the cuts that wait for no other of their feature: the nearest for the tool in hand, or else
/// the first of the earliest phase.
std::size_t next_of(const std::vector<Cut>& cuts, const Toolpath* last) {
  std::set<int> busy;
  std::size_t best = 0;
  std::optional<std::tuple<bool, Phase, double>> least;
  for (std::size_t i = 0; i < cuts.size(); ++i) {
    if (!busy.insert(cuts[i].operation.features.front()).second) continue;
    const Toolpath& toolpath = cuts[i].operation.toolpath;
    const bool in_hand = last && same_pose(*last, toolpath);
    const std::tuple rank(!in_hand, cuts[i].phase, in_hand ? turn_between(*last, toolpath) : 0);
    if (least && rank >= *least) continue;
    least = rank;
    best = i;
  }
  return best;
}

bool may_join(const Operation& first, const Operation& second) {
  const Toolpath& a = first.toolpath;
  const Toolpath& b = second.toolpath;
  const bool square = a.b == 0 || a.b == shop::pi / 2;
  const auto alike = [](double x, double y) { return std::abs(x - y) <= 0.01 * x; };
  return same_pose(a, b) && square && !a.polar && !b.polar && a.tool_rpm == b.tool_rpm &&
         first.process == second.process && a.title == b.title && first.surface == second.surface &&
         alike(first.settings.feed, second.settings.feed) &&
         alike(first.settings.depth, second.settings.depth);
}

/// Both end and begin where the part may turn; between them the tool keeps to the higher level.
void join(Operation& first, const Operation& second, const shop::Machine& machine) {
  Toolpath& toolpath = first.toolpath;
  const Toolpath& next = second.toolpath;
  const auto level = toolpath.b == 0 ? &Position::z : &Position::x;
  Position over = end_of(toolpath);
  over.*level = std::max(over.*level, next.start.*level);
  rapid_to(toolpath, over);
  Position target = next.start;
  target.*level = over.*level;
  rapid_to(toolpath, target);
  double c = toolpath.c.value_or(0);
  for (const Move& move : toolpath.moves) {
    if (move.kind == MoveKind::index) c = move.c;
  }
  if (std::abs(std::remainder(next.c.value_or(0) - c, shop::full_turn)) > same_angle) {
    toolpath.moves.push_back(
        {.kind = MoveKind::index, .to = end_of(toolpath), .c = next.c.value_or(0)});
  }
  rapid_to(toolpath, next.start);
  allow_stop(first.places_to_stop, toolpath, {});
  for (EdgeChange place : second.places_to_stop) {
    place.move += toolpath.moves.size();
    first.places_to_stop.push_back(std::move(place));
  }
  for (cutting::WearStep step : second.wear) {
    step.move += toolpath.moves.size();
    first.wear.push_back(step);
  }
  toolpath.moves.insert(toolpath.moves.end(), next.moves.begin(), next.moves.end());

  const auto add_new = [](auto& to, const auto& from) {
    for (const auto& each : from) {
      if (std::ranges::count(to, each) == 0) to.push_back(each);
    }
  };
  add_new(first.features, second.features);
  std::ranges::sort(first.features);
  add_new(first.advice, second.advice);
  for (const Warning& warning : second.warnings) {
    if (std::ranges::count(first.warnings, warning.text, &Warning::text) == 0) {
      first.warnings.push_back(warning);
    }
  }
  cutting::keep_worst(first.checks, second.checks);
  keep_worst_chatter(first, chatter_of(second));
  first.removed_volume += second.removed_volume;
  first.time = duration(toolpath, machine);
}

}  // namespace

std::vector<Operation> schedule(std::vector<Cut> cuts, const shop::Machine& machine) {
  std::vector<Operation> operations;
  std::optional<Toolpath> last;
  while (!cuts.empty()) {
    const auto cut = cuts.begin() + static_cast<long>(next_of(cuts, last ? &*last : nullptr));
    last = cut->operation.toolpath;
    if (!operations.empty() && may_join(operations.back(), cut->operation)) {
      join(operations.back(), cut->operation, machine);
    } else {
      operations.push_back(std::move(cut->operation));
    }
    cuts.erase(cut);
  }
  return operations;
}

}  // namespace turnmill::planner::milling
