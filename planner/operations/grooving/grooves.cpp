// The recesses of a set-up, and the order in which they are cut.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "planner/operations/coverage.hpp"
#include "planner/operations/grooving/grooving.hpp"
#include "planner/operations/grooving/selection.hpp"
#include "planner/operations/grooving/wanted.hpp"
#include "planner/operations/tool_selector.hpp"

namespace turnmill::planner {
namespace {

/// The tolerance to which splines are fitted.
constexpr double same_height = 0.002;

/// Seen from the front: how far in from the rim the part only rises, and stays behind `end`.
double end_of_shoulders(const Skyline& part, double end) {
  double along = -infinity;
  double height = -infinity;
  for (const Skyline::Piece& piece : part.pieces()) {
    const bool falls = std::min(piece.back.r - height, piece.front.r - piece.back.r) < -same_height;
    if (falls || piece.back.r >= end) break;
    along = piece.front.z;
    height = piece.front.r;
  }
  return along;
}

/// The part's skyline, as far as this set-up is to cut it.
Skyline ground_in(View view, const SetupContext& context) {
  const Skyline part = part_skyline(context.part, view);
  if (view == View::front) {
    // A shoulder behind where the outside's cut ends is not for this set-up.
    return part | context.work.skyline(view).between(
                      -infinity, end_of_shoulders(part, context.setup.outside.end));
  }
  const Target& target = context.setup.target(view == View::inside ? Side::inside : Side::outside);
  double back = std::max(target.end, target.crest);
  if (view == View::inside) {
    // No bar goes deeper than the hole that is there.
    for (const Skyline::Piece& piece : context.work.surface(Side::inside).pieces()) {
      if (std::min(piece.back.r, piece.front.r) >= 0) back = std::max(back, piece.front.z);
    }
  }
  return part.between(back, 0);
}

/// Whether a recess is only the ramp on which turning has stopped, short of the jaws.
bool is_run_out(const Recess& recess, const SetupContext& context) {
  const Target& target = context.setup.outside;
  if (recess.view != View::outside || target.end <= target.crest) return false;
  const auto [from, to] = recess.along;
  if (from > target.end) return false;
  return recess.ground.between(target.end, to).lowest() > recess.ground.at(to) - same_height;
}

class Grooving {
 public:
  Grooving(const SetupContext& context, Magazine magazine)
      : context_(context), magazine_(std::move(magazine)), results_(context.work) {}

  OperationResult run(std::initializer_list<View> views) {
    for (const View view : views) cut_all(view);
    // One view may finish what another has left.
    std::erase_if(results_.refusals, [this](const auto& refusal) {
      const auto feature = std::ranges::find(context_.part.features, refusal.first, &Feature::id);
      return unfinished_length(*feature, context_, results_.after) == 0;
    });
    for (auto& [feature, reason] : overhung(now())) results_.refusals[feature] = std::move(reason);
    return std::move(results_);
  }

 private:
  SetupContext now() const { return context_.with(results_.after); }

  void cut_all(View view) {
    const std::vector<Recess> all = recesses_in(view, now());
    if (all.empty()) return;
    const std::vector<Blade> tools = grooving_tools(view, context_.job);

    // The narrowest recess has the least choice, and its tool may serve the others.
    std::vector<const Recess*> order;
    order.reserve(all.size());
    for (const Recess& recess : all) order.push_back(&recess);
    std::ranges::stable_sort(order, {},
                             [](const Recess* r) { return r->along.to - r->along.from; });
    std::map<const Recess*, Selection> chosen;
    for (const Recess* recess : order) {
      chosen[recess] = select_tools(*recess, now(), tools, magazine_);
    }
    for (const Blade& tool : tools) {
      for (const Recess& recess : all) {
        if (std::ranges::count(chosen[&recess].tools, &tool) > 0)
          cut(recess, tool, chosen[&recess]);
      }
    }
    for (const Recess& recess : all) explain(recess, chosen[&recess].failure);
  }

  /// The cut is made anew, since other recesses may have weakened the work since it was chosen.
  void cut(const Recess& recess, const Blade& tool, Selection& selection) {
    Candidate made = cut_recess(recess, now(), tool);
    if (made.operations.empty()) return;
    Operation& operation = made.operations.front();
    if (!cutting::all_ok(operation.checks)) {
      selection.failure = fmt::format("grooving with {}: {}", tool.tool->id,
                                      cutting::describe(cutting::binding(operation.checks)));
      return;
    }
    operation.rejected = std::exchange(selection.rejected, {});
    results_.operations.push_back(std::move(operation));
    results_.after = std::move(made.after);
  }

  void explain(const Recess& recess, std::string reason) {
    const Workpiece cleared = recess.cleared(results_.after);
    for (const Feature* feature : recess.features) {
      const double left = unfinished_length(*feature, context_, results_.after);
      if (left <= unfinished_length(*feature, context_, cleared)) continue;
      if (reason.empty()) reason = wanted_tool(recess, context_);
      results_.refusals.try_emplace(feature->id, reason);
    }
  }

  const SetupContext& context_;
  Magazine magazine_;
  OperationResult results_;
};

/// Keeps a station for the blade that is likely to part off; it may cut grooves at no further cost.
void load_parting_blade(const SetupContext& context, Magazine& magazine) {
  const double z = -context.part.length;
  if (z - context.work.back() < least_stub) return;
  // Its holder must clear the bar behind the cut.
  const std::vector<Blade> blades = parting_blades(
      context.job, context.work.surface(Side::outside).between(-infinity, z).highest(),
      -context.work.surface(Side::inside).at(z));
  if (blades.empty() || !ToolSelector(context, magazine).has_room(*blades.front().tool)) return;
  Toolpath toolpath{.station = blades.front().station()};
  magazine.load(toolpath);
}

/// Whether one feature is cut both along the radius and from the front.
bool views_overlap(const OperationResult& results) {
  std::map<int, bool> from_front;
  for (const Operation& operation : results.operations) {
    const shop::Tool& tool = operation.toolpath.station.tool;
    const bool front = tool.spins() || tool.insert.face;
    for (const int id : operation.features) {
      if (from_front.try_emplace(id, front).first->second != front) return true;
    }
  }
  return false;
}

}  // namespace

std::vector<Recess> recesses_in(View view, const SetupContext& context) {
  std::vector<Recess> all = recesses(context, view, ground_in(view, context));
  std::erase_if(all, [&](const Recess& recess) { return is_run_out(recess, context); });
  return all;
}

std::vector<Blade> grooving_tools(View view, const shop::Job& job) {
  std::vector<Blade> tools = view == View::front ? ramping_cutters(job) : std::vector<Blade>();
  std::ranges::move(blades_for(view, job), std::back_inserter(tools));
  return tools;
}

OperationResult cut_grooves(const SetupContext& context, Magazine magazine) {
  if (context.setup.tailstock) return Grooving(context, std::move(magazine)).run({View::outside});
  load_parting_blade(context, magazine);
  OperationResult results =
      Grooving(context, magazine).run({View::outside, View::inside, View::front});
  if (!views_overlap(results)) return results;
  // The tool in the face may do it all.
  OperationResult other =
      Grooving(context, magazine).run({View::front, View::outside, View::inside});
  const bool better = other.refusals.size() <= results.refusals.size() &&
                      other.operations.size() < results.operations.size();
  return better ? other : results;
}

}  // namespace turnmill::planner
