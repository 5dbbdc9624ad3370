#include "planner/operations/choice.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <future>
#include <tuple>
#include <utility>

#include "planner/operations/economy.hpp"
#include "planner/operations/tool_selector.hpp"
#include "planner/operations/turning_weakness.hpp"

namespace turnmill::planner {
namespace {

using shop::Strategy;

/// An offer is not worked out if its estimate is this much over the best: estimates leave out the
/// entry and the links, so they are rarely high.
constexpr double hopeless = 1.1;
/// Finished lengths that differ by less than this share are the same.
constexpr double same_share = 1e-4;

/// An offer and what became of it.
struct Entry {
  Offer offer;
  double cost = infinity;  ///< Minutes, with the tool change and whatever it leaves to turning.
  bool weighed = false;
  bool valid = false;
  bool idle = false;  ///< It is in order, but reaches nothing that is left.
  std::optional<Candidate> candidate;
  std::string reason;
  std::optional<Refusal> refusal;

  double share() const { return candidate ? candidate->share : 1; }
};

std::string seconds(double minutes) { return fmt::format("{:.1f} s", 60 * minutes); }

/// Why the task's fixed cutting data are not for `strategy`; empty if they are.
std::string against_fixed_data(const shop::FixedCuttingData& fixed_data, Strategy strategy) {
  if (strategy != Strategy::turning) return fixed_data.feed ? "the job pins a turning feed." : "";
  return fixed_data.tool_rpm || fixed_data.pitch || fixed_data.offset
             ? "the job pins a cutter's regime."
             : "";
}

class Weighing {
 public:
  Weighing(const Task& task, const SetupContext& context, const Magazine& magazine)
      : task_(task),
        job_(context.job),
        selector_(context, magazine),
        tool_change_time_(context.job.machine.tool_change_time) {
    for (auto* offers : {turning_offers, milling_offers}) {
      for (Offer& offer : offers(task, context)) entries_.push_back({std::move(offer)});
    }
  }

  /// Works out the offers of `wanted`, and returns the best of them if one is valid.
  Entry* weigh(Strategy wanted) {
    // Turning comes first: its time is the price of whatever a cutter leaves.
    const auto turns = [](const Offer& offer) { return offer.strategy == Strategy::turning; };
    Entry* best = nullptr;
    if (answers(Strategy::turning, wanted)) {
      best =
          weigh(nullptr, [&](const Offer& offer) { return turns(offer) && offer.reserve.empty(); });
      // What the chosen rougher does not reach is the finisher's, and no cause for another tool.
      const bool ranked =
          std::ranges::any_of(entries_, [](const Entry& e) { return !e.offer.reserve.empty(); });
      if (!best && ranked && std::ranges::any_of(entries_, &Entry::idle)) return nullptr;
      if (!best) best = weigh(nullptr, turns);
      turning_ = best;
    }
    return weigh(
        best, [&](const Offer& offer) { return !turns(offer) && answers(offer.strategy, wanted); });
  }

  std::vector<Rejection> rejections(const Entry* best, Strategy wanted) const {
    std::vector<const Entry*> order;
    for (const Entry& entry : entries_) {
      if (&entry != best) order.push_back(&entry);
    }
    std::ranges::stable_sort(order, {}, [](const Entry* e) {
      return std::tuple(e->offer.strategy, !e->reason.empty(), e->cost, -margin(*e));
    });
    std::vector<Rejection> all;
    for (const Entry* entry : order) {
      const std::optional<std::string> comparison = passed_over(*entry, best, wanted);
      const std::string reason =
          comparison ? fmt::format("the job asks for {}{}", shop::name(wanted), *comparison)
                     : reason_against(*entry, best);
      const Strategy strategy = entry->offer.strategy;
      if (!all.empty() && all.back().strategy == strategy && all.back().reason == reason) {
        all.back().tool.clear();
        continue;
      }
      all.push_back(
          {strategy, entry->offer.tool ? entry->offer.tool->id : "",
           task_.scope == Scope::rest || task_.features.empty() ? 0 : task_.features.front()->id,
           reason, comparison});
    }
    return all;
  }

  /// Why `best`, which turn-mills, is the better way to rough; empty if turning would do as well.
  std::string merit_of(const Entry& best, const SetupContext& context) const {
    if (job_.broken_chips) return "the chips must break, and a cutter's always do";
    if (turning_ == nullptr) return turning_weakness(task_, context, nullptr);
    if (turning_->cost <= best.cost || !turning_->candidate) return "";
    return turning_weakness(task_, context, &*turning_->candidate);
  }

  bool any_idle() const { return std::ranges::any_of(entries_, &Entry::idle); }

  std::optional<Operation> nearest_failure() const {
    const auto entry = std::ranges::max_element(entries_, {}, margin);
    if (entry == entries_.end() || !entry->refusal || !entry->refusal->failed) return std::nullopt;
    Operation operation = *entry->refusal->failed;
    if (entry->refusal->nearest) operation.nearest = entry->refusal->nearest();
    return operation;
  }

 private:
  Entry* weigh(Entry* best, const std::function<bool(const Offer&)>& admitted) {
    std::vector<Entry*> open;
    for (Entry& entry : entries_) {
      if (admitted(entry.offer)) open.push_back(&entry);
    }
    // The likeliest go first, since a valid time spares the search of most others.
    std::ranges::stable_sort(open, {}, [](const Entry* entry) { return entry->offer.least_time; });
    std::vector<Entry*> valid;
    double to_beat = best ? best->cost : infinity;
    for (auto from = open.begin(); from != open.end();) {
      const double bound = 2 * (*from)->offer.least_time;
      const auto to = std::find_if(from, open.end(),
                                   [&](const Entry* e) { return e->offer.least_time > bound; });
      std::vector<Entry*> batch(std::exchange(from, to), to);
      estimate_all(batch, best);
      std::erase_if(batch, [](const Entry* entry) { return !entry->reason.empty(); });
      std::ranges::stable_sort(batch, {}, &Entry::cost);
      for (Entry* entry : batch) {
        if (!entry->valid && entry->cost < hopeless * to_beat) build(*entry);
        if (!entry->valid) continue;
        valid.push_back(entry);
        if (contour() && entry->share() < 1 - same_share) continue;
        if (entry->cost < to_beat && !contour()) best = entry;
        to_beat = std::min(to_beat, entry->cost);
      }
    }
    return contour() && !best ? best_contour(valid) : best;
  }

  bool contour() const { return task_.stage == Stage::finish && task_.scope == Scope::rest; }

  /// A tool that leaves some of a contour pays for the one that would then finish it.
  Entry* best_contour(const std::vector<Entry*>& open) const {
    if (open.empty()) return nullptr;
    const auto rank = [](const Entry* e) {
      return std::pair(-std::round(e->share() / same_share), e->cost);
    };
    const Entry& fullest = **std::ranges::min_element(open, {}, rank);
    const double second_tool = tool_change_time_ + selector_.price(*fullest.offer.tool);
    for (Entry* entry : open) {
      const double left = fullest.share() - entry->share();
      if (left > same_share) entry->cost += second_tool + left / fullest.share() * fullest.cost;
    }
    return *std::ranges::min_element(open, {}, &Entry::cost);
  }

  static double margin(const Entry& entry) {
    if (!entry.refusal || !entry.refusal->failed) return -infinity;
    return cutting::binding(entry.refusal->failed->checks).margin();
  }

  template <typename Step>
  static void attempt(Entry& entry, Step step) {
    try {
      step();
    } catch (const Refusal& refusal) {
      entry.reason = refusal.what();
      entry.refusal = refusal;
    } catch (const cutting::DomainError& error) {
      entry.reason = error.what();
    }
  }

  double tool_price(const Offer& offer) const {
    return offer.tool && offer.build ? selector_.price_with_change(*offer.tool, offer.b) : 0;
  }

  /// A cutter's search takes milliseconds, so many are shared between two threads.
  void estimate_all(const std::vector<Entry*>& batch, const Entry* best) const {
    std::atomic<std::size_t> next = 0;
    const auto work = [&] {
      for (std::size_t i = next++; i < batch.size(); i = next++) {
        if (!batch[i]->weighed) estimate(*batch[i], best);
      }
    };
    const double least = batch.front()->offer.least_time;
    const bool slow =
        batch.size() > 2 && least > 0 && (!best || least + tool_change_time_ < best->cost);
    std::future<void> other = std::async(slow ? std::launch::async : std::launch::deferred, work);
    work();
    other.get();
  }

  void estimate(Entry& entry, const Entry* best) const {
    const Offer& offer = entry.offer;
    entry.weighed = true;
    entry.reason = against_fixed_data(task_.overrides.fixed_data, offer.strategy);
    if (offer.tool && !selector_.has_room(*offer.tool, offer.b))
      entry.reason = "no station is free for it.";
    const double least = tool_price(offer) + offer.least_time;
    if (entry.reason.empty() && best && offer.least_time > 0 && least > best->cost) {
      entry.reason =
          fmt::format("slower: at least {} against {}.", seconds(least), seconds(best->cost));
      entry.cost = least;
    }
    if (entry.reason.empty())
      attempt(entry, [&] { entry.cost = tool_price(offer) + offer.estimate(); });
  }

  void build(Entry& entry) const {
    attempt(entry, [&] {
      if (entry.offer.build) {
        const Candidate& candidate = entry.candidate.emplace(entry.offer.build());
        entry.idle = candidate.operations.empty() || (contour() && candidate.share <= 0);
        if (entry.idle) throw Refusal("it reaches nothing that is left to cut.");
        double time = 0;
        for (const Operation& operation : candidate.operations) time += cost_of(operation, job_);
        constexpr double least_share = 0.01;
        const double whole =
            std::max(time / std::max(candidate.share, least_share), turning_ ? turning_->cost : 0);
        entry.cost =
            tool_price(entry.offer) + time + (contour() ? 0 : (1 - candidate.share) * whole);
      }
      entry.valid = true;
    });
  }

  /// If the offer lost only because another strategy is wanted: how its time compares.
  static std::optional<std::string> passed_over(const Entry& entry, const Entry* best,
                                                Strategy wanted) {
    if (!entry.reason.empty() || (!entry.weighed && !entry.offer.reserve.empty())) return {};
    if (best && (!answers(best->offer.strategy, wanted) || answers(entry.offer.strategy, wanted)))
      return {};
    return entry.valid ? fmt::format("; this would take {} against {}.", seconds(entry.cost),
                                     seconds(best ? best->cost : 0))
                       : ".";
  }

  static std::string reason_against(const Entry& entry, const Entry* best) {
    if (!entry.reason.empty()) return entry.reason;
    if (!entry.weighed && !entry.offer.reserve.empty()) return entry.offer.reserve;
    return fmt::format("slower: {}{} against {}.", entry.valid ? "" : "about ", seconds(entry.cost),
                       seconds(best->cost));
  }

  const Task& task_;
  const shop::Job& job_;
  ToolSelector selector_;
  double tool_change_time_;
  std::vector<Entry> entries_;
  const Entry* turning_ = nullptr;  ///< The best, once it is weighed.
};

}  // namespace

bool answers(Strategy strategy, Strategy wanted) {
  return wanted == Strategy::automatic || wanted == strategy ||
         (wanted == Strategy::rotating && strategy != Strategy::turning);
}

Choice choose(const Task& task, const SetupContext& context, const Magazine& magazine) {
  const shop::StageOverride& overrides = task.overrides;
  const Strategy wanted = task.scope == Scope::rest
                              ? Strategy::turning
                              : overrides.strategy.value_or(context.job.strategy);
  Weighing weighing(task, context, magazine);
  if (!answers(Strategy::turning, wanted)) weighing.weigh(Strategy::turning);
  Entry* best = weighing.weigh(wanted);
  // A regime or a tool that is pinned for one strategy says nothing about another.
  const bool bound = overrides.strategy && (overrides.tool || overrides.fixed_data.any());
  if (!best && !bound) best = weighing.weigh(Strategy::automatic);

  Choice choice{.rejected = weighing.rejections(best, wanted)};
  if (best) {
    choice.strategy = best->offer.strategy;
    choice.cost = best->cost;
    // A tool or a regime that is pinned for a cutter shuts turning out, and says nothing of it.
    if (best->candidate && task.stage == Stage::rough && choice.strategy != Strategy::turning &&
        !overrides.tool && !overrides.fixed_data.any()) {
      const std::string merit = weighing.merit_of(*best, context);
      for (Operation& operation : best->candidate->operations) operation.chosen_because = merit;
    }
    choice.candidate = std::move(best->candidate);
  } else {
    choice.failed = weighing.nearest_failure();
    choice.idle = weighing.any_idle();
  }
  return choice;
}

}  // namespace turnmill::planner
