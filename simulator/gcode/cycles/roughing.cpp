#include "simulator/gcode/cycles/roughing.hpp"

#include <algorithm>

#include "simulator/gcode/cycles/cycles.hpp"

namespace turnmill::simulator::gcode {
namespace {

/// A wall this near a pass's level is at that level, so that rounding cannot add or lose a pass.
constexpr double same_level = 1e-4;

/// Where a one-way piece is at a height.
Point at_level(const Curve& piece, double level) {
  const double rise = piece.to.imag() - piece.from.imag();
  if (std::abs(level - piece.from.imag()) < no_length) return piece.from;
  if (std::abs(level - piece.to.imag()) < no_length) return piece.to;
  if (!piece.is_arc()) {
    return {piece.at(std::clamp((level - piece.from.imag()) / rise, 0.0, 1.0)).real(), level};
  }
  const double height = level - piece.centre.imag();
  const double half = std::sqrt(std::max(0.0, piece.radius() * piece.radius() - height * height));
  return {piece.centre.real() + std::copysign(half, (piece.at(0.5) - piece.centre).real()), level};
}

bool descends(const Curve& piece) { return piece.to.imag() < piece.from.imag() - same_level; }

class Rougher {
 public:
  Rougher(Controller& control, const Roughing& job)
      : control_(control), job_(job), base_(job.first_level), tool_(job.start) {
    pieces_ = one_way_pieces(job.shape);
    pieces_.insert(pieces_.begin(), {job.start, job.shape.front().from});
    const Point end = pieces_.back().to;
    rises_ = end.imag() < job.start.imag() - same_level;
    if (rises_) pieces_.push_back({end, {end.real(), job.start.imag()}});
    const auto lowest = std::min_element(
        pieces_.begin(), pieces_.end(), [](auto& a, auto& b) { return a.to.imag() < b.to.imag(); });
    count_steps(job.start.imag() - lowest->to.imag(), job.depth);
  }

  void run() {
    approach();
    bool in_pockets = false;  // They begin where the way first stops going down.
    const std::size_t count = pieces_.size() - (rises_ && !job_.rises_at_end ? 1 : 0);
    for (std::size_t i = 1; i < count; ++i) {
      if (!descends(pieces_[i])) {
        go_along(i, pieces_[i].to);
        if (!in_pockets && job_.pockets == Pockets::only) base_ = tool_.imag();
        in_pockets = true;
        rise_to(tool_.imag());
      } else if (!in_pockets && job_.pockets == Pockets::only) {
        go_along(i, pieces_[i].to);
      } else if (in_pockets && job_.pockets == Pockets::skip) {
        const auto [piece, exit] = leave(i, tool_.imag());
        straight(MotionKind::feed, exit);
        i = piece - 1;
      } else {
        descend(i);
      }
    }
    send_held();
  }

 private:
  double level() const { return base_ - passes_ * job_.depth; }
  bool crosses_level(const Curve& piece) const { return piece.to.imag() < level() - same_level; }

  void approach() {
    const Curve& line = pieces_.front();
    while (job_.pockets != Pockets::only && crosses_level(line)) {
      const Point entry = at_level(line, level());
      straight(job_.approach, entry);
      const Point lift = cut(0, entry);
      if (control_.linuxcnc()) {
        straight(MotionKind::rapid, entry + left_of(lift));
        straight(MotionKind::rapid, entry);
      } else {
        straight(MotionKind::rapid, entry + Point(0, lift.imag()));
      }
    }
    straight(descends(line) ? job_.approach : MotionKind::feed, line.to);

    rise_to(line.to.imag());
  }

  void descend(std::size_t i) {
    while (crosses_level(pieces_[i])) {
      const Point entry = level() < tool_.imag() ? at_level(pieces_[i], level()) : tool_;
      go_along(i, entry);
      const Point lift = cut(i, entry);
      straight(MotionKind::rapid, entry + left_of(lift));
      straight(MotionKind::feed, entry);
    }
    go_along(i, pieces_[i].to);
  }

  /// Cuts the present level and lifts off at 45°. Returns the lift.
  Point cut(std::size_t i, Point entry) {
    const Point exit = leave(i, level()).second;
    ++passes_;
    straight(MotionKind::feed, exit);
    const bool open = i == 0 && !control_.linuxcnc();
    const double room = open ? job_.retract : std::abs(entry.real() - exit.real()) / 2;
    const Point lift = Point(1, 1) * std::min(job_.retract, room);
    straight(control_.linuxcnc() ? MotionKind::rapid : MotionKind::feed, exit + lift);
    return lift;
  }

  /// The first piece after `i` that comes back up to a height, and where it does.
  std::pair<std::size_t, Point> leave(std::size_t i, double height) const {
    for (++i; i < pieces_.size(); ++i) {
      if (pieces_[i].to.imag() > height - same_level) return {i, at_level(pieces_[i], height)};
    }
    return {i, {pieces_.back().to.real(), height}};
  }

  /// Makes the next level the highest one that is not above the tool.
  void rise_to(double height) {
    if (job_.pockets == Pockets::only) base_ = std::max(base_, height);
    passes_ = std::max(0.0, std::ceil((base_ - height - same_level) / job_.depth));
  }

  /// Holds the stretch back, since the pieces of an arc that no pass parts are one move.
  void go_along(std::size_t i, Point to) {
    const Curve& piece = pieces_[i];
    if (magnitude(to - tool_) < no_length) return;
    Curve stretch{tool_, to, piece.centre};
    if (piece.is_arc()) stretch.sweep = angle_between(tool_ - piece.centre, to - piece.centre);
    const bool over_top = held_ && descends(piece) && held_->to.imag() > held_->centre.imag() &&
                          held_->to.imag() > held_->from.imag();
    if (held_ && stretch.is_arc() && held_->is_arc() && held_->centre == piece.centre &&
        !over_top) {
      held_->to = to;
      held_->sweep += stretch.sweep;
    } else {
      send_held();
      held_ = stretch;
    }
    tool_ = to;
  }

  void send_held() {
    if (held_) follow(control_, job_.view.out(*held_));
    held_.reset();
  }

  void straight(MotionKind kind, Point to) {
    send_held();
    control_.go(control_.move_to(kind, control_.at(job_.view.out(to))));
    tool_ = to;
  }

  Controller& control_;
  const Roughing& job_;
  Path pieces_;  ///< The line from the start, the shape, and the rise back to the start's level.
  bool rises_ = false;
  double base_;        ///< The highest level.
  double passes_ = 0;  ///< How many depths below it the next one is.
  Point tool_;
  std::optional<Curve> held_;
};

}  // namespace

void rough(Controller& control, const Roughing& job) { Rougher(control, job).run(); }

void follow(Controller& control, const Curve& curve) {
  const Point from = project(control.here, Plane::zx);
  control.go(control.move_to(MotionKind::feed, control.here)
                 .along({from, curve.to, curve.centre, curve.sweep}));
}

}  // namespace turnmill::simulator::gcode
