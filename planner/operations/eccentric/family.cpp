#include "planner/operations/eccentric/family.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "planner/operations/eccentric/eccentric.hpp"

namespace turnmill::planner {
namespace {

class EccentricFamily : public Family {
 public:
  std::vector<std::string_view> kinds() const override { return {"turn_milling"}; }

  bool takes(const ListedOperation& /*entry*/, const Feature* feature) const override {
    return feature != nullptr && !feature->turnable;
  }

  void propose(PlanState& state, const SetupContext& context) override {
    OperationResult results = cut_eccentrics(context, state.magazine, state.finished);
    for (Operation& operation : results.operations) {
      operation.entry = entry_of(operation, "turn_milling");
      operation.entry.stage = operation.stage;
    }
    for (const auto& [id, reason] : results.refusals) state.refusals[id] = reason;
    state.commit(std::move(results));
    for (const geometry::Eccentric& shape : geometry::eccentrics(context.part)) {
      state.refusals.try_emplace(shape.feature,
                                 "no set-up holds it clear of the jaws and turned all round");
    }
  }

  void generate(const Request& request, PlanState& state, const SetupContext& context) override {
    const std::vector<geometry::Eccentric> shapes = geometry::eccentrics(context.part);
    for (const Feature* feature : request.features) {
      const auto shape = std::ranges::find(shapes, feature->id, &geometry::Eccentric::feature);
      if (shape == shapes.end()) {
        throw Refusal(fmt::format("{} is no crank pin or cam. Use `kind: milling` or `drilling`.",
                                  geometry::label(*feature)));
      }
      if (state.finished.contains(feature->id)) continue;
      if (!turned_to(*shape, context)) {
        throw OutOfReach(
            fmt::format("{} must stand clear of the jaws, and be turned all round "
                        "first. Put this after the finishing of the outside.",
                        geometry::label(*feature)));
      }
      const bool roughed = std::ranges::any_of(state.plan.operations, [&](const Operation& o) {
        return std::ranges::count(o.features, feature->id) > 0;
      });
      state.commit(cut_eccentric(*shape, request.entry, roughed, context, state.magazine));
    }
  }

  std::string name(std::span<const Operation> made, const Plan& plan) const override {
    const Feature& feature = feature_with(made.front().features.front(), plan.part);
    return fmt::format("{} eccentric at Z{}",
                       made.back().stage == Stage::rough ? "Rough" : "Finish",
                       size_in(feature.z_max, plan.job));
  }
};

}  // namespace

std::unique_ptr<Family> eccentric_family() { return std::make_unique<EccentricFamily>(); }

}  // namespace turnmill::planner
