// LinuxCNC's G70 to G72, whose contour is a subroutine. The moves are those that rs274 2.9 prints.
#include <fmt/core.h>

#include "simulator/gcode/cycles/cycles.hpp"
#include "simulator/gcode/cycles/roughing.hpp"

namespace turnmill::simulator::gcode {
namespace {

struct Shape {
  Point start;
  Path path;
};

/// Goes to the cycle's start, and reads its subroutine.
Shape take_shape(Controller& control, Block& block) {
  need_turning_plane(control);
  const auto number = block.take_whole('Q');
  if (!number) throw Alarm("the cycle names no subroutine, and was not run. Give Q.");
  control.rapid(control.target(block).to);
  control.parked.x = control.parked.z = 0;
  const Contour contour = trace_contour(control, [&] { control.program.run_subroutine(*number); });
  control.modes.motion = G::line;
  Shape shape{project(control.here, Plane::zx), {}};
  for (std::size_t i = 1; i < contour.moves.size(); ++i)
    shape.path.push_back(contour.moves[i].curve());
  return shape;
}

/// The shape in a view whose passes run the way that it does. A start that lies beyond the shape's
/// own start is drawn back level with it.
Shape seen(const Shape& shape, View& view) {
  view.along = 1;
  view.along = view.in(shape.path.front().from - shape.path.back().to).real() < 0 ? -1 : 1;
  Shape result{view.in(shape.start), {}};
  for (const Curve& curve : shape.path) result.path.push_back(view.in(curve));
  result.start.real(std::max(result.start.real(), result.path.front().from.real()));
  return result;
}

bool runs_one_way(const Shape& shape) { return keeps_to(one_way_pieces(shape.path), {-1, 0}); }

Path with_allowance(const Path& path, double allowance) {
  Path parallel = parallel_path(path, -allowance);
  if (parallel.empty()) throw Alarm("the allowance leaves nothing of the contour. Make D smaller.");
  return parallel;
}

/// rs274 loses the tool's position while it reads the subroutine under compensation.
void stray_to_end(Controller& control, const Shape& shape) {
  control.report.assume(
      "under compensation, LinuxCNC 2.9 makes a stray rapid to about the contour's end before "
      "G70's first pass, and so does the dry run. To avoid it, follow the contour with a plain "
      "call.");
  const Nose& nose = control.modes.nose;
  control.drive.take(control.move_to(MotionKind::rapid,
                                     control.at(shape.path.back().to + nose.tip * nose.radius)));
}

}  // namespace

void linuxcnc_finishing_cycle(Controller& control, Block& block) {
  const double first = control.length(block, 'D').value_or(0);
  const double last = control.length(block, 'E').value_or(0);
  const int passes = count_steps(block.take_whole('P').value_or(1), 1);
  const Shape shape = take_shape(control, block);
  View view;
  if (!runs_one_way(seen(shape, view))) view.facing = true;
  view.along = 1;
  view.level = view.in(shape.start - shape.path.front().from).imag() < 0 ? -1 : 1;
  const Shape job = seen(shape, view);
  if (!runs_one_way(job)) {
    throw Alarm("the contour turns back in both X and Z, so the cycle was not run. Split it.");
  }
  if (control.modes.side != 0 && control.modes.nose.radius != 0) stray_to_end(control, shape);
  for (int left = passes - 1; left >= 0; --left) {
    const Path path = with_allowance(job.path, last + left * (first - last) / passes);
    const Point start = view.out(job.start);
    if (start != project(control.here, Plane::zx)) control.rapid(control.at(start));
    control.rapid(control.at(view.out(path.front().from)));
    for (const Curve& curve : path) follow(control, view.out(curve));
  }
}

void linuxcnc_roughing_cycle(Controller& control, const Meaning& code, Block& block) {
  constexpr double usual_depth = 1;
  constexpr double usual_retract = 0.5;
  control.forbid_compensation("a roughing cycle");
  Roughing job;
  const double unit = control.modes.feed.unit;
  const double allowance = control.length(block, 'D').value_or(0);
  job.depth = control.length(block, 'I').value_or(usual_depth * unit);
  job.retract = control.length(block, 'R').value_or(usual_retract * unit);
  const int part = code.tenfold % 10;
  job.pockets = part == 0 ? Pockets::cut : part == 1 ? Pockets::skip : Pockets::only;
  const Shape shape = take_shape(control, block);
  View& view = job.view;
  view.facing = code.code == G::linuxcnc_facing;
  // The contour's ends, not the start, tell on which side the metal is.
  view.level = view.in(shape.path.back().to - shape.path.front().from).imag() < 0 ? -1 : 1;
  const Shape laid = seen(shape, view);
  if (!runs_one_way(laid)) {
    throw Alarm(
        fmt::format("the contour turns back in {}, so the cycle was not run. Cut the "
                    "undercut by itself.",
                    view.facing ? 'X' : 'Z'));
  }
  job.start = laid.start;
  job.shape = with_allowance(laid.path, allowance);
  job.first_level = job.start.imag();
  control.rapid(control.at(view.out(job.start)));
  if (job.start.imag() >= laid.path.front().from.imag()) return rough(control, job);
  control.report.warn(
      kinds::assumption,
      "LinuxCNC takes the side on which the contour ends for the tool's, and the start is on the "
      "other. It makes no roughing passes, and cuts the whole contour at once. End the contour "
      "with a move toward the start's side.");
  control.feed(control.at(view.out(job.shape.front().from)));
  for (const Curve& curve : job.shape) follow(control, view.out(curve));
}

}  // namespace turnmill::simulator::gcode
