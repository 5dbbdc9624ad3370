// The cuts of a spinning tool that go all round the work, and so need no slices.
#include <fmt/core.h>

#include "simulator/checks/drill_use.hpp"
#include "simulator/checks/machine_rules.hpp"
#include "simulator/milling.hpp"

namespace turnmill::simulator {
namespace {

/// How fast spinning work runs into a cutter that stands off its axis, in mm/min along the normal
/// of the cutter where that is greatest. `box` is around what the cutter took.
double speed_into_cutter(const Step& step, double cutter_radius, const Box& box, double part_rpm,
                         double advance_per_turn) {
  const double spin = shop::full_turn * part_rpm;
  const Vector tip = step.tip_at(1);
  const double centres = std::hypot(tip.x, tip.y);
  if (step.frame.axis.x != 0 || centres == 0) {
    // Across the axis, the cutter is in the metal for as much of its side as it advances in a turn.
    const double uncut = 1 - std::min(advance_per_turn / cutter_radius, 1.0);
    return spin * box.high.r * std::sqrt(1 - uncut * uncut);
  }
  // With parallel axes, the two centres and the point of the cut make a triangle.
  const auto cosine_at = [&](double radius) {
    return (centres * centres + cutter_radius * cutter_radius - radius * radius) /
           (2 * centres * cutter_radius);
  };
  const double cosine = std::clamp(0.0, cosine_at(box.high.r), cosine_at(box.low.r));
  return spin * centres * std::sqrt(std::max(0.0, 1 - cosine * cosine));
}

}  // namespace

void Milling::check_spin_up(const Motion& motion, const shop::Station& station) {
  const SpinningTool& tool = tool_of(station);
  const Step step = step_between(motion.from, motion.from, station, scene_.job.machine);
  if (on_centre_line(step)) return;
  finish();
  const auto report = [&](const Solid& solid) {
    const Strips common = scene_.work.envelope().common(silhouette(solid, step));
    if (!Scene::metal(common)) return false;
    scene_.log.add({"collision", "spin", motion.line, in_section(middle(common))}, [&] {
      return fmt::format(
          "The main spindle has been started while {} stands in the work. Retract it first.",
          tool.tool.id);
    });
    return true;
  };
  if (report(tool.rapid_edges.hull)) return;
  for (std::size_t i = 0; i < tool.outer_bodies; ++i) {
    if (report(tool.bodies[i])) return;
  }
}

// The part spins, or the tool stands on its axis: either way the cut goes all round.
void Milling::move_round(const Motion& motion, const SpinningTool& tool, const Step& step,
                         double minutes) {
  Workpiece& work = scene_.work;
  Strips removed;
  if (work.outer_bound().near(silhouette_bounds(tool.edges.hull.shape(), step))) {
    finish();
    bool cuts = may_cut(motion, tool.tool);
    if (!cuts) {
      const Strips common = work.envelope().common(silhouette(tool.rapid_edges.hull, step));
      cuts = Scene::metal(common);
      if (cuts) edge_hit(motion, tool.tool, middle(common));
    }
    if (tool.edges.hollow && on_centre_line(step)) {
      const Solid& floor = tool.bodies.back();
      const Strips common = work.envelope().common(silhouette(floor, step));
      if (Scene::metal(common)) {
        scene_.collision(motion, tool.tool, floor.shape().name, "stock", middle(common));
      }
    }
    if (cuts) {
      Strips swept = silhouette(tool.edges.hull, step);
      if (tool.edges.hollow && on_centre_line(step)) {
        swept = difference(swept, silhouette(tool.edges.hollow->space, step));
      }
      work.turn(swept, removed);
      if (scene_.gauge) scene_.gauge->check_round(swept, motion);
      if (!removed.empty()) scene_.drop_loose_pieces(removed, tool.tool, motion.line);
    }
  }
  check_bodies(motion, tool, step);
  if (may_cut(motion, tool.tool) && Scene::metal(removed)) {
    judge_round(motion, tool, step, minutes, removed);
  }
}

void Milling::judge_round(const Motion& motion, const SpinningTool& tool, const Step& step,
                          double minutes, StripSpan removed) {
  const shop::Machine& machine = scene_.job.machine;
  const MachineState& state = motion.state;
  const shop::Station& station = *scene_.job.station(state.station);
  const Box box = bounds(removed);
  const Point place = middle(removed);
  scene_.in_metal.insert(station.number);
  if (scene_.gauge) scene_.gauge->note(box, motion.line);
  const double part_rpm = main_rpm(state, step.tip.x, machine);
  const double own_rpm = milling_rpm(state, machine);
  const bool drill = tool.tool.kind == shop::ToolKind::drill;
  if (drill && part_rpm > 0) {
    check_drill_in_spinning_work(motion, tool.tool, step, removed, scene_.log);
  }
  // On the centre line, or near it, the part's spin serves a drill as well as its own.
  const bool coaxial = on_centre_line(step) || (drill && step.frame.axis.x == 0);
  const bool driven_by_part = coaxial && own_rpm == 0 && !state.c_engaged;
  const double both = state.main.direction * part_rpm + state.milling.direction * own_rpm;
  if (coaxial) check_speed_on_axis(motion, tool.tool, scene_);
  if (driven_by_part || (coaxial && part_rpm >= own_rpm && part_rpm > 0)) {
    const int direction = both == 0 ? 0 : both > 0 ? 1 : -1;
    scene_.check_spindle(motion, tool.tool, "main", direction, wanted_direction(tool.tool), place);
  } else {
    check_spindle(motion, tool.tool, place);
  }
  const double rpm = coaxial ? std::abs(both) : own_rpm;
  if (rpm <= 0 || minutes <= 0) return;
  const Solid::Shape& shape = tool.edges.hull.shape();
  const double travel = std::sqrt(dot(step.travel, step.travel));
  double rate = volume(removed) / minutes;
  double feed = travel / minutes;
  double clearance_taken = 0;
  if (coaxial) {
    rate *= std::max(1.0, travel / (box.high.z - box.low.z));
    feed *= shape.radius / std::hypot(shape.radius, shape.point);
  } else if (part_rpm > 0) {
    // With both spindles running, it is the work's surface that feeds the cutter.
    feed = std::max(feed, speed_into_cutter(step, shape.radius, box, part_rpm, feed / part_rpm));
    clearance_taken = std::atan2(feed, shop::full_turn * rpm * shape.radius);
  }
  const double chip = feed / rpm / std::max(tool.tool.cutter.teeth, 1);
  shop::Machine driving = machine;
  if (driven_by_part) driving.milling_spindle = machine.main_spindle;
  const cutting::MillingLoad load{.removal_rate = rate,
                                  .mean_chip = chip,
                                  .max_chip = chip,
                                  .eta_periphery = clearance_taken,
                                  .tool_rpm = rpm};
  scene_.load(
      {motion.line, place, time_ + minutes, volume(removed) / rate}, station,
      cutting::measure(load, {driving, scene_.job.material, tool.tool}),
      {volume(removed) / rate, shop::speed_at(rpm, shape.radius), chip, box.high.r - box.low.r});
}

}  // namespace turnmill::simulator
