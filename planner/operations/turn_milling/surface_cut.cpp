#include "planner/operations/turn_milling/surface_cut.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cutting/turn_milling/pose.hpp"

namespace turnmill::planner {
namespace {

/// A cutter that needs more is too small for the work, and would take days.
constexpr int most_passes = 100;
/// A finishing cut may take longer than this only if it covers `least_finishing_rate`, in mm²/min.
/// Turning covers some thirty times as much.
constexpr double long_finishing = 30;
constexpr double least_finishing_rate = 1000;
/// On a steeper fall toward the chuck, a ball would cut with the edge beside its shank.
constexpr double steepest_fall = shop::radians(-60);

}  // namespace

SurfaceCut::SurfaceCut(const Task& task, const SetupContext& context, const shop::Tool& tool,
                       Stance stance, Surface surface)
    : task_(task), tool_(tool), stance_(stance), surface_(std::move(surface)) {
  const cutting::Conditions limits = conditions(task, context, tool, surface_.front);
  bool first = true;
  for (const cutting::TurnMillCut& cut : hardest_places(context.job)) {
    auto regime = regime_for(task, cut, surface_.length, limits);
    if (regime.cut.depth > surface_.deepest_pass) {
      Task shallower = task;
      shallower.overrides.fixed_data.depth = surface_.deepest_pass;
      regime = regime_for(shallower, cut, surface_.length, limits);
    }
    if (first || regime.cut.pitch < regime_.cut.pitch) regime_ = std::move(regime);
    first = false;
  }
  stance_.offset = regime_.cut.offset;
  if (task.overrides.tool) return;
  if (regime_.passes > most_passes && !task.overrides.fixed_data.depth) {
    throw Refusal(
        fmt::format("it would need {} passes of {:.2g} mm.", regime_.passes, regime_.cut.depth));
  }
  const double area = shop::full_turn * surface_.radius * surface_.length;
  if (task.stage == Stage::finish && !task.overrides.fixed_data.any() &&
      minutes() > std::max(long_finishing, area / least_finishing_rate)) {
    throw Refusal(fmt::format("it would take {:.0f} min, at a pitch of {:.2g} mm.", minutes(),
                              regime_.cut.pitch));
  }
}

double SurfaceCut::minutes() const {
  return regime_.passes * (surface_.length / advance() + 1) / std::abs(regime_.cut.part_rpm);
}

SurfaceCut::Made SurfaceCut::make(const SetupContext& context) const {
  const cutting::Conditions limits = conditions(task_, context, tool_, surface_.front);
  Helix helix(task_, context, limits, stance_, regime_, advance());
  std::string stop;
  for (int i = regime_.passes - 1; i >= 0; --i) {
    Pass pass;
    try {
      pass = next_pass(i * regime_.cut.depth, helix.clearance());
    } catch (const Refusal& refusal) {
      // The passes so far stand, and turning takes the rest.
      if (i == regime_.passes - 1 || task_.scope == Scope::front) throw;
      stop = refusal.what();
      stop.pop_back();
      break;
    }
    stop = pass.stop;
    if (task_.scope == Scope::front && !stop.empty()) {
      throw Refusal(stop + " before the face is done.");
    }
    helix.cut(pass);
  }
  return {helix.finish(), stop};
}

shop::Range SurfaceCut::slopes() const {
  // Where the surface runs nearly along the axis, the cut climbs the flutes to the shank.
  const double flutes = (tool_.cutter.edge_length - tool_.corner_radius) / 2;
  const double least = std::atan2(2 * surface_.depth, flutes);
  if (stance_.scheme == cutting::Scheme::parallel) return {least, shop::pi / 2};
  const bool ball = tool_.corner_radius >= tool_.cutter.radius;
  return {ball ? steepest_fall : 0, shop::pi / 2 - least};
}

/// The cuts whose regimes bound that of the whole surface.
std::vector<cutting::TurnMillCut> SurfaceCut::hardest_places(const shop::Job& job) const {
  const bool inside = task_.side == Side::inside;
  const double slope = slope_of(surface_.guide.start.normal);
  cutting::TurnMillCut cut{.scheme = stance_.scheme,
                           .radius = surface_.radius,
                           .slope = inside ? shop::pi - slope : slope,
                           .depth = surface_.depth,
                           .tilted = stance_.tilted,
                           .outward = inside && surface_.kind == geometry::FeatureKind::face};
  if (cut.outward) cut.slope = shop::pi / 2;
  // Crossed axes have no choice: the stock must arrive from the shank's side.
  if (job.turn_milling == shop::MillingDirection::up && cut.scheme != cutting::Scheme::crossed)
    cut.part_rpm = -cutting::down_milling_sense(cut);
  if (surface_.curve.empty()) return {cut};
  // In a hollow the stock wraps farther round the cutter, as a deeper cut on the flat would.
  for (const Segment& segment : surface_.curve) {
    const double room = segment.sweep < 0 ? segment.radius() - tool_.corner_radius : infinity;
    if (room <= 0 || room == infinity) continue;  // Where it does not fit, no pass goes.
    const double wrapped = surface_.depth * (segment.radius() - surface_.depth / 2) / room;
    cut.depth = std::clamp(wrapped, cut.depth, std::max(cut.depth, tool_.corner_radius));
  }
  std::vector<cutting::TurnMillCut> cuts;
  constexpr int places = 4;
  const double whole = surface_.length;
  for (int i = 0; i <= places; ++i) {
    const Path before = slice(surface_.curve, {0, std::max(whole * i / places, whole / 1000)});
    cut.radius = before.back().end.r;
    cut.slope = std::clamp(slope_of(before.back().normal(1)), slopes().min, slopes().max);
    cuts.push_back(cut);
  }
  return cuts;
}

/// A scallop is h²/8 times the sum of the curvatures of the tool and of a convex surface.
double SurfaceCut::advance() const {
  double curvature = 0;
  for (const Segment& segment : surface_.curve) {
    if (segment.sweep > 0) curvature = std::max(curvature, 1 / segment.radius());
  }
  return regime_.cut.pitch / std::sqrt(1 + tool_.corner_radius * curvature);
}

Pass SurfaceCut::next_pass(double lift, const Clearance& clearance) const {
  if (!surface_.curve.empty()) {
    return curved_pass(surface_.curve, slopes(), tool_.corner_radius, clearance);
  }
  Guide guide = surface_.guide;
  guide.start.point = guide.start.lifted(lift);
  guide.run_up += 2 * tool_.cutter.radius;
  // Crossed axes end a face with the cutter's axis on the part's.
  if (task_.scope == Scope::front && stance_.scheme == cutting::Scheme::crossed) {
    guide.length = std::min(guide.length, guide.start.point.r);
  }
  if (regime_.cut.outward) {
    // The cutter must not pass the axis. If it cannot start in the hole, its rim must come down
    // where the hole's edge is, or a ring of metal stays under its hollow.
    constexpr double off_axis = 0.05;
    const double rim = tool_.end_radius();
    const double hole = -guide.start.point.r;
    const double nearest = rim + std::max(rim - hole, off_axis);
    const double skipped = std::max(nearest - hole, 0.0);
    if (skipped >= guide.length) throw Refusal("it has no room to circle on the face.");
    guide = {guide.at(skipped), guide.direction, guide.length - skipped, hole + skipped - nearest};
  }
  return straight_pass(guide, clearance);
}

}  // namespace turnmill::planner
