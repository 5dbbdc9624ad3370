// How far one set-up cuts the outside or the bore, and which recesses it leaves to grooving.
#include <algorithm>

#include "planner/operations/threading/threading.hpp"
#include "planner/operations/turning/insert.hpp"
#include "planner/setups/layout.hpp"
#include "planner/stock/sweep.hpp"

namespace turnmill::planner {
namespace {

/// A cut runs this far past the crest, so that no ridge stays where the second end takes over.
constexpr double crest_overrun = 1.5;
/// A recess is a groove, and is bridged, if the best turning tool leaves more of it than this.
constexpr double groove_share = 0.15;

double area_under(const Skyline& line) {
  double sum = 0;
  for (const Skyline::Piece& p : line.pieces()) {
    const double middle = p.at((p.back.z + p.front.z) / 2);
    sum += (p.front.z - p.back.z) * (p.back.r + 4 * middle + p.front.r) / 6;  // Simpson.
  }
  return sum;
}

/// The line over a recess that turning does not follow. That is `level`, unless a toleranced
/// cylinder lies just under it, as it does between two grooves.
Skyline bridge_at(const Skyline& level, const geometry::Part& part, Side side,
                  const shop::Job& job) {
  constexpr double just_under = 0.25;
  const double back = level.pieces().front().back.z;
  const double front = level.pieces().back().front.z;
  Skyline bridge = level;
  for (const Feature& feature : part.features) {
    const double own = height(side, feature.radius);
    if (feature.side == side && job.size_of(feature.id) != nullptr &&
        feature.z_min > back - on_skyline && feature.z_max < front + on_skyline &&
        own > level.highest() - just_under && own < bridge.highest())
      bridge = Skyline::level(own, back, front);
  }
  return bridge;
}

/// `surface`, with each recess that no turning tool can follow filled up to its front rim.
Skyline bridged(const Skyline& surface, const geometry::Part& part, Side side,
                const shop::Job& job) {
  const double back = surface.pieces().front().back.z;
  const Skyline rising = drop({{Point{}, Point{0, -back}}}, surface).between(back, 0);
  const Path path = surface.path();
  std::vector<Skyline> parts{surface};
  std::vector<Skyline> reachable;
  for (const Span span : covered(path, rising.shifted({-on_skyline, 0}))) {
    if (reachable.empty()) {
      for (const shop::Tool& tool : job.tools) {
        if (!turns(tool, side, job.material)) continue;
        const Insert insert(tool, job.machine);
        reachable.push_back(underside(insert.guard, drop(insert.guard, surface).path()));
      }
    }
    const Path recess = slice(path, span);
    if (recess.empty()) continue;
    const auto within = [&](const Skyline& line) {
      return line.between(recess.back().end.z, recess.front().start.z);
    };
    const double floor = area_under(within(surface));
    const double room = area_under(within(rising)) - floor;
    const bool followed = std::ranges::any_of(reachable, [&](const Skyline& left) {
      return area_under(within(left)) - floor <= groove_share * room;
    });
    if (!followed) parts.push_back(bridge_at(within(rising), part, side, job));
  }
  return Skyline::upper(std::move(parts));
}

bool lies_on(const Target& target, const Feature& feature) {
  constexpr double spacing = 0.5;
  return std::ranges::any_of(spots(seen_from(target.side, feature.path), spacing),
                             [&](const Spot& spot) {
                               const Point above = spot.lifted(2 * on_skyline);
                               return spot.point.z > std::max(target.end, target.crest) &&
                                      above.z < 0 && above.r > target.keep.at(above.z);
                             });
}

}  // namespace

Target make_target(const geometry::Part& part, Side side, double limit, const shop::Job& job) {
  const Skyline surface = skyline_of(part, side);
  const double top = surface.highest();

  Target target{.side = side, .rim = surface.pieces().back().front.r};
  for (const Skyline::Piece& p : surface.pieces()) {
    const double summit = std::clamp(p.centre.z, p.back.z, p.front.z);
    const auto tops = [&](double z) { return p.at(z) > top - on_skyline / 2; };
    if (!tops(p.back.z) && !tops(summit) && !tops(p.front.z)) continue;
    target.crest = p.radius > 0 ? summit : tops(p.back.z) ? p.back.z : p.front.z;
    break;
  }
  constexpr double far_behind = 5000;  // Longer than any stock.
  const Skyline held = Skyline::level(top, -part.length - far_behind, target.crest);
  target.keep = bridged(surface | held, part, side, job);
  target.end = std::max(
      limit, std::min(target.crest - crest_overrun, thread_overrun(part, side, target.crest, job)));

  for (const Feature& feature : part.features) {
    if (feature.turnable && !is_front_face(feature) && lies_on(target, feature)) {
      target.features.push_back(&feature);
    }
  }
  const Path line = target.keep.path();
  std::ranges::stable_sort(target.features, {}, [&](const Feature* feature) {
    return locate(line, seen_from(side, feature->path[feature->path.size() / 2].at(0.5)));
  });
  return target;
}

}  // namespace turnmill::planner
