#include "planner/stock/skyline.hpp"

#include <algorithm>
#include <array>
#include <numbers>

namespace turnmill::planner {
namespace {

using Piece = Skyline::Piece;

/// Lengths below this are rounding noise: a ten-thousandth of what G-code can say.
constexpr double noise = 1e-7;

/// The pieces of `segment`: an arc is cut where it turns back in Z.
std::vector<Piece> pieces_of(const Segment& segment) {
  const auto piece = [](Point a, Point b, Point centre, double radius) {
    return a.z < b.z ? Piece{a, b, centre, radius} : Piece{b, a, centre, radius};
  };
  const double sagitta = norm(segment.end - segment.start) * std::abs(segment.sweep) / 8;
  if (sagitta < noise) return {piece(segment.start, segment.end, {}, 0)};

  constexpr double pi = std::numbers::pi;
  const Segment arc = segment.sweep > 0 ? segment : segment.reversed();
  const Point centre = arc.centre();
  const double first = std::atan2(arc.start.r - centre.r, arc.start.z - centre.z);
  std::vector<Piece> pieces;
  for (int half = -1; half < 3; ++half) {
    const double from = std::max(0.0, (half * pi - first) / arc.sweep);
    const double to = std::min(1.0, ((half + 1) * pi - first) / arc.sweep);
    if (from >= to) continue;
    pieces.push_back(piece(arc.at(from), arc.at(to), centre, (half % 2 ? -1 : 1) * arc.radius()));
  }
  return pieces;
}

/// Up to three values of Z, off the heap: merging skylines is most of the planner's time.
struct Places {
  Places(std::initializer_list<double> given = {}) {
    for (const double z : given) push_back(z);
  }
  void push_back(double z) { all[count++] = z; }
  auto begin() const { return all.begin(); }
  auto end() const { return all.begin() + count; }

  std::array<double, 3> all{};
  std::size_t count = 0;
};

/// Every Z at which the lines or whole circles that carry `a` and `b` meet.
Places meetings(const Piece& a, const Piece& b) {
  if (a.radius == 0 && b.radius == 0) {
    const double turn = cross(a.front - a.back, b.front - b.back);
    if (turn == 0) return {};
    return {a.back.z + (a.front.z - a.back.z) * cross(b.back - a.back, b.front - b.back) / turn};
  }
  if (b.radius == 0) return meetings(b, a);
  Point foot;  // Of b's centre, on the line that holds both meetings.
  Point along;
  if (a.radius == 0) {
    along = unit(a.front - a.back);
    foot = a.back + dot(b.centre - a.back, along) * along;
  } else {
    const Point apart = a.centre - b.centre;
    const double squared = dot(apart, apart);
    if (squared < noise * noise) return {};
    along = left_of(unit(apart));
    foot = b.centre + (0.5 + (b.radius * b.radius - a.radius * a.radius) / (2 * squared)) * apart;
  }
  const double squared = b.radius * b.radius - dot(foot - b.centre, foot - b.centre);
  if (squared < 0) return {};
  const double half = std::abs(along.z) * std::sqrt(squared);
  return {foot.z - half, foot.z + half};
}

/// The Z at which `a` and `b` run parallel, if one is an arc; else any Z.
double parallel_at(const Piece& a, const Piece& b) {
  if (b.radius == 0) return a.radius == 0 ? a.back.z : parallel_at(b, a);
  if (a.radius == 0) return b.centre.z - b.radius * unit(a.front - a.back).r;
  if (a.radius == b.radius) return a.back.z;
  return (a.centre.z * b.radius - b.centre.z * a.radius) / (b.radius - a.radius);
}

bool continues(const Piece& last, const Piece& next) {
  if (norm(next.back - last.front) > noise) return false;
  if (last.radius != 0 || next.radius != 0) {
    return std::abs(last.radius - next.radius) < noise && norm(last.centre - next.centre) < noise;
  }
  return std::abs(cross(unit(next.front - last.back), last.front - last.back)) < noise / 100;
}

/// Calls `visit(back, front, a's piece, b's piece)` for each stretch in which neither changes
/// pieces. A piece is null where its skyline has none.
template <typename Visit>
void walk_both(const std::vector<Piece>& a, const std::vector<Piece>& b, Visit visit) {
  auto i = a.begin();
  auto j = b.begin();
  double z = -infinity;
  while (i != a.end() || j != b.end()) {
    const Piece* const in_a = i != a.end() && i->back.z <= z ? &*i : nullptr;
    const Piece* const in_b = j != b.end() && j->back.z <= z ? &*j : nullptr;
    double next = infinity;
    if (i != a.end()) next = in_a ? i->front.z : i->back.z;
    if (j != b.end()) next = std::min(next, in_b ? j->front.z : j->back.z);
    if ((in_a || in_b) && next - z > noise) visit(z, next, in_a, in_b);
    if (!(next > z)) return;  // Only a height or a Z that is no number stands still.
    z = next;
    if (in_a && i->front.z <= z) ++i;
    if (in_b && j->front.z <= z) ++j;
  }
}

}  // namespace

Skyline::Skyline(const std::vector<Segment>& segments) {
  std::vector<Skyline> runs;
  for (const Segment& segment : segments) {
    for (const Piece& piece : pieces_of(segment)) {
      if (runs.empty() ||
          (!runs.back().empty() && piece.back.z < runs.back().pieces_.back().front.z)) {
        runs.emplace_back();
      }
      runs.back().append(piece, piece.back.z, piece.front.z);
    }
  }
  *this = upper(std::move(runs));
}

Skyline Skyline::level(double height, double back, double front) {
  Skyline line;
  line.append({{height, back}, {height, front}}, back, front);
  return line;
}

Skyline Skyline::upper(std::vector<Skyline> all) {
  for (std::size_t step = 1; step < all.size(); step *= 2) {
    for (std::size_t i = 0; i + step < all.size(); i += 2 * step) all[i] = all[i] | all[i + step];
  }
  return all.empty() ? Skyline() : std::move(all.front());
}

void Skyline::append(const Piece& piece, double back, double front) {
  if (front - back <= noise) return;
  Piece part{{piece.at(back), back}, {piece.at(front), front}, piece.centre, piece.radius};
  if (!pieces_.empty()) {
    // Close the crack that a dropped sliver leaves: something lower would show through it.
    if (back - pieces_.back().front.z < 10 * noise) part.back.z = pieces_.back().front.z;
    if (continues(pieces_.back(), part)) {
      pieces_.back().front = part.front;
      return;
    }
  }
  pieces_.push_back(part);
}

Skyline Skyline::merge(const Skyline& a, const Skyline& b, Keep keep) {
  Skyline result;
  result.pieces_.reserve(a.pieces_.size() + b.pieces_.size() + 2);
  const double sign = keep == Keep::higher ? 1 : -1;
  walk_both(a.pieces_, b.pieces_, [&](double back, double front, const Piece* p, const Piece* q) {
    if (!p || !q) {
      if (p || keep == Keep::higher) result.append(p ? *p : *q, back, front);
      return;
    }
    Places cuts = meetings(*p, *q);
    cuts.push_back(front);
    for (const double cut : cuts) {
      if (cut <= back + noise || (cut != front && cut >= front - noise)) continue;
      const double middle = (back + cut) / 2;
      result.append(sign * (q->at(middle) - p->at(middle)) > noise ? *q : *p, back, cut);
      back = cut;
    }
  });
  return result;
}

Skyline Skyline::operator|(const Skyline& other) const { return merge(*this, other, Keep::higher); }

Skyline Skyline::trimmed(const Skyline& underside) const {
  return merge(*this, underside, Keep::lower);
}

Skyline Skyline::between(double back, double front) const {
  Skyline result;
  for (const Piece& piece : pieces_) {
    result.append(piece, std::max(back, piece.back.z), std::min(front, piece.front.z));
  }
  return result;
}

Skyline Skyline::shifted(Point by) const {
  Skyline result = *this;
  for (Piece& piece : result.pieces_) {
    piece = {piece.back + by, piece.front + by, piece.centre + by, piece.radius};
  }
  return result;
}

Skyline Skyline::mirrored() const {
  Skyline result = *this;
  for (Piece& piece : result.pieces_) {
    for (double* value : {&piece.back.r, &piece.front.r, &piece.centre.r, &piece.radius}) {
      *value = -*value;
    }
  }
  return result;
}

double Skyline::at(double z) const {
  double height = -infinity;
  auto piece = std::ranges::partition_point(pieces_, [z](const Piece& p) { return p.front.z < z; });
  for (; piece != pieces_.end() && piece->back.z <= z; ++piece) {
    height = std::max(height, piece->at(z));
  }
  return height;
}

double Skyline::highest() const {
  double top = -infinity;
  for (const Piece& p : pieces_) top = std::max({top, p.back.r, p.front.r, p.at(p.centre.z)});
  return top;
}

double Skyline::overlap(const Skyline& underside) const {
  double most = -infinity;
  walk_both(pieces_, underside.pieces_,
            [&](double back, double front, const Piece* p, const Piece* q) {
              if (!p || !q) return;
              for (const double z : {back, front, std::clamp(parallel_at(*p, *q), back, front)}) {
                most = std::max(most, p->at(z) - q->at(z));
              }
            });
  return most;
}

std::vector<Span> Skyline::covered(const Segment& segment) const {
  std::vector<double> cuts{0, 1};
  if (std::abs(segment.end.z - segment.start.z) <= noise) {
    const double top = at(segment.start.z);
    if (top != -infinity) cuts.push_back(segment.nearest({top, segment.start.z}));
  }
  walk_both(Skyline({segment}).pieces_, pieces_,
            [&](double back, double front, const Piece* own, const Piece* cover) {
              if (!own) return;
              Places all = cover ? meetings(*own, *cover) : Places();
              all.push_back(back);
              for (const double z : all) {
                if (z >= back && z < front) cuts.push_back(segment.nearest({own->at(z), z}));
              }
            });
  std::ranges::sort(cuts);
  std::vector<Span> spans;
  for (std::size_t i = 1; i < cuts.size(); ++i) {
    const Point middle = segment.at((cuts[i - 1] + cuts[i]) / 2);
    if (cuts[i] == cuts[i - 1] || middle.r >= at(middle.z)) continue;
    if (spans.empty() || spans.back().to != cuts[i - 1]) spans.push_back({cuts[i - 1], 0});
    spans.back().to = cuts[i];
  }
  return spans;
}

Path Skyline::path() const {
  Path path;
  for (auto piece = pieces_.rbegin(); piece != pieces_.rend(); ++piece) {
    Point start = piece->front;
    if (!path.empty() && norm(path.back().end - start) > noise) {
      path.push_back({path.back().end, start});
    } else if (!path.empty()) {
      start = path.back().end;
    }
    const auto angle = [&](Point p) {
      return std::atan2(p.z - piece->centre.z, std::abs(p.r - piece->centre.r));
    };
    const double sweep = std::copysign(angle(piece->front) - angle(piece->back), piece->radius);
    path.push_back({start, piece->back, piece->radius == 0 ? 0 : sweep});
  }
  return path;
}

}  // namespace turnmill::planner
