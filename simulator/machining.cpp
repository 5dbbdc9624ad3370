#include "simulator/machining.hpp"

#include <fmt/core.h>

#include "simulator/checks/drill_use.hpp"
#include "simulator/checks/indexing.hpp"
#include "simulator/checks/machine_rules.hpp"
#include "simulator/edge_change.hpp"
#include "simulator/path.hpp"

namespace turnmill::simulator {

void Machining::move(const Motion& motion) {
  if (const std::optional<int> renewed = station_renewed(motion, scene_.job)) {
    // What is cut so far must be charged to the old edge.
    if (turning_) turning_->finish();
    milling_.finish();
    scene_.wear(*renewed).renew();
  }
  follow_tailstock(motion);
  if (selected_ && station_) check_spindle_change(motion);
  last_state_ = motion.state;
  if (!selected_ || motion.state.station != *selected_) select(motion.state.station);
  if (scene_.judging) scene_.holding.begin(motion, station_ ? &station_->tool : nullptr);
  if (at_feed(motion) && !warned_) warn_of_station(motion);
  if (!station_) return;
  if (station_->tool.kind == shop::ToolKind::tap) {
    tap_.check(motion, *station_, scene_);
    retapping_.check(motion, station_->tool, frame_of(motion), scene_);
  }
  dwelt_ = motion.kind == MotionKind::dwell;
  if (dwelt_ || motion.kind == MotionKind::stop) return;
  check_room(motion);
  last_feed_.reset();
  if (motion.kind == MotionKind::feed) last_feed_ = motion;
  if (at_feed(motion)) first_feeds_.try_emplace(station_->number, Use{motion.line, motion.to.tip});
  if (turning_) {
    if (motion.kind == MotionKind::thread) thread_.check(motion, station_->tool, scene_);
    turning_->move(motion);
  } else {
    check_drill_support(motion);
    milling_.move(motion, *station_);
  }
}

ToolFrame Machining::frame_of(const Motion& motion) const {
  return step_between(motion.from, motion.to, *station_, scene_.job.machine).frame;
}

void Machining::check_drill_support(const Motion& motion) {
  const shop::Tool& tool = station_->tool;
  if (!scene_.judging || !at_feed(motion) || !is_twist_drill(tool) ||
      main_rpm(motion.state, 1, scene_.job.machine) > 0) {
    return;
  }
  const ToolFrame frame = frame_of(motion);
  if (drill_support_.needs_fresh_stock(motion, tool, frame)) milling_.finish();
  DrillSupport::check(motion, tool, frame, scene_);
}

void Machining::check_room(const Motion& motion) {
  if (motion.kind == MotionKind::rapid && motion.to.b != motion.from.b) {
    check_swing(motion, station_->tool, scene_);
  }
  if (motion.kind != MotionKind::tool_change || !motion.indexes_in_place) return;
  if (const shop::Station* before = scene_.job.station(motion.previous_station)) {
    check_index(motion, *before, *station_, scene_);
  }
}

int Machining::cutting_direction(const MachineState& state) const {
  const shop::Machine& machine = scene_.job.machine;
  if (!turning_ && milling_rpm(state, machine) > 0) return state.milling.direction;
  return main_rpm(state, 1, machine) > 0 ? state.main.direction : 0;
}

bool Machining::in_the_cut() {
  constexpr double further = 0.05;
  const Motion& feed = *last_feed_;
  const double radius = std::max(std::hypot(feed.to.tip.x, feed.to.tip.y), 1.0);
  const double length = path_length(feed) + std::abs(feed.to.c - feed.from.c) * radius;
  if (length <= 0) return false;
  const Pose ahead = pose_at(feed, 1 + further / length);
  return turning_ ? turning_->meets_metal(feed.to.tip, ahead.tip)
                  : milling_.meets_metal(feed.to, ahead, *station_);
}

void Machining::check_spindle_change(const Motion& motion) {
  const shop::Machine& machine = scene_.job.machine;
  const shop::Tool& tool = station_->tool;
  if (!turning_ && main_rpm(last_state_, 1, machine) == 0 &&
      main_rpm(motion.state, 1, machine) > 0) {
    milling_.check_spin_up(motion, *station_);
  }
  // A tap is meant to be reversed in its hole, and a burnisher has no edge to chip.
  if (!last_feed_ || tool.kind == shop::ToolKind::tap || tool.kind == shop::ToolKind::burnishing) {
    return;
  }
  const int before = cutting_direction(last_state_);
  const int now = motion.kind == MotionKind::stop ? 0 : cutting_direction(motion.state);
  const bool reversed = now != 0 && now == -cutting_direction(last_feed_->state);
  const bool stopped = now == 0 && !dwelt_;
  if (now == before || !(reversed || stopped) || !in_the_cut()) return;
  scene_.log.add({reversed ? "spindle_direction" : "spindle_off", "in the cut", motion.line,
                  motion.from.tip, 0, reversed ? Severity::error : Severity::warning},
                 [&] {
                   return fmt::format(
                       "The spindle {} while {} is still in the cut, which {} its edge. Retract "
                       "first.",
                       reversed ? "is reversed" : "stops", tool.id,
                       reversed ? "breaks" : "may chip");
                 });
}

void Machining::end_program() {
  finish();
  for (const auto& [number, use] : first_feeds_) {
    if (scene_.in_metal.contains(number)) continue;
    const bool none = scene_.in_metal.empty();
    const std::string& id = scene_.job.station(number)->tool.id;
    scene_.log.add({"no_cut", id, use.line, use.place, 0, Severity::warning}, [&] {
      return none ? "No feed of this program touches the stock, so little of it is checked. Z0 or "
                    "the stock is most likely not where the program expects it."
                  : fmt::format("No feed of {} touches the stock. Check its path and its station.",
                                id);
    });
    if (none) break;
  }
  first_feeds_.clear();
  retapping_ = {};
  scene_.in_metal.clear();
  last_state_ = {};
}

void Machining::finish() {
  finish_turning();
  milling_.finish();
  selected_.reset();
  thread_.finish(scene_.log);
  thread_ = {};
}

void Machining::finish_turning() {
  if (!turning_) return;
  turning_->finish();
  // Where the work is milled, turning can free a piece that the spun outline does not show.
  if (const int line = scene_.holding.take_last_turned_line(); line > 0) {
    scene_.drop_milled_pieces([&](const Box&) { return Scene::Blame{station_->tool, line}; });
  }
}

void Machining::select(int number) {
  finish_turning();
  turning_.reset();
  selected_ = number;
  warned_ = false;
  last_feed_.reset();
  tap_ = {};
  drill_support_ = {};
  station_ = scene_.job.station(number);
  if (!station_ || station_->tool.spins()) return;
  milling_.finish();
  turning_.emplace(scene_, *station_);
}

void Machining::follow_tailstock(const Motion& motion) {
  const MachineState& state = motion.state;
  Fixtures& fixtures = scene_.fixtures;
  if (state.tailstock == fixtures.tailstock_in() &&
      state.tailstock_backed_off == fixtures.tailstock_backed_off()) {
    return;
  }
  finish();
  fixtures.retract();
  const shop::Tailstock& tailstock = scene_.job.machine.tailstock;
  const bool seated = !state.tailstock || fixtures.advance(tailstock, scene_.work.envelope());
  // Without a part, the stock may well come with a centre hole.
  if (!seated && scene_.gauge) {
    scene_.log.add({"workholding", "centre", motion.line, motion.from.tip}, [] {
      return std::string(
          "The tailstock's centre meets a face with no centre hole, so it supports nothing. Drill "
          "that hole first.");
    });
  }
  if (state.tailstock_backed_off) fixtures.back_off(tailstock, scene_.work.envelope());
}

void Machining::warn_of_station(const Motion& motion) {
  warned_ = true;
  if (motion.state.station != 0) return;
  scene_.log.add({"unknown_tool", "", motion.line, motion.from.tip, 0,
                  station_ ? Severity::warning : Severity::error},
                 [&] {
                   return fmt::format("The program cuts before it calls a tool, so {}. Call one.",
                                      station_ ? station_->tool.id + " in station 1 is assumed"
                                               : "these cuts are not checked");
                 });
}

}  // namespace turnmill::simulator
