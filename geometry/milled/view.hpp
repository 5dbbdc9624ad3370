// The real solid in the part's frame, and as a tool sees it.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "geometry/body.hpp"
#include "geometry/milled.hpp"

namespace turnmill::geometry {

/// Directions that agree to this, in radians, were drawn as the same.
constexpr double square_tolerance = 2e-3;
/// Metal thinner than this is the error of the facets.
constexpr double skin = 0.01;

/// A right-handed frame. Its plane is that of a Prism.
struct Frame {
  Vec origin;
  Vec u;
  Vec v;
  Vec w;

  /// The part's frame, as it lies in the file.
  static Frame of(const Part& part);
  /// For a tool along `w`.
  static Frame facing(Vec w);

  Vec direction(Vec d) const { return {dot(d, u), dot(d, v), dot(d, w)}; }
  Vec place(Vec point) const { return direction(point - origin); }
  Point flat(Vec point) const { return {dot(point - origin, v), dot(point - origin, u)}; }
};

/// Points of a face about `spacing` apart, in `frame`: up to `most` across it each way.
std::vector<Spot> scatter(const Face& face, const Frame& frame, double spacing, int most);

class View {
 public:
  explicit View(const Part& seen)
      : part(seen), solid(seen.body->solid), frame(Frame::of(seen)), envelope(seen.envelope) {}

  const std::vector<Facet>& facets();
  /// What the solid above `level` hides from a tool along `w`.
  const Region& shadow(Vec w, double level);
  /// Whether no metal stands over a disc that looks along `w`.
  bool clear_above(Vec centre, Vec w, double radius);
  /// How far a level along `w` lies below the bar that holds the part.
  double depth(Vec w, double level) const;

  const Part& part;
  const Solid& solid;
  const Frame frame;
  const Region envelope;

 private:
  std::vector<Facet> facets_;
  std::map<std::array<long long, 4>, Region> shadows_;
};

/// The part of a facet above `level` along `w`: no corner, or three or four.
std::vector<Vec> above(const Facet& facet, Vec w, double level);

/// These fill in `accesses`, or else `why_not`.
void find_drillings(View& view, const std::vector<int>& faces, Milled& milled);
void find_prisms(View& view, const std::vector<int>& faces, Milled& milled);

}  // namespace turnmill::geometry
