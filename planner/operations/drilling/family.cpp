#include "planner/operations/drilling/family.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "planner/operations/coverage.hpp"
#include "planner/operations/drilling/bore.hpp"
#include "planner/operations/overrides.hpp"

namespace turnmill::planner {
namespace {

bool sizes_a_wall(const shop::Tool& tool, const Features& features, const shop::Job& job) {
  return std::ranges::any_of(features, [&](const Feature* feature) {
    return feature->kind != geometry::FeatureKind::face &&
           drills_to_size(tool, feature->radius, job);
  });
}

/// The cutting data that the overrides of `features` give to `tool`.
shop::FixedCuttingData overridden_data(const shop::Tool& tool, const Features& features,
                                       const shop::Job& job) {
  shop::FixedCuttingData fixed_data;
  for (const Feature* feature : features) {
    const shop::FeatureOverride* asked = override_of(feature->id, job);
    if (asked == nullptr) continue;
    for (const shop::StageOverride* stage : {&asked->rough, &asked->finish}) {
      if (stage->tool == tool.id) fixed_data = overlaid(fixed_data, stage->fixed_data);
    }
  }
  return fixed_data;
}

/// Throws Refusal.
Plunge listed_plunge(const Request& request, const SetupContext& context) {
  const shop::Job& job = context.job;
  const shop::Tool& tool = *std::ranges::find(job.tools, request.entry.asked.tool, &shop::Tool::id);
  if (!can_plunge(tool, job)) {
    throw Refusal(
        fmt::format("{} cannot drill {} on the axis. Name a drill or a centre-cutting "
                    "end mill for that material.",
                    tool.id, job.material.id));
  }
  const Features& inside = context.setup.inside.features;
  const Features& named = request.features.empty() ? inside : request.features;
  const std::string finishes =
      request.option("finishes", sizes_a_wall(tool, named, job) ? "wall" : "nothing");
  return {&tool, finishes == "wall" || finishes == "both",
          finishes == "bottom" || finishes == "both",
          overlaid(overridden_data(tool, inside, job), request.entry.asked.fixed_data)};
}

class DrillingFamily : public Family {
 public:
  std::vector<std::string_view> kinds() const override { return {"drilling"}; }

  std::vector<OptionKey> option_keys() const override {
    return {{"finishes", {"nothing", "wall", "bottom", "both"}}};
  }

  bool takes(const ListedOperation& /*entry*/, const Feature* feature) const override {
    // The bottom of a blind hole looks to the front, and so counts as an outside face.
    return feature == nullptr ||
           (feature->turnable &&
            (feature->side == Side::inside || feature->kind != geometry::FeatureKind::cylinder));
  }

  void propose(PlanState& state, const SetupContext& context) override {
    state.commit(open_bore(context, state.magazine));
  }

  void generate(const Request& request, PlanState& state, const SetupContext& context) override {
    const Features& inside = context.setup.inside.features;
    for (const Feature* feature : request.features) {
      if (std::ranges::count(inside, feature) == 0) throw OutOfReach(*feature, state);
    }
    if (inside.empty()) throw OutOfReach("no hole opens to the front in this set-up.");
    if (!request.entry.asked.tool) {
      OperationResult chosen = open_bore(context, state.magazine, request.entry.asked.fixed_data);
      if (chosen.operations.empty() && !chosen.refusals.empty())
        throw Refusal(chosen.refusals.begin()->second);
      state.commit(std::move(chosen));
      return;
    }
    const Plunge plunge = listed_plunge(request, context);
    const std::optional<Stroke> stroke = stroke_of(plunge, context);
    const double mouth = -context.setup.inside.rim;
    if (!plunge.tool->cutter.spotting && !plunge.bottom &&
        plunge.tool->cutter.radius > mouth + context.job.tolerance) {
      throw Refusal(fmt::format("{} is wider than the hole, which opens at Ø{:.4g}.",
                                plunge.tool->id, 2 * mouth));
    }
    if (!stroke) return;
    Candidate done = drilling_of(plunge, *stroke, context, state.magazine);
    OperationResult results(done.after);
    results.operations = std::move(done.operations);
    state.commit(std::move(results));
  }

  std::string name(std::span<const Operation> made, const Plan& plan) const override {
    const shop::Tool& tool = made.back().toolpath.station.tool;
    const char* verb = tool.cutter.spotting                ? "Countersink"
                       : tool.kind == shop::ToolKind::mill ? "Plunge"
                                                           : "Drill";
    return fmt::format("{} Ø{}", verb, size_in(2 * tool.cutter.radius, plan.job));
  }
};

}  // namespace

std::unique_ptr<Family> drilling_family() { return std::make_unique<DrillingFamily>(); }

}  // namespace turnmill::planner
