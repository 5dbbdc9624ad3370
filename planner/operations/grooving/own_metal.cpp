#include "planner/operations/grooving/own_metal.hpp"

#include <algorithm>

#include "planner/operations/coverage.hpp"

namespace turnmill::planner {
namespace {

/// Along the skyline of `view`.
Span extent_in(View view, const Feature& feature) {
  Span extent{infinity, -infinity};
  for (const Segment& segment : feature.path) {
    for (const Point end : {segment.start, segment.end}) {
      const double along = seen_in(view, end).z;
      extent = {std::min(extent.from, along), std::max(extent.to, along)};
    }
  }
  return extent;
}

/// The stretches in which the part lies lower than on both sides.
std::vector<Span> valleys_in(View view, const geometry::Part& part) {
  const Skyline surface = part_skyline(part, view);
  if (surface.empty()) return {};
  const double back = surface.pieces().front().back.z;
  const double front = surface.pieces().back().front.z;
  const auto rising = [&](double way) {
    return drop({{Point{}, Point{0, way}}}, surface).between(back, front);
  };
  const Skyline filled = rising(front - back).trimmed(rising(back - front));
  const Path path = surface.path();
  std::vector<Span> valleys;
  for (const Span span : covered(path, filled.shifted({-on_skyline, 0}))) {
    const Path valley = slice(path, span);
    if (!valley.empty()) valleys.push_back({valley.back().end.z, valley.front().start.z});
  }
  return valleys;
}

/// Whether turning finishes `feature`, and has left more of it than a corner.
bool awaits_turning(const Feature& feature, const SetupContext& context) {
  constexpr double largest_corner = 3;
  const auto is_on = [&](const Target& target) {
    return std::ranges::count(target.features, &feature) > 0;
  };
  return (is_front_face(feature) || is_on(context.setup.outside) || is_on(context.setup.inside)) &&
         unfinished_length(feature, context, context.work) >
             std::min(length(feature.path) / 2, largest_corner);
}

}  // namespace

std::vector<Recess> own_parts(Recess recess, const Features& named, const SetupContext& context) {
  const std::vector<Span> valleys = valleys_in(recess.view, context.part);
  std::vector<Span> own = named.empty() ? valleys : std::vector<Span>();
  for (const Feature* feature : recess.features) {
    if (std::ranges::count(named, feature) > 0) own.push_back(extent_in(recess.view, *feature));
  }
  own = joined(std::move(own), on_skyline);
  const bool covers_more = std::ranges::any_of(recess.features, [&](const Feature* feature) {
    const Span extent = extent_in(recess.view, *feature);
    const auto holds = [&](Span span) {
      return extent.from > span.from - on_skyline && extent.to < span.to + on_skyline;
    };
    // A blade that finishes one flank of a V also roughs the other, though its entry names one.
    const Span inner{std::lerp(extent.from, extent.to, 0.1),
                     std::lerp(extent.from, extent.to, 0.9)};
    const bool is_flank = feature->kind != geometry::FeatureKind::cylinder &&
                          std::ranges::any_of(valleys, [&](Span valley) {
                            return inner.from >= valley.from && inner.to <= valley.to;
                          });
    return !is_flank && std::ranges::none_of(own, holds) && awaits_turning(*feature, context);
  });
  if (!covers_more) return {std::move(recess)};

  std::vector<Recess> parts;
  for (auto span = own.rbegin(); span != own.rend(); ++span) {
    const double from = std::max(span->from, recess.along.from);
    const double to = std::min(span->to, recess.along.to);
    if (to - from < on_skyline) continue;
    std::ranges::move(recesses(context, recess.view, recess.ground.between(from, to)),
                      std::back_inserter(parts));
  }
  return parts;
}

bool only_nicks(const Candidate& cut, const Recess& recess, const SetupContext& context) {
  constexpr double useful_share = 0.25;
  const Workpiece& before = context.work;
  const Workpiece cleared = recess.cleared(before);
  if (before.volume() - cut.after.volume() > useful_share * (before.volume() - cleared.volume()))
    return false;
  double wanted = 0;
  double done = 0;
  for (const Feature* feature : recess.features) {
    const double least = unfinished_length(*feature, context, cleared);
    const double was = unfinished_length(*feature, context, before);
    const double left = unfinished_length(*feature, context, cut.after);
    if (left <= least && was > least) return false;
    wanted += was - least;
    done += was - left;
  }
  return done < useful_share * wanted;
}

}  // namespace turnmill::planner
