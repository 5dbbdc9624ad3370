#include "planner/executor.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "cutting/domain.hpp"
#include "planner/families.hpp"
#include "planner/operation_list.hpp"
#include "planner/operations/choice.hpp"
#include "planner/operations/overrides.hpp"
#include "planner/operations/travel.hpp"
#include "planner/setups/tailstock.hpp"

namespace turnmill::planner {
namespace {

/// An entry that has cut in this set-up.
struct RunEntry {
  ListedOperation entry;
  Workpiece before;
  std::size_t first = 0;  ///< Its operations in the plan.
  std::size_t end = 0;
};

bool asks_the_same_cut(const ListedOperation& a, const ListedOperation& b) {
  return a.kind == b.kind && a.stage == b.stage && a.features == b.features &&
         a.asked.tool == b.asked.tool && a.options == b.options;
}

/// Throws Refusal unless the operations keep the entry's strategy and cutting data.
void require_honoured(const ListedOperation& entry, std::span<const Operation> made,
                      shop::Units units) {
  // A finishing tool may first rough a corner, and a blade may chamfer before it parts off.
  const Operation& main = made.back();
  for (const Operation& operation : made) {
    if (operation.stage != main.stage || operation.process != main.process) continue;
    const std::string key = unmet_key(entry.asked.fixed_data, operation);
    if (key.empty()) continue;
    const std::optional<double> speed = entry.asked.fixed_data.cutting_speed;
    const std::optional<process::TurningSpeed>& spindle = operation.toolpath.turning;
    if (speed && spindle && operation.process == Process::profile &&
        !unmet_key({.cutting_speed = speed}, operation).empty() &&
        operation.settings.cutting_speed < *speed && !entry.asked.fixed_data.part_rpm) {
      throw Refusal(
          fmt::format("`{}` is out of reach: the set-up's rpm limit allows {:.0f} "
                      "m/min on this diameter. Ask for no more.",
                      to_string(shop::FixedCuttingData{.cutting_speed = speed}, units),
                      operation.settings.cutting_speed));
    }
    throw Refusal(fmt::format("{} with {} cannot keep `{}` as it is given. Take that key out.",
                              method(operation), operation.toolpath.station.tool.id, key));
  }
  const shop::Strategy asked = entry.asked.strategy.value_or(shop::Strategy::automatic);
  if (!answers(main.strategy, asked) ||
      (asked != shop::Strategy::automatic && main.process != Process::profile &&
       main.process != Process::groove)) {
    throw Refusal(
        fmt::format("it cannot be cut by `strategy: {}`. Take that key out.", shop::name(asked)));
  }
}

/// Roughing, drilling and tapping leave nothing that a second pass would take.
bool takes_spring_pass(const Operation& operation) {
  const Process process = operation.process;
  return process == Process::profile
             ? operation.stage == Stage::finish
             : process != Process::drill && process != Process::tap && process != Process::part_off;
}

/// Of a thread, only the pass at full depth is run again.
void keep_last_thread_pass(Operation& operation, const shop::Machine& machine) {
  std::vector<Move>& moves = operation.toolpath.moves;
  const auto is_thread = [](const Move& move) { return move.kind == MoveKind::thread; };
  const auto first = std::ranges::find_if(moves, is_thread);
  if (first == moves.end()) return;
  const auto last_end = std::find_if(moves.rbegin(), moves.rend(), is_thread);
  const auto last = std::find_if_not(last_end, moves.rend(), is_thread).base();
  // Each pass begins with a rapid along Z, clear of the crests, and one down to its depth.
  if (last - first < 2) return;
  moves.erase(first - 1, last - 2);
  operation.settings.passes = 1;
  operation.time = duration(operation.toolpath, machine);
}

class Executor {
 public:
  Executor(PlanState& state, const SetupContext& context)
      : state_(state), operations_(state.plan.operations), context_(context) {
    std::ranges::copy_if(state.pending, std::back_inserter(list_), [&](const auto& entry) {
      return entry.setup.value_or(state.setup) == state.setup;
    });
  }

  void run() {
    std::vector<ListedOperation>& pending = state_.pending;
    bool follows_waiting = false;
    for (std::size_t i = 0; i < pending.size();) {
      const bool is_due = pending[i].setup ? pending[i].setup == state_.setup : !follows_waiting;
      const auto place = pending.begin() + static_cast<std::ptrdiff_t>(i);
      ListedOperation entry = std::move(*place);
      pending.erase(place);
      follows_waiting = !is_due || !try_to_run(entry);
      if (follows_waiting) {
        pending.insert(pending.begin() + static_cast<std::ptrdiff_t>(i++), std::move(entry));
      } else {
        entry.setup = state_.setup;
        state_.plan.job.operations.push_back(std::move(entry));
      }
    }
  }

 private:
  /// Returns false if the entry must wait for a later set-up.
  bool try_to_run(const ListedOperation& entry) {
    if (is_interlude(entry)) return true;
    const std::size_t first = operations_.size();
    try {
      cut(entry);
      return true;
    } catch (const OutOfReach& refusal) {
      if (entry.setup || state_.turned_over || operations_.size() > first)
        throw ListError(entry, refusal.what(), state_);
      state_.waiting_reason = refusal.what();
      return false;
    } catch (const Refusal& refusal) {
      throw ListError(entry, refusal.what(), state_);
    } catch (const cutting::DomainError& error) {
      throw ListError(entry, error.what(), state_);
    }
  }

  void cut(const ListedOperation& entry) {
    if (!done_.empty() && done_.back().entry.kind == "parting") {
      throw OutOfReach(fmt::format("{} has cut the part off before it. Put it in front of that.",
                                   done_.back().entry.id));
    }
    RunEntry run{entry, state_.work, operations_.size()};
    if (entry.kind == spring_pass_kind) {
      spring_pass(entry);
    } else {
      generate_or_repeat(entry);
    }
    run.end = operations_.size();
    if (run.end == run.first) return;
    const std::span<Operation> made = std::span(operations_).subspan(run.first);
    require_honoured(entry, made, context_.job.units);
    for (Operation& operation : made) operation.entry = entry;
    done_.push_back(std::move(run));
  }

  /// Whether the tailstock must come up for the entry, in a set-up that does not begin with it.
  bool brings_tailstock(const ListedOperation& entry, const PlanState& state) const {
    if (context_.setup.tailstock) {
      if (entry.tailstock == false)
        throw Refusal("the work is pulled out in this set-up, and needs the tailstock throughout.");
      return false;
    }
    const auto is_outside = [&](int id) {
      const auto feature = std::ranges::find(context_.part.features, id, &Feature::id);
      return feature != context_.part.features.end() && feature->turnable &&
             feature->side == Side::outside && !is_front_face(*feature);
    };
    const bool turns_outside = entry.features.empty()
                                   ? entry.kind == "turning" && !entry.options.contains("side")
                                   : std::ranges::all_of(entry.features, is_outside);
    if (!entry.tailstock.value_or(state.wants_tailstock && turns_outside)) return false;
    const shop::Machine& machine = context_.job.machine;
    const bool seated = stub_seats_a_centre(state.work, machine.tailstock) ||
                        (seats_a_centre(context_.part, machine.tailstock) &&
                         centre_seat_is_finished(state, context_.part, context_.setup));
    if (seated && !machine.control.tailstock_advance.empty()) return true;
    if (!entry.tailstock) return false;
    throw Refusal(
        "the tailstock has no finished centre hole to sit in. Face the front and drill "
        "that hole first, or take `tailstock: true` out.");
  }

  void generate(const ListedOperation& entry, PlanState& state, const SetupContext& context) {
    if (!brings_tailstock(entry, state)) return hand_to_families(entry, state, context);
    const shop::Machine& machine = context.job.machine;
    // The families keep what they have worked out for a set-up, so each one stays where it is.
    const bool in_stub = stub_seats_a_centre(state.work, machine.tailstock);
    std::optional<Setup>& centred = in_stub ? stub_centred_ : centred_;
    if (!centred) {
      centred = in_stub ? against_stub_centre(context.setup, state.work, machine)
                        : against_tailstock(context.setup, context.part, machine);
    }
    with_tailstock_in(state, *centred, [&] {
      hand_to_families(entry, state, {context.job, context.part, *centred, state.work});
    });
  }

  /// Each family gets those of the entry's features that it takes.
  void hand_to_families(const ListedOperation& entry, PlanState& state,
                        const SetupContext& context) {
    for (const auto& family : families_) {
      Request request{entry, {}, list_};
      for (const int id : entry.features) {
        const auto feature = std::ranges::find(context.part.features, id, &Feature::id);
        if (feature == context.part.features.end())
          throw Refusal(fmt::format("feature {} is no surface of its own on this work.", id));
        if (serves(*family, entry, &*feature)) request.features.push_back(&*feature);
      }
      if (entry.features.empty() ? serves(*family, entry, nullptr) : !request.features.empty())
        family->generate(request, state, context);
    }
  }

  /// An entry that finds its metal gone because the same one ran before goes over it again.
  void generate_or_repeat(const ListedOperation& entry) {
    const auto twin = std::ranges::find_if(
        done_, [&](const RunEntry& run) { return asks_the_same_cut(run.entry, entry); });
    const std::size_t first = operations_.size();
    try {
      generate(entry, state_, context_);
    } catch (const Refusal&) {
      if (twin == done_.end() || operations_.size() > first) throw;
    }
    if (twin != done_.end() && operations_.size() == first)
      commit_again(made_again(*twin, entry.asked.fixed_data));
  }

  void spring_pass(const ListedOperation& entry) {
    const auto of = entry.options.find("of");
    const bool named = of != entry.options.end();
    const auto source = std::find_if(done_.rbegin(), done_.rend(), [&](const RunEntry& run) {
      return named ? run.entry.id == of->second : run.entry.kind != spring_pass_kind;
    });
    if (source == done_.rend()) {
      throw OutOfReach(fmt::format("{} has cut before it in set-up {}.",
                                   named ? "no operation " + of->second : "nothing", state_.setup));
    }
    std::vector<Operation> again = made_again(*source, entry.asked.fixed_data);
    std::erase_if(again, [](const Operation& o) { return !takes_spring_pass(o); });
    if (again.empty()) {
      throw Refusal(
          fmt::format("{} makes no finishing pass to go over again. Name one that does "
                      "with `of`.",
                      source->entry.id));
    }
    for (Operation& operation : again) keep_last_thread_pass(operation, context_.job.machine);
    commit_again(std::move(again));
  }

  /// The operations of `run`, or with other cutting data the same cut on the stock that it met.
  std::vector<Operation> made_again(const RunEntry& run, const shop::FixedCuttingData& fixed_data) {
    const auto at = [](std::vector<Operation>& all, std::size_t index) {
      return all.begin() + static_cast<std::ptrdiff_t>(index);
    };
    ListedOperation entry = run.entry;
    entry.asked.fixed_data = overlaid(entry.asked.fixed_data, fixed_data);
    if (to_string(entry.asked.fixed_data) == to_string(run.entry.asked.fixed_data))
      return {at(operations_, run.first), at(operations_, run.end)};
    PlanState earlier = state_;
    earlier.work = run.before;
    earlier.plan.operations.clear();
    generate(entry, earlier, context_.with(earlier.work));
    return std::move(earlier.plan.operations);
  }

  /// Moves that were made for more stock than there is now are still safe, but cut nothing new.
  void commit_again(std::vector<Operation> again) {
    for (Operation& operation : again) {
      state_.magazine.load(operation.toolpath);
      operation.setup = state_.setup;
      operation.removed_volume = 0;
      operation.bound.reset();
      operation.wear.clear();
      operation.rejected.clear();
      operation.warnings.clear();
      operations_.push_back(std::move(operation));
    }
  }

  PlanState& state_;
  std::vector<Operation>& operations_;
  const SetupContext& context_;
  std::optional<Setup> centred_;       ///< The set-up while the tailstock is up.
  std::optional<Setup> stub_centred_;  ///< The same, with its centre in front of the part.
  Families families_ = all_families();
  std::vector<ListedOperation> list_;  ///< All that may run in this set-up.
  std::vector<RunEntry> done_;
};

}  // namespace

ListError::ListError(const ListedOperation& entry, const std::string& cause, const PlanState& state)
    : SetupError(heading(entry) + cause), entries_run(state.plan.job.operations.size()) {}

void run_listed(PlanState& state, const SetupContext& context) { Executor(state, context).run(); }

}  // namespace turnmill::planner
