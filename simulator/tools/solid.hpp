// The space that a spinning tool fills, and the curves on it from which its sweep is built.
#pragma once

#include <string_view>
#include <vector>

#include "simulator/finding.hpp"

namespace turnmill::simulator {

using Vector = Position;

constexpr Vector operator+(Vector a, Vector b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
constexpr Vector operator-(Vector a, Vector b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
constexpr Vector operator*(double k, Vector a) { return {k * a.x, k * a.y, k * a.z}; }
constexpr double dot(Vector a, Vector b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

/// The directions of a tool in the machine's frame. With +Y, `across` and `axis` are right-handed.
struct ToolFrame {
  Vector axis;  ///< From the tip to the holder.
  Vector across;

  ToolFrame() : ToolFrame(0) {}
  explicit ToolFrame(double b);
  /// From machine axes to (across, Y, axis), and back.
  Vector local(Vector v) const { return {dot(v, across), v.y, dot(v, axis)}; }
  Vector machine(Vector v) const { return v.x * across + Vector{0, v.y, 0} + v.z * axis; }
};

/// Unit vectors across a tool's axis, in order, at which its circles are sampled.
using Spokes = std::vector<Vector>;

/// A convex solid of revolution: a cylinder whose front is flat, rounded or pointed. All vectors
/// are in the tool's own axes, from its tip.
class Solid {
 public:
  struct Shape {
    std::string_view name;
    double radius = 0;
    double from = 0;
    double to = 0;
    double corner = 0;  ///< The radius of the front corner.
    double point = 0;   ///< Instead, the height of a drill's point, or of a cutter's rising edges.
    double flat = 0;    ///< The radius at which that cone is cut off.

    /// With every surface moved inward by `depth`.
    Shape inset(double depth) const;
  };

  /// Curves come as points on or within the surface, whose chords are within `tolerance` of it.
  Solid(const Shape& shape, double tolerance);

  const Shape& shape() const { return shape_; }
  /// Of the surface that is nearest to `point`.
  struct Nearest {
    double distance = 0;  ///< Negative inside.
    double outward = 0;   ///< The normal's radial part.
    double upward = 0;    ///< Its part along the axis.
  };
  Nearest nearest(Vector point) const;

  /// Appends where the surface slides along itself, if the tip moves at `velocity` and the solid
  /// turns about it at `spin`. That curve generates the surface of the sweep.
  void grazing_curve(Vector velocity, Vector spin, const Spokes& spokes,
                     std::vector<Vector>& points) const;
  /// Appends where the surface meets the plane of the points p with dot(p, normal) + offset = 0.
  void plane_curve(Vector normal, double offset, const Spokes& spokes,
                   std::vector<Vector>& points) const;
  /// Enough to keep the tolerance all round.
  const Spokes& spokes() const { return spokes_; }

 private:
  /// A circle of the surface, and the normal there. A sharp corner is two with different normals.
  struct Ring {
    double radius;
    double height;
    double outward;
    double upward;
  };

  /// Appends the zeros of f = k.z + k.x cos ψ + k.y sin ψ, where k is `terms` of each ring.
  void zeros(const std::vector<Vector>& terms, const Spokes& spokes,
             std::vector<Vector>& points) const;

  Shape shape_;
  std::vector<Ring> rings_;
  std::vector<std::size_t> joints_;  ///< The rings at which a straight or a corner ends.
  Spokes spokes_;
};

}  // namespace turnmill::simulator
