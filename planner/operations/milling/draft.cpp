#include "planner/operations/milling/draft.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "cutting/domain.hpp"
#include "planner/operations/milling/cuts.hpp"
#include "planner/operations/overrides.hpp"

namespace turnmill::planner::milling {
namespace {

using geometry::Access;

bool faces_chuck(Vec toward_tool) { return View::along(toward_tool, {}).b > shop::pi / 2; }

/// Whether both end in the same wall.
bool share_wall(const geometry::Drilling& one, const geometry::Drilling& other) {
  constexpr double same_radius = 0.005;
  const Segment& wall = other.profile.back();
  return one.through && other.through && std::abs(wall.start.r - wall.end.r) < same_radius &&
         std::abs(one.profile.back().start.r - wall.end.r) < same_radius;
}

/// An axial cutter that would pass too far beyond the axis may find room along Y.
std::vector<double> turns_for(const Access& way, const shop::Machine& machine) {
  if (way.prisms.empty() || way.prisms.front().w.z <= 0) return {0};
  constexpr double run_out = 10;
  const double least_x = pockets_of(way.prisms).front().area.bounds().low.z - run_out;
  if (least_x > machine.x.travel.min) return {0};
  return {0, shop::pi / 2};
}

/// Nothing if all of `way` is for the other set-up.
std::optional<Draft> draft(const Access& way, Order order, bool begun, double turn) {
  const auto threaded = [&](const geometry::Drilling& drilling) {
    return threaded_wall(drilling.profile, *order.thread).has_value();
  };
  if (order.thread && std::ranges::none_of(way.drillings, threaded)) {
    throw Refusal(fmt::format("it has no wall of a diameter that can stand for {}.",
                              order.thread->designation));
  }
  if (way.halves) {
    const auto hidden = [](const auto& drilling) { return faces_chuck(-1 * drilling.direction); };
    if (begun || std::ranges::any_of(way.drillings, hidden)) return std::nullopt;
    cut_halves(order, hole_of(way.drillings.front()), hole_of(way.drillings.back()));
    return Draft{std::move(order)};
  }
  std::size_t ends = begun ? 1 : 0;
  for (const geometry::Drilling& drilling : way.drillings) {
    if (faces_chuck(-1 * drilling.direction)) continue;
    Hole hole = hole_of(drilling);
    hole.pierced = ends++ > 0 && share_wall(way.drillings.front(), way.drillings.back());
    cut_hole(order, hole);
  }
  if (!way.prisms.empty() && !faces_chuck(way.prisms.front().w)) {
    for (const Pocket& pocket : pockets_of(way.prisms, turn)) cut_pocket(order, pocket);
  }
  if (order.cuts.empty() && ends == (begun ? 1 : 0)) return std::nullopt;
  return Draft{std::move(order), ends >= way.drillings.size()};
}

}  // namespace

double Draft::minutes() const {
  double sum = 0;
  for (const Cut& cut : order.cuts) sum += cut.operation.time;
  return sum;
}

Order order_for(const Feature& feature, const Site& site, Magazine magazine,
                std::set<std::string> used) {
  Order order{&site, std::move(magazine), std::move(used), &feature};
  order.like_features =
      static_cast<int>(std::ranges::count_if(site.context.part.features, [&](const Feature& other) {
        constexpr double same_size = 0.01;
        const auto same = [&](double Feature::*size) {
          return std::abs(other.*size - feature.*size) < same_size;
        };
        return other.id >= feature.id && other.kind == feature.kind && same(&Feature::radius) &&
               same(&Feature::z_min) && same(&Feature::z_max);
      }));
  if (const shop::FeatureOverride* asked = override_of(feature.id, site.job)) {
    order.overrides =
        asked->finish.tool || asked->finish.fixed_data.any() ? asked->finish : asked->rough;
    order.thread = asked->thread;
  }
  return order;
}

std::optional<Draft> best_draft(const geometry::Milled& milled, const Order& blank, bool begun) {
  std::string reason = milled.accesses.empty() ? milled.why_not + "." : "";
  std::optional<Draft> best;
  for (const Access& way : milled.accesses) {
    constexpr double quick_enough = 2;  // Minutes.
    if (best && best->minutes() < quick_enough) break;
    for (const double turn : turns_for(way, blank.site->job.machine)) {
      try {
        std::optional<Draft> next = draft(way, blank, begun, turn);
        if (next && (!best || next->minutes() < best->minutes())) best.emplace(std::move(*next));
        break;
      } catch (const Refusal& refusal) {
        if (reason.empty()) reason = refusal.what();
      } catch (const cutting::DomainError& error) {
        if (reason.empty()) reason = error.what();
      }
    }
  }
  if (!best && !reason.empty()) throw Refusal(reason);
  return best;
}

}  // namespace turnmill::planner::milling
