#include "planner/operations/grooving/family.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "planner/operations/coverage.hpp"
#include "planner/operations/grooving/grooving.hpp"
#include "planner/operations/grooving/own_metal.hpp"
#include "planner/operations/grooving/selection.hpp"
#include "planner/operations/overrides.hpp"
#include "planner/operations/tool_selector.hpp"

namespace turnmill::planner {
namespace {

/// The recesses of `view` that an entry means. A feature between two grooves belongs to both, so
/// those that hold most of the named features go first, and take them.
std::vector<Recess> listed_recesses(const Features& named, View view, const SetupContext& context) {
  std::vector<Recess> all = recesses_in(view, context);
  if (named.empty()) return all;
  const auto is_named = [&](const Feature* f) { return std::ranges::count(named, f) > 0; };
  std::vector<std::size_t> order(all.size());
  for (std::size_t i = 0; i < order.size(); ++i) order[i] = i;
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t i) {
    return std::ranges::count_if(all[i].features, is_named);
  });
  std::set<const Feature*> taken;
  std::set<std::size_t> meant;
  for (const std::size_t i : order) {
    bool adds = false;
    for (const Feature* feature : all[i].features) {
      if (is_named(feature) && taken.insert(feature).second) adds = true;
    }
    if (adds || std::ranges::all_of(all[i].features, is_named)) meant.insert(i);
  }
  std::vector<Recess> listed;
  listed.reserve(meant.size());
  for (const std::size_t i : meant) listed.push_back(std::move(all[i]));
  return listed;
}

/// Whether the list shares `recess` out between the entry and another, as the planner does between
/// a wide blade and a narrow one. Then each may take only a little.
bool is_shared(const Recess& recess, const Request& request) {
  return !request.features.empty() &&
         std::ranges::any_of(request.list, [&](const ListedOperation& other) {
           return other.kind == request.entry.kind && other.id != request.entry.id &&
                  std::ranges::any_of(recess.features, [&](const Feature* feature) {
                    return std::ranges::count(other.features, feature->id) > 0;
                  });
         });
}

/// Commits `made`, the cut of `blade` in one recess, if it has reached any of it. Throws Refusal.
void commit_cut(Candidate made, const Blade& blade, PlanState& state, const SetupContext& context) {
  if (made.operations.empty()) return;
  const Operation& operation = made.operations.front();
  if (!ToolSelector(context, state.magazine).has_room(*blade.tool, operation.toolpath.b))
    throw Refusal(fmt::format("no station is free for {}.", blade.tool->id));
  if (!cutting::all_ok(operation.checks)) throw Refusal(operation);
  OperationResult results(made.after);
  results.operations = std::move(made.operations);
  state.commit(std::move(results));
}

class GroovingFamily : public Family {
 public:
  std::vector<std::string_view> kinds() const override { return {"grooving"}; }

  bool takes(const ListedOperation& /*entry*/, const Feature* feature) const override {
    return feature == nullptr || feature->turnable;
  }

  void propose(PlanState& state, const SetupContext& context) override {
    OperationResult results = cut_grooves(context, state.magazine);
    for (Operation& operation : results.operations)
      operation.entry = entry_of(operation, "grooving");
    state.commit(std::move(results));
  }

  void generate(const Request& request, PlanState& state, const SetupContext& context) override {
    const shop::StageOverride& asked = request.entry.asked;
    const std::size_t before = state.plan.operations.size();
    bool has_tool = false;
    bool in_reach = false;
    bool under_stock = false;
    const Feature* missed = nullptr;
    for (const View view : {View::outside, View::inside, View::front}) {
      if (context.setup.tailstock && view != View::outside) continue;
      std::vector<Blade> tools = grooving_tools(view, context.job);
      std::erase_if(tools, [&](const Blade& b) { return asked.tool && b.tool->id != *asked.tool; });
      has_tool = has_tool || !tools.empty();
      for (Recess& whole : listed_recesses(request.features, view, context)) {
        in_reach = true;
        const Span along = whole.along;
        std::vector<Recess> parts = own_parts(std::move(whole), request.features, context);
        under_stock = under_stock ||
                      (!tools.empty() && (parts.size() != 1 || parts[0].along.from != along.from ||
                                          parts[0].along.to != along.to));
        for (Recess& recess : parts) {
          if (!missed && !tools.empty()) missed = recess.features.front();
          recess.overrides = overlaid(recess.overrides, asked);
          cut_with(tools, recess, request, state, context);
        }
      }
    }
    if (state.plan.operations.size() > before) return;
    if (!has_tool) {
      throw Refusal(fmt::format("{} is no tool for grooves in {}.",
                                asked.tool.value_or("the library has none that"),
                                context.job.material.id));
    }
    const auto refusal = [&](const Feature& feature) {
      return Refusal(fmt::format("{} reaches nothing of {} that is left to cut. {}",
                                 asked.tool.value_or("the library"), geometry::label(feature),
                                 under_stock
                                     ? "Turn the surfaces beside it first, or name another tool."
                                     : "Name a blade that is narrower or cuts deeper."));
    };
    for (const Feature* feature : request.features) {
      if (unfinished_length(*feature, context, context.work) == 0) continue;
      if (!in_reach) throw OutOfReach(*feature, state);
      throw refusal(*feature);
    }
    if (asked.tool && request.features.empty() && missed) throw refusal(*missed);
  }

  /// By the diameter of its floor and its width, or in a face by its two diameters.
  std::string name(std::span<const Operation> made, const Plan& plan) const override {
    shop::Range radii{infinity, -infinity};
    shop::Range floor{infinity, -infinity};
    for (const int id : made.front().features) {
      const Feature& feature = feature_with(id, plan.part);
      floor = {std::min(floor.min, feature.z_min), std::max(floor.max, feature.z_max)};
      for (const Segment& segment : feature.path) {
        radii = {std::min({radii.min, segment.start.r, segment.end.r}),
                 std::max({radii.max, segment.start.r, segment.end.r})};
      }
    }
    const shop::Tool& tool = made.front().toolpath.station.tool;
    const auto size = [&](double mm) { return size_in(mm, plan.job); };
    if (tool.spins() || tool.insert.face)
      return fmt::format("Face groove Ø{} to Ø{}", size(2 * radii.min), size(2 * radii.max));
    const std::string width = floor.max > floor.min ? " × " + size(floor.max - floor.min) : "";
    return tool.insert.inside ? fmt::format("Inside groove Ø{}{}", size(2 * radii.max), width)
                              : fmt::format("Groove Ø{}{}", size(2 * radii.min), width);
  }

 private:
  /// Cuts with the named tool, or else with those of `tools` that the planner selects.
  static void cut_with(const std::vector<Blade>& tools, const Recess& recess,
                       const Request& request, PlanState& state, const SetupContext& context) {
    if (request.entry.asked.tool) {
      for (const Blade& blade : tools) {
        Candidate made = cut_recess(recess, context, blade);
        if (is_shared(recess, request) || !only_nicks(made, recess, context))
          commit_cut(std::move(made), blade, state, context);
      }
      return;
    }
    Magazine magazine = state.magazine;
    const Selection selection = select_tools(recess, context, tools, magazine);
    if (selection.tools.empty() && !selection.failure.empty()) throw Refusal(selection.failure);
    for (const Blade* blade : selection.tools)
      commit_cut(cut_recess(recess, context, *blade), *blade, state, context);
  }
};

class PartingFamily : public Family {
 public:
  std::vector<std::string_view> kinds() const override { return {"parting"}; }

  std::vector<OptionKey> option_keys() const override { return {{"rest", {"true", "false"}}}; }

  bool takes(const ListedOperation& /*entry*/, const Feature* feature) const override {
    return feature == nullptr;
  }

  void propose(PlanState& /*state*/, const SetupContext& /*context*/) override {}

  void generate(const Request& request, PlanState& state, const SetupContext& context) override {
    if (context.setup.tailstock) {
      throw Refusal(
          "the tailstock would press the piece against the blade. Part off in a set-up "
          "without it.");
    }
    if (state.turned_over) throw Refusal("the jaws hold the part itself in this set-up.");
    const bool goes_on = std::ranges::any_of(state.pending, [&](const ListedOperation& later) {
      return later.setup ? *later.setup > state.setup : !later.features.empty();
    });
    const double z = -context.part.length - (goes_on ? parting_allowance : 0);
    const BackCut back = request.option("rest") == "true" ? BackCut::to_crest : BackCut::edge;
    OperationResult results = part_off(context, state.magazine, z, back, request.entry.asked);
    if (results.operations.empty()) throw Refusal(results.refusals[0]);
    state.before_parting = context.work;
    state.commit(std::move(results));
  }

  std::string name(std::span<const Operation> /*made*/, const Plan& /*plan*/) const override {
    return "Part off";
  }
};

}  // namespace

std::unique_ptr<Family> grooving_family() { return std::make_unique<GroovingFamily>(); }
std::unique_ptr<Family> parting_family() { return std::make_unique<PartingFamily>(); }

}  // namespace turnmill::planner
