#include "simulator/gcode/motion/drive.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace turnmill::simulator::gcode {
namespace {

/// How far the chords of a polar path or a tilted arc may stray: half a control's increment.
constexpr double chord_tolerance = 0.0005;
/// Halvings of one move. Only a polar path through the centre comes near it.
constexpr int deepest_halving = 24;
/// Angles below this are rounding error: under a nanometre at a radius of a metre.
constexpr double no_angle = 1e-9;
/// Words are rounded, so a tool this near to a place stands there.
constexpr double same_place = 0.003;

Axes as_axes(const Pose& pose) { return {pose.tip.x, pose.tip.y, pose.tip.z, pose.c, pose.b}; }
Pose as_pose(const Axes& axes) { return {{axes.x, axes.y, axes.z}, axes.c, axes.b}; }

double linear_length(const Axes& d) { return std::sqrt(d.x * d.x + d.y * d.y + d.z * d.z); }

bool stands_still(const Axes& d) {
  return linear_length(d) < no_length && std::abs(d.c) + std::abs(d.b) < no_angle;
}

double minutes_at(double distance, double rate) { return rate > 0 ? std::abs(distance) / rate : 0; }

double top_rpm(const MachineState& state, const shop::Machine& machine) {
  const double top = machine.main_spindle.max_rpm;
  return state.rpm_cap > 0 && (top <= 0 || state.rpm_cap < top) ? state.rpm_cap : top;
}

/// The mean of max(|x|, floor) as x runs evenly from `a` to `b`.
double mean_radius(double a, double b, double floor) {
  if (std::abs(b - a) < no_length) return std::max(std::abs(a), floor);
  const auto integral = [&](double x) {
    return std::abs(x) <= floor ? floor * x : std::copysign((x * x + floor * floor) / 2, x);
  };
  return (integral(b) - integral(a)) / (b - a);
}

}  // namespace

double main_rpm(const MachineState& state, const shop::Machine& machine, double x) {
  if (state.surface_speed <= 0) return state.main.rpm;
  return std::min(top_rpm(state, machine),
                  shop::rpm_for(state.surface_speed, std::max(std::abs(x), no_length)));
}

Drive::Drive(const ControlSetup& setup, MotionSink& sink)
    : machine_(setup.machine), home_(setup.home), sink_(sink), report_(sink, motion_.to.tip) {
  motion_.to.tip = setup.home;
  frame.y_sense = machine_.y_sense;
  frame.c_sense = machine_.c.sense;
}

void Drive::begin(const Move& move) {
  motion_.kind = move.kind;
  motion_.line = move.line;
  motion_.state = move.state;
  motion_.plane = move.plane;
  motion_.sweep = 0;
  motion_.centre = {};
  motion_.feed_per_turn = 0;
  motion_.machine_move = false;
  motion_.previous_station = 0;
  motion_.indexes_in_place = false;
  motion_.overrun = move.overrun;
}

void Drive::change_tool(const Move& move, int previous_station, const Pose& to) {
  begin(move);
  const Position& tip = pose().tip;
  const bool at_home = tip.x > home_.x - same_place && tip.z > home_.z - same_place;
  motion_.previous_station = previous_station;
  motion_.indexes_in_place = !machine_.b_travel && !at_home;
  emit(to, 0);
}

void Drive::stop(const Move& move, std::string comment) {
  begin(move);
  motion_.comment = std::move(comment);
  emit(pose(), 0);
  motion_.comment.clear();
}

/// Most turrets make Y with two slides, one of which is X. At the end of X it has no room for that.
void Drive::check_y_at_home(const Move& move, const Pose& to) {
  const Position& from = pose().tip;
  const double top = home_.x + machine_.x.travel.max - machine_.home().x;
  if (machine_.b_travel || machine_.y.travel.min == machine_.y.travel.max ||
      std::abs(to.tip.y - from.y) < same_place ||
      std::max(std::abs(from.x - top), std::abs(to.tip.x - top)) > same_place) {
    return;
  }
  report_.warn(kinds::interlock,
               "Y moves while X stands at home, where a turret's Y slide may run out of travel. "
               "Bring X in first, and on the way home return Y before X or together with it.",
               move.line);
}

void Drive::take(const Move& move) {
  begin(move);
  if (move.kind == MotionKind::dwell) return emit(pose(), 1 / move.feed.value);
  const Pose to = frame.to_machine(move.to, pose().c);
  if (move.sweep == 0 && (frame.interpolation == Interpolation::cartesian ||
                          move.kind == MotionKind::rapid || stands_still(move.to - move.from))) {
    return straight(move, to);
  }
  const double minutes = feed_minutes(move, to);
  if (move.sweep != 0 && plane_arc(move)) return emit(to, minutes);
  // Quarters at most, so that the middle of each piece tells how far it strays.
  const int pieces = 1 + static_cast<int>(std::abs(move.sweep) / (shop::pi / 2));
  for (int i = 0; i < pieces; ++i) {
    chords(move, double(i) / pieces, double(i + 1) / pieces, minutes, 0);
  }
}

void Drive::take_to(const Move& move, const Pose& pose) {
  begin(move);
  motion_.machine_move = true;
  Move real = move;
  real.from = as_axes(motion_.to);
  real.to = as_axes(pose);
  straight(real, pose);
}

void Drive::straight(const Move& move, const Pose& to) {
  if (stands_still(as_axes(to) - as_axes(pose()))) return;
  check_y_at_home(move, to);
  if (move.kind == MotionKind::rapid) return rapid(to);
  emit(to, feed_minutes(move, to));
}

void Drive::rapid(const Pose& to) {
  constexpr std::array axes{&Axes::x, &Axes::y, &Axes::z, &Axes::c, &Axes::b};
  const Axes start = as_axes(pose());
  const Axes way = as_axes(to) - start;
  const Axes rates{machine_.x.rapid, machine_.y.rapid, machine_.z.rapid,
                   machine_.c.rapid_rpm * shop::full_turn, machine_.b_rpm * shop::full_turn};
  std::array<double, axes.size()> times{};
  for (std::size_t i = 0; i < axes.size(); ++i) times[i] = minutes_at(way.*axes[i], rates.*axes[i]);
  const double total = *std::max_element(times.begin(), times.end());
  double elapsed = 0;
  // When the head swings in place, its tip moves in X at the pace of B.
  const bool swings = motion_.machine_move && way.b != 0;
  if (machine_.control.dog_leg_rapids && !swings) {
    // A leg ends whenever an axis arrives.
    constexpr double no_time = 1e-10;  // Minutes: a few nanometres of a rapid.
    auto arrivals = times;
    std::sort(arrivals.begin(), arrivals.end());
    for (const double arrival : arrivals) {
      if (arrival - elapsed < no_time || total - arrival < no_time) continue;
      Axes corner = start;
      for (std::size_t i = 0; i < axes.size(); ++i) {
        corner.*axes[i] += way.*axes[i] * (times[i] > arrival ? arrival / times[i] : 1);
      }
      emit(as_pose(corner), arrival - elapsed);
      elapsed = arrival;
    }
  }
  emit(to, total - elapsed);
}

/// Makes the next Motion an arc, if the move lies in one of the machine's three planes.
bool Drive::plane_arc(const Move& move) {
  if (frame.interpolation != Interpolation::cartesian) return false;
  Axes normal;
  normal.*axes_of(move.plane).normal = 1;
  if (frame.rotation) normal = frame.rotation->turn(normal);
  for (const Plane plane : {Plane::xy, Plane::zx, Plane::yz}) {
    const double along = normal.*axes_of(plane).normal;
    if (std::abs(along) < 1 - 1e-15) continue;
    motion_.plane = plane;
    // A mirrored Y turns round the arcs of the two planes that hold it.
    motion_.sweep = move.sweep * along * (plane == Plane::zx ? 1 : frame.y_sense);
    motion_.centre = frame.to_machine(placed(move.from, move.plane, move.centre), 0).tip;
    return true;
  }
  return false;
}

void Drive::chords(const Move& move, double first, double last, double minutes, int depth) {
  const double half = (first + last) / 2;
  const Pose middle = frame.to_machine(move.at(half), pose().c);
  const Pose end = frame.to_machine(move.at(last), middle.c);
  // One point is not enough: a chord can cross its curve in the middle.
  const Pose early = frame.to_machine(move.at((first + half) / 2), pose().c);
  const auto strays = [&](const Pose& exact, double share) {
    const Axes error = as_axes(exact) - as_axes(pose()) * (1 - share) - as_axes(end) * share;
    return magnitude({linear_length(error), error.c * exact.tip.x}) > chord_tolerance;
  };
  if (depth < deepest_halving && (strays(middle, 0.5) || strays(early, 0.25))) {
    chords(move, first, half, minutes, depth + 1);
    chords(move, half, last, minutes, depth + 1);
    return;
  }
  // Near the centre the control slows down to what C can do.
  const double c_minutes = minutes_at(end.c - pose().c, machine_.c.max_feed_rpm * shop::full_turn);
  const bool polar = frame.interpolation == Interpolation::polar;
  emit(end, std::max(minutes * (last - first), polar ? c_minutes : 0));
}

double Drive::mean_minutes_per_turn(const Move& move, const Pose& to) const {
  const MachineState& state = move.state;
  if (feeds_by_cutter(state)) return minutes_at(1, state.milling.rpm);
  if (state.surface_speed <= 0) return minutes_at(1, state.main.rpm);
  // Under G96 a turn takes a time in proportion to the radius, down to that of the top speed.
  const double unit_rpm = shop::rpm_for(state.surface_speed, 1);
  const double floor = minutes_at(unit_rpm, top_rpm(state, machine_));
  if (move.sweep == 0) return mean_radius(pose().tip.x, to.tip.x, floor) / unit_rpm;
  if (move.plane == Plane::zx && !frame.rotation) {
    // With x = centre + r sin θ and z = r cos θ, the mean of x is centre - Δz / sweep.
    const double centre = move.centre.imag() + frame.shift.x;
    if (centre - move.curve().radius() >= floor) {
      return (centre - (move.to.z - move.from.z) / move.sweep) / unit_rpm;
    }
  }
  constexpr double step = 0.1;  // Radians: the chords are within 0.1% of the arc's own radius.
  const int pieces = 1 + static_cast<int>(std::abs(move.sweep) / step);
  double sum = 0;
  double x = pose().tip.x;
  for (int i = 1; i <= pieces; ++i) {
    const double next = frame.to_machine(move.at(double(i) / pieces), 0).tip.x;
    sum += mean_radius(x, next, floor);
    x = next;
  }
  return sum / pieces / unit_rpm;
}

double Drive::feed_minutes(const Move& move, const Pose& to) {
  const Feed& feed = move.feed;
  const Axes way = move.to - move.from;
  const double linear = move.sweep == 0
                            ? linear_length(way)
                            : magnitude({move.curve().length(), way.*axes_of(move.plane).normal});
  const double fastest = minutes_at(linear, machine_.z.max_feed);
  if (feed.value <= 0) return fastest;  // The block has had its alarm.
  if (feed.mode == FeedMode::inverse_time) return 1 / feed.value;

  const shop::Control& rules = machine_.control;
  const double degrees = shop::degrees(magnitude({way.c, way.b}));
  double length = linear / feed.unit;
  if (degrees > no_angle) {
    if (linear < no_length || rules.mixed_feed == shop::MixedFeed::rotary) {
      length = degrees;
    } else if (rules.mixed_feed == shop::MixedFeed::vector) {
      length = magnitude({length, degrees * (feed.unit == 1 ? 1 : rules.inch_degree_weight)});
    }
  }
  if (feed.mode == FeedMode::per_minute) return length / feed.value;

  const bool by_cutter = feeds_by_cutter(move.state);
  if (!by_cutter) motion_.feed_per_turn = feed.value * feed.unit;
  const double per_turn = mean_minutes_per_turn(move, to);
  const bool stalled =
      per_turn <= 0 || (by_cutter ? move.state.milling : move.state.main).direction == 0;
  if (stalled && !stall_reported_) {
    report_.error(kinds::spindle_off,
                  "the feed is per turn, but no spindle turns, so the control would wait here for "
                  "ever. Start the spindle with a speed, or feed per minute.",
                  move.line);
  }
  stall_reported_ = stalled;
  return per_turn > 0 ? length / feed.value * per_turn : fastest;
}

void Drive::emit(const Pose& to, double minutes) {
  if (allowance_-- == 0) {
    throw Halt(kinds::run_limit,
               "the program has made millions of moves and has not ended; the rest was not run. "
               "Check the conditions of its loops.");
  }
  const Pose target = to;  // `to` may be the pose that is about to be replaced.
  motion_.from = motion_.to;
  motion_.to = target;
  motion_.minutes = minutes;
  sink_.move(motion_);
}

}  // namespace turnmill::simulator::gcode
