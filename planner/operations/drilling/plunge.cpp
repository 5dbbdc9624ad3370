#include "planner/operations/drilling/plunge.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cutting/checks/workholding.hpp"
#include "cutting/kienzle.hpp"
#include "planner/operations/travel.hpp"
#include "planner/operations/turning/bar.hpp"
#include "shop/threads.hpp"

namespace turnmill::planner {
namespace {

/// The tool waits and clears its chips this far in front of the work.
constexpr double peck_clearance = 2;
/// The full diameter goes this far past the last metal, so that no burr's lid stays.
constexpr double break_through = 1;
/// And this far past the end of the bore's cut, for the nose of a bar to run out.
constexpr double room_for_nose = 1;
/// The share of the tolerance by which a drill's nominal radius may miss the hole's.
constexpr double size_share = 0.88;
/// A nominal radius may be over the hole's only by this: what is drilled away cannot be put back.
constexpr double most_over = 0.008;

/// From the tip to the full diameter.
double nose_length(const shop::Tool& tool) {
  return cutting::point_length(tool) + tool.corner_radius;
}

/// The tool with its tip at Z0, and thinner by `less`.
Skyline drill_line(const shop::Tool& tool, double less = 0) {
  constexpr double endless = 5000;
  const double radius = tool.cutter.radius;
  const double corner = tool.corner_radius;
  const Point rim{-radius, nose_length(tool)};
  const Segment end =
      corner > 0 ? Segment{rim, {corner - radius, 0}, -shop::pi / 2} : Segment{rim, {}};
  return Skyline({end, {{-radius, endless}, rim}}) | Skyline::level(less - radius, 0, endless);
}

/// The least Z, from `back` on, at which the tip of `line` keeps it out of `ground`.
double landing(const Skyline& line, const Skyline& ground, double back, double front) {
  constexpr double touching = 1e-4;
  constexpr int halvings = 24;
  const auto clear = [&](double z) { return ground.overlap(line.shifted({0, z})) < touching; };
  if (clear(back)) return back;
  for (int i = 0; i < halvings; ++i) {
    const double middle = (back + front) / 2;
    (clear(middle) ? front : back) = middle;
  }
  return front;
}

/// Where the hole begins to close round the flutes.
double flutes_begin(const shop::Tool& tool, const Skyline& hole) {
  constexpr double roomy = 1.2;  // In a hole this much wider, chips fall clear.
  return mouth(hole, roomy * tool.cutter.radius);
}

}  // namespace

bool drills_to_size(const shop::Tool& tool, double radius, const shop::Job& job) {
  // An indexable drill's two inserts do not balance, and it holds no size.
  if (tool.cutter.teeth < 2 || tool.cutter.spotting) return false;
  // The hole for a thread has limits of its own.
  for (const shop::FeatureOverride& entry : job.overrides) {
    const shop::Range crest = entry.thread ? shop::nut_sizes(*entry.thread).crest : shop::Range{};
    const auto holds = [&](double r) { return 2 * r >= crest.min && 2 * r <= crest.max; };
    if (holds(radius) && !holds(tool.cutter.radius)) return false;
  }
  // A close size is bored.
  for (const shop::RequiredSize& size : job.sizes) {
    if (job.close_size_of(size.feature) != nullptr && std::abs(size.target() / 2 - radius) < 1e-5)
      return false;
  }
  // Half of ISO 286's IT9, which a carbide drill holds, from its nominal size upward.
  const double oversize = 0.009 * std::cbrt(2 * tool.cutter.radius);
  const double miss = tool.cutter.radius - radius;
  const double slack = size_share * job.tolerance;
  return miss >= -slack && miss <= most_over && miss + oversize <= slack;
}

double stop_of(const Plunge& plunge, const SetupContext& context) {
  const shop::Tool& tool = *plunge.tool;
  const Target& target = context.setup.inside;
  const double allowance = context.job.finish_allowance;
  const double last = target.end - nose_length(tool) - room_for_nose;
  const double front = std::max(0.0, context.work.front()) + allowance + air_gap;
  if (!plunge.walls && !plunge.bottom) {
    constexpr double nearly = 0.99;  // A drill that leaves just the allowance must pass.
    return landing(drill_line(tool), grown(target.keep, nearly * allowance), last, front);
  }
  // The thinner tool stands for one that cuts the wall within the tolerance.
  const double less = plunge.walls ? most_over : 0;
  const double z = landing(drill_line(tool, less), target.keep, last, front);
  return plunge.bottom || z == last ? z : z + allowance;
}

double reach_of(const shop::Tool& tool, const SetupContext& context) {
  const shop::Machine& machine = context.job.machine;
  const Skyline& hole = context.work.surface(Side::inside);
  const double radius = tool.cutter.radius;
  const double chuck_face = context.setup.clamping.chuck_face(machine.chuck);
  double z = std::max(flutes_begin(tool, hole) - cutting::deepest_hole(tool),
                      chuck_face + machine.z.travel.min);
  if (tool.cutter.spotting) z = std::max(z, mouth(hole, radius) - nose_length(tool));
  if (radius + chuck_margin > machine.chuck.bore_radius) z = std::max(z, chuck_face + chuck_margin);
  for (const shop::Barrel& barrel : shop::cutter_body(tool, machine)) {
    if (barrel.radius <= radius) continue;
    const double met =
        std::max(mouth(hole, barrel.radius + holder_margin), context.setup.clamping.jaw_front());
    z = std::max(z, met + holder_margin - barrel.from);
  }
  return z;
}

std::optional<Stroke> stroke_of(const Plunge& plunge, const SetupContext& context) {
  const shop::Tool& tool = *plunge.tool;
  const shop::Job& job = context.job;
  const Skyline& hole = context.work.surface(Side::inside);
  const double front = context.work.front();
  double end = std::max(stop_of(plunge, context), reach_of(tool, context));
  const Skyline met = hole.between(end, front);
  if (met.empty()) return std::nullopt;
  const Path line = drill_line(tool).shifted({0, end}).between(end, front).path();
  const std::vector<Span> cut = covered(line, met.shifted({-job.tolerance / 10, 0}));
  const Path last = cut.empty() ? Path() : slice(line, cut.back());
  if (last.empty()) return std::nullopt;
  end = std::max(end, last.back().end.z - nose_length(tool) - break_through);

  const double touch = landing(drill_line(tool), hole, end, front);
  const double begin = flutes_begin(tool, hole);
  const double pilot = std::max(0.0, -hole.between(end, front).highest());
  if (touch <= end || pilot >= tool.cutter.radius) return std::nullopt;
  const cutting::Conditions limits{
      .machine = job.machine,
      .material = job.material,
      .tool = tool,
      .work = context.work.holding(begin, job.material, job.machine.chuck),
      .edge_worth = job.economy.edge_worth(tool)};
  Stroke stroke{
      &tool, touch, end,
      cutting::fastest({.depth = begin - end, .pilot_radius = pilot}, limits, plunge.fixed_data)};
  const cutting::DrillCut& regime = stroke.regime.cut;
  stroke.minutes = (touch - end + air_gap) / (regime.feed * regime.rpm);
  // Pecks count from where the flutes are closed in, though the metal may begin deeper.
  for (const double depth : cutting::peck_depths(tool, job.material, regime.depth)) {
    if (begin - depth >= touch) continue;
    stroke.pecks.push_back(begin - depth);
    stroke.minutes += 2 * (front - begin + depth) / job.machine.z.rapid;
  }
  return stroke;
}

Workpiece drilled(Workpiece work, const Stroke& stroke) {
  work.cut(Side::inside, drill_line(*stroke.tool).shifted({0, stroke.end}));
  return work;
}

namespace {

/// The grip holds a drill's thrust without a safety factor. Where that leaves little to spare, the
/// work needs a stop behind it.
std::vector<Warning> push_back_warnings(const Stroke& stroke, const SetupContext& context) {
  const shop::Job& job = context.job;
  const double thrust =
      cutting::drill_forces(stroke.regime.cut, *stroke.tool,
                            cutting::EdgeLaw(job.material, cutting::allowed_wear(*stroke.tool)))
          .thrust;
  const cutting::Workholding held =
      context.work.holding(context.work.front(), job.material, job.machine.chuck);
  if (cutting::grip_needed({.axial = thrust}, held, job.machine.chuck) <=
      cutting::grip_available(held, job.machine.chuck))
    return {};
  return {{Harm::scrap,
           fmt::format("{} pushes with up to {:.1f} kN, and may move the work back in the jaws. "
                       "Seat the work against a stop, relieved for any tool that goes through.",
                       stroke.tool->id, thrust / 1000),
           "seat the work on a stop that clears the drill and bar - drilling may push it back"}};
}

}  // namespace

Operation operation_of(const Stroke& stroke, const SetupContext& context) {
  const shop::Tool& tool = *stroke.tool;
  const cutting::DrillCut& cut = stroke.regime.cut;
  const Position clear{0, 0, context.work.front() + peck_clearance};
  Toolpath toolpath{.station = {.tool = tool, .mount = shop::Mount::axial},
                    .turning = TurningSpeed{0, cut.rpm},
                    .start = clear};
  double from = stroke.touch;
  double deepest_peck = 0;
  for (const double to : stroke.pecks) {
    rapid_to(toolpath, {0, 0, from + air_gap});
    toolpath.moves.push_back({.kind = MoveKind::line, .to = {0, 0, to}, .feed = cut.feed});
    rapid_to(toolpath, clear);
    deepest_peck = std::max(deepest_peck, from - to);
    from = to;
  }
  const double minutes = (stroke.touch - stroke.end) / (cut.feed * cut.rpm);
  return {.toolpath = std::move(toolpath),
          .settings = {.passes = static_cast<int>(stroke.pecks.size()),
                       .depth = deepest_peck,
                       .cutting_speed = shop::speed_at(cut.rpm, tool.cutter.radius),
                       .feed = cut.feed,
                       .part_rpm = {cut.rpm, cut.rpm}},
          .checks = stroke.regime.checks,
          .wear = {cutting::wear_step(cut, tool, minutes)},
          .process = Process::drill,
          .warnings = push_back_warnings(stroke, context)};
}

}  // namespace turnmill::planner
