#include "simulator/machining.hpp"

#include <fmt/core.h>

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
  follow_tailstock(motion.state);
  if (!selected_ || motion.state.station != *selected_) select(motion.state.station);
  if (scene_.judging) scene_.holding.begin(motion, station_ ? &station_->tool : nullptr);
  if (at_feed(motion) && !warned_) warn_of_station(motion);
  if (!station_ || motion.kind == MotionKind::dwell || motion.kind == MotionKind::stop) return;
  if (turning_) {
    if (motion.kind == MotionKind::thread) thread_.check(motion, scene_.log);
    turning_->move(motion);
  } else {
    if (station_->tool.kind == shop::ToolKind::tap) tap_.check(motion, *station_, scene_);
    milling_.move(motion, *station_);
  }
}

void Machining::finish() {
  finish_turning();
  milling_.finish();
  selected_.reset();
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
  tap_ = {};
  station_ = scene_.job.station(number);
  if (!station_ || station_->tool.spins()) return;
  milling_.finish();
  turning_.emplace(scene_, *station_);
}

void Machining::follow_tailstock(const MachineState& state) {
  Fixtures& fixtures = scene_.fixtures;
  if (state.tailstock == fixtures.tailstock_in() &&
      state.tailstock_backed_off == fixtures.tailstock_backed_off()) {
    return;
  }
  finish();
  fixtures.retract();
  const shop::Tailstock& tailstock = scene_.job.machine.tailstock;
  if (state.tailstock) fixtures.advance(tailstock, scene_.work.envelope());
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
