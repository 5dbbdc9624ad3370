#include "planner/operations/grooving/recess.hpp"

#include <algorithm>

#include "planner/operations/coverage.hpp"

namespace turnmill::planner {
namespace {

/// Farther than any tool reaches along a skyline.
constexpr double far_along = 5000;

/// `ground`, then the stock beyond its ends, and no drop beyond either.
Skyline closed(const Skyline& ground, const Skyline& stock) {
  const Point back = ground.pieces().front().back;
  const Point front = ground.pieces().back().front;
  return Skyline::upper({ground, stock.between(-infinity, back.z), stock.between(front.z, infinity),
                         Skyline::level(back.r, back.z - far_along, back.z),
                         Skyline::level(front.r, front.z, front.z + far_along)});
}

void apply_overrides(Recess& recess, const shop::Job& job) {
  recess.roughness = job.roughness;
  for (const shop::FeatureOverride& entry : job.overrides) {
    if (std::ranges::count(recess.features, entry.feature, &Feature::id) == 0) continue;
    recess.roughness = std::min(recess.roughness, entry.roughness.value_or(job.roughness));
    for (const shop::StageOverride& overrides : {entry.rough, entry.finish}) {
      if (overrides.strategy) recess.overrides.strategy = overrides.strategy;
      if (overrides.tool) recess.overrides.tool = overrides.tool;
      if (overrides.fixed_data.any()) recess.overrides.fixed_data = overrides.fixed_data;
    }
  }
}

}  // namespace

Skyline part_skyline(const geometry::Part& part, View view) {
  return skyline_in(view, part.envelope.front());
}

std::vector<Recess> recesses(const SetupContext& context, View view, const Skyline& ground) {
  std::vector<std::pair<const Feature*, double>> unfinished;
  for (const Feature& feature : context.part.features) {
    const double left = feature.turnable ? unfinished_length(feature, context, context.work) : 0;
    if (left > 0) unfinished.emplace_back(&feature, left);
  }
  if (ground.empty() || unfinished.empty()) return {};

  const Skyline stock = context.work.skyline(view);
  const Skyline whole = closed(ground, stock);
  const double worth = worth_cutting(Stage::finish, context.job);
  const Path line = grown(whole, worth).path();
  std::vector<Span> stretches;
  for (const Span span : covered(line, stock)) {
    const Path buried = slice(line, span);
    if (buried.empty()) continue;
    stretches.push_back({buried.back().end.z - 2 * worth, buried.front().start.z + 2 * worth});
  }
  std::vector<Recess> all;
  for (const Span along : joined(stretches, 0)) {
    Recess recess{view, whole, along};
    const Workpiece cleared = recess.cleared(context.work);
    for (const auto& [feature, left] : unfinished) {
      if (unfinished_length(*feature, context, cleared) < left) recess.features.push_back(feature);
    }
    if (recess.features.empty()) continue;
    apply_overrides(recess, context.job);
    all.insert(all.begin(), std::move(recess));
  }
  return all;
}

double unfinished_in(const Recess& recess, const SetupContext& context, const Workpiece& work) {
  double sum = 0;
  for (const Feature* feature : recess.features) sum += unfinished_length(*feature, context, work);
  return sum;
}

Candidate cut_recess(const Recess& recess, const SetupContext& context, const Blade& blade) {
  Candidate cut = (blade.tool->spins() ? mill_recess : plunge_recess)(recess, context, blade);
  if (cut.operations.empty()) return cut;
  Features served;
  std::ranges::copy_if(recess.features, std::back_inserter(served), [&](const Feature* feature) {
    return unfinished_length(*feature, context, cut.after) <
           unfinished_length(*feature, context, context.work);
  });
  assign(cut.operations.front(), served.empty() ? recess.features : served);
  return cut;
}

Skyline chuck_in(View view, const SetupContext& context) {
  if (view != View::front) return view == View::outside ? context.setup.chuck : Skyline();
  // The jaws' fronts run down to the work.
  Path path = context.setup.chuck.path();
  const Point corner = path.front().start;
  const double gripped = context.work.surface(Side::outside).at(context.setup.clamping.jaw_front());
  path.push_back({corner, {std::clamp(gripped, 0.0, corner.r), corner.z}});
  return skyline_in(view, path);
}

}  // namespace turnmill::planner
