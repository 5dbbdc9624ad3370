// Turning with a rotating tool as a strategy: every cutter in every stance that suits the surface.
#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "cutting/bound.hpp"
#include "planner/operations/coverage.hpp"
#include "planner/operations/turn_milling/helix.hpp"
#include "planner/operations/turn_milling/surface.hpp"

namespace turnmill::planner {
namespace {

using cutting::Scheme;
using cutting::TurnMillCut;
using geometry::FeatureKind;
using shop::pi;

/// A cutter that does less of a task than this is not worth its entry and closing turns.
constexpr double least_share = 0.5;
/// One that needs more is too small for the work, and would take days.
constexpr int most_passes = 100;
/// On a steeper fall toward the chuck, a ball would cut with the edge beside its shank.
constexpr double steepest_fall = shop::radians(-60);

/// One cutter in one stance on one surface.
class Attempt {
 public:
  Attempt(const Task& task, const SetupContext& context, const shop::Tool& tool, Stance stance,
          std::shared_ptr<const Surface> surface)
      : task_(task),
        context_(context),
        tool_(tool),
        stance_(stance),
        surface_(std::move(surface)) {}

  double estimate() {
    if (surface_->depth <= 0) return 0;
    require_pose();
    const cutting::Conditions limits = conditions(task_, context_, tool_, surface_->front);
    bool first = true;
    for (const TurnMillCut& cut : hardest_places()) {
      auto regime = regime_for(task_, cut, surface_->length, limits);
      if (first || regime.cut.pitch < regime_.cut.pitch) regime_ = std::move(regime);
      first = false;
    }
    if (regime_.passes > most_passes && !task_.overrides.tool &&
        !task_.overrides.fixed_data.depth) {
      throw Refusal(
          fmt::format("it would need {} passes of {:.2g} mm.", regime_.passes, regime_.cut.depth));
    }
    stance_.offset = regime_.cut.offset;
    return regime_.passes * (surface_->length / advance() + 1) / std::abs(regime_.cut.part_rpm);
  }

  Candidate build() const {
    if (surface_->depth <= 0) return {{}, context_.work};
    const cutting::Conditions limits = conditions(task_, context_, tool_, surface_->front);
    Helix helix(task_, context_, limits, stance_, regime_, advance());
    std::string stop;
    for (int i = regime_.passes - 1; i >= 0; --i) {
      const Pass pass = next_pass(i * regime_.cut.depth, helix.clearance());
      stop = pass.stop;
      if (task_.scope == Scope::front && !stop.empty()) {
        throw Refusal(stop + " before the face is done.");
      }
      helix.cut(pass);
    }
    Candidate candidate = helix.finish();
    if (task_.scope == Scope::front) return candidate;
    candidate.share = task_.stage == Stage::rough
                          ? roughed_share(task_, context_, candidate.after)
                          : finished_share(task_, context_, candidate.after);
    if (candidate.share < least_share) {
      const long percent = std::lround(100 * candidate.share);
      throw Refusal(fmt::format("it does {} of the work{}.",
                                percent > 0 ? fmt::format("only {}%", percent) : "none",
                                stop.empty() ? "" : ", since " + stop));
    }
    return candidate;
  }

 private:
  bool ball() const { return tool_.corner_radius >= tool_.cutter.radius; }

  shop::Range slopes() const {
    // Where the surface runs nearly along the axis, the cut climbs the flutes to the shank.
    const double flutes = (tool_.cutter.edge_length - tool_.corner_radius) / 2;
    const double least = std::atan2(2 * surface_->depth, flutes);
    if (stance_.scheme == Scheme::parallel) return {least, pi / 2};
    return {ball() ? steepest_fall : 0, pi / 2 - least};
  }

  void require_pose() const {
    const shop::Machine& machine = context_.job.machine;
    const double radius = tool_.cutter.radius;
    if (radius > machine.max_cutter_radius) {
      throw Refusal(fmt::format("{} takes cutters only up to Ø{:g}.", machine.id,
                                2 * machine.max_cutter_radius));
    }
    if (task_.side == Side::inside) {
      // Behind the feature's middle may lie a drill's point, where the pass itself will stop.
      const double middle = (task_.features.front()->z_min + task_.features.front()->z_max) / 2;
      const double hole = -context_.work.surface(Side::inside).between(middle, infinity).highest();
      if (radius + air_gap > hole) {
        throw Refusal(
            fmt::format("it does not fit the stock's hole of Ø{:.4g}.", std::abs(2 * hole)));
      }
    }
    const double y =
        surface_->radius + radius * (surface_->curve.empty() ? surface_->guide.start.normal.r : 1);
    if (stance_.scheme == Scheme::crossed && y > machine.y.travel.max) {
      throw Refusal(fmt::format("needs Y {:.1f} mm, but {} travels {:g} mm. Try intersecting.", y,
                                machine.id, machine.y.travel.max));
    }
  }

  /// The cuts whose regimes bound that of the whole surface.
  std::vector<TurnMillCut> hardest_places() const {
    TurnMillCut cut{
        .scheme = stance_.scheme,
        .radius = surface_->radius,
        .slope = task_.side == Side::inside ? pi : slope_of(surface_->guide.start.normal),
        .depth = surface_->depth,
        .tilted = stance_.tilted};
    if (surface_->curve.empty()) return {cut};
    // In a hollow the stock wraps farther round the cutter, as a deeper cut on the flat would.
    for (const Segment& segment : surface_->curve) {
      const double room = segment.sweep < 0 ? segment.radius() - tool_.corner_radius : infinity;
      if (room <= 0 || room == infinity) continue;  // Where it does not fit, no pass goes.
      const double wrapped = surface_->depth * (segment.radius() - surface_->depth / 2) / room;
      cut.depth = std::clamp(wrapped, cut.depth, std::max(cut.depth, tool_.corner_radius));
    }
    std::vector<TurnMillCut> cuts;
    constexpr int places = 4;
    const double whole = surface_->length;
    for (int i = 0; i <= places; ++i) {
      const Path before = slice(surface_->curve, {0, std::max(whole * i / places, whole / 1000)});
      cut.radius = before.back().end.r;
      cut.slope = std::clamp(slope_of(before.back().normal(1)), slopes().min, slopes().max);
      cuts.push_back(cut);
    }
    return cuts;
  }

  /// A scallop is h²/8 times the sum of the curvatures of the tool and of a convex surface.
  double advance() const {
    double curvature = 0;
    for (const Segment& segment : surface_->curve) {
      if (segment.sweep > 0) curvature = std::max(curvature, 1 / segment.radius());
    }
    return regime_.cut.pitch / std::sqrt(1 + tool_.corner_radius * curvature);
  }

  Pass next_pass(double lift, const Clearance& clearance) const {
    if (!surface_->curve.empty()) {
      return curved_pass(surface_->curve, slopes(), tool_.corner_radius, clearance);
    }
    Guide guide = surface_->guide;
    guide.start.point = guide.start.lifted(lift);
    guide.run_up += 2 * tool_.cutter.radius;
    // Crossed axes end a face with the cutter's axis on the part's.
    if (task_.scope == Scope::front && stance_.scheme == Scheme::crossed) {
      guide.length = std::min(guide.length, guide.start.point.r);
    }
    return straight_pass(guide, clearance);
  }

  const Task& task_;
  const SetupContext& context_;
  const shop::Tool& tool_;
  Stance stance_;
  std::shared_ptr<const Surface> surface_;
  cutting::Regime<TurnMillCut> regime_;
};

/// Why no cutter can take `stance` on `surface`; empty if one might.
std::string barred(const Stance& stance, const Surface& surface, const shop::Machine& machine) {
  const bool parallel = stance.scheme == Scheme::parallel;
  if (stance.side == Side::inside) {
    if (!parallel) return "only parallel axes cut inside a bore.";
    if (surface.kind != FeatureKind::cylinder) return "in a bore, only cylinders are turn-milled.";
  }
  if (surface.kind == FeatureKind::curve) {
    return stance.scheme == Scheme::crossed ? "crossed axes cut only cylinders, cones and faces."
                                            : "";
  }
  if (surface.guide.start.normal.z < 0) return "the surface looks toward the chuck.";
  if (stance.scheme == Scheme::crossed && machine.y.travel.max <= 0) {
    return fmt::format("needs a Y axis, which {} lacks. Try intersecting.", machine.id);
  }
  return "";
}

/// The metal that a cutter must take for the task; 0 where that would bound nothing.
double volume_of(const Task& task, const SetupContext& context, const Surface& surface) {
  if (task.stage == Stage::finish) return 0;
  if (task.scope != Scope::front) return rough_volume(task, context, context.work);
  Workpiece faced = context.work;
  faced.face(faced.front() - surface.depth);
  return context.work.volume() - faced.volume();
}

/// No regime beats C's rate at the widest pitch, or the highest removal rate.
double least_time(const shop::Tool& tool, const Surface& surface, double volume,
                  const shop::Job& job) {
  const double pitch = std::max(2 * tool.cutter.radius, tool.cutter.edge_length);
  const double turns = surface.length / pitch + 1;
  const double rate = cutting::highest_removal_rate({job.machine, job.material, tool},
                                                    surface.radius, surface.depth);
  return std::max(turns / job.machine.c.max_feed_rpm, volume / rate);
}

}  // namespace

std::vector<Offer> milling_offers(const Task& task, const SetupContext& context) {
  if (task.scope == Scope::rest) return {};
  const shop::Machine& machine = context.job.machine;
  const auto surface = std::make_shared<const Surface>(surface_of(task, context));
  std::vector<Stance> stances{{Scheme::parallel, task.side, 0},
                              {Scheme::intersecting, task.side, pi / 2},
                              {Scheme::crossed, task.side, pi / 2}};
  const double normal_b = pi / 2 - slope_of(surface->guide.start.normal);
  if (surface->kind == FeatureKind::cone && machine.b_travel && normal_b >= machine.b_travel->min &&
      normal_b <= machine.b_travel->max) {
    stances.push_back({Scheme::intersecting, task.side, normal_b, true});
  }
  const double volume = surface->depth > 0 ? volume_of(task, context, *surface) : 0;
  std::vector<Offer> offers;
  for (const Stance& stance : stances) {
    const shop::Strategy strategy = strategy_of(stance.scheme);
    const std::string reason = barred(stance, *surface, machine);
    if (!reason.empty()) {
      offers.push_back(
          {.strategy = strategy, .estimate = [reason]() -> double { throw Refusal(reason); }});
      continue;
    }
    for (const shop::Tool& tool : context.job.tools) {
      if (tool.kind != shop::ToolKind::mill || !suits(tool, task, context.job)) continue;
      if (surface->kind == FeatureKind::curve && tool.corner_radius < 2 * surface->depth) continue;
      const auto attempt = std::make_shared<Attempt>(task, context, tool, stance, surface);
      offers.push_back({.strategy = strategy,
                        .tool = &tool,
                        .b = stance.b,
                        .least_time = least_time(tool, *surface, volume, context.job),
                        .estimate = [attempt] { return attempt->estimate(); },
                        .build = [attempt] { return attempt->build(); }});
    }
  }
  return offers;
}

}  // namespace turnmill::planner
