#include "simulator/milling.hpp"

#include <fmt/core.h>

#include "simulator/checks/cutter_use.hpp"
#include "simulator/checks/drill_use.hpp"
#include "simulator/checks/machine_rules.hpp"
#include "simulator/path.hpp"
#include "simulator/tools/sweep.hpp"

namespace turnmill::simulator {
namespace {

/// Enough to follow a helix. Where the cutter is narrower than the space between them, there are
/// more, so that it never stands between two unseen.
int even_slices(double cutter_radius, double working_radius) {
  constexpr int most = 384;
  int count = 48;
  while (count < most && shop::full_turn * working_radius / count > 2 * cutter_radius) count *= 2;
  return count;
}

}  // namespace

bool on_centre_line(const Step& step) {
  constexpr double off = 1e-3;
  const Vector end = step.tip_at(1);
  return step.frame.axis.x == 0 && std::max({std::abs(step.tip.x), std::abs(step.tip.y),
                                             std::abs(end.x), std::abs(end.y)}) < off;
}

bool may_cut(const Motion& motion, const shop::Tool& tool) {
  return at_feed(motion) && tool.kind != shop::ToolKind::tap;
}

Step step_between(const Pose& from, const Pose& to, const shop::Station& station,
                  const shop::Machine& machine) {
  const double mounted = station.mount == shop::Mount::radial ? shop::pi / 2 : 0;
  return {from.tip, to.tip - from.tip, from.c, to.c - from.c,
          ToolFrame(machine.b_travel ? to.b : mounted)};
}

const SpinningTool& Milling::tool_of(const shop::Station& station) {
  return tools_.try_emplace(station.number, station.tool, scene_.job.machine).first->second;
}

bool Milling::meets_metal(const Pose& from, const Pose& to, const shop::Station& station) {
  finish();
  const SpinningTool& tool = tool_of(station);
  Step step = step_between(from, to, station, scene_.job.machine);
  Workpiece& work = scene_.work;
  if (work.round()) {
    return Scene::metal(work.envelope().common(silhouette(tool.rapid_edges.hull, step)));
  }
  step.stock = work.outer_bound().bounds();
  Sweep sweep(step, tool, tool.rapid_edges);
  std::vector<Pass> passes;
  return std::ranges::any_of(work.slices(), [&](const Workpiece::Slice& slice) {
    sweep.passes(slice.angle, sweep.angles(), passes);
    return std::ranges::any_of(passes, [&](const Pass& pass) {
      return Scene::metal(slice.section.common(sweep.section(pass)));
    });
  });
}

void Milling::move(const Motion& motion, const shop::Station& station) {
  const shop::Machine& machine = scene_.job.machine;
  const SpinningTool& tool = tool_of(station);
  if (at_feed(motion)) {
    run_turns_.back() += (motion.to.c - motion.from.c) / shop::full_turn;
  } else if (motion.kind != MotionKind::dwell) {
    run_turns_.push_back(0);
  }
  // A swing of B is followed in steps that move the end of a long tool by a few millimetres.
  constexpr double b_step = shop::radians(1);
  const int count =
      std::max(chord_count(motion, sweep_tolerance),
               static_cast<int>(std::min(std::abs(motion.to.b - motion.from.b) / b_step, 360.0)));
  Pose from = motion.from;
  time_ = motion.begins;
  for (int i = 1; i <= count; ++i) {
    const Pose to = pose_at(motion, 1.0 * i / count);
    const Step step = step_between(from, to, station, machine);
    const Solid& hull = tool.rapid_edges.hull;
    if (scene_.fixtures.near(silhouette_bounds(hull.shape(), step))) {
      scene_.check_fixtures(motion, tool.tool, hull.shape().name, silhouette(hull, step));
    }
    if (main_rpm(motion.state, 1, machine) > 0 || on_centre_line(step)) {
      move_round(motion, tool, step, motion.minutes / count);
    } else {
      move_sliced(motion, tool, step, motion.minutes / count);
      if (scene_.gauge && at_feed(motion)) note_end_marks(motion, tool.tool, step, *scene_.gauge);
    }
    from = to;
    time_ = std::lerp(motion.begins, motion.ends, 1.0 * i / count);
  }
  constexpr std::size_t most_gathered = 50000;  // About 40 MB.
  if (tasks_.size() > most_gathered) finish();
}

void Milling::edge_hit(const Motion& motion, const shop::Tool& tool, Point point) {
  if (at_feed(motion)) {
    scene_.collision(motion, tool, "tap", "stock", point);
  } else {
    scene_.rapid_hit(motion, tool, point);
  }
}

void Milling::check_spindle(const Motion& motion, const shop::Tool& tool, Point point) {
  const int direction =
      milling_rpm(motion.state, scene_.job.machine) > 0 ? motion.state.milling.direction : 0;
  scene_.check_spindle(motion, tool, "milling", direction, wanted_direction(tool), point);
  const MachineState& state = motion.state;
  if (state.main.direction != 0 || state.c_engaged || state.c_clamped) return;
  scene_.log.add({"c_disengaged", tool.id, motion.line, in_section(point), 0, Severity::warning},
                 [&] {
                   return fmt::format(
                       "{} cuts while C is neither engaged nor clamped, so it may turn the work. "
                       "Engage C first ({}).",
                       tool.id, scene_.job.machine.control.c_engage);
                 });
}

unsigned Milling::check_bodies(const Motion& motion, const SpinningTool& tool, const Step& step) {
  unsigned doubtful = 0;
  bool hit = false;
  for (std::size_t i = 0; i < tool.outer_bodies; ++i) {
    const Solid& body = tool.bodies[i];
    const Box box = silhouette_bounds(body.shape(), step);
    if (!scene_.fixtures.near(box) && !scene_.work.outer_bound().near(box)) continue;
    const Strips swept = silhouette(body, step);
    scene_.check_fixtures(motion, tool.tool, body.shape().name, swept);
    if (hit || scene_.work.outer_bound().common(swept).empty()) continue;
    const Strips common = scene_.work.core().common(swept);
    hit = Scene::metal(common);
    if (hit) scene_.collision(motion, tool.tool, body.shape().name, "stock", middle(common));
    doubtful |= 1U << i;
  }
  return hit ? 0 : doubtful;
}

void Milling::move_sliced(const Motion& motion, const SpinningTool& tool, Step step,
                          double minutes) {
  Workpiece& work = scene_.work;
  const Solid& hull = tool.edges.hull;
  SliceTask task{.tool = &tool, .cuts = may_cut(motion, tool.tool)};
  bool takes = task.cuts;
  if (work.outer_bound().near(silhouette_bounds(hull.shape(), step))) {
    Strips swept = silhouette(task.cuts ? hull : tool.rapid_edges.hull, step);
    const Strips within_reach = work.outer_bound().common(swept);
    task.edges = !within_reach.empty();
    constexpr Point margin{0.1, 0.1};
    step.stock = {bounds(within_reach).low - margin, bounds(within_reach).high + margin};
    if (task.edges && !task.cuts) {
      // Only the slices know what stands in a hollow.
      const Strips common = work.core().common(swept);
      takes = Scene::metal(common);
      if (takes && !tool.edges.hollow) edge_hit(motion, tool.tool, middle(common));
      if (takes) swept = silhouette(hull, step);
    }
    if (task.edges && (takes || !work.round())) {
      work.slice(even_slices(hull.shape().radius, bounds(within_reach).high.r));
      if (takes) work.touch(swept);
    }
    if (task.edges && takes && scene_.gauge) {
      if (std::abs(step.turn) >= shop::full_turn) {
        scene_.gauge->check_round(swept, motion);
      } else {
        scene_.gauge->check_local(swept, hull, step, motion);
      }
    }
  }
  task.bodies = check_bodies(motion, tool, step);
  if (task.edges && tool.edges.hollow &&
      overlap(silhouette_bounds(tool.bodies.back().shape(), step), step.stock)) {
    task.bodies |= 1U << tool.outer_bodies;
  }
  if (work.round() || (!task.edges && task.bodies == 0)) return;

  std::vector<Step> steps;
  divide_into_steps(step, hull, steps);
  const double rpm = motion.state.milling.direction * milling_rpm(motion.state, scene_.job.machine);
  for (const Step& piece : steps) {
    const double share =
        piece.orbit ? piece.turn / step.turn : 1.0 / static_cast<double>(steps.size());
    task.step = piece;
    task.spin = task.cuts ? -shop::full_turn * rpm * share * minutes : 0;
    tasks_.push_back(task);
    time_ += share * minutes;
    origins_.push_back({motion, share * minutes, run_turns_.size() - 1, time_});
  }
}

void Milling::finish() {
  if (tasks_.empty()) return;
  std::vector<bool> goes_round(run_turns_.size());
  for (std::size_t i = 0; i < tasks_.size(); ++i) {
    const std::size_t run = origins_[i].run;
    const double turns = std::abs(run_turns_[run]);
    if (turns > turn_milling_turns || (turns > 0.99 && tasks_[i].step.orbit))
      goes_round[run] = true;
  }
  std::vector<const SliceTask*> local;
  for (std::size_t i = 0; i < tasks_.size(); ++i) {
    if (tasks_[i].cuts && tasks_[i].edges && !goes_round[origins_[i].run]) {
      local.push_back(&tasks_[i]);
    }
  }
  scene_.work.refine(fine_steps(local, scene_.job.stock->radius));
  const std::vector<SliceOutcome> outcomes = cut_slices(tasks_, scene_.work.slices_to_cut());
  report(outcomes);
  scene_.holding.milled();
  scene_.drop_milled_pieces([&](const Box& piece) {
    constexpr Point touching{0.1, 0.1};
    const Box around{piece.low - touching, piece.high + touching};
    std::size_t last = tasks_.size() - 1;
    while (last > 0 && !(outcomes[last].most_per_turn > 0 && overlap(outcomes[last].box, around)))
      --last;
    return Scene::Blame{tasks_[last].tool->tool, origins_[last].motion.line};
  });
  tasks_.clear();
  origins_.clear();
  run_turns_ = {run_turns_.back()};
}

void Milling::report(const std::vector<SliceOutcome>& outcomes) {
  Stretch stretch;
  for (std::size_t i = 0; i < tasks_.size(); ++i) {
    const SliceTask& task = tasks_[i];
    const SliceOutcome& outcome = outcomes[i];
    const Origin& origin = origins_[i];
    const Motion& motion = origin.motion;
    const shop::Tool& tool = task.tool->tool;
    if (outcome.edge_hit) edge_hit(motion, tool, *outcome.edge_hit);
    if (outcome.body_hit) scene_.collision(motion, tool, outcome.body, "stock", *outcome.body_hit);
    if (!task.cuts) continue;
    if (outcome.most_per_turn > 0) {
      scene_.in_metal.insert(scene_.job.station(motion.state.station)->number);
      check_spindle(motion, tool, outcome.place);
      if (tool.kind == shop::ToolKind::drill) {
        check_drill_feed(motion, tool, task.step.frame, outcome.place, scene_.log);
      }
      check_ramp(motion, tool, task.step, outcome.box, scene_.log);
      if (scene_.gauge) scene_.gauge->note(outcome.box, motion.line, Gauge::Extent::some_angles);
    }
    stretch.outcome.add(outcome);
    stretch.minutes += origin.minutes;
    stretch.time = origin.time;
    if (outcome.volume > stretch.most) {
      stretch.most = outcome.volume;
      stretch.task = i;
    }
    // Slices are a cutter's width apart at most, so a stretch that turns must pass several.
    const double round = std::abs(task.step.turn) * stretch.outcome.place.r;
    stretch.length += std::sqrt(dot(task.step.travel, task.step.travel)) + round / 8;
    const bool last =
        i + 1 == tasks_.size() || origins_[i + 1].run != origin.run || tasks_[i + 1].step.orbit;
    if (last || task.step.orbit || stretch.length >= tool.cutter.radius) {
      judge_load(stretch);
      stretch = {};
    }
  }
}

void Milling::judge_load(const Stretch& stretch) {
  const SliceOutcome& outcome = stretch.outcome;
  const Engagement& met = outcome.engagement;
  if (met.weight <= 0 || stretch.minutes <= 0) return;
  const Step& step = tasks_[stretch.task].step;
  const Motion& motion = origins_[stretch.task].motion;
  const shop::Tool& tool = tasks_[stretch.task].tool->tool;
  const shop::Job& job = scene_.job;
  const double taken =
      step.orbit ? outcome.most_per_turn * std::abs(step.turn) / shop::full_turn : outcome.volume;
  const cutting::MillingLoad load{.removal_rate = taken / stretch.minutes,
                                  .mean_chip = met.weighted_chip / met.weight,
                                  .max_chip = met.max_chip,
                                  .eta_periphery = met.eta_periphery,
                                  .eta_face = met.eta_face,
                                  .tool_rpm = milling_rpm(motion.state, job.machine),
                                  .lever = step.turn != 0 ? outcome.place.r : 0};
  const bool drill = tool.kind == shop::ToolKind::drill;
  const double in_cut = drill ? 1 : met.share_in_cut();
  scene_.load({motion.line, outcome.place, stretch.time, stretch.minutes},
              *job.station(motion.state.station),
              cutting::measure(load, {job.machine, job.material, tool}),
              {in_cut * stretch.minutes * std::min(outcome.volume / taken, 1.0),
               shop::speed_at(load.tool_rpm, drill ? tool.cutter.radius : met.radius), met.max_chip,
               outcome.depth});
}

}  // namespace turnmill::simulator
