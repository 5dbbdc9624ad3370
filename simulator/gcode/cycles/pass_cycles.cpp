// The cycles of straight strokes: one pass to turn, thread or face, and pecking in columns.
#include <algorithm>

#include "simulator/gcode/cycles/cycles.hpp"
#include "simulator/gcode/motion/actions.hpp"

namespace turnmill::simulator::gcode {
namespace {

/// Where the program gives no retract, a parameter does. This is a usual value.
constexpr double usual_peck_retract = 0.5;

/// The position after `count` steps from `from` toward `to`, which it does not pass.
double stepped(double from, double to, double step, int count) {
  return from + std::copysign(std::min(step * count, std::abs(to - from)), to - from);
}

}  // namespace

void single_pass_cycle(Controller& control, Block& block) {
  if (!block.offers_any("XZUWR")) return;
  need_turning_plane(control);
  const G code = control.modes.motion;
  const bool facing = code == G::facing_pass;
  CycleMemory::Pass& memory = control.cycles.pass;
  const Axes start = control.here;
  const Target target = control.target(block);
  Axes end = memory.end.value_or(start);
  if (target.named.x != 0) end.x = target.to.x;
  if (target.named.z != 0) end.z = target.to.z;
  memory.end = end;
  const char taper = block.has('R') ? 'R' : facing ? 'K' : 'I';
  memory.taper = control.length(block, taper).value_or(memory.taper);

  const auto infeed = facing ? &Axes::z : &Axes::x;
  Axes entry = start;
  entry.*infeed = end.*infeed + memory.taper;
  Axes exit = end;
  exit.*infeed = start.*infeed;
  if (code == G::threading_pass) {
    control.equipment.state.thread_start_angle = block.take('Q').value_or(0);
    if (const auto lead = block.take('E')) control.modes.feed.value = *lead;
  }
  without_compensation(control, [&] {
    control.rapid(entry);
    if (code == G::threading_pass) {
      control.locked(MotionKind::thread, end, path_lead(control, end - entry));
      control.rapid(exit);
    } else {
      control.feed(end);
      control.feed(exit);
    }
    control.rapid(start);
  });
}

void pecking_cycle(Controller& control, G code, Block& block) {
  if (!block.offers_any("XZUW")) {
    if (const auto retract = control.length(block, 'R')) control.cycles.peck_retract = retract;
    return;
  }
  need_turning_plane(control);
  const Axes start = control.here;
  const Axes end = control.target(block).to;
  // The one-block form has I, K and D for P, Q and R.
  const auto either = [&](char counted, char plain) {
    return (block.has(counted) ? control.counted_length(block, counted)
                               : control.length(block, plain))
        .value_or(0);
  };
  const Axes steps{std::abs(either('P', 'I')), 0, std::abs(either('Q', 'K'))};
  double relief = either('D', 'R');
  const auto down = code == G::face_pecking ? &Axes::z : &Axes::x;
  const auto across = code == G::face_pecking ? &Axes::x : &Axes::z;
  const double depth = end.*down - start.*down;
  const double width = end.*across - start.*across;
  const double peck = steps.*down > 0 ? steps.*down : std::abs(depth) + no_length;
  const int pecks = count_steps(depth, peck);
  const int shifts = std::abs(width) < no_length ? 0 : count_steps(width, steps.*across);
  count_steps(double(pecks) * shifts, 1);
  if (shifts > 0) relief = std::copysign(relief, -width);
  const double retract =
      std::copysign(control.cycles.peck_retract.value_or(usual_peck_retract), -depth);

  const auto with = [&](double Axes::*axis, double value) {
    Axes to = control.here;
    to.*axis = value;
    return to;
  };
  without_compensation(control, [&] {
    for (int column = 0; column <= shifts; ++column) {
      control.rapid(with(across, stepped(start.*across, end.*across, steps.*across, column)));
      for (int n = 1; n <= pecks; ++n) {
        control.feed(with(down, stepped(start.*down, end.*down, peck, n)));
        if (n < pecks) control.rapid(with(down, control.here.*down + retract));
      }
      control.feed(with(across, control.here.*across + relief));
      control.rapid(with(down, start.*down));
    }
    control.rapid(start);
  });
}

}  // namespace turnmill::simulator::gcode
