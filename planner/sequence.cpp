#include "planner/sequence.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "planner/choice.hpp"
#include "planner/coverage.hpp"
#include "planner/drilling/bore.hpp"
#include "planner/driven/off_axis.hpp"
#include "planner/eccentric/eccentric.hpp"
#include "planner/economy.hpp"
#include "planner/grooving/grooving.hpp"
#include "planner/milling/surface.hpp"
#include "planner/rougher.hpp"
#include "planner/treatments/treatments.hpp"

namespace turnmill::planner {
namespace {

using geometry::FeatureKind;
using shop::Strategy;

std::string said(const Rejection& rejection) {
  return fmt::format("{}{}: {}", shop::name(rejection.strategy),
                     rejection.tool.empty() ? "" : " with " + rejection.tool, rejection.reason);
}

class Sequence {
 public:
  Sequence(Progress& progress, const geometry::Part& part, const Setup& setup)
      : progress_(progress),
        plan_(progress.plan),
        job_(plan_.job),
        part_(part),
        setup_(setup),
        work_(progress.work),
        magazine_(progress.magazine) {
    for (const Feature& feature : part.features) {
      if (is_front_face(feature)) front_faces_.push_back(&feature);
    }
  }

  void run() {
    roughers_ = rank_roughers(Side::outside, scene(), magazine_);
    // A face that is too wide for the tool or the strategy may suit it once the outside is roughed.
    const bool faced = rough_front(Fallback::wait);
    rough(Side::outside);
    if (!faced) rough_front(Fallback::take);
    rough_rest(Side::outside);
    roughers_.clear();
    progress_.commit(open_bore(scene(), magazine_));
    roughers_ = rank_roughers(Side::inside, scene(), magazine_);
    rough(Side::inside);
    rough_rest(Side::inside);

    finish_by_cutters(Side::outside);
    finish_by_cutters(Side::inside);
    finish_front();
    finish_by_turning(Side::outside);
    finish_by_turning(Side::inside);
    progress_.commit(cut_grooves(scene(), magazine_));

    treat(cut_threads(scene(), magazine_, plan_.operations));
    // Before any keyway or cross hole, whose edge would chip the diamond.
    treat(burnish(scene(), magazine_, plan_.operations));

    const Stint pins = cut_eccentrics(scene(), magazine_, progress_.finished);
    progress_.commit(pins);
    Stint driven = cut_off_axis(scene(), magazine_, progress_.finished);
    add_reasons(progress_.refusals, driven.refusals);
    progress_.commit(std::move(driven));
    for (const auto& [id, reason] : pins.refusals) progress_.refusals[id] = reason;
  }

 private:
  enum class Fallback { wait, take };

  Scene scene() const { return {job_, part_, setup_, work_, roughers_}; }

  /// The features that `stint` refuses are turned to size, so no earlier reason still holds.
  void treat(Stint stint) {
    for (const auto& [id, reason] : stint.refusals) progress_.refusals.erase(id);
    progress_.commit(std::move(stint));
  }

  Task task_for(Stage stage, Scope scope, Side side, const Features& features) const {
    Task task{stage, scope, side, features, {}, "", job_.roughness};
    for (const shop::FeatureOverride& entry : job_.overrides) {
      if (std::ranges::count(features, entry.feature, &Feature::id) == 0) continue;
      task.wish = stage == Stage::rough ? entry.rough : entry.finish;
      task.place = entry.place;
      task.roughness = entry.roughness.value_or(job_.roughness);
    }
    return task;
  }

  static std::string subject(const Task& task) {
    const std::string what = task.scope == Scope::front && task.features.empty() ? "the front"
                             : task.features.size() == 1 || task.scope == Scope::front
                                 ? geometry::label(*task.features.front())
                                 : fmt::format("the {}", geometry::name(task.side));
    return fmt::format("{}{}, {}", task.place.empty() ? "" : task.place + ": ", what,
                       name(task.stage));
  }

  Strategy wanted(const Task& task) const { return task.wish.strategy.value_or(job_.strategy); }

  /// Commits a choice, or records why there is none. Returns whether anything was cut.
  bool settle(const Task& task, Choice choice) {
    for (const Feature* feature : task.features) {
      progress_.settled.insert({feature->id, task.stage});
    }
    if (!choice.strategy) {
      give_up(task, std::move(choice));
      return false;
    }
    if (task.scope != Scope::rest && !answers(*choice.strategy, wanted(task))) {
      const auto first = std::ranges::find_if(choice.rejected, [&](const Rejection& rejection) {
        return answers(rejection.strategy, wanted(task));
      });
      plan_.warnings.push_back(
          {Harm::note,
           fmt::format("{}: falls back to {}. {}", subject(task), shop::name(*choice.strategy),
                       first == choice.rejected.end()
                           ? "The library has no tool for what was asked."
                           : said(*first))});
    }
    if (!choice.candidate) {
      waiting_[task.features.front()->id] = std::move(choice.rejected);
      return false;
    }
    std::vector<Operation>& operations = choice.candidate->operations;
    Operation& last = operations.back();
    last.rejected = std::move(choice.rejected);
    for (const int id : last.stage == Stage::finish ? last.features : std::vector<int>()) {
      // Against turning, the contour's own weighing says more than the feature's estimate.
      std::ranges::copy_if(waiting_[id], std::back_inserter(last.rejected),
                           [](const Rejection& r) { return r.strategy != Strategy::turning; });
      waiting_.erase(id);
    }
    Stint stint(choice.candidate->after);
    stint.operations = std::move(operations);
    progress_.commit(std::move(stint));
    return true;
  }

  void give_up(const Task& task, Choice choice) {
    const bool pinned = task.wish.tool || task.wish.pins.any();
    std::string reason = "the library has no tool for it.";
    if (choice.failed) {
      reason = said({choice.failed->strategy, choice.failed->toolpath.station.tool.id, 0,
                     cutting::describe(cutting::binding(choice.failed->checks))});
    } else if (!choice.rejected.empty()) {
      const auto own = std::ranges::find_if(choice.rejected, [&](const Rejection& rejection) {
        return answers(rejection.strategy, wanted(task)) && !rejection.tool.empty();
      });
      reason = said(own == choice.rejected.end() ? choice.rejected.front() : *own);
    }
    if (!pinned) {
      progress_.overtaxed = progress_.overtaxed || choice.failed;
      if (!choice.failed && task.scope != Scope::front) return;
      for (const Feature* feature : task.features)
        progress_.refusals.try_emplace(feature->id, reason);
      return;
    }
    plan_.failures.push_back(fmt::format("{}, {}", subject(task), reason));
    if (choice.failed) {
      assign(*choice.failed, task.features);
      choice.failed->rejected = std::move(choice.rejected);
      choice.failed->setup = progress_.setup;
      plan_.operations.push_back(std::move(*choice.failed));
    }
    // Go on without the pins, so that what follows is checked on the stock that it would meet.
    Task free = task;
    free.wish = {};
    const Choice instead = choose(free, scene(), magazine_);
    if (instead.candidate) work_ = instead.candidate->after;
  }

  bool perform(const Task& task) { return settle(task, choose(task, scene(), magazine_)); }

  bool rough_front(Fallback fallback) {
    if (work_.front() <= 2 * job_.finish_allowance) return true;
    const Task task = task_for(Stage::rough, Scope::front, Side::outside, front_faces_);
    Choice choice = choose(task, scene(), magazine_);
    const bool as_asked = choice.strategy && answers(*choice.strategy, wanted(task));
    if (!as_asked && fallback == Fallback::wait) return false;
    settle(task, std::move(choice));
    return true;
  }

  /// Cylinders from the highest down, each from the free end on; then what stands over the cones.
  void rough(Side side) {
    const Target& target = setup_.target(side);
    Features order;
    for (const Feature* feature : target.features) {
      if (feature->kind != FeatureKind::cylinder && feature->kind != FeatureKind::cone) continue;
      // One in a recess has no way in from the free end, and is left to the rest.
      const Point start = seen_from(side, feature->path).front().start;
      constexpr double same_height = 0.002;
      if (target.keep.between(start.z, 0).highest() < start.r + same_height)
        order.push_back(feature);
    }
    std::ranges::stable_sort(order, {}, [side](const Feature* feature) {
      return std::pair(feature->kind, -height(side, feature->radius));
    });
    for (const Feature* feature : order) {
      const Task task = task_for(Stage::rough, Scope::feature, side, {feature});
      if (surface_of(task, scene()).depth > 0) perform(task);
    }
  }

  void rough_rest(Side side) {
    if (setup_.target(side).features.empty()) return;
    perform({Stage::rough, Scope::rest, side});
  }

  void finish_by_cutters(Side side) {
    for (const Feature* feature : setup_.target(side).features) {
      if (unfinished_length(*feature, scene(), work_) == 0) continue;
      perform(task_for(Stage::finish, Scope::feature, side, {feature}));
    }
  }

  /// Runs of neighbours that can share a contour: a feature with wishes of its own stands alone.
  std::vector<Task> contours(Side side) const {
    std::vector<Task> tasks;
    bool open = false;
    for (const Feature* feature : setup_.target(side).features) {
      Task task = task_for(Stage::finish, Scope::rest, side, {feature});
      if (!waiting_.contains(feature->id)) task.wish = {};  // They were for the cutter.
      const bool plain =
          !task.wish.tool && !task.wish.pins.any() && task.roughness == job_.roughness;
      if (plain) task.place.clear();
      if (plain && open) {
        tasks.back().features.push_back(feature);
      } else {
        tasks.push_back(std::move(task));
      }
      open = plain;
    }
    // The overlaps of the common contours must not be the last cut on a feature with wishes.
    std::stable_partition(tasks.begin(), tasks.end(),
                          [](const Task& task) { return task.place.empty(); });
    return tasks;
  }

  void finish_front() {
    if (work_.front() <= worth_cutting(Stage::finish, job_)) return;
    // The tool of the contour that follows costs no change.
    Magazine ahead = magazine_;
    for (const Task& task : contours(Side::outside)) {
      if (Choice next = choose(task, scene(), magazine_); next.candidate) {
        ahead.load(next.candidate->operations.back().toolpath);
        break;
      }
    }
    const Task task = task_for(Stage::finish, Scope::front, Side::outside, front_faces_);
    settle(task,
           choose(task, scene(), answers(Strategy::turning, wanted(task)) ? ahead : magazine_));
  }

  void finish_by_turning(Side side) {
    for (Task& task : contours(side)) {
      // A second tool may reach what the first has left.
      constexpr int most_tools = 3;
      for (int round = 0; round < most_tools; ++round) {
        Choice choice = choose(task, scene(), magazine_);
        if (round > 0 && !choice.candidate) break;
        if (!settle(task, std::move(choice))) break;
        const auto finished = [&](const Feature* feature) {
          return unfinished_length(*feature, scene(), work_) == 0;
        };
        if (std::ranges::all_of(task.features, finished)) break;
      }
    }
  }

  Progress& progress_;
  Plan& plan_;
  const shop::Job& job_;
  const geometry::Part& part_;
  const Setup& setup_;
  Workpiece& work_;
  Magazine& magazine_;
  Ranking roughers_;
  Features front_faces_;
  /// The features that turning is to finish, with what was rejected for each.
  std::map<int, std::vector<Rejection>> waiting_;
};

}  // namespace

void Progress::commit(Stint stint) {
  for (Operation& operation : stint.operations) {
    magazine.load(operation.toolpath);
    operation.setup = setup;
    if (operation.stage == Stage::rough)
      operation.bound = roughing_bound(operation, work, stint.after, plan.job);
    for (const int id :
         operation.process == Process::profile ? std::vector<int>() : operation.features) {
      settled.insert({{id, Stage::rough}, {id, Stage::finish}});
    }
    plan.operations.push_back(std::move(operation));
  }
  work = std::move(stint.after);
  for (const int id : stint.finished) settled.insert({{id, Stage::rough}, {id, Stage::finish}});
  finished.insert(stint.finished.begin(), stint.finished.end());
  refusals.merge(stint.refusals);
}

void sequence(Progress& progress, const geometry::Part& part, const Setup& setup) {
  Sequence(progress, part, setup).run();
}

}  // namespace turnmill::planner
