#include "simulator/checks/indexing.hpp"

#include <fmt/core.h>

namespace turnmill::simulator {
namespace {

/// What a setter keeps between the work and a tool that swings past it.
constexpr double swing_room = 20;

bool points_along_z(const shop::Station& station) {
  return station.tool.spins() ? station.mount == shop::Mount::axial : station.tool.along_z();
}

/// The name of what stands within `room` of the tip, or of a tip that stands `longer` further out
/// of the turret; empty if nothing does.
std::string_view obstacle_near(const Position& tip, bool along_z, double longer, double room,
                               Scene& scene) {
  const Point place{std::hypot(tip.x, tip.y), tip.z};
  const Point far = place - longer * (along_z ? Point{0, 1} : Point{1, 0});
  const Strips space = fill_box({far - Point{room, room}, place + Point{room, room}});
  if (Scene::metal(scene.work.outer_bound().common(space))) return "work";
  const auto contact = scene.fixtures.contact(space);
  return contact ? contact->name : "";
}

}  // namespace

// The slides stand still while the turret turns, so a longer tool arrives nearer to the work.
void check_index(const Motion& motion, const shop::Station& before, const shop::Station& after,
                 Scene& scene) {
  const Position& tip = motion.from.tip;
  const bool along_z = points_along_z(before);
  const auto longer = [&](const shop::Station& other) {
    if (points_along_z(other) != along_z) return 0.0;
    return std::max(0.0, other.tool.gauge_length - before.tool.gauge_length);
  };
  constexpr double point_of_tool = 0.5;
  const std::string_view hit = obstacle_near(tip, along_z, longer(after), point_of_tool, scene);
  if (longer(after) > 0 && !hit.empty()) {
    scene.log.add({"collision", "index", motion.line, tip}, [&] {
      return fmt::format(
          "{} is {:.4g} mm longer than {}, and swings into the {} as the turret indexes. Go to the "
          "tool-change position first.",
          after.tool.id, longer(after), before.tool.id, hit);
    });
    return;
  }
  // Any of the other tools may pass on the way.
  double longest = 0;
  for (const shop::Station& other : scene.job.loaded_stations()) {
    longest = std::max(longest, longer(other));
  }
  const std::string_view near = obstacle_near(tip, along_z, longest, swing_room, scene);
  if (near.empty()) return;
  scene.log.add({"index_clearance", "", motion.line, tip, 0, Severity::warning}, [&] {
    return fmt::format(
        "The turret indexes where its tools pass within {:g} mm of the {}, or hit it. Go to the "
        "tool-change position first.",
        swing_room, near);
  });
}

void check_swing(const Motion& motion, const shop::Tool& tool, Scene& scene) {
  if (std::abs(motion.to.b - motion.from.b) < shop::radians(1)) return;
  for (const Position& tip : {motion.from.tip, motion.to.tip}) {
    const std::string_view near = obstacle_near(tip, false, 0, swing_room, scene);
    if (near.empty()) continue;
    scene.log.add({"index_clearance", "B", motion.line, tip, 0, Severity::warning}, [&] {
      return fmt::format(
          "B swings with {} within {:g} mm of the {}. Unless the control holds the tip in place, "
          "that swings about the head's axis. Retract first.",
          tool.id, swing_room, near);
    });
    return;
  }
}

}  // namespace turnmill::simulator
