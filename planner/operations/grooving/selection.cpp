#include "planner/operations/grooving/selection.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "planner/operations/choice.hpp"
#include "planner/operations/coverage.hpp"
#include "planner/operations/tool_selector.hpp"

namespace turnmill::planner {
namespace {

using shop::Strategy;

/// Minutes that it is worth to take the whole of a recess's metal, so that a square groove gets
/// square corners.
constexpr double whole_recess = 4;
/// For cutting all of that metal as the job asks: more than any cut takes.
constexpr double as_asked = 1e4;
/// And for a millimetre of unfinished surface: more than all the rest.
constexpr double unfinished_mm = 1e7;

/// Minutes. Rather than let a tiny cutter run longer unasked, the plan names the blade to buy.
constexpr double longest_milling = 30;

Strategy strategy_of(const Blade& blade) {
  return blade.tool->spins() ? Strategy::parallel : Strategy::turning;
}

void load(Magazine& magazine, const std::vector<const Blade*>& tools) {
  for (const Blade* blade : tools) {
    Toolpath toolpath{.station = blade->station()};
    magazine.load(toolpath);
  }
}

/// Tools in turn on one recess, and what they leave.
struct Trial {
  Workpiece after;
  std::vector<const Blade*> tools;
  double minutes = 0;  ///< With those of the tools that it adds.
  double unfinished = 0;
  double share = 0;    ///< Of the recess's metal, that is gone...
  double unasked = 0;  ///< ...and that is gone by another strategy than the job asks for.

  double cost() const {
    return minutes + unfinished_mm * unfinished + whole_recess * (1 - share) + as_asked * unasked;
  }
  double roughing_cost() const {
    return (minutes + as_asked * unasked) / std::pow(std::max(share, 1e-3), 3);
  }
};

class Selecting {
 public:
  Selecting(const Recess& recess, const SetupContext& context, const std::vector<Blade>& tools,
            const Magazine& magazine)
      : recess_(recess),
        context_(context),
        magazine_(magazine),
        wanted_(recess.overrides.strategy.value_or(context.job.strategy)),
        cleared_(recess.cleared(context.work)),
        least_(unfinished_in(recess, context, cleared_)),
        metal_(std::max(context.work.volume() - cleared_.volume(), 1e-9)),
        start_{.after = context.work, .unfinished = unfinished_in(recess, context, context.work)} {
    const auto is_named = [&](const Blade& blade) {
      return blade.tool->id == recess.overrides.tool;
    };
    const bool named = std::ranges::any_of(tools, is_named);
    const shop::FixedCuttingData& fixed_data = recess.overrides.fixed_data;
    for (const Blade& blade : tools) {
      if (named && !is_named(blade)) continue;
      if (!blade.tool->spins()) {
        blades_.push_back(&blade);
      } else if (!fixed_data.feed && blade.width() < recess.along.to - recess.along.from) {
        cutters_.push_back(&blade);
      }
    }
  }

  Selection run() {
    Trial best = search(blades_);
    Selection selection;
    if (const auto reason = against_cutters(best)) {
      if (recess_.view == View::front || wanted_ != Strategy::automatic) {
        selection.rejected.push_back({Strategy::parallel, "", 0, *reason});
      }
    } else {
      std::vector<const Blade*> all = cutters_;
      all.insert(all.end(), blades_.begin(), blades_.end());
      Trial milled = search(all, cutters_.size());
      if (milled.cost() < best.cost()) std::swap(milled, best);
      selection.rejected.push_back(rejection(milled, best));
    }
    if (!worth_making(best)) best = start_;
    if (failed_unfinished_ < best.unfinished) selection.failure = failure_;
    selection.tools = best.tools;
    return selection;
  }

 private:
  static bool mills(const Trial& t) { return !t.tools.empty() && t.tools.front()->tool->spins(); }

  /// `rotating` for the whole job does not count, since `auto` tries that too.
  bool asks_for_cutter() const {
    return recess_.overrides.tool || wanted_ == Strategy::parallel ||
           recess_.overrides.strategy == Strategy::rotating;
  }

  std::optional<std::string> against_cutters(const Trial& blades) const {
    if (recess_.view != View::front) return "only a groove in a face is turn-milled.";
    if (cutters_.empty()) return "no centre-cutting end mill is narrow enough or allowed.";
    if (blades.unfinished > least_) return std::nullopt;
    if (!answers(Strategy::parallel, wanted_)) {
      return fmt::format("the job asks for {}.", shop::name(wanted_));
    }
    const double least =
        2 * context_.job.machine.mode_change_time + 1 / context_.job.machine.c.max_feed_rpm;
    if (wanted_ != Strategy::automatic || least < blades.minutes) return std::nullopt;
    return "slower: the change to milling alone takes longer.";
  }

  Rejection rejection(const Trial& loser, const Trial& best) const {
    const Strategy strategy = mills(best) ? Strategy::turning : Strategy::parallel;
    if (loser.tools.empty())
      return {strategy, "", 0, "no tool both forms a surface of it and passes its checks."};
    const std::string reason =
        loser.unfinished > best.unfinished
            ? fmt::format("it leaves {:.2g} mm unfinished.", loser.unfinished - best.unfinished)
        : !answers(strategy, wanted_) ? fmt::format("the job asks for {}.", shop::name(wanted_))
        : loser.minutes < best.minutes
            ? "it leaves more in the corners."
            : fmt::format("slower: {:.1f} s against {:.1f} s, with the tools that each adds.",
                          60 * loser.minutes, 60 * best.minutes);
    return {strategy, loser.tools.front()->tool->id, 0, reason};
  }

  /// Whether a feature is finished in `after`, as far as it lies in the recess, but not `before`.
  bool finishes_any(const Workpiece& before, const Workpiece& after) const {
    return std::ranges::any_of(recess_.features, [&](const Feature* feature) {
      const double least = unfinished_length(*feature, context_, cleared_);
      return unfinished_length(*feature, context_, after) <= least &&
             unfinished_length(*feature, context_, before) > least;
    });
  }

  /// A tool that only nicks a recess is of no use to whoever finishes it.
  bool worth_making(const Trial& trial) const {
    return 2 * trial.unfinished < start_.unfinished + least_ ||
           finishes_any(context_.work, trial.after);
  }

  /// `trial`, and then `blade`; nothing if that cuts nothing there, or may not.
  std::optional<Trial> extended(const Trial& trial, const Blade& blade) {
    std::optional<Candidate> cut;
    try {
      cut = cut_recess(recess_, context_.with(trial.after), blade);
    } catch (const cutting::DomainError&) {
      return std::nullopt;  // No such cut exists.
    }
    if (cut->operations.empty()) return std::nullopt;
    Operation& operation = cut->operations.front();
    const double unfinished = unfinished_in(recess_, context_, cut->after);
    // A cutter's rings only leave steps on a flank; a blade does better without them.
    if (blade.tool->spins() && !finishes_any(trial.after, cut->after)) return std::nullopt;
    if (blade.tool->spins() && operation.time > longest_milling && !asks_for_cutter())
      return std::nullopt;
    Magazine magazine = magazine_;
    load(magazine, trial.tools);
    const ToolSelector selector(context_, magazine);
    const bool room = selector.has_room(*blade.tool, operation.toolpath.b);
    if (!room || !cutting::all_ok(operation.checks)) {
      if (unfinished < failed_unfinished_) {
        failed_unfinished_ = unfinished;
        failure_ = fmt::format("grooving with {}: {}", blade.tool->id,
                               room ? cutting::describe(cutting::binding(operation.checks))
                                    : "no station is free for it.");
      }
      return std::nullopt;
    }
    Trial next = trial;
    next.after = std::move(cut->after);
    next.tools.push_back(&blade);
    next.minutes += operation.time + selector.price_with_change(*blade.tool, operation.toolpath.b);
    next.unfinished = unfinished;
    const double share = operation.removed_volume / metal_;
    next.share += share;
    const bool possible = wanted_ != Strategy::intersecting && wanted_ != Strategy::crossed;
    if (!answers(strategy_of(blade), possible ? wanted_ : Strategy::turning)) next.unasked += share;
    return next;
  }

  /// The cheapest few of `tools`, in their order, that begin with one of the first `starters`. Each
  /// round tries every tool after the best so far, and after the best rougher.
  Trial search(const std::vector<const Blade*>& tools, std::size_t starters = SIZE_MAX) {
    Trial best = start_;
    std::vector<Trial> open{start_};
    constexpr int most_tools = 3;
    for (int round = 0; round < most_tools; ++round) {
      std::vector<Trial> next;
      for (const Trial& trial : open) {
        const auto first =
            round == 0 ? tools.begin() : std::ranges::find(tools, trial.tools.back()) + 1;
        const auto end = round == 0 && starters < tools.size()
                             ? first + static_cast<std::ptrdiff_t>(starters)
                             : tools.end();
        for (auto tool = first; tool != end; ++tool) {
          if (auto more = extended(trial, **tool)) next.push_back(std::move(*more));
        }
      }
      if (next.empty()) break;
      const auto cheapest = std::ranges::min_element(next, {}, &Trial::cost);
      const auto rougher = std::ranges::min_element(next, {}, &Trial::roughing_cost);
      if (cheapest->cost() < best.cost()) best = *cheapest;
      open.clear();
      for (const auto trial : std::set{cheapest, rougher}) {
        if (trial->unfinished > least_ && trial->minutes < best.cost()) open.push_back(*trial);
      }
    }
    return best;
  }

  const Recess& recess_;
  const SetupContext& context_;
  const Magazine& magazine_;
  Strategy wanted_;
  Workpiece cleared_;
  double least_;  ///< What stays unfinished even in `cleared_`.
  double metal_;
  Trial start_;
  std::vector<const Blade*> blades_;
  std::vector<const Blade*> cutters_;
  std::string failure_;  ///< Of the tool that would have left least.
  double failed_unfinished_ = infinity;
};

}  // namespace

Selection select_tools(const Recess& recess, const SetupContext& context,
                       const std::vector<Blade>& tools, Magazine& magazine) {
  Selection selection = Selecting(recess, context, tools, magazine).run();
  load(magazine, selection.tools);
  return selection;
}

}  // namespace turnmill::planner
