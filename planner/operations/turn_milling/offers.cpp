// Turning with a rotating tool as a strategy: every cutter in every stance that suits the surface.
#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "cutting/bound.hpp"
#include "planner/operations/coverage.hpp"
#include "planner/operations/turn_milling/surface_cut.hpp"

namespace turnmill::planner {
namespace {

using cutting::Scheme;
using geometry::FeatureKind;
using shop::pi;

/// A cutter that does less of a task than this is not worth its entry and closing turns.
constexpr double least_share = 0.5;

/// One cutter in one stance, for one task.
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
    if (in_bands()) {
      return cut_.emplace(task_, context_, tool_, stance_, bands_over(*surface_, task_, context_))
          .minutes();
    }
    const double whole = cut_.emplace(task_, context_, tool_, stance_, *surface_).minutes();
    const shop::FixedCuttingData& fixed = task_.overrides.fixed_data;
    const bool stepped = task_.stage == Stage::rough && surface_->kind == FeatureKind::cone &&
                         !fixed.pitch && !fixed.offset;
    return stepped ? choose_steps(whole) : whole;
  }

  Candidate build() const {
    if (!cut_) return {{}, context_.work};
    auto [candidate, stop] = steps_ ? in_steps(*steps_) : in_passes();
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
  /// A cutter that may not ramp can follow a helix only as deep as its end edges reach. Under a
  /// deeper allowance it steps along in the air, and feeds in on a flat spiral.
  bool in_bands() const {
    const shop::Cutter& cutter = tool_.cutter;
    const shop::FixedCuttingData& fixed = task_.overrides.fixed_data;
    return task_.stage == Stage::rough && surface_->kind == FeatureKind::cylinder &&
           stance_.scheme == Scheme::parallel && !cutter.centre_cutting && cutter.lead_width == 0 &&
           cutter.ramp_angle.value_or(0) == 0 && !fixed.depth && !fixed.pitch &&
           surface_->depth > cutter.radius - tool_.hollow_radius();
  }

  /// Passes along a cone are slow, since a corner forms it. So most of its stock goes in steps, and
  /// one such pass takes those off. Returns the least time, which is `whole` with no steps.
  double choose_steps(double whole) {
    Stance square = stance_;
    if (square.tilted) square = {Scheme::intersecting, task_.side, pi / 2};
    const int passes = cut_->regime().passes;
    double least = passes > 1 ? infinity : whole;
    for (const int count : {std::max(passes, 2), 3 * passes}) {
      Surface last = *surface_;
      last.depth /= count;
      if (last.depth < context_.job.finish_allowance) break;
      try {
        SurfaceCut steps(task_, context_, tool_, square,
                         steps_over(*surface_, count, task_.side, context_));
        const double minutes =
            steps.minutes() + SurfaceCut(task_, context_, tool_, stance_, last).minutes();
        if (minutes >= least) break;
        least = minutes;
        steps_.emplace(std::move(steps));
      } catch (const Refusal&) {
        continue;  // Lower steps may pass.
      } catch (const cutting::DomainError&) {
        continue;
      }
    }
    return steps_ ? least : whole;
  }

  /// The search knows the open surface, but at a shoulder the cutter meets more. Where the job
  /// names the tool, no other can step in, so shallower passes are tried.
  SurfaceCut::Made in_passes() const {
    try {
      return cut_->make(context_);
    } catch (const Refusal& refusal) {
      if (!refusal.failed || !task_.overrides.tool || task_.overrides.fixed_data.depth ||
          task_.stage != Stage::rough || in_bands())
        throw;
      Task shallower = task_;
      std::vector<SurfaceCut::Made> valid;
      for (const double share : {0.5, 0.25, 0.125}) {
        shallower.overrides.fixed_data.depth = share * cut_->regime().cut.depth;
        try {
          valid.push_back(
              SurfaceCut(shallower, context_, tool_, stance_, *surface_).make(context_));
        } catch (const Refusal&) {
          continue;
        }
      }
      std::erase_if(valid, [](const auto& made) { return made.candidate.operations.empty(); });
      if (valid.empty()) throw;
      return *std::ranges::min_element(
          valid, {}, [](const auto& made) { return made.candidate.operations.front().time; });
    }
  }

  SurfaceCut::Made in_steps(const SurfaceCut& steps) const {
    SurfaceCut::Made made = steps.make(context_);
    const SetupContext stepped = context_.with(made.candidate.after);
    const Surface left = surface_of(task_, stepped);
    if (left.depth <= 0) return made;
    SurfaceCut::Made last = SurfaceCut(task_, stepped, tool_, stance_, left).make(stepped);
    std::vector<Operation>& all = last.candidate.operations;
    all.insert(all.begin(), made.candidate.operations.begin(), made.candidate.operations.end());
    return last;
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
      const Feature& feature = *task_.features.front();
      const double from = (feature.z_min + feature.z_max) / 2 +
                          (feature.kind == FeatureKind::face ? surface_->depth + air_gap : 0);
      const double hole = -context_.work.surface(Side::inside).between(from, infinity).highest();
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

  const Task& task_;
  const SetupContext& context_;
  const shop::Tool& tool_;
  Stance stance_;
  std::shared_ptr<const Surface> surface_;
  std::optional<SurfaceCut> cut_;
  std::optional<SurfaceCut> steps_;  ///< Of a cone, if it has any.
};

/// Why no cutter can take `stance` on `surface`; empty if one might.
std::string barred(const Stance& stance, const Surface& surface, const shop::Machine& machine) {
  const bool parallel = stance.scheme == Scheme::parallel;
  if (stance.side == Side::inside) {
    if (!parallel) return "only parallel axes cut inside a bore.";
    if (surface.kind == FeatureKind::curve)
      return "in a bore, only cylinders, cones and faces are turn-milled.";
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
