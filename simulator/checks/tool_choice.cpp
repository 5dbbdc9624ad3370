#include "simulator/checks/tool_choice.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cutting/checks/limits.hpp"
#include "cutting/checks/rules.hpp"
#include "cutting/milling/drilling.hpp"
#include "cutting/milling/tapping.hpp"

namespace turnmill::simulator {
namespace {

/// The catalogue's speeds are for common grades. The best run this many times as fast.
constexpr double best_grade = 1.5;

double speed_limit_in(const cutting::Checks& checks) {
  const auto found = std::ranges::find_if(checks, [](const cutting::Check& check) {
    return check.name == cutting::rules::cutting_speed.name;
  });
  return found == checks.end() ? 0 : found->limit;
}

/// The highest cutting speed that the planner's checks allow the tool in any cut; 0 if none is
/// known.
double top_cutting_speed(const shop::Tool& tool, const shop::Job& job) {
  // The limit of a drill or a tap is the same in every hole, so any hole will do to read it.
  if (tool.kind == shop::ToolKind::drill) {
    return speed_limit_in(cutting::check(cutting::DrillCut{.depth = 1, .feed = 0.1, .rpm = 100},
                                         {job.machine, job.material, tool}));
  }
  if (tool.kind == shop::ToolKind::tap) {
    shop::Tool tap = tool;
    tap.cutter.pitch = 1;  // Its file may give none.
    return speed_limit_in(
        cutting::check(cutting::TapCut{.depth = 1, .rpm = 100}, {job.machine, job.material, tap}));
  }
  cutting::Conditions conditions{job.machine, job.material, tool};
  const double roughing = cutting::speed_range(conditions).max;
  conditions.finishing = true;
  return std::max(roughing, cutting::speed_range(conditions).max);
}

}  // namespace

void check_tool_choice(const shop::Tool& tool, double speed, int line, Position place,
                       Scene& scene) {
  if (!scene.judging) return;
  const shop::Material& material = scene.job.material;
  if (tool.groups.find(material.iso_group) == std::string::npos) {
    scene.log.add({"wrong_tool", tool.id + "material", line, place}, [&] {
      return fmt::format(
          "{} is made for the ISO material groups {}, but {} is of group {}. Use a tool for that "
          "group, or give the right material.",
          tool.id, tool.groups, material.id, material.iso_group);
    });
    return;
  }
  if (speed <= 0) return;
  const double limit = top_cutting_speed(tool, scene.job);
  if (limit <= 0 || speed <= best_grade * limit) return;
  scene.log.add({"over_speed", tool.id + "edge", line, place, speed, Severity::warning}, [&] {
    return fmt::format(
        "{} cuts {} at {:.0f} m/min, but stands about {:.0f} m/min in it, and may burn or break. "
        "Lower S.",
        tool.id, material.id, speed, limit);
  });
}

}  // namespace turnmill::simulator
