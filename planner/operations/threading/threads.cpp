// Which tool cuts each thread on the axis.
#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "cutting/milling/tapping.hpp"
#include "planner/operations/coverage.hpp"
#include "planner/operations/threading/site.hpp"
#include "planner/operations/threading/threading.hpp"
#include "planner/operations/tool_selector.hpp"
#include "shop/threads.hpp"

namespace turnmill::planner {
namespace {

using shop::Tool;

/// The turned cylinders on which the job names a thread.
std::vector<std::pair<const Feature*, const shop::Thread*>> threaded(const geometry::Part& part,
                                                                     const shop::Job& job) {
  std::vector<std::pair<const Feature*, const shop::Thread*>> all;
  for (const shop::FeatureOverride& entry : job.overrides) {
    const auto feature = std::ranges::find(part.features, entry.feature, &Feature::id);
    if (entry.thread && feature != part.features.end() && feature->turnable) {
      all.emplace_back(&*feature, &*entry.thread);
    }
  }
  return all;
}

/// The best first: taps, the cheapest to have, then the strongest nose and the stiffest shank.
Tools tools_for(const Site& site, const shop::Job& job, const ToolSelector& selector) {
  const shop::Thread& thread = site.thread;
  Tools tools = library_tools(job, [&](const Tool& tool) {
    const bool tap = site.side() == Side::inside && !thread.passes && cutting::taps(tool, thread);
    return thread.tool.value_or(tool.id) == tool.id && (tap || forms(tool, site));
  });
  std::ranges::stable_sort(tools, {}, [&](const Tool* tool) {
    return std::tuple(tool->kind != shop::ToolKind::tap,
                      (tool->rotation == shop::Rotation::reverse) != thread.left_hand,
                      selector.price_with_change(*tool), -tool->corner_radius, -tool->insert.shank,
                      tool->reach);
  });
  return tools;
}

std::string wanted_tool(const Site& site, const shop::Job& job) {
  const shop::Thread& thread = site.thread;
  const std::string lack =
      thread.tool ? fmt::format("{} does not cut it", *thread.tool)
                  : fmt::format("no tool of the library cuts it in {}", job.material.id);
  const std::string point = fmt::format("60° insert for a pitch of {:.4g} mm", thread.pitch);
  if (site.side() == Side::outside) {
    return fmt::format("{}; a {}, with a nose of R{:.2f} or less, would", lack, point,
                       std::floor(14 * thread.pitch) / 100);
  }
  return fmt::format("{}; {}a {} on a bar that enters Ø{:.4g} would", lack,
                     thread.left_hand ? "" : "a tap of that size, or ", point,
                     2 * site.feature.radius);
}

/// The blank as the plan has made it, and the wall that stays under the roots.
cutting::Checks blank_checks(const Site& site, const SetupContext& context, double reached) {
  using cutting::Bound;
  constexpr double rounding = 0.01;
  constexpr double least_wall = 0.3;
  const shop::Thread& thread = site.thread;
  const Feature& feature = site.feature;
  const bool nut = site.side() == Side::inside;
  const shop::Range limits =
      nut ? shop::nut_sizes(thread).crest
          : shop::Range{shop::screw_sizes(thread).crest.min, thread.major_diameter};
  const double back = std::max(reached, feature.z_min);
  const double middle = (back + feature.z_max) / 2;
  const double quarter = (feature.z_max - back) / 4;
  const double blank =
      2 *
      std::abs(
          context.work.surface(site.side()).between(middle - quarter, middle + quarter).lowest());
  cutting::Checks checks{{"blank off the middle of its tolerance",
                          std::abs(blank - (limits.min + limits.max) / 2),
                          (limits.max - limits.min) / 2 + rounding, "mm", Bound::at_most,
                          "Lower the job's tolerance, or name the tool that finishes the blank."}};
  const Side other = nut ? Side::outside : Side::inside;
  const double far =
      -skyline_of(context.part, other).between(middle - quarter, middle + quarter).lowest();
  const double root = site.mate - thread.pitch / (nut ? 8 : 4);
  if (far != 0) {
    checks.push_back({"wall under the roots", root - far, least_wall, "mm", Bound::at_least,
                      "The thread would break through: use a finer pitch."});
  }
  return checks;
}

Operation finished(Threading threading, const Site& site, const SetupContext& context) {
  Operation& operation = threading.operation;
  const shop::Thread& thread = site.thread;
  std::ranges::move(blank_checks(site, context, threading.reached),
                    std::back_inserter(operation.checks));
  operation.stage = Stage::finish;
  const bool says_hand = shop::parse_thread(thread.designation).left_hand;
  operation.toolpath.title = thread.designation + (thread.left_hand && !says_hand ? " LH" : "");
  const double length = site.mouth - std::max(threading.reached, site.feature.z_min);
  if (threading.reached > site.feature.z_min) {
    operation.advice.push_back(fmt::format("{} is full for {:.1f} mm from Z{:.4g}.",
                                           thread.designation, length, site.mouth + 0.0));
  }
  if (site.mouth < site.feature.z_max + thread.pitch / 4) {
    operation.advice.emplace_back("The model has no chamfer, so the first turn is a sharp burr.");
  }
  const Task task{Stage::finish, Scope::feature, site.side(), {&site.feature}};
  Operation done =
      std::move(completed(std::move(operation), task, context, context.work).operations[0]);
  // The groove is half a pitch wide at the pitch line, and so takes about half of its ring.
  const double depth = site.crest - site.mate + thread.pitch / 8;
  done.removed_volume = shop::pi * std::abs(site.crest + site.mate) / 2 * depth * length;
  return done;
}

}  // namespace

Operation thread_cut(const Site& site, const SetupContext& context, const Magazine& magazine) {
  std::optional<Operation> best;
  double reached = infinity;
  const ToolSelector selector(context, magazine);
  ToolTrial trial(selector, 0);
  for (const Tool* tool : tools_for(site, context.job, selector)) {
    const bool tap = tool->kind == shop::ToolKind::tap;
    bool is_final = false;
    trial.passes(*tool, [&] {
      Threading next = tap ? tapped(site, *tool, context) : single_pointed(site, *tool, context);
      // A weaker tool must come a whole turn nearer to the wall to be worth it.
      const double z = next.reached;
      if (z > reached - site.thread.pitch) return;
      best = finished(std::move(next), site, context);
      reached = z;
      is_final = tap || site.exact;
    });
    if (is_final) break;
  }
  if (best) return std::move(*best);
  const Tool* failed = trial.failed_tool();
  throw Refusal(failed ? fmt::format("with {}, {}", failed->id, trial.objection())
                       : wanted_tool(site, context.job));
}

OperationResult cut_threads(const SetupContext& context, Magazine magazine,
                            const std::vector<Operation>& done) {
  OperationResult results(context.work);
  for (const auto& [feature, thread] : threaded(context.part, context.job)) {
    if (treatment_owed(feature->id, context.job, done).empty()) continue;
    if (context.setup.tailstock && feature->side == Side::inside) continue;
    try {
      const std::optional<Site> site = site_of(*feature, *thread, context.part);
      if (!site || unfinished_length(*feature, context, context.work, site->end) > 0) continue;
      results.operations.push_back(thread_cut(*site, context, magazine));
      magazine.load(results.operations.back().toolpath);
    } catch (const Refusal& refusal) {
      results.refusals[feature->id] =
          fmt::format("its thread {} is not cut: {}", thread->designation, refusal.what());
    }
  }
  return results;
}

double thread_overrun(const geometry::Part& part, Side side, double crest, const shop::Job& job) {
  double z = crest;
  for (const auto& [feature, thread] : threaded(part, job)) {
    // Room for a tap's chamfer and its chips, or for an insert's pull-out and half its width.
    const double room = 4 * thread->pitch + 3;
    const double end = std::max(feature->z_min, feature->z_max - thread->length.value_or(infinity));
    if (feature->side == side && feature->z_max > crest) z = std::min(z, end - room);
  }
  return z;
}

bool is_threaded(const geometry::Part& part, double radius, Span z, const shop::Job& job) {
  constexpr double same_radius = 0.01;
  return std::ranges::any_of(threaded(part, job), [&](const auto& named) {
    const auto& [feature, thread] = named;
    // What is in the jaws was threaded from behind, and runs out over two pitches.
    const double reach = thread->length.value_or(infinity) + 2 * thread->pitch;
    return feature->side == Side::outside && std::abs(feature->radius - radius) < same_radius &&
           z.to > feature->z_min && z.from < std::min(feature->z_max, feature->z_min + reach);
  });
}

}  // namespace turnmill::planner
