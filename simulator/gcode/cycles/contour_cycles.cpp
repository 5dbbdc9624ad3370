// G70 to G73 of Fanuc and Mazak, whose contour is the blocks from P to Q.
#include <fmt/core.h>

#include "simulator/gcode/cycles/cycles.hpp"
#include "simulator/gcode/cycles/roughing.hpp"

namespace turnmill::simulator::gcode {
namespace {

/// Where the program gives no retract, a parameter does. This is a usual value.
constexpr double usual_rough_retract = 0.5;

void run_contour(Controller& control, Block& block, Program::Then then) {
  const auto first = block.take_whole('P');
  const auto last = block.take_whole('Q');
  if (!first || !last)
    throw Alarm("the cycle needs its contour's first and last blocks as P and Q.");
  control.program.run_blocks(*first, *last, then);
}

Contour take_contour(Controller& control, Block& block) {
  Contour contour =
      trace_contour(control, [&] { run_contour(control, block, Program::Then::skip_them); });
  if (contour.moves.front().sweep != 0) {
    throw Alarm("the contour's first block is an arc, so the cycle was not run. Make it G0 or G1.");
  }
  return contour;
}

Point take_allowance(Controller& control, Block& block) {
  return {control.length(block, 'W').value_or(0), control.radial(block, 'U').value_or(0)};
}

Curve shifted(const Curve& curve, Point shift) {
  return {curve.from + shift, curve.to + shift, curve.centre + shift, curve.sweep};
}

/// The shape, moved by the allowance, and seen so that it is cut like the outside of a shaft.
Roughing lay_out(const Contour& contour, Point allowance, bool facing) {
  Roughing job;
  View& view = job.view;
  view.facing = facing;
  const Curve first = view.in(contour.moves.front().curve());
  const Point end = view.in(contour.moves.back().curve().to);
  if (std::abs((first.to - first.from).imag()) < no_length) {
    throw Alarm(
        fmt::format("the contour's first block does not move {}, so there is nothing to "
                    "rough. Start the cycle outside the stock.",
                    facing ? 'Z' : 'X'));
  }
  view.level = std::copysign(1.0, (first.from - first.to).imag());
  view.along = std::copysign(1.0, (first.to - end).real());
  job.start = view.in(contour.moves.front().curve().from + allowance);
  job.approach = contour.moves.front().kind;
  for (std::size_t i = 1; i < contour.moves.size(); ++i) {
    job.shape.push_back(view.in(shifted(contour.moves[i].curve(), allowance)));
  }
  return job;
}

}  // namespace

void finishing_cycle(Controller& control, Block& block) {
  need_turning_plane(control);
  const Axes start = control.here;
  const G motion = control.modes.motion;
  control.in_cycle = true;
  try {
    run_contour(control, block, Program::Then::go_on);
  } catch (const Alarm&) {
    control.in_cycle = false;
    throw;
  }
  control.in_cycle = false;
  control.modes.motion = motion;
  control.rapid(start);
}

void roughing_cycle(Controller& control, G code, Block& block) {
  const bool facing = code == G::rough_facing;
  CycleMemory& memory = control.cycles;
  if (const auto retract = control.length(block, 'R')) memory.rough_retract = std::abs(*retract);
  if (!block.has('P') && !block.has('Q')) {
    if (const auto depth = control.length(block, facing ? 'W' : 'U')) memory.rough_depth = depth;
    return;
  }
  need_turning_plane(control);
  const Point allowance = take_allowance(control, block);
  const auto own_depth = control.counted_length(block, 'D');
  const Contour contour = take_contour(control, block);
  if (!own_depth && !memory.rough_depth) {
    throw Alarm(
        fmt::format("the cycle has no depth of cut, and was not run. Give it as {} in a "
                    "block of the same code before this one.",
                    facing ? 'W' : 'U'));
  }
  Roughing job = lay_out(contour, allowance, facing);
  job.depth = std::abs(own_depth ? *own_depth : *memory.rough_depth);
  job.retract = memory.rough_retract.value_or(usual_rough_retract);
  job.first_level = job.start.imag() - job.depth;

  const Path pieces = one_way_pieces(job.shape);
  if (!keeps_to(pieces, {-1, 0})) {
    throw Alarm(
        fmt::format("the contour turns back in {}, so the cycle was not run. Cut the "
                    "undercut by itself.",
                    facing ? 'X' : 'Z'));
  }
  const bool has_pockets = !keeps_to(pieces, {0, 1});
  const bool type_two = contour.first_named.x != 0 && contour.first_named.z != 0;
  if (has_pockets && !type_two) {
    control.report.alarm(
        "the contour has a pocket, which a cycle of type I refuses. For type II, "
        "name both X and Z in the contour's first block.");
  }
  job.rises_at_end = has_pockets;
  const Axes start = control.here;
  without_compensation(control, [&] {
    control.rapid(control.at(job.view.out(job.start)));
    rough(control, job);
    control.rapid(start);
  });
}

void pattern_cycle(Controller& control, Block& block) {
  CycleMemory& memory = control.cycles;
  // The one-block form has I, K and D where the first of two blocks has U, W and R.
  const bool runs = block.has('P') || block.has('Q');
  Point& relief = memory.pattern_relief;
  relief = {control.length(block, runs ? 'K' : 'W').value_or(relief.real()),
            control.length(block, runs ? 'I' : 'U').value_or(relief.imag())};
  memory.pattern_passes = block.take_whole(runs ? 'D' : 'R').value_or(memory.pattern_passes);
  if (!runs) return;
  need_turning_plane(control);
  const Point allowance = take_allowance(control, block);
  const Contour contour = take_contour(control, block);
  const int passes = memory.pattern_passes;
  if (passes < 1) throw Alarm("the cycle has no count of passes, and was not run. Give it as R.");
  const Axes start = control.here;
  without_compensation(control, [&] {
    for (int left = count_steps(passes, 1) - 1; left >= 0; --left) {
      const Point shift = allowance + relief * (passes == 1 ? 0 : double(left) / (passes - 1));
      control.rapid(control.at(project(start, Plane::zx) + shift));
      for (const Move& move : contour.moves) {
        control.go(control.move_to(move.kind, control.here).along(shifted(move.curve(), shift)));
      }
    }
    control.rapid(start);
  });
}

}  // namespace turnmill::simulator::gcode
