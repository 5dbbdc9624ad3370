#include "planner/operations/burnishing/family.hpp"

#include <fmt/core.h>

#include "planner/operations/burnishing/burnishing.hpp"
#include "planner/operations/coverage.hpp"
#include "planner/operations/overrides.hpp"

namespace turnmill::planner {
namespace {

class BurnishingFamily : public Family {
 public:
  std::vector<std::string_view> kinds() const override { return {"burnishing"}; }

  bool takes(const ListedOperation& /*entry*/, const Feature* feature) const override {
    return feature == nullptr || feature->turnable;
  }

  void propose(PlanState& state, const SetupContext& context) override {
    commit_treated(burnish(context, state.magazine, state.plan.operations), state);
  }

  void generate(const Request& request, PlanState& state, const SetupContext& context) override {
    if (request.features.empty()) {
      require_plain(request.entry);
      propose(state, context);
    }
    for (const Feature* feature : request.features) {
      const shop::FeatureOverride* named = override_of(feature->id, context.job);
      if (named == nullptr || !named->burnish) {
        throw Refusal(
            fmt::format("{} must be turned fine enough for it. Give that feature "
                        "`burnish: true` under `features`.",
                        geometry::label(*feature)));
      }
      if (!burnisher_reaches(*feature, context)) throw OutOfReach(*feature, state);
      if (unfinished_length(*feature, context, context.work) > 0) throw not_finished_yet(*feature);
      commit_one(burnishing_of(*feature, request.entry.asked.tool, context, state.magazine), state);
    }
  }

  std::string name(std::span<const Operation> made, const Plan& plan) const override {
    const Feature& feature = feature_with(made.front().features.front(), plan.part);
    return "Burnish Ø" + size_in(2 * feature.radius, plan.job);
  }
};

}  // namespace

std::unique_ptr<Family> burnishing_family() { return std::make_unique<BurnishingFamily>(); }

}  // namespace turnmill::planner
