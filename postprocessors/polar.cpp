#include "postprocessors/polar.hpp"

#include <algorithm>
#include <cmath>

#include "shop/units.hpp"

namespace turnmill::postprocessors {

using process::Move;
using process::MoveKind;
using process::Position;

Position turned(const Position& point, double angle) {
  return {point.x * std::cos(angle) - point.y * std::sin(angle),
          point.x * std::sin(angle) + point.y * std::cos(angle), point.z};
}

double radius_of(const Position& point) { return std::hypot(point.x, point.y); }

double angle_between(const Position& from, const Position& to) {
  return std::atan2(from.x * to.y - from.y * to.x, from.x * to.x + from.y * to.y);
}

Position between(const Position& from, const Position& to, double share) {
  return {std::lerp(from.x, to.x, share), std::lerp(from.y, to.y, share),
          std::lerp(from.z, to.z, share)};
}

double least_radius(const Position& from, const Position& to) {
  const double x = to.x - from.x;
  const double y = to.y - from.y;
  if (x == 0 && y == 0) return radius_of(from);
  const double share = -(from.x * x + from.y * y) / (x * x + y * y);
  return radius_of(between(from, to, std::clamp(share, 0.0, 1.0)));
}

std::vector<Move> moves_on_part(const process::Toolpath& toolpath) {
  std::vector<Move> moves;
  double c = toolpath.c.value_or(0);
  Position from = toolpath.start;
  for (Move move : toolpath.moves) {
    if (move.kind == MoveKind::index) {
      c = move.c;
      move.kind = MoveKind::rapid;
    } else if (move.kind == MoveKind::arc) {
      const Position spoke{from.x - move.centre.x, from.y - move.centre.y};
      const double chords =
          std::ceil(std::abs(move.sweep) * std::sqrt(radius_of(spoke) / (8 * polar_tolerance)));
      move.kind = MoveKind::line;
      for (int i = 1; i < static_cast<int>(chords); ++i) {
        const Position out = turned(spoke, move.sweep * i / chords);
        moves.push_back(move);
        moves.back().to = turned({move.centre.x + out.x, move.centre.y + out.y,
                                  std::lerp(from.z, move.to.z, i / chords)},
                                 -c);
      }
    }
    from = move.to;
    move.to = turned(move.to, -c);
    moves.push_back(move);
  }
  return moves;
}

}  // namespace turnmill::postprocessors
