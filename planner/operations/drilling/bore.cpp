// Which tools go down the axis. Each set of them is judged by what the bars could then finish, and
// by the time of both.
#include "planner/operations/drilling/bore.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "cutting/surface/roughness.hpp"
#include "planner/operations/coverage.hpp"
#include "planner/operations/drilling/missing_tool.hpp"
#include "planner/operations/drilling/plunge.hpp"
#include "planner/operations/family.hpp"
#include "planner/operations/overrides.hpp"
#include "planner/operations/tool_selector.hpp"
#include "planner/operations/turning/forecast.hpp"

namespace turnmill::planner {
namespace {

using geometry::FeatureKind;
using shop::Tool;
using Plunges = std::vector<Plunge>;

/// No saving of time makes up for a surface that is left: minutes for each mm of its length.
constexpr double unfinished_cost = 1e4;
/// Where the job asks for a finer wall than a drill leaves, a bar is worth this many minutes.
constexpr double roughness_cost = 100;
/// A bar that is at work anyway should finish every wall: bored, they are round and concentric.
constexpr double drilled_wall_cost = 0.15;
/// A drill that is fed too lightly makes long chips and chatters, so its time counts this often.
constexpr double rubbing_factor = 4;
/// In a hole of more than this share of its diameter a drill cuts with its corners alone, and
/// grabs.
constexpr double widest_pilot = 0.7;
/// A drill longer than this many diameters wanders unless a short one has begun its hole.
constexpr double longest_unguided = 12;

bool is_pointed(const Tool& tool) {
  return cutting::point_length(tool) > 0 && !tool.cutter.spotting;
}
bool is_flat(const Tool& tool) {
  return cutting::point_length(tool) == 0 && tool.corner_radius < tool.cutter.radius / 2;
}
bool is_ball(const Tool& tool) { return tool.corner_radius >= tool.cutter.radius; }
double slenderness_of(const Tool& tool) {
  return tool.cutter.edge_length / (2 * tool.cutter.radius);
}

/// Drills from the largest down, so that each starts on the last one's point; then the tools that
/// only square a bottom or form a cone.
void put_in_order(Plunges& plunges) {
  std::ranges::stable_sort(plunges, {}, [](const Plunge& plunge) {
    const Tool& tool = *plunge.tool;
    const int rank = tool.cutter.spotting ? 2 : is_pointed(tool) || tool.cutter.teeth < 2 ? 0 : 1;
    return std::tuple(rank, -tool.cutter.radius, tool.reach);
  });
}

/// Whether it can be seen from the front, and so is no groove's.
bool faces_out(const Feature& feature, const SetupContext& context) {
  const Segment& middle = feature.path[feature.path.size() / 2];
  const Point p = middle.at(0.5) + context.job.tolerance * middle.normal(0.5);
  return context.setup.inside.keep.between(p.z, 0).highest() < -p.r;
}

/// The unfinished length of the bore, apart from its grooves.
double left_in(const SetupContext& context) {
  double left = 0;
  for (const Feature* feature : context.setup.inside.features) {
    if (faces_out(*feature, context))
      left += unfinished_length(*feature, context, context.work, context.setup.inside.end);
  }
  return left;
}

bool too_rough(const Plunge& plunge, const shop::Job& job) {
  return plunge.walls && job.roughness < cutting::drilled_roughness;
}

class Opening {
 public:
  Opening(const SetupContext& context, Magazine magazine)
      : context_(context),
        job_(context.job),
        magazine_(std::move(magazine)),
        selector_(context, magazine_),
        forecast_(context, selector_),
        tools_(library_tools(job_, [this](const Tool& tool) {
          return can_plunge(tool, job_) && selector_.has_room(tool);
        })) {
    // The largest first, and of one size the shortest drill; an end mill plunges badly.
    std::ranges::stable_sort(tools_, {}, [](const Tool* tool) {
      return std::tuple(-tool->cutter.radius, tool->kind != shop::ToolKind::drill, tool->reach);
    });
  }

  OperationResult run(const shop::FixedCuttingData& fixed_data) {
    for (const Feature* feature : context_.setup.inside.features) propose_for(*feature);
    const Plunges chosen = best_set();
    OperationResult results(context_.work);
    for (Plunge plunge : chosen) {
      plunge.fixed_data = overlaid(plunge.fixed_data, fixed_data);
      add(results, plunge);
    }
    const Workpiece left = forecast_.bored(results.after).work;
    for (const Feature* feature : context_.setup.inside.features) {
      if (faces_out(*feature, context_) && !beside_boss(*feature) &&
          unfinished_length(*feature, context_, left, context_.setup.inside.end) > 0)
        results.refusals.try_emplace(feature->id,
                                     missing_bore_tool(*feature, tools_, job_.material));
    }
    return results;
  }

 private:
  /// Whether metal stands between its deep end and the axis, as it does in a face groove.
  bool beside_boss(const Feature& feature) const {
    const Point start = feature.path.front().start;
    const Point end = feature.path.back().end;
    const Point deep = start.z < end.z ? start : end;
    return context_.setup.inside.keep.at(deep.z + job_.tolerance) > job_.tolerance - deep.r &&
           feature.kind == FeatureKind::cylinder;
  }

  /// Of the tools that `fits` admits and whose regime passes, offers the largest that goes as deep
  /// as the part lets it, or else the one that goes deepest.
  template <typename Fits>
  void propose(bool walls, bool bottom, Fits fits) {
    constexpr double as_deep = 0.01;
    std::optional<Plunge> best;
    double best_end = infinity;
    for (const Tool* tool : tools_) {
      if (!fits(*tool)) continue;
      const double reach = reach_of(*tool, context_);
      if (reach >= best_end) continue;
      const Plunge plunge{tool, walls, bottom};
      const std::optional<Stroke> stroke = stroke_of(plunge, context_);
      if (!stroke || !sound(*stroke)) continue;
      if (!walls && !bottom && stroke->regime.cut.pilot_radius > widest_pilot * tool->cutter.radius)
        continue;
      const bool whole = stroke->end > reach + as_deep;
      // The largest of all may pay too, though another must go on from where it ends.
      if (!best && !whole) offer(plunge);
      best = plunge;
      best_end = stroke->end;
      if (whole) break;
    }
    if (best) offer(*best);
  }

  void offer(const Plunge& plunge) {
    if (std::ranges::find(offers_, plunge) == offers_.end()) offers_.push_back(plunge);
  }

  /// Its chip over the thinnest that the tool cuts well.
  double chip_share(const Stroke& stroke) const {
    const double least = stroke.tool->min_chip * job_.material.chip_factor;
    return least > 0
               ? cutting::drill_forces(stroke.regime.cut, *stroke.tool, job_.material).chip / least
               : 1;
  }

  /// A tool so large that it must be fed until it rubs is too large.
  bool sound(const Stroke& stroke) const {
    return cutting::all_ok(stroke.regime.checks) && chip_share(stroke) >= 0.5;
  }

  void propose_for(const Feature& feature) {
    if (!faces_out(feature, context_) || unfinished_length(feature, context_, context_.work) == 0)
      return;
    const double narrow = narrowest(feature);
    const bool centre = narrow < job_.tolerance;
    if (feature.kind == FeatureKind::cylinder && !apply_overrides(feature)) {
      const auto sized = [&](const Tool& tool) {
        return drills_to_size(tool, feature.radius, job_);
      };
      propose(true, false, [&](const Tool& tool) { return sized(tool) && is_pointed(tool); });
      if (feature.z_min > context_.setup.inside.crest + job_.tolerance) {
        propose(true, true, [&](const Tool& tool) { return sized(tool) && is_flat(tool); });
      }
    }
    if (feature.kind == FeatureKind::cone) propose_points(feature);
    if (feature.kind == FeatureKind::curve && centre) {
      propose(true, true, [&](const Tool& tool) {
        return is_ball(tool) && tool.cutter.radius <= feature.radius + job_.tolerance;
      });
    }
    // A face is opened by the wall round it.
    if (feature.kind == FeatureKind::face && !centre) return;
    const double room = (centre ? feature.radius : narrow) - job_.finish_allowance;
    const auto roughs = [&](const Tool& tool) { return tool.cutter.radius <= room; };
    propose(false, false, [&](const Tool& tool) { return roughs(tool) && is_pointed(tool); });
    for (const bool bottom : {false, true}) {
      propose(false, bottom, [&](const Tool& tool) {
        // An indexable drill leaves a wavy bottom.
        return roughs(tool) && is_flat(tool) &&
               (bottom ? tool.cutter.teeth > 1 : tool.kind == shop::ToolKind::drill);
      });
    }
    if (centre && feature.kind != FeatureKind::face) {
      propose(false, false,
              [&](const Tool& tool) { return tool.cutter.radius <= room / 2 && is_pointed(tool); });
    }
  }

  /// Tools whose point has the cone's angle: a drill as wide as it or nearly, and a countersink.
  void propose_points(const Feature& cone) {
    const auto forms = [&](const Tool& tool) {
      const double half = tool.cutter.point_angle / 2;
      return half > 0 &&
             std::abs(half - cone.half_angle) * length(cone.path) < 0.8 * job_.tolerance;
    };
    propose(true, true, [&](const Tool& tool) {
      return is_pointed(tool) && forms(tool) && drills_to_size(tool, cone.radius, job_);
    });
    if (narrowest(cone) < job_.tolerance) {
      propose(false, true, [&](const Tool& tool) {
        return is_pointed(tool) && forms(tool) &&
               tool.cutter.radius <= cone.radius - job_.finish_allowance;
      });
    }
    for (std::size_t i = tools_.size(); i-- > 0;) {
      const Tool& sink = *tools_[i];
      if (sink.cutter.radius <= cone.radius || !forms(sink) || is_flat(sink)) continue;
      const std::size_t before = offers_.size();
      if (sink.cutter.spotting || cone.z_max > -job_.tolerance) {
        propose(false, true, [&](const Tool& other) { return &other == &sink; });
      }
      if (offers_.size() > before) break;
    }
  }

  /// Takes a drill that the job names. Returns whether the job has a say in the wall's finish.
  bool apply_overrides(const Feature& wall) {
    bool says = false;
    for (const shop::FeatureOverride& entry : job_.overrides) {
      if (entry.feature != wall.id) continue;
      says = entry.roughness || entry.burnish || entry.finish.tool || entry.finish.strategy ||
             entry.finish.fixed_data.any();
      for (const shop::StageOverride* overrides : {&entry.rough, &entry.finish}) {
        const auto named = std::ranges::find(tools_, overrides->tool.value_or(""), &Tool::id);
        if (named == tools_.end() || (*named)->kind != shop::ToolKind::drill) continue;
        named_.push_back({*named, overrides == &entry.finish, false, overrides->fixed_data});
      }
    }
    return says;
  }

  double cost_of(const Plunges& plunges) const {
    Workpiece work = context_.work;
    double minutes = 0;
    for (const Plunge& plunge : plunges) {
      minutes += job_.machine.tool_change_time + selector_.price(*plunge.tool);
      const std::optional<Stroke> stroke = stroke_of(plunge, context_.with(work));
      if (!stroke || !cutting::all_ok(stroke->regime.checks)) continue;
      minutes += (chip_share(*stroke) < 1 ? rubbing_factor : 1) * stroke->minutes;
      minutes += (too_rough(plunge, job_) ? roughness_cost : plunge.walls ? drilled_wall_cost : 0);
      work = drilled(std::move(work), *stroke);
    }
    if (left_in(context_.with(work)) == 0) return minutes;
    const Forecast::Outcome bored = forecast_.bored(work);
    return minutes + bored.minutes + unfinished_cost * left_in(context_.with(bored.work));
  }

  /// `plunges` in order, with the job's own and with a pilot for each long drill.
  Plunges completed_set(Plunges plunges) const {
    plunges.insert(plunges.begin(), named_.begin(), named_.end());
    for (const Plunge& plunge : Plunges(plunges)) {
      if (slenderness_of(*plunge.tool) <= longest_unguided) continue;
      const auto pilot = std::ranges::find_if(tools_, [&](const Tool* tool) {
        return std::abs(tool->cutter.radius - plunge.tool->cutter.radius) < job_.tolerance / 10 &&
               is_pointed(*tool) && slenderness_of(*tool) <= longest_unguided;
      });
      if (pilot != tools_.end() && std::ranges::count(plunges, *pilot, &Plunge::tool) == 0)
        plunges.push_back({*pilot, plunge.walls, false});
    }
    put_in_order(plunges);
    return plunges;
  }

  /// Adds, drops or swaps one tool at a time, for as long as that pays.
  Plunges best_set() const {
    constexpr int most_steps = 12;
    constexpr double least_gain = 1e-3;
    Plunges best;
    double least = cost_of(completed_set(best));
    for (int step = 0; step < most_steps; ++step) {
      const Plunges base = best;
      const auto consider = [&](const Plunges& set) {
        const double cost = cost_of(completed_set(set));
        if (cost > least - least_gain) return;
        least = cost;
        best = set;
      };
      for (const Plunge& plunge : offers_) {
        Plunges set = base;
        if (std::erase(set, plunge) > 0) {
          consider(set);
          continue;
        }
        set.push_back(plunge);
        consider(set);
        // In place of the one that is nearest in size.
        const auto rival =
            std::ranges::min_element(set.begin(), set.end() - 1, {}, [&](const Plunge& p) {
              return std::abs(p.tool->cutter.radius - plunge.tool->cutter.radius);
            });
        if (base.empty()) continue;
        set.erase(rival);
        consider(set);
      }
      if (best == base) break;
    }
    return completed_set(best);
  }

  void add(OperationResult& results, const Plunge& plunge) {
    const SetupContext now = context_.with(results.after);
    const std::optional<Stroke> stroke = stroke_of(plunge, now);
    if (!stroke) return;
    try {
      Candidate done = drilling_of(plunge, *stroke, now, magazine_);
      Operation& operation = done.operations.front();
      magazine_.load(operation.toolpath);
      results.operations.push_back(std::move(operation));
      results.after = std::move(done.after);
    } catch (const Refusal& refusal) {
      for (const Feature* feature : touched(Side::inside, now, drilled(results.after, *stroke))) {
        results.refusals.try_emplace(
            feature->id, fmt::format("drilling with {}: {}", plunge.tool->id, refusal.what()));
      }
    }
  }

  const SetupContext& context_;
  const shop::Job& job_;
  Magazine magazine_;
  ToolSelector selector_;
  Forecast forecast_;
  Tools tools_;
  Plunges offers_;
  Plunges named_;  ///< By the job.
};

}  // namespace

bool can_plunge(const Tool& tool, const shop::Job& job) {
  return tool.spins() && tool.cutter.centre_cutting && tool.rotation == shop::Rotation::forward &&
         cuts_material(tool, job.material);
}

Candidate drilling_of(const Plunge& plunge, const Stroke& stroke, const SetupContext& context,
                      const Magazine& magazine) {
  if (!ToolSelector(context, magazine).has_room(*plunge.tool))
    throw Refusal("no station is free for it.");
  Candidate done =
      completed(operation_of(stroke, context), {Stage::rough, Scope::rest, Side::inside}, context,
                drilled(context.work, stroke));
  Operation& operation = done.operations.front();
  if (left_in(context.with(done.after)) < left_in(context)) operation.stage = Stage::finish;
  if (too_rough(plunge, context.job)) {
    operation.warnings.push_back(
        {Harm::scrap,
         fmt::format(
             "No bar finishes this wall, and drilled it may be rougher than Rz {:g}. Ream it.",
             context.job.roughness)});
  }
  operation.entry = entry_of(operation, "drilling");
  operation.entry.options["finishes"] = plunge.walls    ? (plunge.bottom ? "both" : "wall")
                                        : plunge.bottom ? "bottom"
                                                        : "nothing";
  return done;
}

OperationResult open_bore(const SetupContext& context, Magazine magazine,
                          const shop::FixedCuttingData& fixed_data) {
  const auto unfinished = [&](const Feature* feature) {
    return unfinished_length(*feature, context, context.work) > 0;
  };
  if (std::ranges::none_of(context.setup.inside.features, unfinished))
    return OperationResult(context.work);
  return Opening(context, std::move(magazine)).run(fixed_data);
}

}  // namespace turnmill::planner
