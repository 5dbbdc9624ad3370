// The stock as the operations so far have left it.
#pragma once

#include "cutting/cut.hpp"
#include "geometry/part.hpp"
#include "planner/stock/track.hpp"
#include "shop/stock.hpp"

namespace turnmill::planner {

using geometry::Side;

/// Takes a radius to the height that work on `side` sees, and back.
constexpr double height(Side side, double radius) {
  return side == Side::inside ? -radius : radius;
}
constexpr Point seen_from(Side side, Point p) { return {height(side, p.r), p.z}; }
/// `path` in heights, with the metal still to its left.
Path seen_from(Side side, const Path& path);

/// Where a tool comes from. From the front, the height is Z, and a skyline runs along minus the
/// radius: the half-section turned a quarter counter-clockwise.
enum class View { outside, inside, front };

Point seen_in(View view, Point p);
/// The inverse of `seen_in`.
Point in_section(View view, Point p);
/// The top of `path`.
Skyline skyline_in(View view, const Path& path);

/// A solid of revolution between two skylines, less what was cut into its ends. That is all that
/// tools make of a bar or tube when they come from the outside, the bore and the front.
class Workpiece {
 public:
  explicit Workpiece(const shop::Clamping& clamping);

  /// In heights.
  const Skyline& surface(Side side) const { return side == Side::inside ? inner_ : outer_; }
  /// No metal stands above it.
  Skyline skyline(View view) const;
  bool contains(Point p) const;
  double front() const { return outer_.pieces().back().front.z; }
  double back() const { return outer_.pieces().front().back.z; }
  double volume() const;
  /// How far the metal reaches from `spot` along its normal; both in the heights of `side`.
  double depth(Side side, const Spot& spot) const;
  /// The work as a beam, for a cut whose foremost point is at `z`.
  cutting::Workholding holding(double z, const shop::Material& material,
                               const shop::Chuck& chuck) const;

  /// What is fixed for a whole set-up. `holding` passes it on to the checks of every cut.
  struct Limits {
    double eccentricity = 0;
    double max_rpm = 0;      ///< 0 if none is fixed yet.
    double clamp_force = 0;  ///< 0 for the chuck's greatest.
    std::vector<shop::Mode> modes;
  };
  const Limits& limits() const { return limits_; }
  void set_limits(const Limits& limits) { limits_ = limits; }
  const shop::Clamping& clamping() const { return clamping_; }
  bool on_tailstock() const { return !propped_.empty(); }

  /// Takes off all that lies above `underside`.
  void cut(Side side, const Skyline& underside);
  void cut(View view, const Skyline& underside);
  /// Takes off all in front of `z`.
  void face(double z);
  /// Takes off all behind `z`.
  void part_off(double z);
  /// The same work end for end, so that `new_zero` becomes Z0, and held as `clamping` says.
  Workpiece turned_over(double new_zero, const shop::Clamping& clamping) const;
  /// The same work held as `clamping` says, and at its front by a centre. As a beam it counts as
  /// already cut down to `finished`, since metal on both sides of the tool then carries the load.
  Workpiece pulled_out(const shop::Clamping& clamping, const Skyline& finished) const;
  /// Undoes the support of `pulled_out`.
  void retract_tailstock() { propped_.clear(); }

 private:
  /// What a load across propped work does at one place.
  struct Propped {
    double z = 0;
    double bending = 0;  ///< The compliance times the modulus.
    double arm = 0;      ///< The moment at the jaws over the load.
  };

  std::vector<Propped> propped_;  ///< From the jaws on; empty without a centre.
  shop::Clamping clamping_;
  Limits limits_;
  Skyline outer_;
  Skyline inner_;
  Skyline front_cuts_;  ///< In the front view; only where something was cut from there.
  Skyline back_cuts_;   ///< The same from behind, so that the height is -Z.
};

}  // namespace turnmill::planner
