#include "simulator/checks/chatter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "cutting/chatter/milling_chatter.hpp"
#include "cutting/chatter/turning_chatter.hpp"

namespace turnmill::simulator {
namespace {

/// A stretch of a cut that chatters.
struct Chattering {
  cutting::Reading reading;
  cutting::Lobes lobes;
  double rpm = 0;
  int edges = 1;
};

std::optional<Chattering> turning_chatters(cutting::TurningCut cut,
                                           const cutting::Conditions& conditions) {
  constexpr double least_headroom = 0.9;  // A tenth for the error of a measured chip.
  constexpr double light_cut = 1;
  const shop::Tool& tool = conditions.tool;
  const auto headroom = [&](const cutting::TurningCut& each) {
    return cutting::TurningChatter(each, conditions).lobes().headroom_at(cut.rpm);
  };
  if (headroom(cut) >= least_headroom) return std::nullopt;
  // A skim along a wall or a cone is judged as the same skim along the axis, as plans judge it.
  if (cut.depth < light_cut && tool.insert.width <= 0) {
    cut.slope = tool.insert.inside ? shop::pi : 0;
    if (headroom(cut) >= least_headroom) return std::nullopt;
  }
  const cutting::TurningChatter chatter(cut, conditions);
  return Chattering{chatter.read(cut.rpm), chatter.lobes(), cut.rpm};
}

/// A corner radius draws the edge out and thins the chip, but does not push the cutter aside any
/// harder. This takes the bite back to its depth along the axis.
cutting::ToothBite along_axis(const cutting::ToothBite& bite, double corner) {
  if (corner <= 0) return bite;
  const double round = std::min(bite.depth, corner * shop::pi / 2);
  const double depth = bite.depth - round + 2 * corner * std::pow(std::sin(round / corner / 2), 2);
  return {depth, bite.arc, bite.chip * bite.depth / depth};
}

/// The arc in the cut is known only roughly, and moves the lobes. So a cut chatters only if it does
/// with each arc that it may have.
std::optional<Chattering> milling_chatters(const cutting::MillingLoad& load, double share_in_cut,
                                           const cutting::Conditions& conditions) {
  constexpr double least_headroom = 0.8;  // The length of edge comes of a few probes.
  const shop::Cutter& cutter = conditions.tool.cutter;
  const bool all_round = share_in_cut > 0.9;
  // A cutter that only plunges has its chip along its axis. In work that spins, no arc is measured.
  if (all_round && load.eta_periphery <= 0) return std::nullopt;
  const double measured = std::clamp(shop::full_turn * share_in_cut, 0.01, shop::pi);
  const int teeth = std::max(cutter.teeth, 1);
  // On a ramp the end edges add a wide, thin chip that hardly pushes the cutter aside. The
  // periphery's own mean is at least two thirds of its thickest.
  const double chip = std::max(load.mean_chip, load.max_chip * 2 / 3);
  std::optional<Chattering> found;
  std::vector<double> factors{1, all_round ? 0.5 : 1.25, all_round ? 0.2 : 0.8};
  constexpr double skim_arc = 0.6;  // The few probes in a skim may cover less than half of it.
  if (measured < skim_arc) factors.insert(factors.end(), {1.7, 2.4});
  for (const double factor : factors) {
    const cutting::ToothBite bite =
        along_axis(cutting::bite_of_volume(load.removal_rate / (load.tool_rpm * teeth), chip,
                                           std::min(factor * measured, shop::pi), cutter.radius),
                   conditions.tool.corner_radius);
    const cutting::Reading reading = cutting::read_milling_chatter(bite, load.tool_rpm, conditions);
    if (reading.limit >= least_headroom * reading.value) return std::nullopt;
    if (!found) found = {reading, cutting::milling_lobes(bite, conditions), load.tool_rpm, teeth};
  }
  return found;
}

std::string chatter_message(const shop::Tool& tool, const Chattering& found) {
  constexpr double faster = 1.15;
  const std::vector<double> rpms =
      found.lobes.best_rpms({cutting::slowest_lobe * found.rpm, faster * found.rpm});
  const bool helps = !rpms.empty() && found.lobes.headroom_at(rpms.front()) >= 1;
  return fmt::format(
      "{} chatters: it cuts {:.2g} mm at {:.0f} rpm, where the measured modes are stable to {:.2g} "
      "mm. {}",
      tool.id, found.reading.value, found.rpm, found.reading.limit,
      helps ? fmt::format("Take a lighter cut, or run at a constant {:.0f} rpm.", rpms.front())
            : "Take a lighter cut; no rpm near this one is stable.");
}

}  // namespace

void ChatterWatch::cut(const shop::Tool& tool, const cutting::Measured& met,
                       const cutting::WearStep& worn, double minutes, int line,
                       geometry::Point place) {
  using shop::ToolKind;
  // Each pass of an edge deepens the waves a little, so a corner or a wall is over too soon.
  constexpr double passes_to_build_up = 12;
  if (tool.modes.empty() && work_.modes.empty()) return;
  const cutting::Conditions conditions{job_.machine, job_.material, tool, work_};
  std::optional<Chattering> found;
  // A thread's turns do not cut each other's surface, and a drill is guided by its hole.
  if (met.turning && tool.kind != ToolKind::threading) {
    found = turning_chatters(*met.turning, conditions);
  } else if (met.milling && tool.kind == ToolKind::mill && minutes > 0) {
    found = milling_chatters(*met.milling, worn.minutes / minutes, conditions);
  }
  if (!found || tool_ != &tool) unstable_passes_ = 0;
  tool_ = &tool;
  if (!found) return;
  unstable_passes_ += minutes * found->rpm * found->edges;
  if (unstable_passes_ < passes_to_build_up) return;
  log_.add({"chatter", tool.id, line, in_section(place), -found->reading.margin()},
           [&] { return chatter_message(tool, *found); });
}

}  // namespace turnmill::simulator
