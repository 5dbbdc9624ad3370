#include "simulator/checks/thread_passes.hpp"

#include <fmt/core.h>

#include "simulator/checks/machine_rules.hpp"
#include "simulator/path.hpp"

namespace turnmill::simulator {
namespace {

/// Words are rounded, so two leads that differ by less are the same.
constexpr double lead_rounding = 0.003;

/// How far along Z the nose of `tool` goes in `motion` before it meets metal, if it does.
std::optional<double> way_to_metal(const Motion& motion, const shop::Tool& tool,
                                   const Section& stock) {
  const double from_z = motion.from.tip.z + tool.corner_radius;
  const double to_z = motion.to.tip.z + tool.corner_radius;
  const double slope = (std::abs(motion.to.tip.x) - std::abs(motion.from.tip.x)) / (to_z - from_z);
  const Line tip{std::abs(motion.from.tip.x) - slope * from_z, slope};
  const Line back{tip.r0 + (tool.insert.inside ? -1 : 1) * motion.feed_per_turn, slope};
  const Strips way{{std::min(from_z, to_z), std::max(from_z, to_z), tool.insert.inside ? back : tip,
                    tool.insert.inside ? tip : back}};
  const Strips met = stock.common(way);
  if (!Scene::metal(met)) return std::nullopt;
  return to_z < from_z ? from_z - bounds(met).high.z : bounds(met).low.z - from_z;
}

// An axis that starts from rest needs v²/2a to reach its speed, and the lead is short until then.
void check_run_in(const Motion& motion, double lead, double run_in, Scene& scene) {
  const shop::Machine& machine = scene.job.machine;
  if (machine.z.acceleration <= 0) return;
  const double speed = lead * main_rpm(motion.state, motion.from.tip.x, machine) / 60;
  const double needed = speed * speed / (2 * machine.z.acceleration);
  const double lack = needed - run_in;
  if (lack < lead / 10) return;
  scene.log.add(
      {"thread_sync", "run-in", motion.line, motion.from.tip, lack,
       lack > lead / 2 ? Severity::error : Severity::warning},
      [&] {
        return fmt::format(
            "Z needs {:.2f} mm to reach {:.0f} mm/s, but meets the metal after {:.2f} mm, "
            "so the first turns have the wrong lead. Start further out, or lower S.",
            needed, speed, run_in);
      });
}

}  // namespace

void ThreadPasses::check(const Motion& motion, const shop::Tool& tool, Scene& scene) {
  const Position& from = motion.from.tip;
  const Position& to = motion.to.tip;
  const MachineState& state = motion.state;
  if (state.surface_speed > 0) {
    scene.log.add({"thread_sync", "G96", motion.line, from, 0, Severity::warning}, [] {
      return "A thread is cut under G96, so its passes differ in speed and may not track. Use G97.";
    });
  }
  if (motion.feed_per_turn <= 0) return;
  const double length = std::abs(to.z - from.z);
  const bool chained = chain_ && chain_->end.x == from.x && chain_->end.z == from.z;
  const Chain before = chained ? *chain_ : Chain{};
  chain_ = {to, before.turns + path_length(motion) / motion.feed_per_turn, before.travel + length};
  if (length <= 2 * std::abs(to.x - from.x)) return;  // A pull-out, or a scroll on a face.

  const bool to_chuck = to.z < from.z;
  const double lead = motion.feed_per_turn * length / path_length(motion);
  const Pass pass{state.station,
                  {std::min(from.z, to.z), std::max(from.z, to.z)},
                  (tool.insert.inside ? 1 : -1) * std::abs(from.x + to.x) / 2,
                  lead,
                  state.surface_speed > 0 ? 0 : state.main.rpm,
                  (state.main.direction >= 0) != to_chuck,
                  from.z + (to_chuck ? 1 : -1) * before.turns * lead};
  if (scene.gauge) {
    scene.gauge->note(ThreadGauge::Cut{.tool = &tool,
                                       .step = {from, to - from},
                                       .lead = lead,
                                       .left_hand = pass.left_hand,
                                       .line = motion.line});
  }
  const std::optional<double> run_in = way_to_metal(motion, tool, scene.work.envelope());
  if (!run_in) return;
  // A short block that follows another is the end of its pass.
  if (!chained || length >= 2 * lead)
    pitches_.note(motion, tool, {pass.z, pass.depth, pass.lead, pass.start});
  if (length < 2 * lead) return;
  check_run_in(motion, lead, before.travel + *run_in, scene);

  if (!passes_.empty()) {
    const Pass& last = passes_.back();
    const double shared = std::min(last.z.max, pass.z.max) - std::max(last.z.min, pass.z.min);
    const bool same_thread = last.station == pass.station &&
                             std::abs(last.depth - pass.depth) <= lead && shared >= length / 2;
    if (same_thread && check_helix(motion, pass, scene.log)) {
      check_start(motion, tool, pass, scene);
    } else {
      passes_.clear();
    }
  }
  constexpr std::size_t most_kept = 200;
  if (passes_.size() == most_kept) passes_.erase(passes_.begin());
  passes_.push_back(pass);
}

bool ThreadPasses::check_helix(const Motion& motion, const Pass& pass, Log& log) const {
  const Pass& last = passes_.back();
  const Position& place = motion.from.tip;
  if (std::abs(pass.lead - last.lead) > lead_rounding) {
    log.add({"thread_sync", "lead", motion.line, place}, [&] {
      return fmt::format(
          "This pass has a lead of {:.4g} mm and the one before {:.4g}, so it cuts across the "
          "thread. Give all passes one lead.",
          pass.lead, last.lead);
    });
    return false;
  }
  if (pass.left_hand != last.left_hand) {
    log.add({"thread_sync", "hand", motion.line, place}, [] {
      return "This pass has the other hand than the one before, so it cuts across the thread. "
             "Keep the directions of the spindle and the feed.";
    });
    return false;
  }
  if (pass.rpm > 0 && last.rpm > 0 && pass.rpm != last.rpm) {
    log.add({"thread_sync", "rpm", motion.line, place, 0, Severity::warning}, [&] {
      return fmt::format(
          "This pass runs at {:.0f} rpm and the one before at {:.0f}, which shifts the thread on "
          "most controls. Give all passes one speed.",
          pass.rpm, last.rpm);
    });
  }
  return true;
}

void ThreadPasses::check_start(const Motion& motion, const shop::Tool& tool, const Pass& pass,
                               Scene& scene) const {
  // A blade widens a square or a trapezoid groove by shifting its passes.
  if (tool.kind != shop::ToolKind::threading) return;
  // How far the pass lies from one of `starts` even grooves of an earlier one, beyond what an
  // infeed along a flank explains.
  const auto miss = [&](const Pass& earlier, int starts) {
    return std::abs(std::remainder(pass.start - earlier.start, pass.lead / starts)) -
           std::abs(pass.depth - earlier.depth) * std::tan(tool.insert.point_angle / 2);
  };
  const auto follows = [&](int starts, double slack) {
    return std::ranges::any_of(passes_, [&](const Pass& one) { return miss(one, starts) < slack; });
  };
  if (follows(1, pass.lead / 10)) return;
  // Another start of the thread lies an even share of the lead away, and goes no deeper than the
  // first. A thread that the job names has only one.
  const double deepest = std::ranges::max(passes_, {}, &Pass::depth).depth;
  if (pass.depth < deepest + lead_rounding &&
      !(scene.gauge && scene.gauge->names_pitch(pass.lead))) {
    constexpr int most_starts = 8;
    for (int starts = 2; starts <= most_starts; ++starts) {
      if (follows(starts, 2 * lead_rounding)) return;
    }
  }
  scene.log.add({"thread_sync", "start", motion.line, motion.from.tip}, [&] {
    return fmt::format(
        "This pass starts {:.3g} mm off the helix of the one before, so it cuts a new groove. "
        "Start "
        "all passes at one Z, but for the infeed along the flank.",
        std::abs(std::remainder(pass.start - passes_.back().start, pass.lead)));
  });
}

}  // namespace turnmill::simulator
