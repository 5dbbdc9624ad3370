#include "simulator/checks/holding.hpp"

#include <fmt/core.h>

#include <utility>

#include "simulator/checks/machine_rules.hpp"
#include "simulator/checks/thin_wall.hpp"
#include "simulator/path.hpp"
#include "simulator/stock/held_work.hpp"

namespace turnmill::simulator {
namespace {

constexpr std::string_view holding_kind = "workholding";
constexpr std::string_view piece_kind = "loose_piece";

/// Forces and masses are measured here, not planned, so a limit may be passed by a tenth.
constexpr double measuring_slack = 1.1;

/// The speed at the point of the motion that is nearest the axis.
double top_rpm_of(const Motion& motion, const shop::Machine& machine) {
  const double from = motion.from.tip.x;
  const double to = motion.to.tip.x;
  return main_rpm(motion.state, from * to < 0 ? 0 : std::min(std::abs(from), std::abs(to)),
                  machine);
}

std::string mass_text(double kg) {
  return kg < 1 ? fmt::format("{:.0f} g", 1000 * kg) : fmt::format("{:.1f} kg", kg);
}

bool is_cut(const cutting::WorkLoad& load) {
  return load.across > 0 || load.axial > 0 || load.drill_thrust > 0;
}

}  // namespace

void Holding::clamp(const Setup& setup) {
  setup_ = setup;
  held_ = {.clamp_force = setup.setting.clamp_force.value_or(0)};
  measure_grip(work_.envelope(), jaws(), held_);
  sized_ = false;
  stale_ = true;
  milled_ = !work_.round();
}

shop::Range Holding::jaws() const {
  return {setup_.jaw_front - job_.machine.chuck.jaw_length, setup_.jaw_front};
}

void Holding::measure(bool with_whip) {
  const Section& work = work_.outer_bound();
  const Box all = work.bounds();
  measure_mass(work, setup_.jaw_front, job_.material, held_);
  held_.eccentricity = setup_.eccentricity + offset_;
  held_.tailstock = state_.tailstock;
  // Of an even load, a propped beam has a quarter of the cantilever's moment at its root.
  if (held_.tailstock) held_.mass_overhang /= 4;
  stale_ = false;
  taken_ = 0;
  checked_rpm_ = -1;
  if (!with_whip) return;
  using cutting::Support;
  beam_ = beam_between(work, setup_.jaw_front, std::max(all.high.z, setup_.jaw_front));
  held_.critical_rpm = cutting::critical_rpm(
      beam_, held_.tailstock ? Support::tailstock : Support::overhung, job_.material);
  tail_length_ = std::max(jaws().min - all.low.z, 0.0);
  tail_critical_rpm_ = cutting::critical_rpm(
      beam_between(work, jaws().min, jaws().min - tail_length_), Support::overhung, job_.material);
}

void Holding::begin(const Motion& motion, const shop::Tool* tool) {
  const MachineState& now = motion.state;
  stale_ = stale_ || now.tailstock != state_.tailstock || now.station != state_.station;
  state_ = now;
  if (at_feed(motion)) cutting_ = now;
  const double rpm = top_rpm_of(motion, job_.machine);
  if (milled_ && rpm > 0) {
    work_.envelope();
    offset_ = milled_offset(work_);
    milled_ = false;
    stale_ = true;
  }
  constexpr double noticeable_share = 0.002;
  if (stale_ || taken_ * 1e-9 * job_.material.density > noticeable_share * held_.mass) {
    // Every part-off ends in a neck that would whip. The piece has its own speed limit for that.
    measure(stale_ || tool == nullptr || tool->kind != shop::ToolKind::grooving);
  }
  if (!std::exchange(sized_, true)) check_size(motion);
  if (rpm > checked_rpm_ && rpm > 0) check_speed(motion, rpm);
}

void Holding::turned(StripSpan removed, int line) {
  taken_ += volume(removed);
  turned_line_ = line;
  // The jaws' lobes die out along a tube within about one radius.
  if (removed.front().z0 < setup_.jaw_front + held_.grip_radius) wall_line_ = line;
}

void Holding::check_size(const Motion& motion) {
  const shop::Machine& machine = job_.machine;
  const shop::Chuck& chuck = machine.chuck;
  const Section& work = work_.outer_bound();
  const auto refuse = [&](std::string_view topic, const std::string& message) {
    report({holding_kind, topic, motion.line, {held_.grip_radius, 0, setup_.jaw_front}},
           [&] { return message; });
  };
  constexpr double rounding = 1e-3;
  const double radius = work.bounds().high.r;
  if (machine.max_turning_radius > 0 && radius > machine.max_turning_radius + rounding) {
    refuse("swing", fmt::format("The work of Ø{:g} is larger than the Ø{:g} that {} can swing. Use "
                                "a larger machine.",
                                2 * radius, 2 * machine.max_turning_radius, machine.id));
  }
  if (held_.grip_radius > chuck.grip_radius.max + rounding ||
      held_.grip_radius < chuck.grip_radius.min - rounding) {
    refuse("jaws", fmt::format("The jaws would close on Ø{:g}, but the chuck grips from Ø{:g} to "
                               "Ø{:g}. Use another chuck, or grip elsewhere.",
                               2 * held_.grip_radius, 2 * chuck.grip_radius.min,
                               2 * chuck.grip_radius.max));
  }
  double tail_radius = 0;
  for (const cutting::BeamSlice& slice :
       beam_between(work, jaws().min, jaws().min - tail_length_)) {
    tail_radius = std::max(tail_radius, slice.radius);
  }
  if (tail_length_ > rounding && tail_radius > chuck.bore_radius + rounding) {
    refuse("bore", fmt::format("{:.1f} mm of Ø{:g} lie behind the jaws, but the chuck's bore is "
                               "only Ø{:g}. Grip less of the work.",
                               tail_length_, 2 * tail_radius, 2 * chuck.bore_radius));
  }
  const double mass = work_.volume() * 1e-9 * job_.material.density;
  if (chuck.max_mass > 0 && mass > chuck.max_mass + rounding) {
    refuse("mass", fmt::format("The work weighs {}, but the chuck carries {:g} kg. Use a larger "
                               "machine.",
                               mass_text(mass), chuck.max_mass));
  }
}

void Holding::check_speed(const Motion& motion, double rpm) {
  checked_rpm_ = rpm;
  const auto fault = [&](std::string_view topic, double size, Severity severity = Severity::error) {
    return Fault{holding_kind, topic, motion.line, motion.to.tip, size, severity};
  };
  constexpr double rounded_word = 1.01;
  if (const auto limit = setup_.setting.max_rpm; limit && rpm > rounded_word * *limit) {
    report(fault("limit", rpm), [&] {
      return fmt::format(
          "The work turns at {:.0f} rpm, but the job allows {:.0f} in this set-up. Lower S, or the "
          "cap on it.",
          rpm, *limit);
    });
  }
  const auto check_whip = [&](std::string_view where, double length, double critical,
                              std::string_view cure) {
    const double limit = cutting::whip_share * critical;
    if (limit <= 0 || rpm <= measuring_slack * limit) return;
    report(fault(where, rpm / limit), [&] {
      return fmt::format(
          "The {:.0f} mm of work {} the jaws may whip at {:.0f} rpm: they resonate at {:.0f}. Stay "
          "under {:.0f} rpm, or {}.",
          length, where, rpm, critical, limit, cure);
    });
  };
  check_whip("in front of", held_.stick_out, held_.critical_rpm,
             held_.tailstock ? "shorten the span" : "use the tailstock or a shorter stick-out");
  if (!setup_.setting.liner) {
    check_whip("behind", tail_length_, tail_critical_rpm_,
               "fit a spindle liner and say so under `workholding` in the job");
  }
  const double unbalance = cutting::unbalance_force(held_, rpm);
  const double allowed = cutting::unbalance_limit(job_.machine.chuck);
  if (unbalance > measuring_slack * allowed) {
    // The eccentricity of stock is an estimate, and may well be half of what is assumed.
    const Severity severity = unbalance > 2 * allowed ? Severity::error : Severity::warning;
    report(fault("unbalance", unbalance, severity), [&] {
      return fmt::format(
          "At {:.0f} rpm, {} that run {:.1f} mm off centre pull with {:.0f} N, but the machine "
          "takes "
          "{:.0f} N. Stay under {:.0f} rpm.",
          rpm, mass_text(held_.mass), held_.eccentricity, unbalance, allowed,
          rpm * std::sqrt(allowed / unbalance));
    });
  }
  check_grip({.rpm = rpm}, held_, motion.to.tip, motion.line);
}

void Holding::bear(cutting::WorkLoad load, Point place, int line) {
  if (!is_cut(load)) return;
  cutting::Workholding held = held_;
  const double distance = std::clamp(place.z - setup_.jaw_front, 0.0, held.stick_out);
  held.cut_overhang = held.tailstock ? propped_arm(beam_, distance) : distance;
  check_grip(load, held, in_section(place), line);
  check_strength(load, distance, in_section(place), line);
}

void Holding::check_strength(const cutting::WorkLoad& load, double distance, Position place,
                             int line) {
  // A load is judged some millimetres after its cut, so what lies nearer may be cut away already.
  constexpr double just_cut = 5;
  constexpr double tensile_per_hardness = 3;  // N/mm² for each unit of Vickers hardness.
  // A centre leaves about a quarter of the cantilever's moment.
  const double across = held_.tailstock ? load.across / 4 : load.across;
  const StressedSection worst = most_stressed(beam_, across, load.torque, distance, just_cut);
  const double strength = tensile_per_hardness * job_.material.hardness;
  if (strength <= 0 || worst.stress <= strength) return;
  report({holding_kind, "strength", line, place, worst.stress}, [&] {
    return fmt::format(
        "The work may bend or snap at Ø{:.3g}, {:.0f} mm behind the cut: the stress there is "
        "{:.0f} N/mm², "
        "and {} stands about {:.0f}. Cut this before that section is thinned, or take a lighter "
        "cut.",
        2 * worst.radius, worst.arm, worst.stress, job_.material.id, strength);
  });
}

void Holding::check_grip(const cutting::WorkLoad& load, const cutting::Workholding& held,
                         Position place, int line) {
  const shop::Chuck& chuck = job_.machine.chuck;
  const double needed = cutting::grip_needed(load, held, chuck);
  const double available = cutting::grip_available(held, chuck);
  if (needed <= measuring_slack * available) return;
  const bool cuts = is_cut(load);
  report({holding_kind, "grip", line, place, needed,
          setup_.grip_assumed ? Severity::warning : Severity::error},
         [&] {
           return fmt::format(
               "The work may slip or tilt in the jaws: {} needs a clamping force of {:.0f} kN with "
               "its safety factors, but the chuck gives {:.0f} kN, on Ø{:.4g} over {:.3g} mm. {}",
               cuts ? "this cut" : fmt::format("spinning it at {:.0f} rpm", load.rpm),
               needed / 1000, available / 1000, 2 * held.grip_radius, held.grip_length,
               setup_.grip_assumed ? "That grip is only assumed: give `grip` in a job file."
               : cuts              ? "Grip more of it, use the tailstock, or take a lighter cut."
                                   : "Grip more of it, use the tailstock, or lower the speed.");
         });
}

void Holding::check_wall() {
  if (wall_line_ == 0) return;
  const std::optional<WallFault> fault =
      wall_fault(beam_between(work_.outer_bound(), jaws().min - held_.grip_radius,
                              jaws().max + held_.grip_radius),
                 cutting::grip_available(held_, job_.machine.chuck), setup_.setting, job_);
  if (!fault) return;
  const Position place{held_.grip_radius, 0, setup_.jaw_front};
  report({holding_kind, "wall", wall_line_, place, 0, fault->severity},
         [&] { return fault->message; });
}

cutting::LoosePiece Holding::weighed(const FreePiece& piece) const {
  return {piece.volume * 1e-9 * job_.material.density, piece.box.high.z - piece.box.low.z,
          piece.box.high.r};
}

void Holding::parted_off(const FreePiece& piece, Point place, int line) {
  stale_ = true;
  const cutting::LoosePiece loose = weighed(piece);
  if (cutting_.tailstock) {
    log_.add({holding_kind, "pinch", line, in_section(place)}, [&] {
      return std::string(
          "The work is parted off while the tailstock presses on it, so the piece pinches the "
          "blade "
          "and is thrown. Draw the tailstock back first.");
    });
  }
  const double rpm = main_rpm(cutting_, place.r, job_.machine);
  const double limit = cutting::part_off_rpm_limit(loose);
  constexpr double brisk_parting_rpm = 2500;
  constexpr double bruising_mass = 0.05;  // kg
  if (loose.mass > measuring_slack * cutting::heaviest_dropped_piece) {
    log_.add({piece_kind, "mass", line, in_section(place)}, [&] {
      return fmt::format(
          "A piece of {}, {:.0f} mm long, is parted off at {:.0f} rpm and drops. Nothing over {:g} "
          "kg "
          "may fall: make it from a billet, or leave a neck and saw it.",
          mass_text(loose.mass), loose.length, rpm, cutting::heaviest_dropped_piece);
    });
  } else if (rpm > measuring_slack * limit) {
    log_.add({piece_kind, "speed", line, in_section(place)}, [&] {
      return fmt::format(
          "A piece of {}, {:.0f} mm long, is parted off at {:.0f} rpm and is thrown. Come down to "
          "{:.0f} rpm before the blade breaks through.",
          mass_text(loose.mass), loose.length, rpm, limit);
    });
  } else if (rpm > brisk_parting_rpm && loose.mass > bruising_mass) {
    log_.add({piece_kind, "speed", line, in_section(place), rpm, Severity::warning}, [&] {
      return fmt::format(
          "A piece of {} is parted off at {:.0f} rpm, and may bounce out of the catcher. Come down "
          "to about 1500 rpm before the blade breaks through.",
          mass_text(loose.mass), rpm);
    });
  }
}

void Holding::came_loose(const FreePiece& piece, const shop::Tool& tool, int line) {
  // Pips, burrs and slivers leave with the chips. This is the volume of a cube of 5 mm.
  constexpr double largest_chip = 125;
  if (piece.volume <= largest_chip) return;
  stale_ = true;
  const cutting::LoosePiece loose = weighed(piece);
  log_.add(
      {piece_kind, tool.id, line, in_section(0.5 * (piece.box.low + piece.box.high)), piece.volume},
      [&] {
        return fmt::format(
            "{} cuts a piece of {} free, {:.1f} mm long and out to Ø{:.1f}. It can jam the tool "
            "or be thrown. Drill or bore through first, or cut all of it into chips.",
            tool.id, mass_text(loose.mass), loose.length, 2 * loose.radius);
      });
}

void Holding::report(const Fault& fault, const std::function<std::string()>& message) {
  const auto known = worst_.find(fault.topic);
  constexpr double clearly_worse = 1.001;
  if (known != worst_.end() && fault.size <= clearly_worse * known->second.size) return;
  worst_[std::string(fault.topic)] = {{std::string(fault.kind), fault.severity, message(),
                                       fault.line, fault.position, log_.program},
                                      fault.size};
}

void Holding::finish_program() {
  check_wall();
  wall_line_ = 0;
  checked_rpm_ = -1;
  for (auto& [topic, worst] : std::exchange(worst_, {})) log_.add(std::move(worst.finding));
}

}  // namespace turnmill::simulator
