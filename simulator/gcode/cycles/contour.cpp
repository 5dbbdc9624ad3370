#include "simulator/gcode/cycles/contour.hpp"

#include <algorithm>

namespace turnmill::simulator::gcode {
namespace {

/// Arcs written to three decimals overshoot their tangents by up to this much.
constexpr double contour_rounding = 0.003;
/// An arc is not cut this near its ends.
constexpr double least_piece = 0.0005;

/// Round a flatter outside corner than this, LinuxCNC lets the two sides run on until they meet.
constexpr double least_roll = 0.01;

class Collector : public MoveSink {
 public:
  explicit Collector(Controller& control)
      : control_(control),
        usual_(control.corners.divert(*this)),
        modes_(control.modes),
        here_(control.here) {
    control.in_cycle = control.tracing = true;
  }
  Collector(const Collector&) = delete;
  Collector& operator=(const Collector&) = delete;
  ~Collector() override {
    control_.corners.divert(usual_);
    control_.modes = modes_;
    control_.here = here_;
    control_.in_cycle = control_.tracing = false;
  }

  void take(const Move& move) override {
    if (contour.moves.empty()) contour.first_named = control_.last_named;
    if (contour.moves.empty() || move.curve().length() > no_length) contour.moves.push_back(move);
  }

  Contour contour;

 private:
  Controller& control_;
  MoveSink& usual_;
  Modes modes_;
  Axes here_;
};

/// Of two crossings, the one that lies on both pieces, or else the one nearer their gap.
std::optional<Point> meeting_of(const Curve& last, const Curve& next) {
  // An arc's ends may disagree about its radius. As in LinuxCNC, the far end decides.
  const Curve& a = last;
  const Curve b = next.reversed();
  const auto on_both = [&](Point point) {
    return std::abs(a.share_at(point) - 0.5) <= 0.5 && std::abs(b.share_at(point) - 0.5) <= 0.5;
  };
  const std::vector<Point> points = crossings(a, b);
  if (std::count_if(points.begin(), points.end(), on_both) == 1) {
    return *std::find_if(points.begin(), points.end(), on_both);
  }
  // Pieces that nearly touch cross twice, as far before the gap as after it. The first counts.
  return crossing_near(a, b, (last.to + next.from) / 2.0 - last.heading(last.to) * least_piece);
}

/// Adds a piece to a parallel path, cutting both back to where they cross. A piece that this would
/// turn round is out of reach, and goes.
void append_trimmed(Path& path, const Curve& next) {
  while (!path.empty()) {
    const Curve& last = path.back();
    const double gap = magnitude(next.from - last.to);
    if (gap < no_length) break;
    const auto meeting = meeting_of(last, next);
    if (!meeting && gap < least_roll) break;
    const bool last_goes = meeting && last.share_at(*meeting) < 0;
    if (last_goes && path.size() > 1) {
      path.pop_back();
      continue;
    }
    if (!meeting || next.share_at(*meeting) > 1) return;
    if (last_goes) {
      path.pop_back();
    } else {
      path.back() = last.between(last.from, *meeting);
    }
    return path.push_back(next.between(*meeting, next.to));
  }
  path.push_back(next);
}

}  // namespace

Contour trace_contour(Controller& control, const std::function<void()>& run) {
  control.flush();
  Collector collector(control);
  run();
  control.flush();
  const std::vector<Move>& moves = collector.contour.moves;
  const auto leaves_plane = [](const Move& move) {
    return move.plane != Plane::zx || move.to.y != move.from.y || move.to.c != move.from.c;
  };
  if (moves.size() < 2 || std::any_of(moves.begin(), moves.end(), leaves_plane)) {
    throw Alarm(
        "the cycle's contour needs a move to its start and at least one more, all in X and "
        "Z. Correct it; the cycle was not run.");
  }
  return collector.contour;
}

Point View::in(Point zx) const {
  const Point point = facing ? Point(zx.imag(), zx.real()) : zx;
  return {along * point.real(), level * point.imag()};
}

Point View::out(Point point) const {
  const Point plain{along * point.real(), level * point.imag()};
  return facing ? Point(plain.imag(), plain.real()) : plain;
}

Curve View::in(const Curve& curve) const {
  return {in(curve.from), in(curve.to), in(curve.centre),
          curve.sweep * along * level * (facing ? -1 : 1)};
}

Curve View::out(const Curve& curve) const {
  return {out(curve.from), out(curve.to), out(curve.centre), in(curve).sweep};
}

Path one_way_pieces(const Path& path) {
  Path pieces;
  for (const Curve& curve : path) {
    Point start = curve.from;
    if (curve.is_arc()) {
      constexpr double quarter = shop::pi / 2;
      const double sense = std::copysign(1.0, curve.sweep);
      const double first = sense * std::arg(curve.from - curve.centre);
      const double margin = least_piece / curve.radius();
      for (int n = int(std::ceil((first + margin) / quarter));
           n * quarter < first + std::abs(curve.sweep) - margin; ++n) {
        const Point extreme = curve.centre + std::polar(curve.radius(), sense * n * quarter);
        pieces.push_back(arc_about(start, extreme, curve.centre, sense));
        start = extreme;
      }
    }
    pieces.push_back(start == curve.from ? curve
                                         : arc_about(start, curve.to, curve.centre, curve.sweep));
  }
  return pieces;
}

bool keeps_to(const Path& pieces, Point direction) {
  return std::all_of(pieces.begin(), pieces.end(), [&](const Curve& piece) {
    return dot(piece.to - piece.from, direction) > -contour_rounding;
  });
}

Path parallel_path(const Path& path, double distance) {
  if (distance == 0) return path;
  Path parallel;
  for (std::size_t i = 0; i < path.size(); ++i) {
    const Curve& curve = path[i];
    if (i > 0) {
      const Point before = left_of(path[i - 1].heading(curve.from)) * distance;
      const Point after = left_of(curve.heading(curve.from)) * distance;
      if (magnitude(after - before) > least_roll && cross(before, after) * distance <= 0) {
        append_trimmed(parallel,
                       arc_about(curve.from + before, curve.from + after, curve.from, -distance));
      }
    }
    const auto piece = curve.offset(distance);
    if (piece && piece->length() > no_length) append_trimmed(parallel, *piece);
  }
  return parallel;
}

}  // namespace turnmill::simulator::gcode
