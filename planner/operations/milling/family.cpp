// A feature off the axis takes a chain of cuts, such as drill, countersink and tap, in which each
// counts on those before it. So the whole chain is planned when the list first names the feature,
// with the tools that the list gives it, and each entry then takes its own cuts out of the chain.
#include "planner/operations/milling/family.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "geometry/eccentric.hpp"
#include "planner/operations/milling/draft.hpp"
#include "planner/operations/milling/names.hpp"
#include "planner/operations/milling/off_axis.hpp"
#include "planner/operations/milling/schedule.hpp"
#include "planner/operations/overrides.hpp"
#include "shop/cutting_data_keys.hpp"

namespace turnmill::planner {
namespace milling {
namespace {

/// The cuts of one feature that no entry has taken yet.
struct Chain {
  std::vector<Cut> cuts;
  bool whole = true;    ///< Or else another set-up must cut the feature's other end.
  std::string refusal;  ///< Why the listed tools alone cannot make the feature, if they cannot.
};

const std::string& tool_of(const Cut& cut) { return cut.operation.toolpath.station.tool.id; }

/// Whether `cut` is one that `entry` stands for: by its tool, or else by its kind.
bool means(const ListedOperation& entry, const Cut& cut) {
  return entry.asked.tool ? tool_of(cut) == *entry.asked.tool : method(cut.operation) == entry.kind;
}

bool names(const ListedOperation& entry, int feature) {
  return std::ranges::count(entry.features, feature) > 0;
}

/// The cutting data that the job fixes for the operation's feature, as text to compare.
std::string data_asked(const Operation& operation, const shop::Job& job) {
  const shop::FeatureOverride* asked = override_of(operation.features.front(), job);
  return asked ? to_string(overlaid(asked->rough.fixed_data, asked->finish.fixed_data)) : "";
}

/// Gives one entry to like cuts that one tool makes in a row.
void give_entries(std::vector<Operation>& operations, const shop::Job& job) {
  for (std::size_t first = 0, end = 0; first < operations.size(); first = end) {
    const Operation& head = operations[first];
    ListedOperation entry = entry_of(head, std::string(method(head)));
    for (end = first + 1; end < operations.size(); ++end) {
      const Operation& next = operations[end];
      if (next.toolpath.station.tool.id != entry.asked.tool || next.process != head.process ||
          next.surface != head.surface || data_asked(next, job) != data_asked(head, job)) {
        break;
      }
      for (const int id : next.features) {
        if (!names(entry, id)) entry.features.push_back(id);
      }
    }
    std::ranges::sort(entry.features);
    for (std::size_t i = first; i < end; ++i) operations[i].entry = entry;
  }
}

/// An order for `feature` that knows the tools and cutting data which the list gives it.
Order listed_order(const Feature& feature, const Request& request, const PlanState& state,
                   const Site& site) {
  Order order = order_for(feature, site, state.magazine, {});
  order.choice = ToolChoice::only_listed;
  for (const ListedOperation& entry : request.list) {
    const auto off_axis = [&](int id) { return !feature_with(id, site.context.part).turnable; };
    if (entry.kind == "turn_milling" || std::ranges::none_of(entry.features, off_axis)) continue;
    const std::optional<std::string>& tool = entry.asked.tool;
    // A proposal goes through the features by id, and favours the tools that it has taken.
    if (tool && std::ranges::min(entry.features) < feature.id) order.used.insert(*tool);
    if (!names(entry, feature.id)) continue;
    order.listed.push_back(&entry);
    if (!tool) order.choice = ToolChoice::listed_first;
  }
  return order;
}

/// Throws Refusal.
Chain chain_for(const geometry::Milled& milled, const Request& request, const PlanState& state,
                const Site& site) {
  const Feature& feature = feature_with(milled.feature, site.context.part);
  Order order = listed_order(feature, request, state, site);
  const bool begun = state.finished.contains(-feature.id);
  const ToolChoice first = order.choice;
  std::optional<Chain> chain;
  std::string refusal;
  // Where a cut was dropped, the listed tools make only a part of the chain.
  for (const ToolChoice choice : {first, ToolChoice::any, ToolChoice::listed_first}) {
    order.choice = choice;
    try {
      std::optional<Draft> draft = best_draft(milled, order, begun);
      if (!draft) throw OutOfReach(feature, state);
      chain = {std::move(draft->order.cuts), draft->whole, refusal};
    } catch (const OutOfReach&) {
      throw;
    } catch (const Refusal& failure) {
      if (refusal.empty()) refusal = failure.what();
      continue;
    }
    const auto is_used = [&](const ListedOperation* entry) {
      return std::ranges::any_of(chain->cuts, [&](const Cut& cut) { return means(*entry, cut); });
    };
    if (std::ranges::all_of(order.listed, is_used)) break;
  }
  if (!chain) throw Refusal(fmt::format("{}: {}", geometry::label(feature), refusal));
  return std::move(*chain);
}

/// Takes the cuts of `entry` out of `chain`. Throws Refusal.
std::vector<Cut> take_cuts(Chain& chain, const ListedOperation& entry, const Feature& feature) {
  std::vector<Cut>& cuts = chain.cuts;
  const auto is_own = [&](const Cut& cut) { return means(entry, cut); };
  auto from = std::ranges::find_if(cuts, is_own);
  if (from == cuts.end()) {
    if (cuts.empty()) return {};
    throw Refusal(fmt::format(
        "{} has no {} for {}. {}", geometry::label(feature), entry.asked.tool ? "cut" : "work",
        entry.asked.tool.value_or(entry.kind),
        chain.refusal.empty() ? fmt::format("Its next cut is {} with {}.",
                                            method(cuts.front().operation), tool_of(cuts[0]))
                              : "With the listed tools alone, " + chain.refusal));
  }
  auto to = std::find_if_not(from, cuts.end(), is_own);
  if (!entry.asked.tool) {
    // The planner adds whatever must come before.
    from = cuts.begin();
    to = std::find_if(cuts.rbegin(), cuts.rend(), is_own).base();
  }
  const auto needed = std::find_if(cuts.begin(), from,
                                   [](const Cut& cut) { return cut.phase != Phase::countersink; });
  if (needed != from) {
    throw Refusal(fmt::format("{} needs {} with {} first. Put that operation before this one.",
                              geometry::label(feature), method(needed->operation),
                              tool_of(*needed)));
  }
  std::vector<Cut> taken(std::make_move_iterator(from), std::make_move_iterator(to));
  cuts.erase(from, to);
  return taken;
}

class MillingFamily : public Family {
 public:
  std::vector<std::string_view> kinds() const override {
    return {"milling", "drilling", "tapping"};
  }

  bool takes(const ListedOperation& entry, const Feature* feature) const override {
    return feature != nullptr ? !feature->turnable : entry.kind == "milling";
  }

  void propose(PlanState& state, const SetupContext& context) override {
    OperationResult results = cut_off_axis(context, state.magazine, state.finished);
    // What keeps a cutter from following an eccentric says more than that no prism forms it.
    for (const geometry::Eccentric& shape : results.refusals.empty()
                                                ? std::vector<geometry::Eccentric>()
                                                : geometry::eccentrics(context.part)) {
      if (state.refusals.contains(shape.feature)) results.refusals.erase(shape.feature);
    }
    add_reasons(state.refusals, results.refusals);
    give_entries(results.operations, context.job);
    state.commit(std::move(results));
  }

  void generate(const Request& request, PlanState& state, const SetupContext& context) override {
    if (request.features.empty()) {
      if (request.entry.asked.tool || request.entry.asked.fixed_data.any())
        throw Refusal("a tool or cutting data must say what they are for. Add `features`.");
      propose(state, context);
      return;
    }
    const auto all = milled_of(context.part);
    const Site site(context);
    for (const Feature* feature : request.features) {
      if (chains_.contains(feature->id) || state.finished.contains(feature->id)) continue;
      const auto milled = std::ranges::find(*all, feature->id, &geometry::Milled::feature);
      if (milled == all->end()) {
        throw Refusal(fmt::format("{} is made with the feature that it lies in. Name that one.",
                                  geometry::label(*feature)));
      }
      chains_.emplace(feature->id, chain_for(*milled, request, state, site));
    }
    OperationResult results(context.work);
    std::vector<Cut> cuts;
    for (const Feature* feature : request.features) {
      if (!chains_.contains(feature->id)) continue;
      Chain& chain = chains_.at(feature->id);
      std::ranges::move(take_cuts(chain, request.entry, *feature), std::back_inserter(cuts));
      if (chain.cuts.empty()) results.finished.push_back(chain.whole ? feature->id : -feature->id);
    }
    results.operations = schedule(std::move(cuts), context.job.machine);
    note_included(results, *all, state.finished, context.part);
    results.refusals.clear();  // A later entry may still cut what these features wait for.
    state.commit(std::move(results));
  }

  std::string name(std::span<const Operation> made, const Plan& plan) const override {
    return name_of(made, plan);
  }

 private:
  std::map<int, Chain> chains_;  ///< By feature.
};

}  // namespace
}  // namespace milling

std::unique_ptr<Family> milling_family() { return std::make_unique<milling::MillingFamily>(); }

}  // namespace turnmill::planner
