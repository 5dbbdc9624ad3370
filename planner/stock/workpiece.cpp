#include "planner/stock/workpiece.hpp"

#include <algorithm>
#include <array>

#include "planner/stock/raw_stock.hpp"

namespace turnmill::planner {
namespace {

using shop::pi;

/// The integral of `term(z, height)` along a skyline, by Gauss's three points on slices of a piece.
template <typename Term>
double integrate(const Skyline& line, Term term) {
  constexpr int slices = 4;
  constexpr double node = 0.3872983346207417;  // sqrt(3/20)
  constexpr std::array<std::array<double, 2>, 3> rule{
      {{0.5 - node, 5.0 / 18}, {0.5, 8.0 / 18}, {0.5 + node, 5.0 / 18}}};
  double sum = 0;
  for (const Skyline::Piece& piece : line.pieces()) {
    const double width = (piece.front.z - piece.back.z) / slices;
    for (int i = 0; i < slices; ++i) {
      for (const auto& [share, weight] : rule) {
        const double z = piece.back.z + (i + share) * width;
        sum += weight * width * term(z, piece.at(z));
      }
    }
  }
  return sum;
}

double inertia_of(double radius, double bore) {
  constexpr double least = 1e-6;  // Keeps the apex of a dome finite.
  return std::max(pi / 4 * (radius * radius * radius * radius - bore * bore * bore * bore), least);
}

/// The length of `along` over which `line` stands above `height`.
double length_above(const Skyline& line, double height, Span along) {
  double length = 0;
  for (const Skyline::Piece& piece : line.pieces()) {
    const double back = std::max(piece.back.z, along.from);
    const double front = std::min(piece.front.z, along.to);
    if (back >= front) continue;
    // The places at which the piece's whole line or circle has that height.
    double first = back;
    double second = back;
    if (piece.radius != 0) {
      const double rise = height - piece.centre.r;
      const double half = std::sqrt(std::max(0.0, piece.radius * piece.radius - rise * rise));
      first = piece.centre.z - half;
      second = piece.centre.z + half;
    } else if (piece.front.r != piece.back.r) {
      const double share = (height - piece.back.r) / (piece.front.r - piece.back.r);
      second = piece.back.z + share * (piece.front.z - piece.back.z);
    }
    double from = back;
    for (const double to :
         {std::clamp(first, back, front), std::clamp(second, back, front), front}) {
      if (to > from && piece.at((from + to) / 2) > height) length += to - from;
      from = to;
    }
  }
  return length;
}

/// The metal between `outer` and `inner` that `cuts` have taken from the end toward which Z has the
/// sign `end`.
double hollow_volume(const Skyline& cuts, double end, const Skyline& outer, const Skyline& inner) {
  if (cuts.empty()) return 0;
  const double rim = end > 0 ? outer.pieces().back().front.z : outer.pieces().front().back.z;
  const auto ring = [&](double along, double height) {
    if (along >= 0 || height >= end * rim) return 0.0;
    const Span hollow{std::min(rim, end * height), std::max(rim, end * height)};
    // Where a line is not under one skyline, it is under the other.
    const double metal = length_above(outer, -along, hollow) + length_above(inner, along, hollow) -
                         (hollow.to - hollow.from);
    return -2 * pi * along * std::max(metal, 0.0);
  };
  // The ring's length jumps at each cylinder.
  std::vector<double> breaks{-infinity, infinity};
  for (const Skyline* line : {&outer, &inner}) {
    for (const Skyline::Piece& p : line->pieces()) {
      breaks.insert(breaks.end(), {-std::abs(p.back.r), -std::abs(p.front.r)});
    }
  }
  std::ranges::sort(breaks);
  breaks.erase(std::unique(breaks.begin(), breaks.end()), breaks.end());
  double sum = 0;
  for (std::size_t i = 1; i < breaks.size(); ++i) {
    sum += integrate(cuts.between(breaks[i - 1], breaks[i]), ring);
  }
  return sum;
}

}  // namespace

Point seen_in(View view, Point p) {
  return view == View::front ? left_of(p) : Point{view == View::inside ? -p.r : p.r, p.z};
}

Point in_section(View view, Point p) {
  return view == View::front ? -1 * left_of(p) : seen_in(view, p);
}

Skyline skyline_in(View view, const Path& path) {
  Path seen;
  for (const Segment& s : path) {
    seen.push_back(
        {seen_in(view, s.start), seen_in(view, s.end), view == View::inside ? -s.sweep : s.sweep});
  }
  return Skyline(seen);
}

Path seen_from(Side side, const Path& path) {
  if (side == Side::outside) return path;
  Path mirrored;
  for (auto s = path.rbegin(); s != path.rend(); ++s) {
    mirrored.push_back({seen_from(side, s->end), seen_from(side, s->start), s->sweep});
  }
  return mirrored;
}

Workpiece::Workpiece(const shop::Clamping& clamping)
    : clamping_(clamping),
      outer_(stock_line(clamping, Side::outside)),
      inner_(stock_line(clamping, Side::inside)) {}

double Workpiece::volume() const {
  const auto disc = [](double /*z*/, double radius) { return pi * radius * radius; };
  return integrate(outer_, disc) - integrate(inner_, disc) -
         hollow_volume(front_cuts_, 1, outer_, inner_) -
         hollow_volume(back_cuts_, -1, outer_, inner_);
}

Skyline Workpiece::skyline(View view) const {
  if (view != View::front) return view == View::inside ? inner_ : outer_;
  Path boundary = outer_.path();
  std::ranges::copy(inner_.mirrored().path(), std::back_inserter(boundary));
  boundary.push_back({{-inner_.at(front()), front()}, {outer_.at(front()), front()}});
  return skyline_in(view, boundary).trimmed(front_cuts_);
}

bool Workpiece::contains(Point p) const {
  const auto gone = [&](const Skyline& cuts, double height) {
    const double floor = cuts.at(-p.r);
    return floor != -infinity && height >= floor;
  };
  return p.r < outer_.at(p.z) && -p.r < inner_.at(p.z) && !gone(front_cuts_, p.z) &&
         !gone(back_cuts_, -p.z);
}

double Workpiece::depth(Side side, const Spot& spot) const {
  const Skyline& top = surface(side);
  const auto buried = [&](double distance) {
    const Point p = spot.lifted(distance);
    return p.r < top.at(p.z);
  };
  // Small steps first, so that the search ends at the first air and not beyond a groove.
  constexpr double least = 1e-4;
  constexpr int most_doublings = 26;
  constexpr int halvings = 14;
  if (!buried(least)) return 0;
  double inside = least;
  for (int i = 0; i < most_doublings && buried(2 * inside); ++i) inside *= 2;
  double step = inside;
  for (int i = 0; i < halvings; ++i) {
    step /= 2;
    if (buried(inside + step)) inside += step;
  }
  return inside;
}

cutting::Workholding Workpiece::holding(double z, const shop::Material& material,
                                        const shop::Chuck& chuck) const {
  const double jaws = clamping_.jaw_front();
  const auto moment = [jaws](double at, double radius) {
    return pi * radius * radius * (at - jaws);
  };
  // Castigliano for a cantilever: the sum of arm² / EI between the jaws and the load.
  const auto bending = [&](double at, double radius) {
    return (z - at) * (z - at) / (material.modulus * inertia_of(radius, inner_.at(at)));
  };
  const double all = volume();
  cutting::Workholding held{
      .grip_radius = clamping_.bearing(chuck).radius,
      .grip_length = clamping_.bearing(chuck).length,
      .mass = all * 1e-9 * material.density,
      .mass_overhang = std::max(0.0, (integrate(outer_, moment) - integrate(inner_, moment)) / all),
      .cut_overhang = z - jaws,
      .compliance = integrate(outer_.between(jaws, z), bending),
      .stick_out = front() - jaws,
      .eccentricity = limits_.eccentricity,
      .tailstock = on_tailstock(),
      .max_rpm = limits_.max_rpm,
      .clamp_force = limits_.clamp_force,
      .modes = limits_.modes};
  if (propped_.empty()) return held;
  // Of an even load, a propped beam has a quarter of the cantilever's moment at its root.
  held.mass_overhang /= 4;
  held.compliance = 0;
  held.cut_overhang = 0;
  for (const Propped& place : propped_) {
    held.compliance = std::max(held.compliance, place.bending / material.modulus);
    held.cut_overhang = std::max(held.cut_overhang, place.arm);
    if (place.z >= z) break;
  }
  return held;
}

void Workpiece::cut(Side side, const Skyline& underside) {
  Skyline& top = side == Side::inside ? inner_ : outer_;
  top = top.trimmed(underside);
  if (side == Side::outside) top = top | Skyline::level(0, back(), front());
}

void Workpiece::cut(View view, const Skyline& underside) {
  if (view == View::front) {
    front_cuts_ = front_cuts_.trimmed(underside) | underside.trimmed(front_cuts_);
  } else {
    cut(view == View::inside ? Side::inside : Side::outside, underside);
  }
}

void Workpiece::part_off(double z) {
  outer_ = outer_.between(z, infinity);
  inner_ = inner_.between(z, infinity);
}

Workpiece Workpiece::turned_over(double new_zero, const shop::Clamping& clamping) const {
  const auto turned = [new_zero](const Skyline& line) {
    Path path = line.path();
    for (Segment& s : path) {
      s = {{s.start.r, new_zero - s.start.z}, {s.end.r, new_zero - s.end.z}, -s.sweep};
    }
    return Skyline(path);
  };
  Workpiece result(clamping);
  result.outer_ = turned(outer_);
  result.inner_ = turned(inner_);
  result.front_cuts_ = back_cuts_.shifted({new_zero, 0});
  result.back_cuts_ = front_cuts_.shifted({-new_zero, 0});
  return result;
}

Workpiece Workpiece::pulled_out(const shop::Clamping& clamping, const Skyline& finished) const {
  Workpiece result = *this;
  result.clamping_ = clamping;
  const double jaws = clamping.jaw_front();
  const Skyline beam = outer_.trimmed(finished);
  // The cantilever's bending at `a` under a load at `b`, which is not behind it.
  const auto influence = [&](double a, double b) {
    return integrate(beam.between(jaws, a), [&](double at, double radius) {
      return (a - at) * (b - at) / inertia_of(radius, inner_.at(at));
    });
  };
  const double tip = influence(front(), front());
  constexpr int places = 24;
  for (int i = 1; i <= places; ++i) {
    const double z = std::lerp(jaws, front(), 1.0 * i / places);
    const double centre_share = influence(z, front()) / tip;
    result.propped_.push_back({z, influence(z, z) - centre_share * centre_share * tip,
                               z - jaws - centre_share * (front() - jaws)});
  }
  return result;
}

void Workpiece::face(double z) {
  outer_ = outer_.between(-infinity, z);
  inner_ = inner_.between(-infinity, z);
}

}  // namespace turnmill::planner
