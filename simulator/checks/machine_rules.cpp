#include "simulator/checks/machine_rules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "shop/reach.hpp"
#include "simulator/path.hpp"

namespace turnmill::simulator {
namespace {

/// A word may round a move to the end of travel past it.
constexpr double travel_slack = 0.003;
/// And a feed or a speed to just over its limit.
constexpr double rate_slack = 1.01;

}  // namespace

double main_rpm(const MachineState& state, double radius, const shop::Machine& machine) {
  if (state.main.direction == 0) return 0;
  const double most = machine.main_spindle.max_rpm;
  if (state.surface_speed <= 0) return std::min(state.main.rpm, most);
  const double cap = state.rpm_cap > 0 ? std::min(state.rpm_cap, most) : most;
  return radius == 0 ? cap : std::min(shop::rpm_for(state.surface_speed, std::abs(radius)), cap);
}

double milling_rpm(const MachineState& state, const shop::Machine& machine) {
  return state.milling.direction == 0
             ? 0
             : std::min(state.milling.rpm, machine.milling_spindle.max_rpm);
}

double least_feed_minutes(const Motion& motion, const shop::Machine& machine) {
  const auto minutes = [](double way, const auto& axis) {
    return axis.max_feed > 0 ? std::abs(way) / axis.max_feed : 0;
  };
  const Position& from = motion.from.tip;
  const Position& to = motion.to.tip;
  return std::max({minutes(to.x - from.x, machine.x), minutes(to.y - from.y, machine.y),
                   minutes(motion.sweep == 0 ? to.z - from.z : path_length(motion), machine.z)});
}

void MachineRules::check(const Motion& motion, const shop::Tool* tool, double chuck_face) {
  check_travel(motion, tool, chuck_face);
  if (motion.to.c != motion.from.c) check_c(motion);
  if (at_feed(motion) && motion.minutes > 0) check_feed(motion);
  check_speeds(motion, tool);
}

void MachineRules::check_travel(const Motion& motion, const shop::Tool* tool, double chuck_face) {
  const auto check_axis = [&](std::string_view axis, double from, double value, shop::Range travel,
                              double scale, const Position& place) {
    const double beyond = std::max(travel.min - value, value - travel.max);
    // An axis that stays, or comes back, was reported where it went out.
    if (beyond <= travel_slack || beyond <= std::max(travel.min - from, from - travel.max)) return;
    log_.add({"over_travel", axis, motion.line, place, beyond}, [&] {
      if (travel.min == travel.max) {
        return fmt::format("{} has no {} axis. Use a machine that has one.", machine_.id, axis);
      }
      return fmt::format(
          "{0}{1:.3f} is beyond the travel of {2}, {0}{3:.3f} to {0}{4:.3f}. Keep "
          "the move within it.",
          axis, scale * value, machine_.id, scale * travel.min, scale * travel.max);
    });
  };
  constexpr double arc_tolerance = 0.01;
  const int count = chord_count(motion, arc_tolerance);
  const Position& from = motion.from.tip;
  static const shop::Tool no_tool;
  const shop::Range x = shop::x_reach(machine_, tool ? *tool : no_tool, motion.to.b);
  const shop::Range z = machine_.z.travel;
  for (int i = 1; i <= count; ++i) {
    const Position tip = pose_at(motion, 1.0 * i / count).tip;
    check_axis("X", from.x, tip.x, x, 2, tip);
    check_axis("Y", from.y, tip.y, machine_.y.travel, 1, tip);
    check_axis("Z", from.z, tip.z, {z.min + chuck_face, z.max + chuck_face}, 1, tip);
  }
  if (machine_.b_travel) {
    check_axis("B", shop::degrees(motion.from.b), shop::degrees(motion.to.b),
               {shop::degrees(machine_.b_travel->min), shop::degrees(machine_.b_travel->max)}, 1,
               motion.to.tip);
  }
}

void MachineRules::check_c(const Motion& motion) {
  const shop::Control& control = machine_.control;
  if (motion.state.c_clamped) {
    log_.add({"c_clamped", "", motion.line, motion.from.tip}, [&] {
      return fmt::format("C moves while it is clamped. Release it first ({}).", control.c_unclamp);
    });
  }
  if (!motion.state.c_engaged) {
    log_.add({"c_disengaged", "", motion.line, motion.from.tip}, [&] {
      return control.c_engage.empty()
                 ? std::string("C moves while the main spindle runs. Stop the spindle first.")
                 : fmt::format("C moves while it is not engaged. Engage it first ({}).",
                               control.c_engage);
    });
  }
  if (!at_feed(motion) || motion.minutes <= 0) return;
  const double rpm = std::abs(motion.to.c - motion.from.c) / shop::full_turn / motion.minutes;
  if (rpm <= rate_slack * machine_.c.max_feed_rpm) return;
  log_.add({"over_speed", "C", motion.line, motion.to.tip, rpm, Severity::warning}, [&] {
    return fmt::format(
        "C would feed at {:.1f} rpm, but {} allows {:g}, so the block will take "
        "longer. Lower F.",
        rpm, machine_.id, machine_.c.max_feed_rpm);
  });
}

void MachineRules::check_feed(const Motion& motion) {
  const double least = least_feed_minutes(motion, machine_);
  if (least > rate_slack * motion.minutes) {
    // A feed that is locked to the spindle cannot be slowed, so the thread is spoiled.
    const bool locked = motion.kind != MotionKind::feed;
    const double feed = path_length(motion) / motion.minutes;
    log_.add({"over_speed", "feed", motion.line, motion.from.tip, feed,
              locked ? Severity::error : Severity::warning},
             [&] {
               return fmt::format("The feed of {:.0f} mm/min is over the {:.0f} that {} allows. {}",
                                  feed, feed * motion.minutes / least, machine_.id,
                                  locked ? "Lower S." : "Lower F, or check the feed mode.");
             });
  }
  constexpr double creep = 1;  // mm/min. What is slower was surely meant for each turn.
  if (motion.feed_per_turn > 0 || motion.state.main.direction == 0) return;
  const double feed = path_length(motion) / motion.minutes;
  if (feed <= 0 || feed >= creep) return;
  log_.add({"slow_feed", "", motion.line, motion.from.tip, 0, Severity::warning}, [&] {
    return fmt::format(
        "The feed is only {:.3g} mm/min. If F is for each turn, change the feed mode.", feed);
  });
}

void MachineRules::check_speeds(const Motion& motion, const shop::Tool* tool) {
  const MachineState& now = motion.state;
  const auto too_fast = [&](std::string_view what, double rpm, double limit, Severity severity) {
    if (limit <= 0 || rpm <= rate_slack * limit) return;
    log_.add({"over_speed", what, motion.line, motion.from.tip, rpm, severity}, [&] {
      return fmt::format("{:.0f} rpm is over the {:.0f} of the {}. Lower S.", rpm, limit, what);
    });
  };
  const auto same = [](const SpindleState& a, const SpindleState& b) {
    return a.direction == b.direction && a.rpm == b.rpm;
  };
  const bool constant_speed = now.surface_speed > 0;
  if (now.main.direction != 0 &&
      !(same(now.main, checked_.main) && now.rpm_cap == checked_.rpm_cap &&
        constant_speed == (checked_.surface_speed > 0))) {
    if (!constant_speed) {
      too_fast("main spindle", now.main.rpm, machine_.main_spindle.max_rpm, Severity::warning);
      too_fast("chuck", main_rpm(now, 0, machine_), machine_.chuck.max_rpm, Severity::error);
    } else if (now.rpm_cap > 0) {
      too_fast("chuck", main_rpm(now, 0, machine_), machine_.chuck.max_rpm, Severity::warning);
    } else {
      log_.add({"no_speed_cap", "", motion.line, motion.from.tip}, [&] {
        const shop::Dialect dialect = machine_.control.dialect;
        const bool g50 =
            dialect == shop::Dialect::fanuc_a || dialect == shop::Dialect::mazak_quickturn;
        return fmt::format(
            "G96 is in force with no cap: near the centre the spindle would reach "
            "{:.0f} rpm. Set one with {}.",
            machine_.main_spindle.max_rpm,
            dialect == shop::Dialect::linuxcnc ? "G96 D"
            : g50                              ? "G50 S"
                                               : "G92 S");
      });
    }
  }
  if (now.milling.direction != 0 &&
      !(same(now.milling, checked_.milling) && now.station == checked_.station)) {
    too_fast("milling spindle", now.milling.rpm, machine_.milling_spindle.max_rpm,
             Severity::warning);
    if (tool && tool->spins()) {
      too_fast("cutter", milling_rpm(now, machine_), tool->cutter.max_rpm, Severity::error);
    }
  }
  checked_ = now;
}

}  // namespace turnmill::simulator
