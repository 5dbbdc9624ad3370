#include "planner/operations/threading/family.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "planner/operations/coverage.hpp"
#include "planner/operations/overrides.hpp"
#include "planner/operations/threading/site.hpp"
#include "planner/operations/threading/threading.hpp"

namespace turnmill::planner {
namespace {

class ThreadingFamily : public Family {
 public:
  std::vector<std::string_view> kinds() const override { return {"threading", "tapping"}; }

  bool takes(const ListedOperation& /*entry*/, const Feature* feature) const override {
    return feature == nullptr || feature->turnable;
  }

  void propose(PlanState& state, const SetupContext& context) override {
    commit_treated(cut_threads(context, state.magazine, state.plan.operations), state);
  }

  void generate(const Request& request, PlanState& state, const SetupContext& context) override {
    const shop::StageOverride& asked = request.entry.asked;
    if (request.features.empty()) {
      require_plain(request.entry);
      propose(state, context);
    }
    for (const Feature* feature : request.features) {
      const shop::FeatureOverride* named = override_of(feature->id, context.job);
      if (named == nullptr || !named->thread) {
        throw Refusal(fmt::format("the job names no thread for {}. Add one under `features`.",
                                  geometry::label(*feature)));
      }
      shop::Thread thread = *named->thread;
      if (asked.tool) thread.tool = asked.tool;
      if (asked.fixed_data.cutting_speed) thread.cutting_speed = asked.fixed_data.cutting_speed;
      const std::optional<Site> site = site_of(*feature, thread, context.part);
      if (!site || (context.setup.tailstock && feature->side == Side::inside))
        throw OutOfReach(*feature, state);
      if (unfinished_length(*feature, context, context.work, site->end) > 0)
        throw not_finished_yet(*feature);
      commit_one(thread_cut(*site, context, state.magazine), state);
    }
  }

  std::string name(std::span<const Operation> made, const Plan& /*plan*/) const override {
    const Operation& first = made.front();
    return (first.process == Process::tap ? "Tap " : "Thread ") + first.toolpath.title;
  }
};

}  // namespace

std::unique_ptr<Family> threading_family() { return std::make_unique<ThreadingFamily>(); }
}  // namespace turnmill::planner
