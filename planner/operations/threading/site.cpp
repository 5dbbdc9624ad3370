#include "planner/operations/threading/site.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace turnmill::planner {
namespace {

/// Heights that differ by less are one on a drawing.
constexpr double same_height = 0.03;
/// A chamfer ends within this many pitches of its thread.
constexpr double chamfer_pitches = 4;

/// The part from one end of a cylinder on, away from it: as if that end faced the front.
struct Beyond {
  double chamfer = 0;  ///< The length over which the surface goes on falling.
  bool clear = false;  ///< Whether the mate passes all that follows.
  double to_end = 0;   ///< Of the part.
};

/// `ahead` runs away from the cylinder, whose end is at `from`.
Beyond beyond(const Path& ahead, Point from, double mate, double pitch) {
  constexpr double touching = 1e-4;
  Beyond result;
  Point at = from;
  auto next = ahead.begin();
  for (; next != ahead.end(); ++next) {
    const bool falls = next->end.r < next->start.r - touching;
    if (!falls || std::abs(next->end.z - from.z) > chamfer_pitches * pitch) break;
    at = next->end;
    if (at.r < mate + same_height) {
      ++next;
      break;
    }
  }
  result.chamfer = std::abs(at.z - from.z);
  Path rest(next, ahead.end());
  // A long cone is no chamfer, but passes all the same if it is steep enough.
  const Skyline line(rest);
  const double slack = chamfer_pitches * pitch;
  const bool cone = next != ahead.end() && next->end.r < next->start.r - touching;
  const double skipped = cone ? slack - result.chamfer : touching;
  result.clear = std::max(line.between(-infinity, std::min(at.z, from.z) - skipped).highest(),
                          line.between(std::max(at.z, from.z) + skipped, infinity).highest()) <
                 mate + same_height;
  result.to_end = ahead.empty() ? 0 : std::abs(ahead.back().end.z - from.z);
  return result;
}

Path reversed(Path path) {
  std::ranges::reverse(path);
  for (Segment& segment : path) segment = segment.reversed();
  return path;
}

/// A thread may run out over whatever does not rise again: a relief, or more of its own hole.
double last_of(const Site& site, const Skyline& behind) {
  double level = site.crest;
  for (auto piece = behind.pieces().rbegin(); piece != behind.pieces().rend(); ++piece) {
    const double wall = first_above(behind, level + same_height, {piece->back.z, piece->front.z});
    if (wall != -infinity) return wall;
    level = std::clamp(piece->back.r, std::min(site.mate, level), level);
  }
  return -infinity;
}

}  // namespace

std::vector<Span> above(const Skyline& line, double level, Span z) {
  if (line.empty()) return {};
  const Segment ray{{level, std::min(z.to, line.pieces().back().front.z)},
                    {level, std::max(z.from, line.pieces().front().back.z)}};
  if (ray.start.z <= ray.end.z) return {};
  constexpr double seam = 1e-9;
  std::vector<Span> spans = joined(line.covered(ray), seam);
  for (Span& span : spans) span = {ray.at(span.to).z, ray.at(span.from).z};
  return spans;
}

double first_above(const Skyline& line, double level, Span z) {
  const std::vector<Span> spans = above(line, level, z);
  return spans.empty() ? -infinity : spans.front().to;
}

std::optional<Site> site_of(const Feature& feature, const shop::Thread& thread,
                            const geometry::Part& part) {
  constexpr double off_end = 1e-6;
  const Side side = feature.side;
  const double mate = side == Side::inside ? thread.major_diameter : thread.minor_diameter();
  Site site{feature, thread, height(side, feature.radius), height(side, mate / 2)};
  const Skyline surface = skyline_of(part, side);
  const Skyline behind = surface.between(-infinity, feature.z_min - off_end);
  const Path ahead = reversed(surface.between(feature.z_max + off_end, infinity).path());
  const Beyond front = beyond(ahead, {site.crest, feature.z_max}, site.mate, thread.pitch);
  const Beyond back = beyond(behind.path(), {site.crest, feature.z_min}, site.mate, thread.pitch);
  if (!front.clear && !back.clear) {
    throw Refusal(
        fmt::format("nothing can be screwed to it, since Ø{:.4g} passes neither end", mate));
  }
  // A length counts from the open end that is nearer to an end of the part.
  const bool partial = thread.length && *thread.length < feature.z_max - feature.z_min;
  const bool nearer = back.to_end - back.chamfer < front.to_end - front.chamfer - same_height;
  if (!front.clear || (partial && back.clear && nearer)) return std::nullopt;

  site.mouth = feature.z_max + front.chamfer;
  site.last = last_of(site, behind);
  const std::vector<Span> land =
      above(surface, site.mate + same_height, {-infinity, feature.z_max});
  const double foot = land.empty() ? feature.z_min : land.front().from;
  const bool runs_out =
      foot > site.last + same_height && foot >= feature.z_min - chamfer_pitches * thread.pitch;
  // The groove is a pitch wide, so its middle must pass a square edge by half of that.
  site.end = runs_out ? std::min(foot, feature.z_min - thread.pitch / 2) : feature.z_min;
  site.exact = runs_out || thread.length;
  if (!thread.length) return site;
  const double asked = site.mouth - *thread.length;
  const double longest = site.mouth - std::max(site.last, -part.length);
  if (*thread.length > longest + same_height) {
    throw Refusal(fmt::format("its length is {:g} mm, but the part has room for {:.4g} mm",
                              *thread.length, longest));
  }
  if (!runs_out || asked > feature.z_min) site.end = asked;
  return site;
}

void Site::require_reach(double z, std::string_view limit) const {
  constexpr double rounding = 1e-3;
  // What a tap's chamfer or an insert's flank and pull-out leave at a wall.
  const double unreachable = exact ? rounding : 4 * thread.pitch + 2;
  const double least = std::min(2 * thread.pitch, mouth - end - rounding);
  if (z <= end + unreachable && mouth - z >= least) return;
  throw Refusal(fmt::format(
      "{} after {:.1f} mm of full thread, where {:.1f} mm are needed. State a shorter `length`, or "
      "give it more room",
      limit, std::max(0.0, std::floor(10 * (mouth - z)) / 10), mouth - end));
}

}  // namespace turnmill::planner
