// Finishing: first the features that a rotating tool takes, then the front, then the contours.
#include <algorithm>
#include <map>

#include "planner/operations/coverage.hpp"
#include "planner/operations/overrides.hpp"
#include "planner/operations/profile/contours.hpp"
#include "planner/operations/profile/family.hpp"
#include "planner/operations/profile/roughing_tools.hpp"
#include "planner/operations/profile/tasks.hpp"

namespace turnmill::planner {
namespace {

using shop::Strategy;

bool all_finished(const Features& features, const SetupContext& context) {
  return std::ranges::all_of(features, [&](const Feature* feature) {
    return unfinished_length(*feature, context, context.work) == 0;
  });
}

bool front_is_done(const SetupContext& context) {
  return context.work.front() <= worth_cutting(Stage::finish, context.job);
}

Task front_finishing(const SetupContext& context) {
  return task_for(Stage::finish, Scope::front, Side::outside, front_faces(context.part),
                  context.job);
}

std::vector<std::string> tools_that_roughed(const Plan& plan) {
  std::vector<std::string> ids;
  for (const Operation& done : plan.operations) {
    if (done.entry.stage == Stage::rough) ids.push_back(done.toolpath.station.tool.id);
  }
  return ids;
}

class FinishingFamily : public ProfileFamily {
 public:
  bool takes(const ListedOperation& entry, const Feature* feature) const override {
    return entry.stage != Stage::rough && (feature == nullptr || feature->turnable);
  }

  void propose(PlanState& state, const SetupContext& given) override {
    SetupContext context = given;
    context.roughing_tools = state.boring_bars;
    for (const Side side : {Side::outside, Side::inside}) offer_to_cutters(side, state, context);
    propose_front(state, context);
    for (const Side side : {Side::outside, Side::inside}) {
      for (const Task& task : proposed_contours(side, context)) turn(task, state, context);
    }
  }

  void generate(const Request& request, PlanState& state, const SetupContext& given) override {
    const ListedOperation& entry = request.entry;
    const Features outside = listed_on(Side::outside, request, state, given);
    const Features inside = listed_on(Side::inside, request, state, given);
    SetupContext context = given;
    if (!entry.asked.tool && !inside.empty())
      context.roughing_tools = rank_roughing_tools(Side::inside, given, state.magazine);
    std::vector<Task> tasks = listed_tasks(Side::outside, outside, entry, state, context);
    std::ranges::move(listed_tasks(Side::inside, inside, entry, state, context),
                      std::back_inserter(tasks));
    if (faces_front(request) && !front_is_done(context)) {
      if (auto reason = run_as_listed(front_finishing(context), entry, state, context))
        throw Refusal(*reason);
    }
    const std::size_t before = state.plan.operations.size();
    std::optional<std::string> reason;
    for (const Task& task : tasks) {
      const int rounds = task.scope != Scope::rest ? 1 : most_tools;
      for (int round = 0; round < rounds && !all_finished(task.features, context); ++round) {
        std::optional<std::string> own;
        try {
          own = run_as_listed(task, entry, state, context);
        } catch (const Refusal&) {
          if (round == 0) throw;
          break;  // The entry has made its cut, and what it leaves is reported with the rest.
        }
        if (!own) continue;
        // A cutter's entry is for each of its features; a contour takes what its tool reaches.
        if (task.scope == Scope::feature) throw Refusal(*own);
        if (!reason) reason = std::move(own);
        break;
      }
    }
    if (reason && state.plan.operations.size() == before) throw Refusal(*reason);
  }

 private:
  /// On one contour. A second tool may reach what the first has left.
  static constexpr int most_tools = 3;

  static std::vector<Task> listed_tasks(Side side, const Features& features,
                                        const ListedOperation& entry, const PlanState& state,
                                        const SetupContext& context) {
    if (entry.kind == "turn_milling") {
      std::vector<Task> tasks;
      for (const Feature* feature : features)
        tasks.push_back(task_for(Stage::finish, Scope::feature, side, {feature}, context.job));
      return tasks;
    }
    return contours(side, features, context, [&](const Feature& feature) {
      const auto milled_it = [&](const Operation& done) {
        return done.stage == Stage::finish && done.strategy != Strategy::turning &&
               std::ranges::count(done.features, feature.id) > 0;
      };
      return !all_finished({&feature}, context) &&
             std::ranges::none_of(state.plan.operations, milled_it);
    });
  }

  /// Weighs the strategies feature by feature. What turning wins waits for its contour.
  void offer_to_cutters(Side side, PlanState& state, const SetupContext& context) {
    for (const Feature* feature : context.setup.target(side).features) {
      if (all_finished({feature}, context)) continue;
      Task task = task_for(Stage::finish, Scope::feature, side, {feature}, context.job);
      // A cutter leaves a polygon, and no offset corrects that.
      if (context.job.close_size_of(feature->id) != nullptr && !task.overrides.tool)
        task.overrides.strategy = task.overrides.strategy.value_or(Strategy::turning);
      Choice choice = choose(task, context, state.magazine);
      if (choice.strategy && !choice.candidate) waiting_[feature->id] = choice.rejected;
      settle(task, std::move(choice), state, context);
    }
  }

  std::vector<Task> proposed_contours(Side side, const SetupContext& context) const {
    return contours(side, context.setup.target(side).features, context,
                    [this](const Feature& feature) { return waiting_.contains(feature.id); });
  }

  void propose_front(PlanState& state, const SetupContext& context) const {
    if (front_is_done(context)) return;
    // The tool of the contour that follows costs no change.
    Magazine ahead = state.magazine;
    for (const Task& task : proposed_contours(Side::outside, context)) {
      if (Choice next = choose(task, context, state.magazine); next.candidate) {
        ahead.load(next.candidate->operations.back().toolpath);
        break;
      }
    }
    const Task task = front_finishing(context);
    const bool may_turn = answers(Strategy::turning, wanted_for(task, context.job));
    settle(task, choose(task, context, may_turn ? ahead : state.magazine), state, context);
  }

  /// A close size gets an edge that has not roughed, if one can cut all of it.
  static Choice choose_finisher(const Task& task, const PlanState& state,
                                const SetupContext& context) {
    if (task.leeway > 0) {
      Task sharp = task;
      sharp.blunted = tools_that_roughed(state.plan);
      Choice choice = choose(sharp, context, state.magazine);
      if (choice.candidate && all_finished(task.features, context.with(choice.candidate->after)))
        return choice;
    }
    return choose(task, context, state.magazine);
  }

  void turn(const Task& task, PlanState& state, const SetupContext& context) {
    for (int round = 0; round < most_tools; ++round) {
      Choice choice = choose_finisher(task, state, context);
      if (round > 0 && !choice.candidate) break;
      if (!settle(task, std::move(choice), state, context)) break;
      add_waiting_reasons(state.plan.operations.back());
      if (all_finished(task.features, context)) break;
    }
  }

  void add_waiting_reasons(Operation& contour) {
    for (const int id : contour.stage == Stage::finish ? contour.features : std::vector<int>()) {
      // Against turning, the contour's own weighing says more than the feature's estimate.
      std::ranges::copy_if(waiting_[id], std::back_inserter(contour.rejected),
                           [](const Rejection& r) { return r.strategy != Strategy::turning; });
      waiting_.erase(id);
    }
  }

  /// The features that turning is to finish, with what was rejected for each.
  std::map<int, std::vector<Rejection>> waiting_;
};

}  // namespace

std::unique_ptr<Family> finishing_family() { return std::make_unique<FinishingFamily>(); }

}  // namespace turnmill::planner
