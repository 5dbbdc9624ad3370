#include "planner/operations/edge_changes.hpp"

#include <algorithm>
#include <cmath>

#include "planner/operations/travel.hpp"

namespace turnmill::planner {
namespace {

/// What an operation cuts from one place where it may stop to the next.
struct Spell {
  const EdgeChange* place = nullptr;  ///< Null for the first, which the operation begins with.
  std::vector<cutting::WearStep> steps;
  double life_used = 0;
};

std::vector<Spell> spells_of(const Operation& operation, const shop::Material& material) {
  std::vector<Spell> spells(1);
  // A new edge stands a little differently, and would leave a step in a finished surface.
  if (operation.stage == Stage::rough || operation.process != Process::profile) {
    for (const EdgeChange& place : operation.places_to_stop) spells.push_back({&place});
  }
  for (const cutting::WearStep& step : operation.wear) {
    const auto later = std::partition_point(spells.begin() + 1, spells.end(), [&](const Spell& s) {
      return s.place->move <= step.move;
    });
    std::prev(later)->steps.push_back(step);
  }
  for (Spell& spell : spells) {
    cutting::Wear wear(material, operation.toolpath.station.tool);
    for (const cutting::WearStep& step : spell.steps) wear.add(step);
    spell.life_used = wear.life_used();
  }
  return spells;
}

}  // namespace

void allow_stop(std::vector<EdgeChange>& places, const Toolpath& toolpath,
                const std::vector<Position>& way, double feed) {
  if (toolpath.moves.empty()) return;
  Toolpath out;
  out.start = end_of(toolpath);
  for (const Position& corner : way) rapid_to(out, corner);
  EdgeChange place{.move = toolpath.moves.size(), .out = out.moves, .start = end_of(out)};
  Position from = out.start;
  for (Move& move : place.out) {
    if (feed > 0) move = {.kind = MoveKind::line, .to = move.to, .feed = feed};
    place.back.insert(place.back.begin(), {.kind = move.kind, .to = from, .feed = feed});
    from = move.to;
  }
  places.push_back(std::move(place));
}

void change_edges(Plan& plan) {
  plan.tools.clear();
  for (const shop::Station& station : plan.job.stations) {
    cutting::Wear wear(plan.job.material, station.tool);
    for (Operation& operation : plan.operations) {
      if (operation.toolpath.station.number != station.number) continue;
      operation.edge_changes.clear();
      for (const Spell& spell : spells_of(operation, plan.job.material)) {
        // An edge that has hardly cut is as good as a new one.
        constexpr double as_new = 0.02;
        const double used = wear.edge_used();
        const double after = used + spell.life_used;
        if (spell.life_used > 0 && used > 0 && after > (used < as_new ? 1 : usable_life)) {
          operation.edge_changes.push_back(spell.place ? *spell.place : EdgeChange{});
          wear.renew();
        }
        for (const cutting::WearStep& step : spell.steps) wear.add(step);
      }
    }
    if (wear.minutes() > 0) plan.tools.push_back({station.number, station.tool.id, wear});
  }
}

UnbrokenCut heaviest_unbroken_cut(const Plan& plan, int station) {
  UnbrokenCut heaviest;
  for (const Operation& operation : plan.operations) {
    if (operation.toolpath.station.number != station) continue;
    for (const Spell& spell : spells_of(operation, plan.job.material)) {
      if (spell.life_used > heaviest.life_used) heaviest = {spell.life_used, &operation};
    }
  }
  return heaviest;
}

}  // namespace turnmill::planner
