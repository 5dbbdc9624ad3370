#include "planner/operations/eccentric/orbit.hpp"

#include <algorithm>

#include "planner/operations/edge_changes.hpp"
#include "planner/operations/travel.hpp"

namespace turnmill::planner {
namespace {

constexpr double creep_feed = 1000;
/// However small the throw, no block turns the part farther.
constexpr double widest_chord = shop::radians(15);

}  // namespace

Orbit::Orbit(const Pin& pin, Toolpath toolpath, double chord_error, double clear)
    : pin_(pin), toolpath_(std::move(toolpath)), chord_error_(chord_error), clear_(clear) {
  toolpath_.c = -std::atan2(pin.shape.y, pin.shape.x) + 0.0;
}

Position Orbit::placed(Point point) const {
  return {point.r + pin_.stroke * std::cos(angle_), pin_.stroke * std::sin(angle_), point.z};
}

void Orbit::go(Point to) {
  const Position target = placed(to);
  if (toolpath_.moves.empty()) toolpath_.start = {std::max(clear_, target.x), target.y, target.z};
  const Position from = end_of(toolpath_);
  if (from.z != target.z) rapid_to(toolpath_, {std::max(clear_, from.x), from.y, from.z});
  rapid_to(toolpath_, target);
  at_ = to;
}

void Orbit::creep(Point to) {
  toolpath_.moves.push_back({.kind = MoveKind::line, .to = placed(to), .feed = creep_feed});
  at_ = to;
}

void Orbit::follow(const Segment& segment, double turns, double part_rpm) {
  // A chord across an angle a lies within throw · (1 − cos(a / 2)) of the circle.
  const double step =
      std::min(2 * std::acos(std::max(0.0, 1 - chord_error_ / pin_.stroke)), widest_chord);
  const double angle = turns * shop::full_turn;
  const double bends = std::abs(segment.sweep) / widest_chord * 4;
  const int count = static_cast<int>(std::ceil(std::max({angle / step, bends, 1.0})));
  constexpr std::size_t most_blocks = 100'000;  // Some megabytes, which few controls would hold.
  if (toolpath_.moves.size() + count > most_blocks) {
    throw Refusal("it would need more than 100,000 blocks. Allow a larger corner or tolerance.");
  }
  const double turn = std::copysign(angle / count, part_rpm);
  for (int i = 1; i <= count; ++i) {
    angle_ += turn;
    toolpath_.moves.push_back({.kind = MoveKind::line,
                               .to = placed(segment.at(1.0 * i / count)),
                               .turn = turn,
                               .part_rpm = std::abs(part_rpm)});
  }
  at_ = segment.end;
}

void Orbit::close(double part_rpm) { follow({at_, at_}, closing_turns, part_rpm); }

void Orbit::note_way_home(std::vector<EdgeChange>& places) const {
  const Position from = end_of(toolpath_);
  allow_stop(places, toolpath_, {{std::max(clear_, from.x), from.y, from.z}}, creep_feed);
}

Toolpath Orbit::finish() {
  const Position from = end_of(toolpath_);
  rapid_to(toolpath_, {std::max(clear_, from.x), from.y, from.z});
  return std::move(toolpath_);
}

}  // namespace turnmill::planner
