#include "planner/operations/milling/off_axis.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "planner/operations/family.hpp"
#include "planner/operations/milling/draft.hpp"
#include "planner/operations/milling/schedule.hpp"
#include "planner/operations/milling/shapes.hpp"

namespace turnmill::planner {
namespace milling {
namespace {

using geometry::Milled;

/// The straight steps in which a cutter's path is followed to a micrometre; 0 for other tools.
std::size_t steps_of(const Operation& operation) {
  if (operation.process != Process::mill) return 0;
  constexpr double micrometre = 0.001;
  double steps = 0;
  for (const Move& move : operation.toolpath.moves) {
    const double radius =
        std::hypot(move.to.x - move.centre.x, move.to.y - move.centre.y, move.to.z - move.centre.z);
    steps += std::max(1.0, std::abs(move.sweep) * std::sqrt(radius / (8 * micrometre)));
  }
  return static_cast<std::size_t>(steps);
}

class MillingPlanner {
 public:
  MillingPlanner(const SetupContext& context, Magazine magazine, const std::set<int>& finished)
      : site_(context), before_(finished), results_(context.work) {
    done_.emplace(Order{&site_, std::move(magazine)});
  }

  void make(const Milled& milled) {
    try {
      const Order blank = order_for(feature(milled.feature), site_, done_->magazine, done_->used);
      if (std::optional<Draft> best =
              best_draft(milled, blank, before_.contains(-milled.feature))) {
        take(std::move(*best));
      }
    } catch (const Refusal& refusal) {
      results_.refusals[milled.feature] = refusal.what();
    }
  }

  /// `all` tells which surfaces inside the envelope the cuts have laid bare.
  OperationResult result(const std::vector<Milled>& all) {
    drop_endless();
    note_included(results_, all, before_, site_.context.part);
    results_.operations = schedule(std::move(cuts_), site_.job.machine);
    return std::move(results_);
  }

 private:
  const Feature& feature(int id) const {
    return *std::ranges::find(site_.context.part.features, id, &Feature::id);
  }

  /// Gives up the features with the most moves, and all like them, until the program has a size
  /// that a control holds and a dry run checks in good time.
  void drop_endless() {
    constexpr std::size_t most_steps = 40'000;
    std::map<int, std::size_t> moves;
    std::size_t sum = 0;
    for (const Cut& cut : cuts_) {
      moves[cut.operation.features.front()] += steps_of(cut.operation);
      sum += steps_of(cut.operation);
    }
    while (sum > most_steps) {
      std::size_t most = 0;
      for (const auto& [id, count] : moves) most = std::max(most, count);
      for (auto& [id, count] : moves) {
        if (2 * count < most) continue;
        sum -= std::exchange(count, 0);
        drop(id);
      }
    }
  }

  void drop(int id) {
    const auto its = [id](const Cut& cut) { return cut.operation.features.front() == id; };
    const Operation& longest = std::ranges::max_element(cuts_, {}, [&](const Cut& cut) {
                                 return its(cut) ? steps_of(cut.operation) : 0;
                               })->operation;
    results_.refusals[id] = fmt::format(
        "{} is the cutter that fits, and would need {} passes and {:.0f} minutes for it alone. Use "
        "a "
        "form cutter, a broach or spark erosion.",
        longest.toolpath.station.tool.id, longest.settings.passes, longest.time);
    std::erase_if(cuts_, its);
    std::erase_if(results_.finished, [id](int other) { return std::abs(other) == id; });
  }

  void take(Draft draft) {
    Order& order = draft.order;
    const int id = order.feature->id;
    if (draft.whole) {
      results_.finished.push_back(id);
    } else {
      results_.finished.push_back(-id);
      results_.refusals[id] = "only one of its two ends is cut.";
    }
    std::ranges::move(order.cuts, std::back_inserter(cuts_));
    done_.emplace(std::move(order));
  }

  const Site site_;
  const std::set<int>& before_;
  OperationResult results_;
  std::optional<Order> done_;  ///< The last that was taken, for its tools and stations.
  std::vector<Cut> cuts_;
};

}  // namespace
}  // namespace milling

OperationResult cut_off_axis(const SetupContext& context, Magazine magazine,
                             const std::set<int>& finished) {
  const auto waits = [&](const Feature& feature) {
    return !feature.turnable && !finished.contains(feature.id);
  };
  if (!context.part.body || std::ranges::none_of(context.part.features, waits))
    return OperationResult(context.work);
  const auto all = milling::milled_of(context.part);
  milling::MillingPlanner planner(context, std::move(magazine), finished);
  for (const geometry::Milled& milled : *all) {
    if (!finished.contains(milled.feature)) planner.make(milled);
  }
  return planner.result(*all);
}

void note_included(OperationResult& results, const std::vector<geometry::Milled>& all,
                   const std::set<int>& finished, const geometry::Part& part) {
  std::map<int, int> waits_for;
  for (const geometry::Milled& milled : all) {
    const bool made = finished.contains(milled.feature) ||
                      std::ranges::count(results.finished, milled.feature) > 0;
    for (const int id : milled.includes) {
      int& other = waits_for[id];
      if (!made && other == 0) other = milled.feature;
    }
  }
  for (const auto& [id, other] : waits_for) {
    if (other == 0) {
      results.finished.push_back(id);
    } else {
      results.refusals[id] =
          fmt::format("it lies in {}, which is left.", label(feature_with(other, part)));
    }
  }
}

void add_reasons(std::map<int, std::string>& reasons, const std::map<int, std::string>& later) {
  for (const auto& [id, reason] : later) {
    std::string& told = reasons[id];
    if (told.empty()) {
      told = reason;
    } else if (told != reason) {
      told = fmt::format("{} In a later set-up, {}", told, reason);
    }
  }
}

std::map<int, double> off_axis_volumes(const geometry::Part& part) {
  std::map<int, double> volumes;
  if (!part.body) return volumes;
  const milling::Round envelope{geometry::Region(part.envelope)};
  double rest = envelope.section().volume() - part.volume;
  std::vector<int> shapeless;
  const auto all = milling::milled_of(part);
  for (const geometry::Milled& milled : *all) {
    if (milled.accesses.empty()) {
      shapeless.push_back(milled.feature);
    } else {
      rest -= volumes[milled.feature] = milling::volume_of(milled.accesses.front(), envelope);
    }
  }
  for (const int id : shapeless) {
    volumes[id] = std::max(rest, 0.0) / static_cast<double>(shapeless.size());
  }
  return volumes;
}

}  // namespace turnmill::planner
