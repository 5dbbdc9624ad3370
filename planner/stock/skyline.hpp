// A height over Z, made of exact lines and arcs.
//
// A tool that comes from outside sees only the skyline of the part, of the stock and of the chuck.
// In a bore the same holds with heights negated, so that "up" is always away from the metal.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include "geometry/profile.hpp"

namespace turnmill::planner {

using geometry::Path;
using geometry::Point;
using geometry::Polygon;
using geometry::Segment;

/// Where a skyline has no piece, its height is minus this.
constexpr double infinity = std::numeric_limits<double>::infinity();

/// A stretch of a segment or a path.
struct Span {
  double from = 0;
  double to = 0;
};

class Skyline {
 public:
  /// A line, or a part of a circle's upper or lower half. Between pieces the height may jump.
  struct Piece {
    Point back;
    Point front;  ///< The end with the greater Z.
    Point centre;
    double radius = 0;  ///< Positive on an upper half, negative on a lower one, 0 on a line.

    double at(double z) const {
      if (z <= back.z) return back.r;
      if (z >= front.z) return front.r;
      if (radius == 0) return back.r + (front.r - back.r) * (z - back.z) / (front.z - back.z);
      const double along = z - centre.z;
      return centre.r +
             std::copysign(std::sqrt(std::max(0.0, (radius - along) * (radius + along))), radius);
    }
  };

  Skyline() = default;
  /// The top of `segments`, which may lie and run any way.
  explicit Skyline(const std::vector<Segment>& segments);
  static Skyline level(double height, double back, double front);
  /// The highest of all at each Z. Where they tie, the earlier is taken.
  static Skyline upper(std::vector<Skyline> all);

  /// The higher of the two at each Z.
  Skyline operator|(const Skyline& other) const;
  /// This, lowered to `underside` wherever that is lower.
  Skyline trimmed(const Skyline& underside) const;
  Skyline between(double back, double front) const;
  Skyline shifted(Point by) const;
  /// With every height negated.
  Skyline mirrored() const;

  bool empty() const { return pieces_.empty(); }
  const std::vector<Piece>& pieces() const { return pieces_; }
  /// At a wall, its top.
  double at(double z) const;
  double highest() const;
  double lowest() const { return -mirrored().highest(); }
  /// The most by which this stands above `underside`; `-infinity` if they share no Z.
  double overlap(const Skyline& underside) const;
  /// The shares of `segment` that lie below this. The segment must not turn back in Z.
  std::vector<Span> covered(const Segment& segment) const;
  /// The whole line from front to back, walls included.
  Path path() const;

 private:
  enum class Keep { higher, lower };
  static Skyline merge(const Skyline& a, const Skyline& b, Keep keep);
  void append(const Piece& piece, double back, double front);

  std::vector<Piece> pieces_;  ///< By rising Z.
};

}  // namespace turnmill::planner
