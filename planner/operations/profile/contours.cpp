#include "planner/operations/profile/contours.hpp"

#include <algorithm>
#include <set>

#include "planner/operations/coverage.hpp"
#include "planner/operations/overrides.hpp"

namespace turnmill::planner {
namespace {

bool is_pinned(const Task& task) { return task.overrides.tool || task.overrides.fixed_data.any(); }

/// Null too if an earlier set-up has cut it.
const shop::RequiredSize* size_to_cut(const Feature& feature, const SetupContext& context) {
  const shop::RequiredSize* size = context.job.close_size_of(feature.id);
  return size != nullptr && unfinished_length(feature, context, context.work) > 0 ? size : nullptr;
}

/// Those of `all` that have a close size, or lie within a pass's overlap of one.
std::set<const Feature*> around_close_sizes(const Features& all, const SetupContext& context) {
  constexpr double overlap = 2;
  std::set<const Feature*> near;
  const auto take_from = [&](auto next, auto end) {
    for (double taken = 0; next != end && taken < overlap; ++next) {
      near.insert(*next);
      taken += length((*next)->path);
    }
  };
  for (auto own = all.begin(); own != all.end(); ++own) {
    if (size_to_cut(**own, context) == nullptr) continue;
    near.insert(*own);
    take_from(std::next(own), all.end());
    take_from(std::make_reverse_iterator(own), all.rend());
  }
  return near;
}

/// Joins `next` to the pass over a close size, unless each has its own tool or cutting data.
bool join_close(Task& pass, const Task& next) {
  if (is_pinned(pass) && is_pinned(next)) return false;
  if (is_pinned(next) || (pass.place.empty() && !is_pinned(pass))) {
    pass.overrides = next.overrides;
    pass.place = next.place;
  }
  pass.features.push_back(next.features.front());
  pass.roughness = std::min(pass.roughness, next.roughness);
  if (next.leeway > 0 && (pass.leeway == 0 || next.leeway < pass.leeway)) pass.leeway = next.leeway;
  return true;
}

}  // namespace

std::vector<Task> contours(Side side, const Features& features, const SetupContext& context,
                           const std::function<bool(const Feature&)>& turned) {
  enum class Run { alone, plain, close };
  const Features& all = context.setup.target(side).features;
  const std::set<const Feature*> near = around_close_sizes(all, context);
  std::vector<Task> tasks;
  Run last = Run::alone;
  for (const Feature* feature : all) {
    if (std::ranges::count(features, feature) == 0) {
      last = Run::alone;
      continue;
    }
    Task task = task_for(Stage::finish, Scope::rest, side, {feature}, context.job);
    if (!turned(*feature)) task.overrides = {};
    const shop::RequiredSize* size = size_to_cut(*feature, context);
    if (size != nullptr) task.leeway = size->leeway();
    const bool plain = !is_pinned(task) && task.roughness == context.job.roughness;
    if (plain) task.place.clear();
    const bool close = near.contains(feature) && (size != nullptr || !is_pinned(task));
    const Run run = close ? Run::close : plain ? Run::plain : Run::alone;
    if (run == Run::plain && last == run) {
      tasks.back().features.push_back(feature);
    } else if (run != Run::close || last != run || !join_close(tasks.back(), task)) {
      tasks.push_back(std::move(task));
    }
    last = run;
  }
  // The overlaps of the common contours must not be the last cut on a feature with an override.
  std::stable_partition(tasks.begin(), tasks.end(),
                        [](const Task& task) { return task.place.empty() && task.leeway == 0; });
  return tasks;
}

}  // namespace turnmill::planner
