#include "simulator/checks/synchrony.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "simulator/checks/drill_use.hpp"
#include "simulator/checks/machine_rules.hpp"
#include "simulator/checks/tool_choice.hpp"
#include "simulator/path.hpp"

namespace turnmill::simulator {
namespace {

/// Words are rounded, so a move or an error that is smaller than this is none.
constexpr double rounding = 0.003;

/// Around the crests of a tap on its way, in the half-section. `tilt` is its axis's angle to Z.
Box crests_of(const Motion& motion, const shop::Cutter& tap, double tilt) {
  const auto spun = [](const Position& tip) { return Point{std::hypot(tip.x, tip.y), tip.z}; };
  const Point from = spun(motion.from.tip);
  const Point to = spun(motion.to.tip);
  // A little inside the crests, so that a counterbore of the thread's own size does not count.
  const double radius = tap.radius - tap.pitch / 4;
  const Point side{radius * std::abs(std::cos(tilt)), radius * std::abs(std::sin(tilt))};
  return {{std::max(0.0, std::min(from.r, to.r) - side.r), std::min(from.z, to.z) - side.z},
          {std::max(from.r, to.r) + side.r, std::max(from.z, to.z) + side.z}};
}

/// `rpm` is positive if the tap screws itself in, and `inward` is how far it is moved that way.
void check_stroke(const Motion& motion, const shop::Tool& tap, double rpm, double inward,
                  Log& log) {
  if (rpm * inward <= 0) {
    log.add({"tap_sync", "direction", motion.line, motion.from.tip}, [&] {
      return fmt::format("{} is {} its thread while its spindle {}. Use a tapping cycle.", tap.id,
                         inward > 0 ? "pushed into" : "pulled out of",
                         rpm == 0 ? "stands" : "turns the wrong way for that");
    });
    return;
  }
  const double pitch = tap.cutter.pitch;
  const double lead =
      motion.feed_per_turn > 0 ? motion.feed_per_turn : inward / (motion.minutes * rpm);
  if (pitch == 0 || std::abs(lead - pitch) < rounding) return;
  // A floating holder is fed up to a twentieth too slowly on purpose.
  const bool floats = lead < pitch && lead > 0.95 * pitch - rounding;
  log.add({"tap_sync", "lead", motion.line, motion.from.tip, std::abs(lead - pitch),
           floats ? Severity::warning : Severity::error},
          [&] {
            return fmt::format("{} has a pitch of {:.4g} mm, but is fed {:.4g} mm a turn. {}",
                               tap.id, pitch, lead,
                               floats ? "Only a floating holder takes that up." : "Correct F.");
          });
}

}  // namespace

void TapStrokes::check_at_rest(const Motion& motion, const shop::Tool& tap, double tilt, double rpm,
                               Scene& scene) const {
  const Position& tip = motion.from.tip;
  const double radius = std::hypot(tip.x, tip.y);
  constexpr double play = 0.02;
  const bool sideways = side_travel(motion, ToolFrame(tilt), radius) > play;
  // A cycle stops the spindle for its own dwell.
  const bool strips = motion.kind == MotionKind::dwell && rpm != 0 && !in_cycle_;
  if (!sideways && !strips) return;
  Box crests = crests_of({.from = motion.from, .to = motion.from}, tap.cutter, tilt);
  crests.high = crests.high + tap.cutter.pitch * Point{std::sin(tilt), std::cos(tilt)};
  if (!Scene::metal(scene.work.outer_bound().common(fill_box(crests)))) return;
  if (sideways) {
    scene.log.add({"side_load", tap.id, motion.line, tip}, [&] {
      return fmt::format("{} while {} is in its thread, which breaks it. Screw it out first.",
                         motion.to.c != motion.from.c ? "C turns" : "The tool moves sideways",
                         tap.id);
    });
    return;
  }
  scene.log.add({"tap_sync", "dwell", motion.line, tip}, [&] {
    return fmt::format(
        "{} dwells in its thread while the spindle turns, which strips it. Stop the spindle first, "
        "or use a tapping cycle.",
        tap.id);
  });
}

void TapStrokes::check(const Motion& motion, const shop::Station& station, Scene& scene) {
  const shop::Machine& machine = scene.job.machine;
  const shop::Tool& tap = station.tool;
  const Position& from = motion.from.tip;
  const Position& to = motion.to.tip;
  const double mounted = station.mount == shop::Mount::radial ? shop::pi / 2 : 0;
  const double tilt = machine.b_travel ? motion.to.b : mounted;
  const double inward = (from.x - to.x) * std::sin(tilt) + (from.z - to.z) * std::cos(tilt);
  const bool central = std::abs(tilt) < 1e-6 && std::hypot(to.x, to.y) < rounding;
  const MachineState& state = motion.state;
  const double rpm = state.milling.direction * state.milling.rpm +
                     (central ? state.main.direction * main_rpm(state, 0, machine) : 0);
  if (depth_ > rounding) check_at_rest(motion, tap, tilt, rpm, scene);
  if (std::abs(inward) < rounding) return;
  in_cycle_ = motion.kind == MotionKind::tap;
  // Off the axis the spun stock also covers air, so there only a feed can begin a thread.
  if (!central && depth_ < rounding && !(at_feed(motion) && inward > 0)) return;
  const Strips crests = fill_box(crests_of(motion, tap.cutter, tilt));
  if (!Scene::metal(scene.work.outer_bound().common(crests))) {
    depth_ = 0;
    return;
  }
  scene.in_metal.insert(station.number);
  depth_ = std::max(0.0, depth_ + inward);
  if (!at_feed(motion)) {
    depth_ = 0;
    scene.log.add({"tap_sync", "rapid", motion.line, from}, [&] {
      return fmt::format("A rapid {} {} {} its thread. Use a tapping cycle.",
                         inward > 0 ? "drives" : "tears", tap.id, inward > 0 ? "into" : "out of");
    });
    return;
  }
  if (central) check_speed_on_axis(motion, tap, scene);
  if (inward > 0)
    check_tool_choice(tap, shop::speed_at(std::abs(rpm), tap.cutter.radius), motion.line, to,
                      scene);
  if (scene.gauge && inward > 0) {
    scene.gauge->note(
        ThreadGauge::Cut{.tool = &tap,
                         .step = {from, to - from, motion.to.c, 0, ToolFrame(tilt)},
                         .lead = tap.cutter.pitch > 0 ? tap.cutter.pitch : motion.feed_per_turn,
                         .left_hand = tap.rotation == shop::Rotation::reverse,
                         .line = motion.line});
  }
  check_stroke(motion, tap, wanted_direction(tap) * rpm, inward, scene.log);
}

}  // namespace turnmill::simulator
