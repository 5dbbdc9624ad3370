#include <fmt/core.h>

#include <algorithm>

#include "cutting/checks/regime.hpp"
#include "cutting/checks/workholding.hpp"
#include "planner/operations/coverage.hpp"
#include "planner/operations/grooving/grooving.hpp"
#include "planner/operations/grooving/recess.hpp"
#include "planner/operations/grooving/stroke.hpp"
#include "planner/operations/tool_selector.hpp"
#include "process/chatter.hpp"

namespace turnmill::planner {
namespace {

/// The last of the wall is cut at half the feed, and the rpm is capped, so that the piece is
/// neither torn off nor thrown.
constexpr double last_wall = 1.5;
constexpr double parting_rpm = 1500;
/// Past a bore's wall, for a hole that has wandered.
constexpr double breakthrough = 0.3;
/// A chamfer is cut no deeper than leaves this share of the wall to hold the piece.
constexpr double least_neck = 0.4;

/// The Z up to which the features of the part's back end reach: those that lie wholly this near it.
double front_of_back_end(const SetupContext& context) {
  constexpr double back_end = 5;
  const double back = -context.part.length;
  double front = back;
  for (const Feature& feature : context.part.features) {
    if (feature.turnable && feature.side == Side::outside && feature.z_max <= back + back_end)
      front = std::max(front, feature.z_max);
  }
  const double crest = context.setup.outside.crest;
  return front > crest - on_skyline ? crest : front;
}

/// Cuts the outside from the back face at `z` to `front`, with the slot's room for the blade.
void cut_back_edge(OperationResult& results, const SetupContext& context, const Blade& blade,
                   double z, double front) {
  const Skyline part = part_skyline(context.part, View::outside).between(z, front);
  if (part.empty()) return;
  const double bore = -context.work.surface(Side::inside).between(z, front).lowest();
  const double neck = bore + least_neck * (part.highest() - bore);
  const double slot = z - blade.width();
  const double below_edge = part.at(z) - blade.tool->corner_radius - air_gap / 10;
  const Skyline ground = Skyline::upper(
      {part_skyline(context.part, View::outside), Skyline::level(neck, slot, front),
       Skyline::level(below_edge, slot, z), context.work.surface(Side::outside).between(front, 0)});
  for (const Recess& recess : recesses(context, View::outside, ground)) {
    const SetupContext now = context.with(results.after);
    // The slot alone is the parting cut's work.
    if (std::ranges::all_of(recess.features, [&](const Feature* f) { return f->z_max <= z; })) {
      continue;
    }
    Candidate cut = cut_recess(recess, now, blade);
    if (cut.operations.empty()) continue;
    Operation& operation = cut.operations.front();
    if (cutting::all_ok(operation.checks)) {
      results.operations.push_back(std::move(operation));
      results.after = std::move(cut.after);
    }
  }
  for (const Feature& feature : context.part.features) {
    const bool behind = feature.turnable && feature.side == Side::outside &&
                        feature.z_min < front && feature.z_max > z + air_gap / 10;
    if (!behind || unfinished_length(feature, context, results.after) == 0) continue;
    results.refusals[feature.id] = fmt::format(
        "it looks toward the chuck, and {} cannot finish it before it parts off", blade.tool->id);
  }
}

/// Through the wall, to the radius of `to`. From the radius `slow` on, the feed is halved.
void sink(OperationResult& results, const SetupContext& context, const Blade& blade, Point to,
          double slow, double most_rpm, const shop::FixedCuttingData& fixed) {
  const shop::Job& job = context.job;
  const Workpiece before = results.after;
  const SetupContext now = context.with(before);
  const Skyline& stock = before.surface(Side::outside);
  const double z = to.z + blade.width();
  const double rim = stock.between(to.z - air_gap, z + air_gap).highest();
  auto conditions = blade_conditions(job, *blade.tool, before, z, 0);
  const bool finishes = std::abs(z + context.part.length) < air_gap / 10;
  if (finishes) conditions.roughness = job.roughness;
  slow = std::clamp(slow, std::max(0.0, to.r), rim);
  const cutting::BladeCut first{{slow, rim}, blade.width(), rim - slow};
  const cutting::BladeCut last{{std::max(0.0, to.r), slow}, blade.width(), rim - to.r};
  cutting::BladeRegime regime = cutting::fastest(first, conditions, fixed);
  regime.max_rpm = std::min(regime.max_rpm, most_rpm);
  cutting::BladeRegime slower = regime;
  slower.feed = std::min(cutting::fastest(last, conditions, {}).feed,
                         std::max(std::floor(500 * regime.feed) / 1000, blade.tool->min_chip));
  // The thinner chip chatters sooner, so it decides the rpm of the whole cut.
  slower = cutting::in_stable_lobe({{last.radii.min, rim}, last.width}, slower, conditions, fixed);
  regime = {slower.cutting_speed, slower.max_rpm, regime.feed};
  cutting::Checks checks = cutting::check(first, regime, conditions);
  cutting::keep_worst(checks, cutting::check(last, slower, conditions));

  Strokes strokes(now, blade, stock.highest() + 4 * air_gap, {});
  strokes.approach(to, regime.feed);
  if (slow < rim) strokes.plunge(slow, regime.feed);
  strokes.plunge(to.r, slower.feed);
  Operation operation = strokes.finish(Process::part_off, regime, std::move(checks));
  if (!cutting::all_ok(operation.checks)) throw Refusal(std::move(operation));
  keep_worst_chatter(operation, cutting::estimate_chatter(first, regime, conditions));
  operation.surface = geometry::FeatureKind::face;
  for (const Feature& feature : context.part.features) {
    if (feature.turnable && feature.z_max < air_gap / 10 - context.part.length && finishes) {
      operation.features.push_back(feature.id);
    }
  }
  results.operations.push_back(std::move(operation));
  results.after = strokes.work();
}

cutting::LoosePiece piece_in_front(Workpiece work, double z, const shop::Material& material) {
  work.part_off(z);
  return {work.volume() * 1e-9 * material.density, work.front() - z,
          work.surface(Side::outside).highest()};
}

OperationResult part_with(const SetupContext& context, const Blade& blade, double z, BackCut back,
                          const shop::FixedCuttingData& fixed) {
  const shop::Job& job = context.job;
  if (context.work.on_tailstock())
    throw Refusal("the centre would press the piece against the blade.");
  const double corner = blade.tool->corner_radius;
  const double at = z - blade.width();
  const Skyline& inner = context.work.surface(Side::inside);
  const double bore = -inner.between(z - corner, z).highest();
  // The corner must pass the bore or the centre, or a collar or a pip stays on the piece.
  const double end =
      std::max({bore - corner - (bore > 0 ? breakthrough : 0), -corner, job.machine.x.travel.min});
  const Skyline& chuck = context.setup.chuck;
  if ((drop(blade.edge(), chuck) | blade.body_floor(chuck)).at(at) > end) {
    throw Refusal("its holder would meet the chuck. Let more of the stock stand out.");
  }
  if (blade.body_floor(context.work.surface(Side::outside)).at(at) > end) {
    throw Refusal("its shank would meet the work before the blade is through.");
  }

  OperationResult results(context.work);
  constexpr double same_face = 0.002;
  shop::ListedOperation entry{.kind = "parting", .asked = {.tool = blade.tool->id}};
  if (std::abs(z + context.part.length) < same_face) {
    const double edge = front_of_back_end(context);
    const double front = back == BackCut::edge ? edge : context.setup.outside.crest;
    if (front > edge) entry.options = {{"rest", "true"}};
    cut_back_edge(results, context, blade, z, front);
  }
  const cutting::LoosePiece piece = piece_in_front(results.after, z, job.material);
  if (piece.mass > cutting::heaviest_dropped_piece) {
    throw Refusal(fmt::format("a piece of {:.3g} kg is too heavy to drop. Make it from a billet.",
                              piece.mass));
  }
  constexpr double rpm_step = 10;
  const double most_rpm =
      std::min(parting_rpm, (1 - cutting::reserve) * cutting::part_off_rpm_limit(piece));
  const double slow = -inner.between(at, z).lowest() + last_wall;
  sink(results, context, blade, {end, at}, slow,
       rpm_step * std::max(1.0, std::floor(most_rpm / rpm_step)), fixed);
  Operation& cut = results.operations.back();
  cut.warnings.push_back(
      {Harm::injury,
       fmt::format(
           "The piece of {:.2g} kg falls free when it is parted off. Use the parts catcher, "
           "or keep the door shut until it lies still.",
           piece.mass),
       fmt::format("the piece of {:.2g} kg falls free - use the parts catcher", piece.mass)});
  cut.advice.push_back(
      fmt::format("The piece may keep a {} where it breaks off.", bore > 0 ? "burr" : "pip"));
  for (Operation& operation : results.operations) operation.entry = entry;
  results.after.part_off(z);
  return results;
}

}  // namespace

std::vector<Blade> parting_blades(const shop::Job& job, double radius, double bore_radius) {
  constexpr double most_widths = 8;
  const double wall = radius - bore_radius;
  std::vector<Blade> blades = blades_for(View::outside, job);
  std::erase_if(blades, [&](const Blade& blade) {
    const shop::Tool& tool = *blade.tool;
    const double depth = wall + tool.corner_radius + (bore_radius > 0 ? breakthrough : 0);
    return tool.max_depth < depth + air_gap || 4 * tool.corner_radius > blade.width();
  });
  std::ranges::stable_sort(blades, {}, [&](const Blade& blade) {
    return std::abs(blade.width() - std::max(wall / most_widths + 0.5, 2.0));
  });
  return blades;
}

std::optional<double> parting_width(const shop::Job& job, double radius, double bore_radius) {
  const std::vector<Blade> blades = parting_blades(job, radius, bore_radius);
  return blades.empty() ? std::nullopt : std::optional(blades.front().width());
}

OperationResult part_off(const SetupContext& context, const Magazine& magazine, double z,
                         BackCut back, const shop::StageOverride& asked) {
  const double radius = context.work.surface(Side::outside).between(z - air_gap, z).highest();
  const double bore = -context.work.surface(Side::inside).at(z);
  OperationResult failed(context.work);
  if (radius == -infinity) {
    failed.refusals[0] = "the stock ends before the parting cut; give a longer stock";
    return failed;
  }
  std::vector<Blade> blades = parting_blades(context.job, radius, bore);
  if (asked.tool) {
    std::erase_if(blades, [&](const Blade& blade) { return blade.tool->id != *asked.tool; });
    if (blades.empty()) {
      failed.refusals[0] =
          fmt::format("{} is no blade that parts a wall of {:.3g} mm.", *asked.tool, radius - bore);
      return failed;
    }
  }
  // Of those that are nearly as good as the best, one that is in the machine already goes first.
  const ToolSelector selector(context, magazine);
  const double best = blades.empty() ? 0 : blades.front().width();
  std::ranges::stable_sort(blades, {}, [&](const Blade& blade) {
    return std::abs(blade.width() - best) <= best / 3 ? selector.price(*blade.tool) : infinity;
  });
  ToolTrial trial(selector, shop::pi / 2);
  for (const Blade& blade : blades) {
    OperationResult parted(context.work);
    const auto cut = [&] {
      if (z - blade.width() < context.work.back()) throw Refusal("the stock ends within its cut.");
      parted = part_with(context, blade, z, back, asked.fixed_data);
    };
    if (trial.passes(*blade.tool, cut)) return parted;
  }
  if (const shop::Tool* tool = trial.failed_tool())
    failed.refusals[0] = fmt::format("parting with {}: {}", tool->id, trial.objection());
  failed.refusals.try_emplace(
      0, fmt::format("no blade parts a wall of {:.3g} mm; one with a CDX of {:.0f} mm would",
                     radius - bore, std::ceil(radius - bore + 1.5)));
  return failed;
}

}  // namespace turnmill::planner
