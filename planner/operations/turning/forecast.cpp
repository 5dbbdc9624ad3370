#include "planner/operations/turning/forecast.hpp"

#include <algorithm>

#include "cutting/checks/limits.hpp"
#include "planner/operations/coverage.hpp"
#include "planner/operations/turning/floor.hpp"

namespace turnmill::planner {
namespace {

/// About what one pass across a bottom takes, in minutes, and more for each mm of its radius.
constexpr double slice_time = 0.01;
constexpr double slice_time_per_mm = 0.003;

/// A bar's removal rate, at half of what its greatest depth and chip would give. mm³/min.
double removal_rate(const shop::Tool& tool, const shop::Material& material) {
  constexpr double halving_compliance = 1e-3;  // mm/N: about where bending begins to bind.
  return 1000 * material.turning_speed.min * tool.max_depth * cutting::chip_limit(tool, material) /
         2 / (1 + cutting::tool_beam(tool).compliance / halving_compliance);
}

/// Of one finishing pass along `bore`.
double finishing_time(const Skyline& bore, const shop::Tool& tool, const shop::Job& job) {
  const double feed = std::min(std::sqrt(8 * tool.corner_radius * job.roughness / 1000),
                               cutting::chip_limit(tool, job.material));
  double minutes = 0;
  for (const Segment& segment : bore.between(-infinity, 0).path()) {
    const double radius = std::max(-segment.at(0.5).r, tool.corner_radius);
    const double rpm = std::min(shop::rpm_for(job.material.finishing_speed.min, radius),
                                job.machine.main_spindle.max_rpm);
    minutes += segment.length() / (feed * rpm);
  }
  return minutes;
}

/// By Simpson's rule, which is exact for cones and spheres.
double volume_of(const Skyline& hole) {
  double sum = 0;
  for (const Skyline::Piece& p : hole.pieces()) {
    const double middle = p.at((p.back.z + p.front.z) / 2);
    sum += (p.front.z - p.back.z) *
           (p.back.r * p.back.r + 4 * middle * middle + p.front.r * p.front.r);
  }
  return shop::pi * sum / 6;
}

}  // namespace

Forecast::Forecast(const SetupContext& context, const ToolSelector& selector) : context_(context) {
  const Target& target = context.setup.inside;
  for (const shop::Tool& tool : context.job.tools) {
    if (!turns(tool, Side::inside, context.job.material) || !selector.has_room(tool)) continue;
    const Insert insert(tool, context.job.machine);
    const Bar bar(tool, insert);
    const double nose = insert.nose();
    const double limit = std::max(target.end, bar.limit(target.keep, context.work.front()));
    if (limit >= nose) continue;
    const double front = context.work.front() + nose + air_gap;
    const Skyline floor = drop(insert.guard, target.keep) | insert.body_floor(target.keep) |
                          Skyline::level(target.rim, 0, front);
    const double allowance = allowance_for(tool, insert, context.job);
    Path path = floor.between(limit, front).path();
    if (const Point last = path.back().end; last.r < 0) path.push_back({last, {0, last.z}});
    const Skyline bore = underside(insert.edge, path);
    const Skyline roughed = context.work.surface(Side::inside).trimmed(grown(bore, allowance));
    const double price = context.job.machine.tool_change_time + selector.price(tool);
    borers_.push_back({&tool, price, bar, nose, limit, slice_for(allowance, context.job), bore,
                       bar.ceiling(roughed)});
  }
  std::ranges::stable_sort(
      borers_, {}, [](const Borer& borer) { return cutting::tool_beam(*borer.tool).compliance; });
}

bool Forecast::cut(const Borer& borer, Outcome& outcome) const {
  const shop::Job& job = context_.job;
  const double worth = worth_cutting(Stage::finish, job);
  Workpiece& work = outcome.work;
  const Skyline& hole = work.surface(Side::inside);
  if (hole.overlap(borer.bore) < worth) return false;
  double end = std::max(borer.limit, borer.bar.way_out(hole, borer.ceiling));
  const double entry = std::max(end, borer.bar.limit(hole, work.front()));
  if (entry - borer.limit > most_slices * borer.skin) end = entry;
  const Skyline left = borer.bore.between(end - borer.nose - worth / 10, infinity);
  if (hole.overlap(left) < worth) return false;
  const double before = volume_of(hole);
  work.cut(Side::inside, left);
  outcome.minutes +=
      borer.price + finishing_time(left, *borer.tool, job) +
      (volume_of(work.surface(Side::inside)) - before) / removal_rate(*borer.tool, job.material) +
      (entry - end) / borer.skin * (slice_time - slice_time_per_mm * left.lowest());
  outcome.bars.push_back(borer.tool);
  return true;
}

Forecast::Outcome Forecast::bored_by(Borers& borers, const Workpiece& work) const {
  Outcome outcome{work};
  const auto used = [&](const Borer* borer) {
    return std::ranges::count(outcome.bars, borer->tool) > 0;
  };
  // A thin bar may open the way for a stiff one, which is then tried again.
  for (std::size_t i = 0; i < borers.size();) {
    const Borer* borer = borers[i++];
    if (!used(borer) && cut(*borer, outcome)) i = 0;
  }
  std::erase_if(borers, std::not_fn(used));
  return outcome;
}

double Forecast::unfinished(const Workpiece& work) const {
  double left = 0;
  for (const Feature* feature : context_.setup.inside.features) {
    left += unfinished_length(*feature, context_, work, context_.setup.inside.end);
  }
  return left;
}

Forecast::Outcome Forecast::bored(const Workpiece& work) const {
  const shop::Job& job = context_.job;
  Borers all;
  for (const Borer& borer : borers_) all.push_back(&borer);
  Borers chosen = all;
  Outcome best = bored_by(chosen, work);
  best.unfinished = unfinished(best.work);
  const double least = best.unfinished;
  const Skyline fullest = best.work.surface(Side::inside).between(context_.setup.inside.end, 0);
  const auto consider = [&](Borers some) {
    Outcome next = bored_by(some, work);
    // Only a corner may stand higher; that is quicker to see than what is unfinished.
    if (next.minutes >= best.minutes ||
        next.work.surface(Side::inside).overlap(fullest) > 2 * job.corner_radius + job.tolerance)
      return false;
    next.unfinished = unfinished(next.work);
    if (next.unfinished > least) return false;
    best = std::move(next);
    chosen = std::move(some);
    return true;
  };
  for (bool dropped = true; dropped;) {
    dropped = false;
    for (std::size_t i = 0; i < chosen.size() && !dropped; ++i) {
      Borers fewer = chosen;
      fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
      dropped = consider(std::move(fewer));
    }
  }
  if (chosen.size() > 1) {
    for (const Borer* borer : all) consider({borer});
  }
  return best;
}

}  // namespace turnmill::planner
