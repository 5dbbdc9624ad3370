// A standing tap in a hole on the axis.
#include <algorithm>

#include "cutting/milling/tapping.hpp"
#include "planner/operations/threading/site.hpp"
#include "shop/shapes.hpp"

namespace turnmill::planner {

Threading tapped(const Site& site, const shop::Tool& tool, const SetupContext& context) {
  const shop::Job& job = context.job;
  const shop::Machine& machine = job.machine;
  const Skyline& hole = context.work.surface(Side::inside);
  const Span all{-infinity, infinity};
  const double lead = cutting::tap_lead(tool);
  const double touch = std::max(site.mouth, first_above(hole, site.mate + job.tolerance, all));

  std::pair<double, std::string_view> stop{
      std::max(site.last, first_above(hole, site.crest + job.tolerance, all)) +
          cutting::tap_bottom_gap(tool) + job.tolerance,
      "it nears the hole's bottom"};
  const auto stop_at = [&](double z, std::string_view why) {
    if (z > stop.first) stop = {z, why};
  };
  stop_at(touch + holder_margin - tool.reach, "its holder nears the work");
  for (const shop::Barrel& barrel : shop::cutter_body(tool, machine)) {
    if (barrel.from < tool.reach) continue;
    const double met = first_above(hole, -barrel.radius - holder_margin, all);
    stop_at(met + holder_margin - barrel.from, "its holder nears the work");
  }
  const double chuck_face = context.setup.clamping.chuck_face(machine.chuck);
  stop_at(chuck_face + machine.z.travel.min, "Z nears the end of its travel");
  if (tool.cutter.radius + chuck_margin > machine.chuck.bore_radius) {
    stop_at(chuck_face + chuck_margin, "it nears the chuck");
  }
  // The run-on counts against every obstacle, but not toward the thread: it may be shorter.
  const double run_on = cutting::tap_run_on(tool, machine, false, site.thread.cutting_speed);
  const double bottom = std::max(site.end - lead, stop.first + run_on);
  site.require_reach(bottom + lead, stop.second);

  const cutting::Conditions conditions{machine, job.material, tool,
                                       context.work.holding(touch, job.material, machine.chuck)};
  const auto [cut, passes, checks] =
      cutting::fastest(cutting::TapCut{.depth = touch - bottom + run_on}, conditions,
                       {.cutting_speed = site.thread.cutting_speed});
  const double pitch = site.thread.pitch;
  const double run_in = cutting::tap_run_in(tool);
  const Position clear{0, 0, context.work.front() + run_in};
  const Position begin{0, 0, std::min(clear.z, touch + run_in)};
  Toolpath toolpath{.station = {.tool = tool, .mount = shop::Mount::axial},
                    .turning = TurningSpeed{0, cut.rpm},
                    .start = clear};
  if (begin.z < clear.z - air_gap) toolpath.moves.push_back({.to = begin});
  const Position top = toolpath.moves.empty() ? clear : begin;
  toolpath.moves.push_back({.kind = MoveKind::tap, .to = {0, 0, bottom}, .feed = pitch});
  toolpath.moves.push_back({.kind = MoveKind::tap, .to = top, .feed = pitch});
  if (top.z < clear.z) toolpath.moves.push_back({.to = clear});
  return {{.toolpath = std::move(toolpath),
           .settings = {.passes = passes,
                        .depth = site.crest - site.mate,
                        .cutting_speed = shop::speed_at(cut.rpm, tool.cutter.radius),
                        .feed = pitch,
                        .part_rpm = {cut.rpm, cut.rpm}},
           .checks = checks,
           .process = Process::tap},
          bottom + lead};
}

}  // namespace turnmill::planner
