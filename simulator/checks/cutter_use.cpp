#include "simulator/checks/cutter_use.hpp"

#include <fmt/core.h>

#include "cutting/surface/marks.hpp"

namespace turnmill::simulator {

void note_end_marks(const Motion& motion, const shop::Tool& tool, const Step& step, Gauge& gauge) {
  const Point normal{step.frame.axis.x, step.frame.axis.z};
  const Point way{step.travel.x, step.travel.z};
  const double offset = std::abs(step.tip.y);
  constexpr double off_surface = 0.003;  // Over the whole move; the G-code rounds to less.
  const bool helix = std::abs(step.turn) > 1 && norm(way) > 0 && step.travel.y == 0;
  if (tool.kind != shop::ToolKind::mill || !helix || normal.r <= 0 || step.tip.x <= 0 ||
      std::abs(dot(way, normal)) > off_surface || offset >= tool.end_radius()) {
    return;
  }
  const Point from{step.tip.x, step.tip.z};
  const double slope = std::atan2(normal.z, normal.r);
  const cutting::TurnMillCut cut{
      .scheme = cutting::Scheme::intersecting,
      .radius = std::max(from.r, from.r + way.r),
      .slope = slope,
      .depth = 1,
      .pitch = norm(way) * shop::full_turn / std::abs(step.turn),
      .offset = tool.cutter.wiper_length > 0 || cutting::is_dished(tool) ? offset : 0,
      .tilted = slope != 0};
  try {
    const double crest = cutting::cusp_along(cutting::place(cut, tool), tool, cut);
    const Point ahead = cutting::half_chord(tool.end_radius(), offset) * unit(way);
    gauge.note(
        FeedMarks::Ridges{from - ahead, from + way + ahead, normal, crest, cut.pitch, motion.line});
  } catch (const cutting::DomainError&) {
    return;  // The end cannot form such a surface, and the stock's model shows what it does.
  }
}

void check_ramp(const Motion& motion, const shop::Tool& tool, const Step& step, const Box& taken,
                Log& log) {
  const shop::Cutter& cutter = tool.cutter;
  if (cutter.centre_cutting || !cutter.ramp_angle || step.frame.axis.x != 0 || step.turn == 0 ||
      step.travel.z >= 0) {
    return;
  }
  const double distance = std::hypot(step.tip.x, step.tip.y);
  // An insert with no wiper is rounded past its lowest point.
  const double hollow =
      tool.hollow_radius() - (cutter.wiper_length > 0 ? 0 : tool.corner_radius / 2);
  constexpr double measuring_error = 0.1;
  const double under =
      std::min(taken.high.r - (distance - hollow), distance + hollow - taken.low.r);
  const double angle = std::atan2(-step.travel.z, std::abs(step.turn) * taken.low.r);
  if (under < measuring_error || angle <= (1 + measuring_error) * *cutter.ramp_angle) return;
  log.add({"overload", tool.id + "ramp", motion.line, in_section(taken.high), angle}, [&] {
    return fmt::format(
        "{} ramps at {:.2g}° with metal under its hollow centre, and may take {:.2g}°. Lower the "
        "pitch, or feed it in from the side at a fixed Z.",
        tool.id, shop::degrees(angle), shop::degrees(cutter.ramp_angle.value_or(0)));
  });
}

}  // namespace turnmill::simulator
